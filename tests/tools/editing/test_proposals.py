"""Proposing entries for a new word from a few of its forms."""

import pytest

from workbench.loading.locations import locate
from workbench.model.diagnostics import WorkbenchError
from workbench.model.lexicon import Entry
from workbench.tools.editing.project import Project

NOUNS = """
alphabet {{ a c e f g i l m o s t u w }}
{settings}
start Nouns
class Irregular = End
lexicon Nouns {{
  cat   Number     "{cat}"
  mice  Irregular  "{mice}"
}}
lexicon Number {{
  0  End  "{singular}"
  s  End  "{plural}"
}}
"""
ANGLES = 'split glosses at "<"\njoin glosses with ""'
PLUSES = 'split glosses at "+"\njoin glosses with ""'


@pytest.fixture(scope="module")
def tutorial():
    return Project(locate("tutorial")).snapshot().proposer


@pytest.fixture
def proposer_of(write):
    def proposer_of(**glosses):
        return Project(write("nouns.tlm", NOUNS.format(**glosses)).resolve()).snapshot().proposer

    return proposer_of


@pytest.mark.parametrize(
    ("typed", "pos", "stem", "listed"),
    [
        ("city cities", "N", Entry("city", "N_Root2", "N(city)"), []),
        ("happy happier", "", Entry("happy", "A_Root2", "A(happy)"), []),
        # Wherever it stands in the last syllable the mark gives the same forms, so it goes last.
        ("refer referred referring", "", Entry("ref`er", "V_Root8", "V(refer)"), []),
        ("goose geese", "N", Entry("goose", "N_Root1", "N(goose) SG"), ["geese"]),
        ("sing sings singing sang", "", Entry("sing", "V_Root7", "V(sing)"), ["sang"]),
    ],
)
def test_the_first_proposal(typed, pos, stem, listed, tutorial):
    first = tutorial.propose(typed.split(), pos)[0]
    assert first.stem == stem
    assert [entry.form for entry in first.listed] == listed


@pytest.mark.parametrize(
    ("settings", "cat", "mice", "singular", "plural", "stem_gloss", "listed_gloss"),
    [
        ("", "N(cat) ANIM", "N(mouse) PL", "SG", "PL", "N(owl) ANIM", "N(owl)"),
        (ANGLES, "cat<n>", "mouse<n><pl>", "<sg>", "<pl>", "owl<n>", "owl<n>"),
        (ANGLES, "cat<n><anim>", "mouse<n><pl>", "<sg>", "<pl>", "owl<n><anim>", "owl<n>"),
        (PLUSES, "cat+N", "mouse+N+Pl", "+Sg", "+Pl", "owl+N", "owl+N"),
        (ANGLES, "cat", "mouse", "<n><sg>", "<n><pl>", "owl", "owl"),
    ],
)
def test_a_gloss_is_written_as_those_of_the_other_stems_are(
    settings, cat, mice, singular, plural, stem_gloss, listed_gloss, proposer_of
):
    proposer = proposer_of(settings=settings, cat=cat, mice=mice, singular=singular, plural=plural)
    [proposal] = proposer.propose(["owl", "owls", "ulas"])
    assert proposal.lexicon == "Nouns"
    assert proposal.stem == Entry("owl", "Number", stem_gloss)
    assert proposal.listed == (Entry("ulas", "Irregular", listed_gloss),)


def test_a_part_of_speech_that_the_endings_give_can_be_asked_for(proposer_of):
    proposer = proposer_of(settings=PLUSES, cat="cat", mice="mouse", singular="+N+Sg", plural="+N+Pl")
    assert proposer.propose(["owl"], "N")[0].stem == Entry("owl", "Number", "owl")
    with pytest.raises(WorkbenchError, match="no class gives 'owl'"):
        proposer.propose(["owl"], "V")


def test_a_lemma_that_would_read_back_as_a_tag_is_refused(proposer_of):
    proposer = proposer_of(settings=PLUSES, cat="cat+N", mice="mouse+N+Pl", singular="+Sg", plural="+Pl")
    with pytest.raises(WorkbenchError, match="cannot be a lemma"):
        proposer.propose(["owl+s"])


@pytest.mark.thorough
def test_a_strong_verb_gets_the_class_of_the_other_strong_verbs():
    first = Project(locate("english")).snapshot().proposer.propose(["glink", "glank"], "V")[0]
    assert first.stem.gloss == "V(glink)"
    assert set(first.forms) == {"glink", "glinks", "glinking"}
    assert first.listed == (Entry("glank", "V_Root1", "V(glink)"),)
