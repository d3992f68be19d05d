import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from support import scoring
from support.dictionaries import dictionary

import workbench
from workbench.loading.locations import locate


@pytest.fixture(scope="module")
def english():
    return workbench.load("english")


@pytest.fixture(scope="module")
def listed_forms():
    _, forms = dictionary("english")
    return forms


@pytest.mark.thorough
def test_it_is_larger_than_the_published_lexicon(listed_forms):
    forms = [(surface, analysis) for surface, analysis in listed_forms if analysis.pos != "PropN"]
    assert len({(analysis.lemma, analysis.pos) for _, analysis in forms}) > 90_196
    assert len({(surface, analysis.pos) for surface, analysis in forms}) > 317_477


@pytest.mark.thorough
def test_every_listed_form_is_recognized_with_its_analysis(english, listed_forms):
    assert [
        form for form, analysis in listed_forms if analysis not in english.recognize(form, derive="never")
    ] == []


def test_it_loads_without_warnings(english):
    assert english.warnings == ()


def test_the_treebanks(english, gold):
    figures = scoring.treebank(english, gold("en_*.conllu")).figures
    assert figures["tokens_known"] >= 99.5
    assert figures["types_known"] >= 98.0
    assert figures["open_lemma_recall"] >= 99.0
    assert figures["lemmas_per_token"] <= 1.35


def test_the_first_answer_is_the_right_one(english, gold):
    figures = scoring.first_lemma(english, gold("en_*.conllu")).figures
    assert figures["first_lemma_open"] >= 97.2
    assert figures["first_lemma_verbs"] >= 98.0
    assert scoring.features(english, gold("en_*.conllu")).figures["features_fit"] >= 95


@pytest.mark.thorough
def test_the_first_form_is_the_right_one(english, gold):
    assert scoring.inflect(english, gold("en-inflections.tsv")).figures["first_form"] >= 96


@pytest.mark.parametrize(
    ("lemma", "tags", "first_forms"),
    [
        ("brother", "N PL", ["brothers", "brethren"]),
        ("dog", "N;SG", ["dog"]),
        ("dream", "V PAST", ["dreamed", "dreamt"]),
        ("hang", "V;PST", ["hung", "hanged"]),
        ("show", "V PPART", ["shown", "showed"]),
        ("broadcast", "V;PST", ["broadcast", "broadcasted"]),
        ("bear", "V PPART", ["borne"]),
        ("have", "V;3;SG;PRS", ["has"]),
        ("go", "V PROG", ["going"]),
    ],
)
def test_the_usual_form_comes_first(english, lemma, tags, first_forms):
    assert english.inflect(lemma, tags)[: len(first_forms)] == first_forms


@pytest.mark.parametrize("word", ["ha", "go", "fish", "teacher", "anti", "bye"])
def test_analyses_do_not_multiply_along_a_chain(english, word):
    counts = {len(english.recognize("-".join([word] * length))) for length in (8, 10, 12)}
    assert len(counts) == 1
    assert 0 < counts.pop() < 20


def test_a_very_long_chain_meets_no_limit_if_it_is_no_word(english):
    assert english.recognize("-".join("a" * 101)) == []


def test_an_ordinal_has_one_ending(english):
    for number in [*range(130), 1001, 1011, 1012, 1023]:
        ending = "th"
        if number % 100 not in (11, 12, 13):
            ending = {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
        words = [f"{number}{candidate}" for candidate in ("st", "nd", "rd", "th")]
        assert [word for word in words if english.recognize(word)] == [f"{number}{ending}"]


def test_a_stem_with_a_digit_that_a_user_adds_inflects(load):
    text = f'include "{locate("english").as_posix()}"\nextend lexicon Nouns {{ mp3 N_Root2 "N(mp3)" }}'
    assert [analysis.gloss for analysis in load(text).recognize("mp3s")] == ["N(mp3) PL"]


@pytest.mark.thorough
def test_derivation_finds_the_morphemes_and_few_typos(english, gold):
    assert scoring.segments(english, gold("en-segments.tsv")).figures["exact_segmentation"] >= 59.8
    assert scoring.typos(english, gold("en-typos.txt")).figures["typos_accepted"] <= 3.5


@pytest.mark.parametrize("word", ["computerization", "recomputerize", "noncomputerized"])
def test_derivatives_reach_their_root(english, word):
    assert "compute" in [analysis.root for analysis in english.recognize(word, derive="always")]


def test_a_derived_word_has_its_own_lemma_and_part_of_speech(english):
    found = [
        (a.lemma, a.root, a.pos)
        for word in ("bespectacles", "untaught")
        for a in english.recognize(word, derive="always")
    ]
    assert {("bespectacle", "spectacle", "V"), ("unteach", "teach", "V")} <= set(found)


@pytest.mark.skipif(
    not (find_spec("lemminflect") and find_spec("pyinflect"))
    or not (Path("/usr/share/wordnet").exists() and Path("/usr/share/dict/scowl").exists()),
    reason="needs the word lists named in languages/english/tools/build.py",
)
@pytest.mark.thorough
def test_the_script_makes_the_committed_stems_and_weights(tmp_path):
    shipped = locate("english")
    copy = shutil.copytree(shipped, tmp_path / "english")
    for path in [*(copy / "stems").iterdir(), copy / "weights/lemmas.tlm", copy / "weights/forms.tlm"]:
        path.write_text("")
    subprocess.run([sys.executable, copy / "tools" / "build.py"], check=True, capture_output=True)
    changed = [
        p.name for p in copy.rglob("*.tlm") if p.read_bytes() != (shipped / p.relative_to(copy)).read_bytes()
    ]
    assert changed == []
