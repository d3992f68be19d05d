"""The shipped languages inflect by standard tags, with the usual form first."""

from functools import cache

import pytest

import workbench

pytestmark = pytest.mark.thorough

load = cache(workbench.load)


@pytest.mark.parametrize(
    ("language", "lemma", "tags", "first"),
    [
        ("english", "go", "V;PST", "went"),
        ("english", "go", "VERB Tense=Past", "went"),
        ("english", "run", "V;V.PTCP;PST", "run"),
        ("english", "be", "AUX Mood=Ind|Number=Sing|Person=1|Tense=Pres|VerbForm=Fin", "am"),
        ("english", "walk", "V;PRS;3;PL", "walk"),
        ("english", "child", "NOUN Number=Plur", "children"),
        ("english", "not", "PART", "not"),
        ("english", "outeat", "V;V.PTCP;PST", "outeaten"),
        ("english", "glip", "V;PST", "glipped"),
        ("french", "être", "V;IND;PRS;2;PL", "êtes"),
        ("french", "prendre", "V.PTCP;PST", "pris"),
        ("french", "finir", "VERB Mood=Sub Tense=Pres Person=1 Number=Plur", "finissions"),
        ("french", "beau", "ADJ;MASC;SG", "beau"),
        ("french", "ciel", "N;PL", "cieux"),
        ("french", "le", "DET ms", "le"),
        ("french", "que", "SCONJ", "que"),
        ("french", "zlorger", "V;IND;PRS;1;PL", "zlorgeons"),
    ],
)
def test_the_first_form(language, lemma, tags, first):
    assert load(language).inflect(lemma, tags, guess=True)[0] == first
