"""Imported descriptions against the recorded output of PC-KIMMO itself."""

import re

import pytest

import workbench
from workbench.dsl.parses import read_features

NO_RESULT = "*** NONE ***"
# In the output with a grammar: the gap before a word, the line after a result, and the number of a parse.
BEFORE_A_WORD = re.compile(r"\n\n(?=\S+\n(?:\S+     |\*\*\*))")
AFTER_A_RESULT = re.compile(r"\d+ parses? found.*\n*")
BEFORE_A_PARSE = re.compile(r"\n+\d+:\n")
NODE_NUMBER = re.compile(r"(?<=[a-zA-Z])_\d+\+?(?=\s)")
LEAF = re.compile(r"\((?P<category>\w+)\s+(?P<form>\S+)\s+'.*?'\)")
SHARED_VALUE = re.compile(r"(?P<label>\$\d+)\s*(?P<value>\[[^\[\]]*(?:\[[^\[\]]*\][^\[\]]*)*\])")


@pytest.fixture
def imported(cli, reference_data, tmp_path):
    """Gives an imported language, and the folder of PC-KIMMO's output for it."""

    def imported(folder, *names, options=()):
        files = [reference_data / "kimmo" / folder / name for name in names]
        assert cli("import", "kimmo", *files, "-o", tmp_path, *options).exit_code == 0
        return workbench.load(tmp_path), reference_data / "kimmo" / folder / "golden"

    return imported


def recorded(path, encoding="cp1252"):
    """Each input with the set of its result lines."""
    blocks = []
    for block in path.read_text(encoding).strip("\n").split("\n\n"):
        text, *results = block.split("\n")
        blocks.append((text, set(results) - {NO_RESULT}))
    return blocks


def differences(blocks, answer):
    """For each input that `answer` gets wrong, the results that only one side has."""
    differing = {}
    for text, expected in blocks:
        results = set(answer(text))
        if results != expected:
            differing[text] = results ^ expected
    return differing


def result_line(analysis):
    return f"{analysis.lexical}     {analysis.gloss}"


def recognizer_of(language):
    return lambda word: [result_line(analysis) for analysis in language.recognize(word)]


def test_englex_without_its_grammar(imported):
    englex, golden = imported("englex", "english.rul", "english.lex")
    words = recorded(golden / "recognize.out")
    assert len(words) == 2000
    assert differences(words, recognizer_of(englex)) == {}
    assert differences(recorded(golden / "generate.out"), englex.generate) == {}
    assert differences(recorded(golden / "synthesize.out"), englex.synthesize) == {}


def recorded_parses(path):
    """For each word, its result lines, each with its set of trees and top features."""
    words = {}
    for block in BEFORE_A_WORD.split(path.read_text("cp1252")):
        word, _, results = block.partition("\n")
        parses_by_line = words.setdefault(word, {})
        for result in AFTER_A_RESULT.split(results + "\n"):
            line, *parses = BEFORE_A_PARSE.split(result.strip("\n"))
            for parse in parses:
                tree, _, features = parse.partition("\n\n")
                parses_by_line.setdefault(line, set()).add((tree_of(tree), features_of(features)))
    return words


def tree_of(text):
    """PC-KIMMO's tree as we write one: on one line, with no numbers on its nodes and no glosses."""
    one_line = " ".join(NODE_NUMBER.sub("", text).split())
    return LEAF.sub(r"(\g<category> \g<form>)", one_line).replace(")(", ") (")


def features_of(text):
    """The structure after `Word:`, with each shared value written out and the marks of defaults dropped."""
    text = re.sub(r":\s*!", ":", text.partition(":")[2])
    while shared := SHARED_VALUE.search(text):
        text = text.replace(shared[0], shared["value"]).replace(shared["label"], shared["value"])
    return hashable(read_features(text.strip()))


def hashable(features):
    if isinstance(features, str):
        return features
    return frozenset((name, hashable(value)) for name, value in features.items())


def our_parses(language, word):
    parses_by_line = {}
    for analysis in language.recognize(word):
        parses = {(str(parse.tree), hashable(parse.features)) for parse in analysis.parses()}
        parses_by_line[result_line(analysis)] = parses
    return parses_by_line


def test_englex_with_its_grammar_trees_and_features(imported):
    englex, golden = imported("englex", "english.rul", "english.lex", "english.grm")
    expected = recorded_parses(golden / "recognize.grammar-on.flat.out")
    assert len(expected) > 1990
    for word, parses_by_line in expected.items():
        assert our_parses(englex, word) == parses_by_line, word


@pytest.mark.thorough
def test_englex_synthesis_obeys_its_second_grammar(imported):
    englex, golden = imported("englex", "english.rul", "english2.lex", "english2.grm")
    assert differences(recorded(golden / "synthesize.config2.grammar-on.out"), englex.synthesize) == {}


# The first lexicon is in version 1's format. Englex has version 2's, as the second does.
@pytest.mark.parametrize(
    "lexicon", ["turk_turk.lex", pytest.param("turk_turk2.lex", marks=pytest.mark.thorough)]
)
def test_turkish(imported, lexicon):
    turkish, golden = imported("turkish", "turk_turk.rul", lexicon, options=["--encoding", "cp1254"])
    words = recorded(golden / "recognize.out", "cp1254")
    assert len(words) == 1875
    assert differences(words, recognizer_of(turkish)) == {}
    assert differences(recorded(golden / "generate.out", "cp1254"), turkish.generate) == {}
