"""What a person reads: pairs and patterns as text, JSON and Markdown, and the changes of each save."""

import json
import re

import pytest
from markdown_it import MarkdownIt

from workbench.loading.loader import Loader
from workbench.model.diagnostics import WorkbenchError
from workbench.present.diff import saved_changes_text
from workbench.present.diff_markdown import MAX_BYTES
from workbench.tools.diff.budget import DiffCancelledError
from workbench.tools.diff.saves import SaveHistory

NOUNS = """alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z +:0 }
rule "Epenthesis" { +:e <=> [x | c h] _ s # }
start Nouns
lexicon Nouns {
  torch  Number  "N(torch)"
  fox    Number  "N(fox)"
  cat    Number  "N(cat)"
}
lexicon Number {
  0   End  "SG"
  +s  End  "PL"
}
"""
BROKEN_RULE = NOUNS.replace("[x | c h]", "q")


@pytest.fixture
def shown(cli, write):
    return lambda new, *options: cli("diff", write("old.tlm", NOUNS), write("new.tlm", new), *options).stdout


def test_old_and_new_forms_are_paired_and_the_largest_pattern_comes_first(shown):
    assert shown(BROKEN_RULE.replace("cat    Number", "cat End")) == (
        "2 forms respelt, 1 reglossed, 1 lost.\n"
        "\n"
        "cat N(cat): 1 form reglossed, 1 lost (entry, new.tlm:7)\n"
        "  SG → 0 (1)  cat: N(cat) SG → N(cat)\n"
        "  lost (1)    cats N(cat) PL\n"
        "\n"
        "Epenthesis: 2 forms respelt (rule, new.tlm:2)\n"
        "  e → 0           foxes → foxs, torches → torchs\n"
        "  2 stems         fox, torch\n"
        "  1 continuation  Number\n"
    )
    assert re.findall(r"(?m)^(\S.*?): ", shown(BROKEN_RULE.replace('"SG"', '"ONE"'))) == [
        "0 ONE",
        "Epenthesis",
    ]


def test_an_edited_stem_is_one_pattern_at_its_new_place(shown):
    lines = shown(NOUNS.replace("  cat ", "\n  kat ")).splitlines()
    assert lines[2:] == ["kat N(cat): 2 forms respelt (entry, new.tlm:8)", "  c → k  cat → kat, cats → kats"]


def test_the_json_has_the_patterns(shown):
    [pattern] = json.loads(shown(NOUNS.replace("x | c h", "c h"), "--format", "json"))["patterns"]
    one = {"count": 1, "precision": "exact"}
    old = {"surface": "foxes", "lexical": "fox+s", "gloss": "N(fox) PL"}
    change = {"old": old, "new": {**old, "surface": "foxs"}}
    assert pattern == {
        "kind": "rule",
        "name": "Epenthesis",
        "file": "new.tlm",
        "line": 2,
        "lost": one,
        "gained": one,
        "stems": ["fox"],
        "continuations": ["Number"],
        "alternations": [{"kind": "respelt", "old": "e", "new": "", "changes": [change]}],
    }


@pytest.mark.parametrize("text", ["<b>@everyone", "`x` ``y``", "[a](b) *c* | #1 \\\\", "`"])
def test_in_markdown_a_user_s_text_stays_text(shown, text):
    markdown = shown(NOUNS.replace('"PL"', f'"{text}"'), "--format", "markdown")
    parts = [part for block in MarkdownIt().parse(markdown) if block.children for part in block.children]
    meant = text.replace("\\\\", "\\")
    assert f"+s {meant}" in [part.content for part in parts if part.type == "code_inline"]
    assert {part.type for part in parts} == {"text", "code_inline", "strong_open", "strong_close"}
    assert not re.search(r"[`@<\[*]", "".join(part.content for part in parts if part.type == "text"))


def test_the_markdown_fits_a_comment(shown):
    entries = "".join(f'cat Number "N({"é" * 200}{number})"\n' for number in range(200))
    markdown = shown(NOUNS.replace("  torch", f"{entries}  torch"), "--format", "markdown", "--top", "1000")
    assert MAX_BYTES - 2000 < len(markdown.encode()) <= MAX_BYTES
    assert markdown.endswith("more causes: see `workbench diff --html`.\n")


