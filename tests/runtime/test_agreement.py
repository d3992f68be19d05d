"""The engine, the Python reader, the extension and the C library give the same answers, in the same order."""

import os
import random
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest
from hypothesis import given, settings
from support.building import SAMPLE, as_from_c, from_c, without_extension
from support.dictionaries import large_ones_marked
from support.random_cases import random_cases
from support.random_descriptions import FEWEST_WORDS, REFUSED, descriptions, outcome

import workbench
from workbench.dictionary.listing import Lister
from workbench.loading.loader import Loader
from workbench.loading.locations import locate
from workbench.runtime import writer
from workbench.runtime.built import BuiltFile
from workbench.runtime.layout import Section

# Every form of the two large languages takes some minutes.
STEP = 1 if os.environ.get("WORKBENCH_EVERY_FORM") else 40


def uncompared(analysis):
    """What the equality of analyses leaves out."""
    return analysis.weight, analysis.upos, analysis.feats, analysis.features


def assert_agreement(description, path, lookup, words, modes=("fallback",)):
    engine, readers = workbench.load(description), [workbench.load(path), without_extension(path)]
    in_c = from_c(lookup, path, words)
    analysed = 0
    for word, derive in product(words, modes):
        expected = engine.recognize(word, derive=derive)
        if expected:
            analysed += 1
        for reader in readers:
            found = reader.recognize(word, derive=derive)
            assert found == expected, word
            assert list(map(uncompared, found)) == list(map(uncompared, expected)), word
            assert reader.lemmatize(word) == engine.lemmatize(word), word
        if derive == "fallback" and any(each[-1] == "unchecked" for each in in_c[word]):
            assert {as_from_c(each)[:2] for each in expected} <= {each[:2] for each in in_c[word]}, word
        elif derive == "fallback":
            assert in_c[word] == list(map(as_from_c, expected)), word
    return analysed


def forms_of(language):
    return sorted({surface for surface, _ in Lister(Loader().compiled(locate(language))).forms()})


