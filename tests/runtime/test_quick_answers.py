"""What the C extension answers by itself, or with a few stems, is just what the engine answers."""

import copy
import dataclasses
import pickle

import pytest
from support.building import SAMPLE
from support.dictionaries import large_ones_marked

import workbench
from workbench.dictionary.listing import Lister
from workbench.loading import engines, unpacked
from workbench.loading.loader import Loader
from workbench.loading.locations import locate
from workbench.runtime import built

pytestmark = pytest.mark.usefixtures("_extension")

# It has each thing that a template of JSON must allow for, or leave to Python.
AWKWARD = r"""
alphabet { a b c d e o s w n t é ŋ ا "0" " " "(" "\"" "\\" }
start Stem
lexicon Stem {
  cat     Number  "N(cat)"  <1.25>  note="a \"pet\""
  cat     Number  "N(cat)"  [rare]
  dot     Number  "N(dot)"  <-0.005>
  bed     Number  "N(bed)"  <120>
  "a b"   Number  "N(a b)"
  "a("    Number  "N(bracket)"
  "0"     Number  "N(zero)"
  "a\"b"  Number  "N(quote)"
  "a\\b"  Number  "N(slash)"
  éŋا     Number  "N(éŋا)"
  went    End     "V(go) PAST"
  be      End     "V(be)"
  do      End     "V(do)"
  so      End     "PART"
}
lexicon Number {
  0  End
  s  End  "PL"
}
tags as ud {
  N       ->  NOUN
  V       ->  VERB
  V(be)   ->  AUX
  N(d*)   ->  PROPN
  PL      ->  Number=Plur
}
"""
WORD_GRAMMAR = """
template rare = <use> = rare
word Word -> Stem (Number) {
  <Word root> = <Stem gloss>
  <Word form> = <Stem lex>
  <Word use> = <Stem use>
}
"""
ODD_INPUTS = [" cats ", "", "\u00a0bed", "e\u0301ŋا", "be\u00add", "xyz", "a\tb", 'x"y', "a" * 1001]


def some_forms(description, count):
    forms = sorted({surface for surface, _ in Lister(Loader().compiled(locate(description))).forms()})
    return forms[:: len(forms) // count + 1]


def everything(analysis):
    values = [
        getattr(analysis, field.name) for field in dataclasses.fields(analysis) if field.name != "_parses"
    ]
    return values, list(analysis.parses())


def assert_same_json(cli, description, path, words, *options):
    source, from_file = (
        cli("recognize", each, "--format", "json", *options, stdin="\n".join(words))
        for each in (description, path)
    )
    assert from_file.stdout_bytes.splitlines() == source.stdout_bytes.splitlines()
    assert from_file.exit_code == source.exit_code
    assert source.stdout.count('"lexical"') > len(words) / 2


@pytest.fixture(params=["", WORD_GRAMMAR], ids=["no word grammar", "word grammar"])
def awkward(request, write):
    return write("awkward.tlm", AWKWARD + request.param)


@pytest.mark.parametrize("derive", ["never", "always"])
def test_json_is_the_same_to_the_byte(cli, build, awkward, derive):
    words = some_forms(awkward, 100) * 2 + ODD_INPUTS
    assert_same_json(cli, awkward, build(awkward), words, "--derive", derive)


def test_plain_words_are_written_as_json_without_the_engine(cli, build, awkward, monkeypatch):
    monkeypatch.setattr(engines.EnginesAnalyser, "recognize", None)
    assert '"upos": "PROPN"' in cli("recognize", build(awkward), "--format", "json", "dots").stdout


@pytest.mark.parametrize("language", large_ones_marked(["tutorial", "english", "french"]))
def test_json_of_the_shipped_languages(cli, build, language):
    words = some_forms(language, 3000)
    assert_same_json(cli, language, build(language), words + [word.upper() for word in words[::9]])


def test_records_have_all_that_the_engine_gives(build, awkward):
    engine, reader = workbench.load(awkward), workbench.load(build(awkward))
    words = [*some_forms(awkward, 100), *ODD_INPUTS[:-1], "\ud800"]
    for word in words:
        assert list(map(everything, reader.recognize(word))) == list(map(everything, engine.recognize(word)))
    assert reader.lemmatize_many(iter(words * 2)) == [engine.lemmatize(word) for word in words * 2]


@pytest.mark.parametrize(
    "use",
    [
        hash,
        repr,
        type,
        copy.copy,
        lambda analysis: everything(pickle.loads(pickle.dumps(analysis))),
        lambda analysis: everything(dataclasses.replace(analysis, lemma="other")),
        dataclasses.asdict,
        lambda analysis: hasattr(analysis, "misspelt"),
    ],
)
def test_an_unfinished_record_behaves_as_any_other(build, use):
    [expected] = workbench.load("tutorial").recognize("funkier")
    [found] = workbench.load(build("tutorial")).recognize("funkier")
    assert use(found) == use(expected)
    with pytest.raises(dataclasses.FrozenInstanceError):
        found.pos = "N"


def test_lemmas_and_glosses_need_no_engine(build, monkeypatch):
    monkeypatch.setattr(engines, "UnpackedFile", None)
    reader = workbench.load(build("tutorial"))
    assert reader.lemmatize_many(["mice", "xyzzy", "mice"]) == ["mouse", "xyzzy", "mouse"]
    assert [analysis.gloss for analysis in reader.recognize("funkier")] == ["A(funky) COMP"]


def test_mistakes_in_a_call_are_still_reported(build):
    reader = workbench.load(build("tutorial"))
    with pytest.raises(ValueError, match="derive must be"):
        reader.recognize("mice", derive="sometimes")
    with pytest.raises(workbench.LimitError):
        reader.lemmatize("a" * 1001)
    with pytest.raises(TypeError, match="list of words"):
        reader.lemmatize_many("mice")


@pytest.mark.parametrize(
    ("description", "words"),
    [
        ("tutorial", ["mice", "taught", "funkier", "saw"]),
        (SAMPLE, ["foxes", "mice", "saw", "cafés", "rebaked"]),
        pytest.param("english", ["went", "am", "retaught", "teachers", "better"], marks=pytest.mark.thorough),
        pytest.param("french", ["irai", "fûmes", "yeux", "redéfaits", "aux"], marks=pytest.mark.thorough),
    ],
)
def test_words_are_made_without_reading_every_stem(build, monkeypatch, description, words):
    engine, path = workbench.load(description), build(description)
    monkeypatch.setattr(unpacked, "entries_in_graph", None)
    analyses = [engine.recognize(word)[0] for word in words if engine.recognize(word)]
    assert analyses
    for analysis in analyses:
        reader = workbench.load(path)
        tags = " ".join([analysis.pos, *analysis.tags])
        assert reader.synthesize(analysis.gloss) == engine.synthesize(analysis.gloss) != []
        assert reader.inflect(analysis.lemma, tags) == engine.inflect(analysis.lemma, tags) != []
        found, expected = reader.paradigm(analysis.root), engine.paradigm(analysis.root)
        assert [(form.surface, everything(form.analysis)) for form in found] == [
            (form.surface, everything(form.analysis)) for form in expected
        ]


def test_the_lack_of_the_extension_is_said_once(build, monkeypatch, capsys):
    monkeypatch.setattr(built, "native", None)
    monkeypatch.setattr("workbench.loading.opening.HAS_EXTENSION", False)
    built.say_once_that_c_is_missing.cache_clear()
    assert [workbench.load(build("tutorial")).lemmatize("mice") for _ in range(2)] == ["mouse", "mouse"]
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("no C extension")) == ("", 1)
