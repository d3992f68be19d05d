import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from support.dictionaries import dictionary
from support.scoring import score

from workbench.loading.locations import locate


@pytest.fixture(scope="module")
def english():
    return dictionary("english")


def test_it_is_larger_than_the_published_lexicon(english):
    forms = [(surface, analysis) for surface, analysis in english[1] if analysis.pos != "PropN"]
    assert len({(analysis.lemma, analysis.pos) for _, analysis in forms}) > 90_196
    assert len({(surface, analysis.pos) for surface, analysis in forms}) > 317_477


@pytest.mark.thorough
def test_every_listed_form_is_recognized_with_its_analysis(english):
    analyser, forms = english
    assert [
        form for form, analysis in forms if analysis not in analyser.recognize(form, derive="never")
    ] == []


def test_it_loads_without_warnings(english):
    assert english[0].warnings == ()


def test_the_treebanks(reference_data):
    figures = score(reference_data, "treebank", "english", "en_*.conllu")
    assert figures["tokens_known"] >= 99.5
    assert figures["types_known"] >= 98.0
    assert figures["open_lemma_recall"] >= 99.0
    assert figures["lemmas_per_token"] <= 1.35


def test_derivation_finds_the_morphemes_and_few_typos(reference_data):
    assert score(reference_data, "segments", "english", "en-segments.tsv")["exact_segmentation"] >= 55
    assert score(reference_data, "typos", "english", "en-typos.txt")["typos_accepted"] <= 5


@pytest.mark.parametrize("word", ["computerization", "recomputerize", "noncomputerized"])
def test_derivatives_reach_their_root(english, word):
    assert "compute" in [analysis.root for analysis in english[0].recognize(word, derive="always")]


def test_a_derived_word_has_its_own_lemma_and_part_of_speech(english):
    found = [
        (a.lemma, a.root, a.pos)
        for word in ("bespectacles", "untaught")
        for a in english[0].recognize(word, derive="always")
    ]
    assert {("bespectacle", "spectacle", "V"), ("unteach", "teach", "V")} <= set(found)


@pytest.mark.skipif(
    not (find_spec("lemminflect") and find_spec("pyinflect"))
    or not (Path("/usr/share/wordnet").exists() and Path("/usr/share/dict/scowl").exists()),
    reason="needs the word lists named in languages/english/tools/build.py",
)
@pytest.mark.thorough
def test_the_script_makes_the_committed_stems(tmp_path):
    shipped = locate("english")
    copy = shutil.copytree(shipped, tmp_path / "english")
    for path in (copy / "stems").iterdir():
        path.write_text("")
    subprocess.run([sys.executable, copy / "tools" / "build.py"], check=True, capture_output=True)
    changed = [
        p.name for p in copy.rglob("*.tlm") if p.read_bytes() != (shipped / p.relative_to(copy)).read_bytes()
    ]
    assert changed == []