@pytest.mark.parametrize("language", large_ones_marked(["tutorial", "english", "french"]))
def test_the_dictionaries_of_the_shipped_languages(build, lookup, language):
    words = forms_of(language)[:: 1 if language == "tutorial" else STEP]
    assert assert_agreement(language, build(language), lookup, words) == len(words)
    assert build(language).stat().st_size < (1_600_000 if language == "french" else 1_800_000)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("language", "prefixes", "suffixes"),
    [
        ("english", ["", "un", "re-", "Non", "ex-"], ["", "ness", "izations", "ly", "-like", "’s"]),
        ("french", ["", "dé", "co", "Anti-", "in"], ["", "iser", "isations", "ment", "-clé", "ité"]),
    ],
)
def test_derived_words(build, lookup, language, prefixes, suffixes):
    choose = random.Random(1).choice
    index = Loader().compiled(locate(language)).lexicon
    stems = [index.form(entry) for entry in index.entries]
    words = {choose(prefixes) + choose(stems).strip("^!") + choose(suffixes) for _ in range(40_000 // STEP)}
    words = sorted(words | {word.upper() for word in sorted(words)[::10]})
    assert assert_agreement(language, build(language), lookup, words, ("fallback", "always")) > len(words) / 2


@pytest.mark.thorough
def test_hyphen_chains(build, lookup):
    members = ["ha", "a", "A", "anti", "Paris", "porte-monnaie"]
    words = ["-".join([member] * 60) for member in members]
    analysed = assert_agreement("french", build("french"), lookup, words, ("fallback", "always"))
    assert analysed == 2 * len(words)


@pytest.mark.thorough
def test_trees_and_features_come_from_a_built_file_too(build):
    engine, reader = workbench.load("english"), workbench.load(build("english"))
    for word in ("enlargements", "mice", "noncomputerized"):
        expected, found = (
            [list(a.parses()) for a in each.recognize(word, derive="always")] for each in (engine, reader)
        )
        assert found == expected
        assert all(found)


@pytest.mark.thorough
def test_c_marks_only_what_the_word_grammar_has_not_seen(build, lookup):
    found = from_c(lookup, build("english"), ["funkier", "unfunkiness", "largement"])
    assert found["funkier"] == [("funky+er", "A(funky) COMP", "funky", "A")]
    assert {each[-2:] for each in found["unfunkiness"] + found["largement"]} == {("derived", "unchecked")}
    assert workbench.load(build("english")).recognize("largement") == []


def test_a_dictionary_that_the_grammar_prunes_is_unchecked_too(build, lookup, write):
    grammar = write(
        "pruned.tlm",
        """
        alphabet { a b }
        start A | B
        lexicon A { a End "a" }
        lexicon B { b End "b" }
        word Word -> A
        """,
    )
    assert from_c(lookup, build(grammar), ["b"])["b"][0][-1] == "unchecked"
    assert [len(workbench.load(build(grammar)).recognize(word)) for word in "ab"] == [1, 0]


def test_endings_that_only_derived_words_take_do_not_keep_the_others_from_being_joined(build, lookup, write):
    clitics = "\n".join(f'-{"a" * (n % 25)}{"b" * (n // 25)} End "C{n}" @R.Host@' for n in range(500))
    grammar = write(
        "clitics.tlm",
        f"""
        alphabet {{ a b e s - }}
        start Verbs | Hosts
        derivational lexicon Hosts {{ 0 Verbs @P.Host.yes@ }}
        lexicon Verbs {{
          ab  Tense  "V(ab)"  @P.Strong.yes@
          ba  Tense  "V(ba)"
        }}
        lexicon Tense {{ e Person "PAST" }}
        lexicon Person {{
          s  End  "3"  @R.Strong@
          {clitics}
        }}
        """,
    )
    words = ["abes", "abe-ab", "bae-ab", "baes"]
    assert assert_agreement(grammar, build(grammar), lookup, words, ("fallback", "never")) == 4
    assert any(endings for _, _, endings, *_ in BuiltFile(build(grammar)).container.table(Section.JUNCTIONS))


@pytest.mark.parametrize("language", large_ones_marked(["kaz", "quz"]))
def test_imported_grammars(cli, reference_data, build, lookup, tmp_path, language):
    folder = reference_data / "hfst" / language
    cli("import", "hfst", folder / "rules.twol", folder / "lexicon.lexc", "-o", tmp_path)
    words = [line.split("\t")[0] for line in (folder / "analyses.tsv").read_text("utf-8").splitlines()]
    assert assert_agreement(tmp_path, build(tmp_path), lookup, sorted(set(words))) > 250


@pytest.mark.parametrize("language", [SAMPLE, *large_ones_marked(["tutorial", "french"])])
def test_the_lexicon_comes_back_whole_and_in_order(build, language):
    source, back = (Loader().compiled(locate(each)).lexicon for each in (language, build(language)))
    assert back.entries == source.entries
    for entry in source.entries:
        assert back.lexicon_of(entry) == source.lexicon_of(entry)
        assert back.entry(entry) == replace(source.entry(entry), gloss=source.word_gloss_text((entry,)))


def test_a_script_with_lone_accents_and_more_than_256_pairs(build, lookup, write):
    letters = "".join(map(chr, range(0x4E00, 0x4E00 + 300)))
    grammar = write(
        "wide.tlm",
        f"""
        alphabet {{ a e i n t͡ʃ "\u0301" "\u0303" {" ".join(letters)} }}
        spellings {{ capitals }}
        start Root
        lexicon Root {{
          ané  Tone  "N(ané)"
          in   Tone  "N(in)"
          t͡ʃa  Tone  "N(t͡ʃa)"
          {letters[-3:]}  Tone  "N({letters[-3:]})"
        }}
        lexicon Tone {{
          0  End  "LOW"
          ñ  End  "NASAL"
        }}
        """,
    )
    words = ["İN", "ané", "ANÉÑ", "t͡ʃañ", letters[-3:], letters[-3:] + "ñ", "ane", letters[:3]]
    assert assert_agreement(grammar, build(grammar), lookup, words) == 6


@settings(max_examples=random_cases(25, 100))
@given(descriptions(silent_loops=True))
def test_random_rules_over_random_lexicons(tmp_path_factory, description):
    source = Path(tmp_path_factory.getbasetemp(), "random.tlm")
    source.write_text(description.text)
    path = source.with_name(f"{os.urandom(4).hex()}.tlx")
    path.write_bytes(writer.build(Loader().compiled(source)))
    engine = workbench.load(source)
    readers = [workbench.load(path), without_extension(path)]
    answered = 0
    for word, derive in product(description.inputs, ("never", "always")):
        expected = shown_analyses(engine, word, derive)
        for reader in readers:
            assert shown_analyses(reader, word, derive) == expected, word
        if expected:
            answered += 1
    assert answered >= FEWEST_WORDS


def shown_analyses(analyser, word, derive):
    """Which of two paths that differ only in silent entries is given is not defined, but this is."""
    analyses = outcome(analyser.recognize, word, derive=derive)
    if analyses == REFUSED:
        return REFUSED
    return {(analysis.lexical, analysis.gloss) for analysis in analyses}
