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


def test_every_listed_form_is_recognized_with_its_analysis(english):
    analyser, forms = english
    assert [
        form for form, analysis in forms if analysis not in analyser.recognize(form, derive="never")
    ] == []


def test_it_loads_without_warnings(english):
    assert english[0].warnings == ()


def test_the_treebanks(reference_data):
    figures = score(reference_data, "treebank", "english", "en_*.conllu")
    assert figures["tokens_known"] >= 99.3
    assert figures["types_known"] >= 97.3
    assert figures["open_lemma_recall"] >= 98.5
    assert figures["lemmas_per_token"] <= 1.35


@pytest.mark.skipif(
    not (find_spec("lemminflect") and find_spec("pyinflect"))
    or not (Path("/usr/share/wordnet").exists() and Path("/usr/share/dict/scowl").exists()),
    reason="needs the word lists named in languages/english/tools/build.py",
)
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
