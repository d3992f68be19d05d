"""From the head of a row and the heading of a column to the gloss of their cell, and back."""

from __future__ import annotations

import re

from workbench.lexicon.gloss import Gloss, Notation
from workbench.model.tables import HEAD_MARK, CellLabels


def cell_gloss(labels: CellLabels, notation: Notation) -> str:
    """The head, and then the tags. Where glosses have marks, as in cat<n><pl>, a heading may do without."""
    head, heading = labels.head, labels.heading
    if HEAD_MARK in heading:
        return notation.normal(heading.replace(HEAD_MARK, head, 1))
    if notation.tag_mark and notation.tag_mark not in heading:
        return notation.join([head, *map(notation.marked_tag, heading.split())])
    return notation.normal(notation.join([head, heading]))


def cell_tags(labels: CellLabels, notation: Notation) -> tuple[str, ...]:
    """The tags of a heading, without their marks. Dots and semicolons divide them too: SG.GEN, N;PL."""
    heading = labels.heading.replace(HEAD_MARK, " ")
    if notation.tag_mark:
        heading = heading.replace(notation.tag_mark, f" {notation.tag_mark}")
    return tuple(filter(None, map(notation.bare_tag, re.split(r"[\s.;,]+", heading))))


def cell_labels(gloss: Gloss, notation: Notation) -> CellLabels:
    """The labels of which `cell_gloss` makes this word's gloss."""
    lemma = gloss.lemma or ""
    head = notation.build(lemma, gloss.pos) if gloss.pos else lemma
    if head not in gloss.text:
        head = lemma
    whole_gloss = CellLabels(gloss.text, HEAD_MARK)
    if not head or head not in gloss.text:
        return whole_gloss
    before, _, after = gloss.text.partition(head)
    if HEAD_MARK in before:
        return whole_gloss
    plain = CellLabels(head, after.removeprefix(notation.joiner).strip())
    if plain.heading and cell_gloss(plain, notation) == gloss.text:
        return plain
    return CellLabels(head, f"{before}{HEAD_MARK}{after}")
