"""What the formats with a line for each form have in common: a form, its lemma, and its tags."""

from __future__ import annotations

from typing import NamedTuple

from workbench.model.results import Analysis


class TaggedForm(NamedTuple):
    """One analysis as a line of a list gives it. The first of its `tags` is the part of speech."""

    form: str
    lemma: str
    tags: list[str]


def lemma_to_write(analysis: Analysis) -> str:
    """These formats need a lemma, so an analysis that has none gives its lexical form."""
    return analysis.lemma or analysis.lexical


def pos_to_write(analysis: Analysis) -> str:
    """These formats need a part of speech, so an analysis that has none gives X."""
    return analysis.pos or "X"
