"""What the engine answers."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Analysis:
    """One reading of a word.

    `pos`, `lemma` and `tags` come from a gloss of the shape ``POS(lemma) TAG TAG``; without such a
    head, `pos`, `lemma` and `root` are None. For a derived word `lemma` is its own citation form and
    `root` the dictionary word it was built on. `fields` are the user's fields of the entries used.
    """

    lexical: str
    gloss: str
    lemma: str | None
    root: str | None
    pos: str | None
    tags: tuple[str, ...]
    derived: bool
    fields: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True, slots=True)
class Form:
    """One cell of a paradigm."""

    surface: str
    analysis: Analysis
