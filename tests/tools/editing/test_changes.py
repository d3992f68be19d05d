"""Planning, previewing and saving a change of entries."""

import re
import shutil

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from workbench.loading.locations import locate
from workbench.model.diagnostics import WorkbenchError
from workbench.tools.diff.comparison import compare
from workbench.tools.diff.words import gained_forms, lost_forms
from workbench.tools.editing.changes import ChangeRequest, changed_lines, plan_change, save_change
from workbench.tools.editing.effects import effect_of
from workbench.tools.editing.entry_fields import EntryFields, entry_from, fields_of
from workbench.tools.editing.project import Project

HEAD = "alphabet { a b c d e é }\nstart L\n"
NEW = [EntryFields("b", "End", "B")]


def planned(project, row, rows_of_fields, lexicon="L"):
    block = project.snapshot().catalogue.blocks.for_new_entries(lexicon)
    entries = [entry_from(fields) for fields in rows_of_fields]
    return plan_change(project, ChangeRequest(block.label, row, entries))


@pytest.mark.parametrize(
    ("before", "row", "entries", "after"),
    [
        ("{ }", None, NEW, '{\n  b  End  "B"\n}'),
        ("\n{ // none\n}", None, NEW, '\n{ // none\n  b  End  "B"\n}'),
        ('{ a End "}" } // x', None, NEW, '{ a End "}"\n  b End "B"\n} // x'),
        ("{\n c End\n d End\n e End\n}", None, NEW, '{\n b End  "B"\n c End\n d End\n e End\n}'),
        ("{\n e End\n d End\n a End\n}", None, NEW, '{\n e End\n d End\n a End\n b End  "B"\n}'),
        ('{\n\ta   End "//" // x\n}', 0, NEW, '{\n\tb   End "B" // x\n}'),
        ("{ c End\n d End\n e End\n}", None, NEW, '{ c End\n  b End  "B"\n d End\n e End\n}'),
        ("{ a End }", 0, NEW, '{ b End  "B" }'),
        ("{ a End }", 0, [], "{ }"),
        ("{\n a End // x\n c End\n}", 0, [], "{\n // x\n c End\n}"),
        ("{\n a End\n c End x=1\n}", 0, [], "{\n c End x=1\n}"),
        ("{\n e\u0301 End\n}", None, NEW, '{\n e\u0301 End\n b End  "B"\n}'),
    ],
)
@pytest.mark.parametrize(("encoding", "end"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_only_the_entry_s_lines_change(before, row, entries, after, encoding, end, write):
    def data(block):
        return f"{HEAD}lexicon L {block}\n".replace("\n", end).encode(encoding)

    file = write("g.tlm", data(before)).resolve()
    project = Project(file)
    save_change(project, planned(project, row, entries))
    assert file.read_bytes() == data(after)


AWKWARD_PIECES = [*'ab0 "\\/{}[]@=“”#', "//", "lexicon", "@P.A.B@"]
# The reader takes this for the end of the block even in quotes, so such an entry is refused.
BRACE_AND_COMMENT = re.compile(r"\} *//")
AWKWARD = (
    st.lists(st.sampled_from(AWKWARD_PIECES), max_size=5)
    .map("".join)
    .filter(lambda text: not BRACE_AND_COMMENT.search(text))
)


@settings(max_examples=40)
@given(form=AWKWARD.filter(str.strip), gloss=AWKWARD)
@example(form="0", gloss='\\" // }')
@example(form='"0"', gloss="")
@example(form="} @P.A.B@ //", gloss="[a]")
def test_any_text_is_saved_as_it_was_typed(form, gloss, tmp_path_factory):
    file = tmp_path_factory.mktemp("typed").resolve() / "g.tlm"
    letters = 'a b "0" " " "\\"" "\\\\" "/" "{" "}" "[" "]" "@" "=" "“" "”" "#" l e x i c o n P A B "."'
    file.write_text(f"alphabet {{ {letters} }}\nstart L\nlexicon L {{\n  a End\n}}\n", "utf-8")
    project = Project(file)
    save_change(project, planned(project, None, [EntryFields(form, "End", gloss, 'note="x y"')]))
    saved = project.snapshot().compiled.lexicon.entry(1)
    assert fields_of(saved) == (form.strip(), "End", gloss.strip(), 'note="x y"')


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        (("owl", "End", "x\n}\nlexicon X {"), "U\\+000A"),
        (("owl", "End }"), "one continuation class"),
        (("owl", "End", "", "} lexicon X {"), "cannot read the extras"),
        (("owl", "Numbr"), "Did you mean 'Number'"),
        (("zebra", "End"), "not a lexical symbol"),
        (("fox", "Number", "N(fox)"), r"this entry already, at .*pets.tlm:8"),
    ],
)
def test_a_bad_entry_is_refused(fields, message, project):
    with pytest.raises(WorkbenchError, match=message):
        planned(project, None, [EntryFields(*fields)], "Nouns")


def test_a_file_that_changes_just_before_the_write_is_left_alone(project, grammar):
    change = planned(project, 0, [], "Nouns")
    grammar.write_text("// theirs")
    with pytest.raises(WorkbenchError, match="has changed since"):
        save_change(project, change)
    assert grammar.read_text() == "// theirs"


def test_the_lines_that_would_change_are_listed(project):
    replaced = planned(project, 1, [EntryFields("fox", "End")], "Nouns")
    assert changed_lines(replaced) == [("removed", '  fox    Number     "N(fox)"'), ("added", "  fox    End")]
    added = planned(project, None, [EntryFields("goat", "End")], "Nouns")
    assert changed_lines(added) == [("kept", '  fox    Number     "N(fox)"'), ("added", "  goat   End")]


@pytest.mark.parametrize(
    ("lexicon", "row", "entries"),
    [
        ("Verbs", None, [EntryFields("re`fer", "V_Root8", "V(refer)")]),
        ("Verbs", 0, [EntryFields("admire", "V_Root2", "V(adore)")]),
        ("Nouns", None, [EntryFields("saw", "N_Root1", "N(saw) PL")]),
        ("Number", 1, [EntryFields("+er", "N_Root1", "PL")]),
        ("Genitive", 0, []),
    ],
)
def test_the_preview_agrees_with_a_diff_of_the_whole_dictionary(lexicon, row, entries, tmp_path):
    project = Project(shutil.copytree(locate("tutorial"), tmp_path.resolve() / "copy"))
    old = project.snapshot().compiled
    change = planned(project, row, entries, lexicon)
    effect = effect_of(change)
    save_change(project, change)
    diff = compare(old, project.snapshot().compiled)
    gained = [(form.surface, form.gloss) for form in gained_forms(diff)]
    lost = [(form.surface, form.gloss) for form in lost_forms(diff)]
    assert gained or lost
    assert effect.gained == sorted(gained)
    assert effect.lost == sorted(lost)
