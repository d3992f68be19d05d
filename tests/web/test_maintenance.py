"""Changing entries, proposing classes and recording transcripts."""

import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from workbench.loading.locations import locate
from workbench.model.diagnostics import WorkbenchError
from workbench.tools.diff.comparison import compare
from workbench.tools.editing.changes import Change
from workbench.tools.editing.lines import entry_from, fields_of
from workbench.tools.editing.project import Project
from workbench.tools.editing.proposals import Proposer
from workbench.tools.editing.recording import record

HEAD = "alphabet { a b c d e é }\nstart L\n"
NEW = [entry_from("b", "End", "B")]


def change(project, row, entries, lexicon="L"):
    return Change(project, project.now().catalogue.home(lexicon), row, entries, None)


@pytest.mark.parametrize(
    ("before", "row", "entries", "after"),
    [
        ("{ }", None, NEW, '{\n  b  End  "B"\n}'),
        ("\n{ // none\n}", None, NEW, '\n{ // none\n  b  End  "B"\n}'),
        ('{ a End "}" } // x', None, NEW, '{ a End "}"\n  b End "B"\n} // x'),
        ("{\n c End\n d End\n e End\n}", None, NEW, '{\n b End  "B"\n c End\n d End\n e End\n}'),
        ("{\n e End\n d End\n a End\n}", None, NEW, '{\n e End\n d End\n a End\n b End  "B"\n}'),
        ('{\n\ta   End "//" // x\n}', 0, NEW, '{\n\tb   End "B" // x\n}'),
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
    change(Project(file), row, entries).save()
    assert file.read_bytes() == data(after)


AWKWARD = st.lists(st.sampled_from([*'ab0 "\\/{}[]@=“”#', "//", "lexicon", "@P.A.B@"]), max_size=5).map(
    "".join
)


@settings(max_examples=100)
@given(form=AWKWARD.filter(str.strip), gloss=AWKWARD)
def test_any_text_is_saved_as_it_was_typed(form, gloss, tmp_path_factory):
    file = tmp_path_factory.mktemp("typed").resolve() / "g.tlm"
    letters = 'a b "0" " " "\\"" "\\\\" "/" "{" "}" "[" "]" "@" "=" "“" "”" "#" l e x i c o n P A B "."'
    file.write_text(f"alphabet {{ {letters} }}\nstart L\nlexicon L {{\n  a End\n}}\n", "utf-8")
    project = Project(file)
    change(project, None, [entry_from(form, "End", gloss, 'note="x y"')]).save()
    saved = project.now().subject.compiled.lexicon.entry(1)
    assert fields_of(saved) == (form.strip(), "End", gloss.strip(), 'note="x y"')


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        (("owl", "End", "x\n}\nlexicon X {"), "U\\+000A"),
        (("owl", "End }"), "one continuation class"),
        (("owl", "End", "", "} lexicon X {"), "cannot read the extras"),
        (("owl", "Numbr"), "Did you mean 'Number'"),
        (("zebra", "End"), "not a lexical symbol"),
    ],
)
def test_a_bad_entry_is_refused(fields, message, project):
    with pytest.raises(WorkbenchError, match=message):
        change(project, None, [entry_from(*fields)], "Nouns")


def test_a_file_that_changes_just_before_the_write_is_left_alone(project, grammar):
    planned = change(project, 0, [], "Nouns")
    grammar.write_text("// theirs")
    with pytest.raises(WorkbenchError, match="has changed since"):
        planned.save()
    assert grammar.read_text() == "// theirs"


@pytest.mark.parametrize(
    ("lexicon", "row", "fields"),
    [
        ("Verbs", None, ("re`fer", "V_Root8", "V(refer)")),
        ("Verbs", 0, ("admire", "V_Root2", "V(adore)")),
        ("Nouns", None, ("saw", "N_Root1", "N(saw) PL")),
        ("Number", 1, ("+er", "N_Root1", "PL")),
        ("Genitive", 0, None),
    ],
)
def test_the_preview_agrees_with_a_diff_of_the_whole_dictionary(lexicon, row, fields, tmp_path):
    project = Project(shutil.copytree(locate("tutorial"), tmp_path.resolve() / "copy"))
    old = project.now().subject.compiled
    planned = change(project, row, [entry_from(*fields)] if fields else [], lexicon)
    effect = planned.effect()
    planned.save()
    groups = compare(old, project.now().subject.compiled).groups
    assert groups
    assert effect.gained == sorted(reading for group in groups for reading in group.gained)
    assert effect.lost == sorted(reading for group in groups for reading in group.lost)