@pytest.fixture
def save(write):
    """Saves a text, and gives the first line of what is shown. `then` is saved while that is worked out."""
    history = SaveHistory()

    def save(text, then=None):
        file = write("g.tlm", text).resolve()
        loader = Loader()
        try:
            loader.compiled(file)
        except WorkbenchError:
            assert loader.descriptions() == {}
        if then is not None:
            write("g.tlm", then)
        texts = [saved_changes_text(each) for each in history.changes(loader, print)]
        return [text.splitlines()[0] for text in texts]

    return save


def test_each_save_is_compared_with_the_one_before(save):
    assert save(NOUNS) == []
    assert save(BROKEN_RULE) == ["This save: 2 forms respelt."]
    assert save(BROKEN_RULE + "// A comment\n") == ["This save: No word of the dictionary has changed."]


def test_a_save_with_errors_keeps_the_last_good_version_as_the_base(save):
    save(NOUNS)
    assert save(BROKEN_RULE + "oops\n") == []
    assert save(BROKEN_RULE) == ["The last 2 saves: 2 forms respelt."]


def test_a_new_save_cancels_the_work_and_no_change_goes_unshown(save):
    save(NOUNS)
    with_dog = BROKEN_RULE.replace("  cat ", '  dog End "N(dog)"\n  cat ')
    with pytest.raises(DiffCancelledError):
        save(BROKEN_RULE, then=with_dog)
    assert save(with_dog) == ["The last 2 saves: 2 forms respelt, 1 gained."]


SPELLINGS = "set Vowel = a o\nspellings {\n  capitals\n  k = c q\n  - = 0\n  optional Vowel\n}\n"


@pytest.mark.parametrize(
    ("before", "after", "lost"),
    [
        ("  capitals\n", "", ["capitals"]),
        ("k = c q", "k = q", ["k = c"]),
        ("  - = 0\n", "", ["- = 0"]),
        ("Vowel = a o", "Vowel = a", ["optional o"]),
        ("optional Vowel", "optional o e a", []),
        ("k = c q", "k = q\n  k = c", []),
    ],
)
def test_an_input_spelling_that_is_gone_is_a_loss(cli, write, before, after, lost):
    old = write("old.tlm", NOUNS + SPELLINGS)
    new = write("new.tlm", NOUNS + SPELLINGS.replace(before, after))
    result = cli("diff", old, new, "--fail-on-loss", "--format", "json")
    assert json.loads(result.stdout).get("lost_spellings", []) == lost
    assert result.exit_code == (1 if lost else 0)


def test_every_format_names_the_spellings_that_a_built_file_had(cli, write, tmp_path):
    source = write("old.tlm", NOUNS + SPELLINGS)
    cli("build", source, "-o", "old.tlx")
    assert cli("diff", "old.tlx", source, "--fail-on-loss").exit_code == 0
    new = write("new.tlm", NOUNS + SPELLINGS.replace("Vowel = a o", "Vowel = a"))
    assert "recognized:\n  optional o\n" in cli("diff", "old.tlx", new, "--html", "site").stdout
    assert "recognized: `optional o`" in cli("diff", "old.tlx", new, "--format", "markdown").stdout
    assert "optional o" in (tmp_path / "site/index.html").read_text("utf-8")


@pytest.mark.parametrize("output", ["text", "markdown"])
def test_old_and_new_keep_their_sides_in_a_right_to_left_script(cli, write, output):
    hebrew = 'alphabet { ג ן נ \u05bc }\nstart A\nlexicon A {\n גן End "N(garden)"\n ג\u05bc End "N(g)"\n}'
    old = write("old.tlm", hebrew)
    new = write("new.tlm", hebrew.replace("גן", "גנ").replace("ג\u05bc", "ג"))
    text = cli("diff", old, new, "--format", output).stdout
    assert "\u2067גן\u2069 → \u2067גנ\u2069" in text
    assert "◌\u05bc → 0" in text


def test_an_entry_is_named_with_its_hidden_tags(shown):
    assert "\n0 SG: 3 forms reglossed (entry, new.tlm:10)" in shown(NOUNS + "tags hidden { SG }")
