"""What the notation means, where it could be taken in more than one way."""

import subprocess
import sys
from pathlib import Path

import pytest

from workbench.dsl.reader import parse
from workbench.model.lexicon import Entry, Extras, Flag, Lexicon
from workbench.model.source import Source
from workbench.model.specs import Spec, Transcript


def statements(text):
    parsed = parse(Source("test.tlm", text))
    assert not parsed.diagnostics
    return parsed.description.statements


@pytest.mark.parametrize(
    ("text", "equivalent"),
    [
        ("define X = a+ b", "define X = [a]+ b"),
        ("define X = a + b", 'define X = a "+" b'),
        ("define X = a+:0", 'define X = a "+":0'),
        ("define X = a - b", "define X = [a] - [b]"),
        ("define X = [- | a -]", 'define X = "-" | a "-"'),
        ("define X = a -:0 b", 'define X = a "-":0 b'),
        ("define X = {K}:k { a | b }", 'define X = "{K}":k [a | b]'),
        ("define X = a:? .#.", "define X = a: #"),
        ("define X = a  // one\n  | b |\n c", "define X = a | b | c"),
        ("set X = {\n a // one\n b\n}", "set X = a b"),
        ("set X = {A} {B}", 'set X = "{A}" "{B}"'),
        (
            'lexicon L {\n a End // {x}\n {A} End "}"\n b End "x" }',
            'lexicon L {\n a End\n {A} End "}"\n b End "x"\n}',
        ),
        ("class X = A\n  | B", "class X = A | B"),
        ("alphabet\n{\na\u00a0b\t}", "alphabet {a b}"),
        ("rule “R”\n{\n a:b <=> c _ ; _ d ; }", 'rule "R" {\n a:b <=> c _\n _ d\n}'),
        ('lexicon L { a End "x" }', "lexicon L { // note\n\n  a\u00a0End “x” // note\n}"),
    ],
)
def test_two_ways_to_say_the_same(text, equivalent):
    assert statements(text) == statements(equivalent)


def test_an_entry_with_everything():
    [lexicon] = statements(
        'lexicon L {\n "a b" C "N(a) \\"q\\" // x" [pl irreg] @U.Case.Gen@@C.X@ note="a b" n=1\n}'
    )
    assert isinstance(lexicon, Lexicon)
    extras = Extras(
        ("pl", "irreg"), (Flag("U", "Case", "Gen"), Flag("C", "X")), (("note", "a b"), ("n", "1"))
    )
    assert list(lexicon.entries) == [Entry("a b", "C", 'N(a) "q" // x', extras)]


def test_entries_may_be_keywords_and_know_their_lines():
    [lexicon] = statements('lexicon L {\n  rule N "N(rule)"\n\n  // x\n  set N\n  0 N\n  "0" N\n  105 N\n}')
    assert [(entry.form, entry.span.line) for entry in lexicon.entries] == [
        ("rule", 2),
        ("set", 5),
        ("", 6),
        ("0", 7),
        ("105", 8),
    ]


def test_results_may_begin_with_keywords():
    first, second, _ = statements("recognizer>>start\nstart  V(start)\n\ngenerator>>use\nuse\n\nstart Root")
    assert (first.expected, second.expected) == (("start V(start)",), ("use",))


def test_the_word_not_is_told_from_the_keyword():
    [spec] = statements('spec "" {\n recognizer>>not\n not  Adv(not)\n not not N(not)\n ...\n}')
    assert spec == Spec("", (Transcript("recognizer", "not", ("not Adv(not)",), ("not N(not)",), open=True),))


def test_the_sample_passes_as_written(cli):
    result = cli("test", Path(__file__).with_name("sample.tlm"))
    assert (result.exit_code, result.output) == (0, "5 passed (2 example, 2 recognizer, 1 generator)\n")


def test_textx_knows_the_language(write):
    def check(text):
        script = "import textx; textx.metamodel_for_file('a.tlm').model_from_file('a.tlm')"
        write("a.tlm", text)
        return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)

    assert check("alphabet { a }").returncode == 0
    assert "a.tlm:2:1: no statement starts with 'lexicn'" in check("alphabet { a }\nlexicn").stderr
