"""Finds the glosses that a word does have, for a user who has asked for one that it has not."""

from __future__ import annotations

from workbench.lexicon.gloss import HeadNotation
from workbench.model.analyser import Analyser
from workbench.model.diagnostics import LimitError


def glosses_of_same_word(analyser: Analyser, gloss: str) -> list[str]:
    """The dictionary's glosses with the head of this one, in lexicon order. A limit leaves none."""
    asked = HeadNotation().parse(gloss)
    if not asked.lemma:
        return []
    try:
        forms = analyser.paradigm(asked.lemma)
    except LimitError:
        return []
    return list(dict.fromkeys(form.analysis.gloss for form in forms if form.analysis.pos == asked.pos))
