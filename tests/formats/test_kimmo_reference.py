"""Imported descriptions against the recorded output of PC-KIMMO itself."""

import re

import pytest

import workbench
from workbench.dsl.parses import read_features

LEAF = re.compile(r"\((\w+)\s+(\S+)\s+'(.*?)'\)")


def blocks(path, encoding="cp1252"):
    """Each input with its result lines."""
    rows = (block.split("\n") for block in path.read_text(encoding).strip("\n").split("\n\n"))
    return [(text, {line for line in lines if line != "*** NONE ***"}) for text, *lines in rows]


def lines(analyses):
    return {f"{analysis.lexical}     {analysis.gloss}" for analysis in analyses}


def differences(expected, answer):
    return {text: set(answer(text)) ^ results for text, results in expected if set(answer(text)) != results}


@pytest.fixture
def imported(cli, reference_data, tmp_path):
    def imported(folder, *names, options=()):
        files = (reference_data / "kimmo" / folder / name for name in names)
        assert cli("import", "kimmo", *files, "-o", tmp_path, *options).exit_code == 0
        return workbench.load(tmp_path), reference_data / "kimmo" / folder / "golden"

    return imported


def test_englex_without_its_grammar(imported):
    englex, golden = imported("englex", "english.rul", "english.lex")
    words = blocks(golden / "recognize.out")
    assert len(words) == 2000
    assert differences(words, lambda word: lines(englex.recognize(word))) == {}
    assert differences(blocks(golden / "generate.out"), englex.generate) == {}
    assert differences(blocks(golden / "synthesize.out"), englex.synthesize) == {}


def flat_parses(path):
    """For each word, its result lines, each with its set of trees and top features."""
    words, text = {}, path.read_text("cp1252")
    for item in re.split(r"\n\n(?=\S+\n(?:\S+     |\*\*\*))", text):
        word, _, rest = item.partition("\n")
        found = words.setdefault(word, {})
        for result in re.split(r"\d+ parses? found.*\n*", rest + "\n"):
            line, *parses = re.split(r"\n+\d+:\n", result.strip("\n"))
            for parse in parses:
                tree, _, features = parse.partition("\n\n")
                tree = LEAF.sub(r"(\1 \2)", " ".join(re.sub(r"(?<=[a-zA-Z])_\d+\+?(?=\s)", "", tree).split()))
                found.setdefault(line, set()).add(
                    (tree.replace(")(", ") ("), features_of(features.partition(":")[2]))
                )
    return words


def features_of(text):
    """With each shared value written out, and the marks of defaults dropped."""
    text = re.sub(r":\s*!", ":", text)
    while shared := re.search(r"(\$\d+)\s*(\[[^\[\]]*(?:\[[^\[\]]*\][^\[\]]*)*\])", text):
        text = text.replace(shared[0], shared[2]).replace(shared[1], shared[2])
    return canonical(read_features(text.strip()))


def canonical(features):
    return (
        features
        if isinstance(features, str)
        else tuple(sorted((k, canonical(v)) for k, v in features.items()))
    )


def test_englex_with_its_grammar_trees_and_features(imported):
    englex, golden = imported("englex", "english.rul", "english.lex", "english.grm")
    expected = flat_parses(golden / "recognize.grammar-on.flat.out")
    assert len(expected) > 1990
    ours = {word: {} for word in expected}
    for word, found in ours.items():
        for analysis in englex.recognize(word):
            parses = {(str(parse.tree), canonical(parse.features)) for parse in analysis.parses()}
            found[f"{analysis.lexical}     {analysis.gloss}"] = parses
    assert [word for word in expected if ours[word].keys() != expected[word].keys()] == []
    assert [word for word in expected if ours[word] != expected[word]] == []


def test_englex_synthesis_obeys_its_second_grammar(imported):
    englex, golden = imported("englex", "english.rul", "english2.lex", "english2.grm")
    assert differences(blocks(golden / "synthesize.config2.grammar-on.out"), englex.synthesize) == {}


@pytest.mark.parametrize("lexicon", ["turk_turk.lex", "turk_turk2.lex"])
def test_turkish(imported, lexicon):
    turkish, golden = imported("turkish", "turk_turk.rul", lexicon, options=["--encoding", "cp1254"])
    words = blocks(golden / "recognize.out", "cp1254")
    assert len(words) == 1875
    assert differences(words, lambda word: lines(turkish.recognize(word))) == {}
    assert differences(blocks(golden / "generate.out", "cp1254"), turkish.generate) == {}