@pytest.mark.parametrize(
    ("typed", "pos", "stem", "missed"),
    [
        ("city cities", "N", ("city", "N_Root2", "N(city)", ""), ()),
        ("happy happier", "", ("happy", "A_Root2", "A(happy)", ""), ()),
        # Wherever it stands in the last syllable the mark gives the same forms, so it goes last.
        ("refer referred referring", "", ("ref`er", "V_Root8", "V(refer)", ""), ()),
        ("goose geese", "N", ("goose", "N_Root1", "N(goose) SG", ""), ("geese",)),
        ("sing sings singing sang", "", ("sing", "V_Root7", "V(sing)", ""), ("sang",)),
    ],
)
def test_the_first_proposal(typed, pos, stem, missed):
    snapshot = Project(locate("tutorial")).now()
    first = Proposer(snapshot.subject.compiled, snapshot.catalogue).propose(typed.split(), pos)[0]
    assert (fields_of(first.stem), first.missed) == (stem, missed)


@pytest.mark.parametrize(
    ("filters", "forms"),
    [
        ({"form": "C"}, ["cat", "mice"]),
        ({"form": "s"}, ["+s", "mouse"]),
        ({"lemma": "mouse"}, ["mice", "mouse"]),
        ({"continuation": "Number", "form": "o"}, ["fox"]),
        ({"pos": "N"}, ["cat", "fox", "mice", "mouse"]),
    ],
)
def test_searching(filters, forms, project):
    catalogue = project.now().catalogue
    assert [catalogue.index.form(entry) for entry in catalogue.search(**filters)] == forms


def test_recordings_are_appended_and_pass(grammar, write):
    own = write("elsewhere/own.tlm", 'use "../pets"\nrecognizer>>cat cat N(cat) SG')
    project = Project(grammar.parent, [own])
    inputs = [("generator", "fox+s"), ("recognizer", "a // b }"), ("recognizer", "mice")]
    for prompt, text in inputs:
        record(project, prompt, text, project.now().version)
    outcomes = project.now().run.outcomes
    assert [(each.case.kind, each.case.test.input) for each in outcomes[1:]] == inputs
    assert {each.status for each in outcomes} == {"passed"}
    with pytest.raises(WorkbenchError, match=r"own\.tlm:2 has this transcript"):
        record(project, "recognizer", "cat", project.now().version)


def test_a_result_that_is_no_longer_current_is_not_recorded(project, write):
    seen = project.now().version
    write("pets/more.tlm", 'extend lexicon Nouns { cat End "V(cat)" }')
    with pytest.raises(WorkbenchError, match="have changed since"):
        record(project, "recognizer", "cat", seen)


def test_glosses_that_are_split_at_a_mark_have_lemmas_too(write):
    text = f'{HEAD}split glosses at "+"\nlexicon L {{\n a End "be+V+Sg"\n c End "+V"\n}}'
    catalogue = Project(write("g.tlm", text).resolve()).now().catalogue
    assert catalogue.search(lemma="be", pos="V") == [0]


def test_a_strong_verb_gets_the_class_of_the_other_strong_verbs():
    snapshot = Project(locate("english")).now()
    first = Proposer(snapshot.subject.compiled, snapshot.catalogue).propose(["glink", "glank"], "V")[0]
    assert (first.stem.gloss, set(first.forms)) == ("V(glink)", {"glink", "glinks", "glinking"})
    assert [fields_of(entry) for entry in first.listed] == [("glank", "V_Root1", "V(glink)", "")]


def test_an_entry_is_not_added_twice(project):
    with pytest.raises(WorkbenchError, match=r"already, at .*pets.tlm:8"):
        change(project, None, [entry_from("fox", "Number", "N(fox)")], "Nouns")
