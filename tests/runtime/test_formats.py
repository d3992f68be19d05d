"""A file of every format version that has been released must go on giving these answers."""

import pytest
from support.building import SAMPLE, from_c

import workbench
from workbench.runtime.layout import VERSION

FILES = [SAMPLE.with_name(f"version-{number}.tlx") for number in range(1, VERSION + 1)]

ANSWERS = {
    "foxes": [("fox+s", "N(fox) PL")],
    "foxs": [],
    "CAFÉS": [("café+s", "N(café) PL")],
    "fœtus": [("foetus", "N(foetus) SG")],
    "saw": [("saw", "N(saw) SG"), ("saw", "V(see) PAST")],
    "packed": [("pa{K}+ed", "V(pack) PAST")],
    "echoyable": [("echo+able", "N(echo) A(+able)")],
    "rerebakers": [("re+re+bake+er+s", "Pfx(re) Pfx(re) V(bake) N(+er) PL")],
    "unbakable": [("un+bake+able", "Pfx(un) V(bake) A(+able)")],
    "unbake": [],
}


@pytest.mark.usefixtures("_each_reader")
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_python(path):
    analyser = workbench.load(path)
    assert {word: [(a.lexical, a.gloss) for a in analyser.recognize(word)] for word in ANSWERS} == ANSWERS
    assert analyser.name == "sample"
    assert analyser.recognize("fox")[0].fields == (("note", "a beast"),)
    assert analyser.recognize("rebakers")[0].lemma == "rebaker"
    assert analyser.recognize("rebakers", derive="never") == []
    assert analyser.generate("box+s") == ["boxes"]
    assert analyser.synthesize("N(mouse) PL") == ["mice"]
    assert [form.surface for form in analyser.paradigm("bake")] == ["bake", "baked"]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_c(lookup, path):
    assert {
        word: [each[:2] for each in found] for word, found in from_c(lookup, path, ANSWERS).items()
    } == ANSWERS


RANKED = SAMPLE.with_name("version-2-ranked.tlx")
RANKED_GLOSSES = {
    "saw": ["V(see) PAST", "N(saw) SG"],
    "kos": ["N(ko) PL"],
    "k\u1ecd\u0301": ["N(ko) DIM"],
    "k\u1ecd": ["N(ko) DIM"],
}


@pytest.mark.usefixtures("_each_reader")
def test_what_version_2_adds_in_python():
    analyser = workbench.load(RANKED)
    for word, glosses in RANKED_GLOSSES.items():
        assert [analysis.gloss for analysis in analyser.recognize(word)] == glosses
    assert [(each.weight, each.upos) for each in analyser.recognize("saw")] == [(1, "VERB"), (4, "NOUN")]
    assert analyser.inflect("ko", "NOUN Number=Plur") == ["k\u00f3s"]


def test_what_version_2_adds_in_c(lookup):
    found = from_c(lookup, RANKED, RANKED_GLOSSES)
    assert {word: [cells[1] for cells in analyses] for word, analyses in found.items()} == RANKED_GLOSSES
