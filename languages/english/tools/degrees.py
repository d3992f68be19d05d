"""Decides the comparative and superlative of an adjective or an adverb."""

from __future__ import annotations

import re

from endings import without_undoubled
from evidence import Cell, Evidence
from sources import COMPARATIVE, SUPERLATIVE, Lexeme

_SHORT_OR_IN_Y = re.compile(r"[^aeiou]*[aeiou]+[^aeiou]*e?|.*y")


def degree_cells(evidence: Evidence, lexeme: Lexeme) -> list[Cell]:
    exceptions = evidence.exceptions(lexeme)
    irregular_superlatives = [form for form in exceptions if form.endswith("st")]
    irregular_comparatives = [form for form in exceptions if not form.endswith("st")]
    comparatives = _forms(evidence, lexeme, COMPARATIVE, irregular_comparatives)
    superlatives = _forms(evidence, lexeme, SUPERLATIVE, irregular_superlatives)

    cells = [Cell(lexeme.lemma, "")]
    # An -er form alone may be an agent noun, and an -est form alone an old verb.
    if comparatives and superlatives:
        cells += [Cell(form, "COMP") for form in comparatives]
        cells += [Cell(form, "SUPER") for form in superlatives]
    return cells


def _forms(evidence: Evidence, lexeme: Lexeme, slot: int, irregular: list[str]) -> list[str]:
    specialist = evidence.sources.specialist.forms(lexeme, slot)
    listed = specialist + irregular
    # Only short adjectives, and those in -y, compare so freely that AGID's word is enough.
    if lexeme.pos == "A" and _SHORT_OR_IN_Y.fullmatch(lexeme.lemma):
        listed += evidence.sources.agid.forms(lexeme, slot)
    forms = evidence.scowl.attested(evidence.own_forms(lexeme, listed))
    if not forms and lexeme.lemma.endswith("y"):
        forms = specialist
    return without_undoubled(lexeme.lemma, forms)
