"""Works out what each typed character may stand for, so that a reader needs no Unicode tables of its own."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from workbench.engine.input_spellings import InputSpellings
from workbench.model.invisible import INVISIBLE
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


class Normalisation(NamedTuple):
    """The part of Unicode's tables that it takes to bring a word of this description into its normal form.

    Attributes:
        decompositions: The NFD of characters. That of an invisible one which is to be dropped is empty.
        mark_classes: The combining class of each mark whose class is not 0.
        compositions: The character that NFC makes of two. There are none if words are matched in NFD.
    """

    decompositions: dict[str, str]
    mark_classes: dict[str, int]
    compositions: dict[tuple[str, str], str]


def normalisation(spellings: InputSpellings, symbols: Symbols, rows: Sequence[TypedRow]) -> Normalisation:
    """It covers the characters that are made of the same parts as those that can be read, by `rows` or by a
    longer spelling. A word with any other character has no analysis in any form."""
    readable = [chr(row.code_point) for row in rows]
    readable += [typed for typed, _ in spellings.variants.longest_first()]
    known_parts = set(unicodedata.normalize("NFD", " ".join(readable)))
    decompositions = dict.fromkeys(INVISIBLE - symbols.kept_invisible, "")
    for character in map(chr, _CODE_POINTS):
        parts = unicodedata.normalize("NFD", character)
        if parts != character and known_parts.issuperset(parts):
            decompositions[character] = parts
    mark_classes = {part: unicodedata.combining(part) for part in known_parts if unicodedata.combining(part)}
    compositions: dict[tuple[str, str], str] = {}
    if not symbols.decomposed:
        compositions = _compositions(decompositions)
    return Normalisation(decompositions, mark_classes, compositions)


def _compositions(decompositions: Mapping[str, str]) -> dict[tuple[str, str], str]:
    """NFC makes each character of two: the last of its parts, and the character that the others make."""
    compositions = {}
    for character, parts in decompositions.items():
        if len(parts) > 1 and unicodedata.normalize("NFC", parts) == character:
            first = unicodedata.normalize("NFC", parts[:-1])
            if len(first) == 1:
                compositions[first, parts[-1]] = character
    return compositions
