"""Works out what each typed character may stand for, so that a reader needs no Unicode tables of its own."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping, Sequence

from workbench.engine.input_spellings import InputSpellings
from workbench.rules.symbols import Symbols
from workbench.runtime.rows import TypedRow
from workbench.runtime.writing.composition import LabelledPair

# No character beyond the first three planes has a case or a canonical decomposition.
_CODE_POINTS = range(0x2FFFF)


def typed_rows(
    spellings: InputSpellings, symbols: Symbols, pairs: Sequence[LabelledPair], bits: Mapping[str, int]
) -> list[TypedRow]:
    """A row for each character and each surface character that it may stand for, with the latter's labels."""
    labels: dict[str, list[int]] = {}
    for label, pair in enumerate(pairs):
        if pair.surface:
            labels.setdefault(pair.surface, []).append(label)
    capitals = [character for character in map(chr, _CODE_POINTS) if character.lower() != character]
    rows = []
    for typed in sorted({*labels, *spellings.typed_characters, *capitals}):
        # A word is normalised before it is looked up, so it has no other characters.
        if symbols.normal(typed) == typed:
            for surface in sorted(spellings.characters(typed) & labels.keys()):
                rows.append(TypedRow(ord(typed), bits[surface], labels[surface][0], len(labels[surface])))
    return rows


def decompositions(spellings: InputSpellings, rows: Sequence[TypedRow]) -> dict[str, str]:
    """The NFD of each composed character whose parts can all be read, by `rows` or by a longer spelling."""
    readable = {chr(row.code_point) for row in rows}
    for typed, _ in spellings.variants.longest_first():
        readable.update(typed)
    found = {}
    for character in map(chr, _CODE_POINTS):
        parts = unicodedata.normalize("NFD", character)
        if parts != character and readable.issuperset(parts):
            found[character] = parts
    return found
