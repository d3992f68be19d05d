"""An imported lexd grammar gives lexd's strings, and reads as its author wrote it."""

import random
import shutil
import unicodedata
from pathlib import Path

import pytest
from support.dictionaries import dictionary
from support.random_cases import random_cases
from support.random_lexd import random_grammar, strings_of_lexd, strings_of_ours

import workbench
from workbench.loading.loader import Loader

LONGEST = 6
WORDS = """\
# Things
PATTERNS
Thing Count  # nouns
:Person Root(1) [i] Root(2) [<v>:] Person:
Thing [:-] :Thing [<pl>:]  # Dir/LR

LEXICON Thing
bolt
nut[small]

# Number
LEXICON Count
<sg>:
<pl>:s
<pl>:z  # Dir/LR

LEXICON Root(2)
k t

LEXICON Person
<p1>:a
"""


def imported(cli, write, text, *options):
    result = cli("import", "hfst", write("words.lexd", text), *options, "-o", "out")
    assert result.exit_code == 0, result.output
    return result


def test_names_comments_lemmas_and_directions_are_kept(cli, write):
    write("rules.twol", 'Alphabet a b c i k l n o s t u z %- ;\nRules\n"keep z" z:z => _ ;\n')
    write("words.lexd", WORDS)
    result = cli("import", "hfst", "rules.twol", "words.lexd", "--conventions", "apertium", "-o", "out")
    assert result.exit_code == 0, result.output
    text = Path("out/words.tlm").read_text("utf-8")
    assert "  Thing Count  // nouns\n" in text
    assert '  copy(Person) Root.1 [i "i"] Root.2 [0 "<v>"] gloss(Person)\n' in text
    assert "// Number\nlexicon Count {" in text
    language = workbench.load("out")
    assert [(each.lemma, each.pos, each.tags) for each in language.recognize("akit")] == [
        ("kit", "v", ("p1",))
    ]
    for word in ("nuts", "nutz", "nut-nut"):
        assert [each.gloss for each in language.recognize(word)] == ["nut<pl>"]
    assert language.synthesize("nut<pl>") == ["nuts"]


@pytest.mark.parametrize(
    ("line", "forms"),
    [
        ("S S", "aa bb cc"),
        ("S (S)", "aa ab ac ba bb bc ca cb cc"),
        ("S:S[m] :S[f]", "cc"),
        ("S[^[m,f]] > [x] > [y]", "a ax axy b bx bxy"),
        ("[x] < [y] < S[m,f]", "c yc xyc"),
        ("R?(1) [i] R?(2)", "i kit"),
        ("R(1):R(2)", "t"),
        ("(S [x[f]])[f,-m]", "bx"),
        ("[/k[a-f](o)?/] S[m,f]", "kac kbc kcc kdc kec kfc kaoc kboc kcoc kdoc keoc kfoc"),
        ("R(1) [\\|0] R(2)", "k|0t"),
    ],
)
def test_a_line_gives_these_forms(line, forms, cli, write):
    imported(cli, write, f"PATTERNS\n{line}\nLEXICON S\na[m]\nb[f]\nc[m,f]\nLEXICON R(2)\nk t\n")
    assert {surface for surface, _ in dictionary("out")[1]} == set(forms.split())


def test_a_no_break_space_is_a_letter(cli, write):
    imported(cli, write, "PATTERNS\nA\nLEXICON A\nab:a\u202fb\n")
    assert workbench.load("out").synthesize("ab") == ["a\u202fb"]


def test_a_repeated_pattern_leads_into_the_other_lines_with_a_warning(cli, write):
    result = imported(cli, write, "PATTERNS\n([a])+ [b]\n[c]\n")
    assert "words.lexd:2:1: warning: lexd lets this stand before" in result.output
    assert workbench.load("out").recognize("aac")


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        ("PATTERNS\nNuon\nLEXICON Noun\na\n", "2:1", "there is no lexicon or pattern 'Nuon'"),
        ("PATTERNS\nA(2)\nLEXICON A\na\n", "2:1", "'A' has only 1 column"),
        ("PATTERNS\nA\nLEXICON A\na: b\n", "4:4", "A has 1 column"),
        ("PATTERNS\nA\nLEXICON A\na<n\n", "4:2", "this < is not closed"),
        ("PATTERNS\nA\nLEXICON A\n/a+/\n", "4:3", "must follow a group"),
        ("PATTERNS\n(A\nLEXICON A\na\n", "2:3", "expected ) here"),
        ("PATTERNS\nP\nPATTERN P\n[a] P?\n", "4:5", "the pattern 'P' holds itself"),
        ("PATTERNS\nA:B\nLEXICON A\na\nLEXICON B\nb\nc\n", "2:1", "differ in length"),
        ("a\nb\n", "1:1", "expected PATTERNS"),
    ],
)
def test_a_mistake_is_shown_in_the_lexd_file(text, place, message, cli, write):
    result = cli("import", "hfst", write("words.lexd", text), "-o", "out")
    assert result.exit_code == 2
    assert result.output.startswith(f"words.lexd:{place}: error: ")
    assert message in result.output
    assert not Path("out").exists()


def test_several_files_are_read_as_one_whatever_they_are_called(cli, write):
    files = write("first.txt", "PATTERNS\nAlphabet\n"), write("second.txt", "LEXICON Alphabet\na\n")
    assert cli("import", "hfst", *files, "-o", "out").exit_code == 0
    assert workbench.load("out").recognize("a")


@pytest.mark.thorough
def test_the_feature_tests_of_lexd(cli, reference_data, tmp_path):
    grammars = sorted((reference_data / "hfst" / "lexd-suite").glob("*.lexd"))
    assert len(grammars) == 36
    for grammar in grammars:
        assert cli("import", "hfst", grammar, "-o", tmp_path / grammar.stem).exit_code == 0, grammar.name
        engine, listed = dictionary(tmp_path / grammar.stem)
        pairs = [(analysis.gloss, form) for form, analysis in listed]
        for gloss, form in pairs:
            assert gloss in [each.gloss for each in engine.recognize(form)], grammar.name
            assert form in engine.synthesize(gloss), grammar.name
        expected = unicodedata.normalize("NFC", grammar.with_suffix(".strings").read_text("utf-8"))
        found = {form if gloss == form else f"{gloss}:{form}" for gloss, form in pairs}
        assert found == set(expected.splitlines()), grammar.name


@pytest.mark.thorough
@pytest.mark.skipif(not shutil.which("lexd"), reason="lexd is not installed")
def test_random_grammars_give_the_strings_of_lexd(cli, write, tmp_path):
    cases = random_cases(40, 120)
    compared = 0
    for seed in range(cases):
        text = random_grammar(random.Random(seed))
        expected = strings_of_lexd(text, LONGEST)
        if expected is None:
            # lexd 1.3.1 refuses tags that contradict each other.
            continue
        folder = tmp_path / str(seed)
        assert cli("import", "hfst", write("words.lexd", text), "-o", folder).exit_code == 0, text
        assert strings_of_ours(Loader().compiled(folder), LONGEST) == expected, text
        if expected:
            compared += 1
    assert compared > cases / 3
