import json
import pickle
from itertools import islice

import pytest
from support.compiling import analyser

from workbench import LimitError

LEXICON = """
alphabet { a b c d }
start All
class All = A | B | C | End
lexicon A { a All "A" }
lexicon B { b All "B" }
lexicon C {
  c All "one"
  d All "two"
}
"""


def parses(grammar, word):
    return [parse for analysis in analyser(LEXICON + grammar).recognize(word) for parse in analysis.parses()]


def trees(grammar, word):
    return sorted(str(parse.tree) for parse in parses(grammar, word))


@pytest.mark.parametrize(("word", "count"), [("a", 1), ("ab", 1), ("ac", 1), ("abc", 0), ("b", 0), ("cc", 1)])
def test_optional_and_alternative_parts(word, count):
    assert len(trees("word W -> A (B | C) | C_1 C_2", word)) == count


def test_every_bracketing_is_found():
    assert len(trees("word W -> A | W_1 W_2", "aaaaa")) == 14
    [analysis] = analyser(LEXICON + "word W -> A | W_1 W_2").recognize("a" * 30)
    assert len(list(islice(analysis.parses(), 500))) == 500


def test_a_tree_can_be_walked():
    [parse] = parses("word W -> S B\nword S -> A C", "acb")
    stem, ending = parse.tree.children
    assert str(stem) == "(S (A a) (C c))"
    assert stem.children[1].gloss == "one"
    assert ending.form == "b"
    assert ending.children == ()


def test_cycles_end():
    assert trees("word W -> S\nword S -> W | A", "a") == ["(W (S (A a)))"]
    assert trees("word W -> Nothing A\nword Nothing ->", "a") == ["(W (Nothing) (A a))"]
    assert "(W (A a))" in trees("word W -> A | (W_1) (W_2)", "a")
    with pytest.raises(LimitError, match="ever larger"):
        parses("word W -> A\nword W_1 -> W_2\n <W_1 inner> = <W_2>", "a")


def test_any_category():
    assert [len(trees("word W -> ?_1 ?_2\n <?_1 cat> = <?_2 cat>", word)) for word in ("cd", "ca")] == [1, 0]


def test_each_choice_that_holds_gives_a_parse():
    grammar = (
        "word W -> A\n <W n> = <A n>\n { <W n> = x | <W n> = y | <W n> = z }\ntemplate A = <n> = { x y }"
    )
    assert [parse.features["n"] for parse in parses(grammar, "a")] == ["x", "y"]


def test_a_default_of_the_lexicon_is_firm_and_one_of_a_rule_is_not():
    assert parses("word W -> A\n <A n> = y\ntemplate A = <n> = !x", "a") == []
    assert len(parses("word W -> S\n <S n> = y\nword S -> A\n <S n> = !x", "a")) == 1


def test_glosses_are_passed_along_and_can_be_compared():
    language = analyser(
        LEXICON + "word W -> C\n <W root> = <C gloss>\nword W -> C_1 C_2\n <C_1 lex> = <C_2 lex>"
    )
    assert [language.recognize(word)[0].features["root"] for word in "cd"] == ["one", "two"]
    assert [len(language.recognize(word)) for word in ("cc", "cd", "dd")] == [1, 0, 1]


def test_a_lexical_rule_adds_its_output_beside_its_input():
    grammar = """
        extend lexicon A { dd End "dd" [noun verbing] }
        template noun = [pos: N  sense: s  count: +]
        lexical rule verbing = <out pos> = V  <out sense> = <in sense>
        word W -> A
          <W> = [is: <A pos>  sense: <A sense>  count: <A count>]
    """
    assert [parse.features for parse in parses(grammar, "dd")] == [
        {"cat": "W", "count": "+", "is": "N", "sense": "s"},
        {"cat": "W", "is": "V", "sense": "s"},
    ]


def test_templates_alone_turn_tags_into_features():
    language = analyser(LEXICON + "template A = [pos: N  number: !SG]\ntemplate B = [number: PL]")
    [singular] = language.recognize("a")
    [plural] = language.recognize("ab")
    assert singular.features["number"] == "SG"
    assert plural.features == {"number": "PL", "pos": "N"}
    assert plural.tree is None


def test_homonyms_with_one_gloss_keep_all_their_parses():
    assert trees('extend lexicon B { a End "A" }\nword W -> A | B', "a") == ["(W (A a))", "(W (B a))"]


def test_synthesis_obeys_the_grammar():
    language = analyser(LEXICON + "word W -> A B")
    assert language.synthesize("A B") == ["ab"]
    assert language.synthesize("B A") == []


def test_a_result_keeps_its_parses_in_another_process():
    [analysis] = analyser(LEXICON + "word W -> A B").recognize("ab")
    copy = pickle.loads(pickle.dumps(analysis))
    assert copy.tree == analysis.tree
    assert str(copy.tree) == "(W (A a) (B b))"


def test_the_printed_tree_is_a_test_and_a_wrong_one_fails(cli, write):
    grammar = LEXICON + "word W -> A B\n <W n> = [m: x]\n"
    printed = cli("recognize", write("g.tlm", grammar), "--tree", "ab", "ba").stdout
    assert "  (W (A a) (B b))\n  [cat: W n: [m: x]]\n" in printed
    for old, new, status in [("", "", 0), ("cat: W ", "", 0), ("m: x", "m: y", 1), ("(B b)", "(C b)", 1)]:
        assert cli("test", write("g.tlm", grammar + printed.replace(old, new))).exit_code == status
    [analysis] = json.loads(cli("recognize", "g.tlm", "ab", "--format", "json").stdout)["analyses"]
    assert (analysis["tree"], analysis["features"]) == ("(W (A a) (B b))", {"cat": "W", "n": {"m": "x"}})
    assert "n: [m: x]" in cli("draw", "g.tlm", "--tree", "ab", "-o", "-").stdout
