"""Finds the glosses that a word does have, for a user who has asked for one that it has not."""

from __future__ import annotations

from workbench.lexicon.gloss import HeadNotation
from workbench.model.analyser import Analyser
from workbench.model.diagnostics import LimitError
from workbench.model.results import Form


def glosses_of_same_word(analyser: Analyser, gloss: str) -> list[str]:
    """The dictionary's glosses with the head of this one, in lexicon order. A limit leaves none."""
    asked = HeadNotation().parse(gloss)
    if not asked.lemma:
        return []
    forms = _paradigm(analyser, asked.lemma)
    return list(dict.fromkeys(form.analysis.gloss for form in forms if form.analysis.pos == asked.pos))


def glosses_of_lemma(analyser: Analyser, lemma: str) -> list[str]:
    """The same for a lemma in any part of speech."""
    return list(dict.fromkeys(form.analysis.gloss for form in _paradigm(analyser, lemma)))


def _paradigm(analyser: Analyser, lemma: str) -> list[Form]:
    try:
        return analyser.paradigm(lemma)
    except LimitError:
        return []
