"""The entries that fill slots, sorted into kinds.

Entries of one kind pass the same tests and go on in the same way. So a pattern is worked out once for each
kind, however many stems there are, and their texts are then made a column at a time.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from workbench.lexicon.gloss import Notation
from workbench.lexicon.patterns.parts import form_parts, gloss_parts
from workbench.lexicon.patterns.shapes import Cut
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import NO_EXTRAS, Extras, Lexicon
from workbench.model.patterns import FieldTest
from workbench.model.source import Span
from workbench.model.stages import Direction
from workbench.rules.symbols import Symbols

# A lexicon with more entries than this is taken to hold stems, even if none has a lemma.
_MOST_AFFIXES = 100


class FormPiece(NamedTuple):
    """A written `part` of a form, or with 0 all of it, and then what `cuts` leave of that."""

    part: int = 0
    cuts: tuple[Cut, ...] = ()


class GlossPiece(NamedTuple):
    """A written `part` of a gloss, or with 0 all of it. A gloss with no parts counts only with `or_whole`."""

    part: int = 0
    or_whole: bool = True


class Piece(NamedTuple):
    """What a slot takes of an entry. The extras go with just one of an entry's pieces."""

    form: FormPiece | None = FormPiece()
    gloss: GlossPiece | None = GlossPiece()
    has_extras: bool = True


WHOLE = Piece()

# A continuation, fields, misfits and a direction. There is one for each entry, so it is a plain tuple.
_KindKey = tuple[str, tuple[tuple[str, str], ...], frozenset[FormPiece], Direction | None]


@dataclass(frozen=True, slots=True, eq=False)
class Kind:
    """Some `rows` of a filler. `fields` has the values of those that patterns ask about, and `misfits` the
    pieces that these forms lack.
    """

    filler: Filler
    rows: Sequence[int]
    continuation: str
    fields: Mapping[str, frozenset[str]]
    misfits: frozenset[FormPiece]
    direction: Direction | None

    def passes(self, tests: Iterable[FieldTest]) -> bool:
        for test in tests:
            has_value = not self.fields.get(test.field.text, frozenset()).isdisjoint(test.values)
            if has_value == test.negated:
                return False
        return True


class Filler:
    """The entries of a lexicon and of its extensions. An entry's *row* counts through all the `blocks`.

    `has_parts` says that a bar divides its forms. `shaped` gathers the pieces that patterns cut from them by
    shapes, and must be complete before `kinds` is read.
    """

    def __init__(
        self, blocks: Sequence[Lexicon], symbols: Symbols, notation: Notation, fields: Collection[str]
    ) -> None:
        self.blocks = blocks
        self.name = blocks[0].name
        self.derivational = any(block.derivational for block in blocks)
        self.has_parts = False
        self.shaped: set[FormPiece] = set()
        self._symbols = symbols
        self._notation = notation
        self._fields = fields
        self._forms = list(chain.from_iterable(block.entries.forms for block in blocks))
        self._continuations = list(chain.from_iterable(block.entries.continuations for block in blocks))
        self._glosses = list(chain.from_iterable(block.entries.glosses for block in blocks))
        self.extras: dict[int, Extras] = {}
        start = 0
        for block in blocks:
            self.extras.update((start + row, extras) for row, extras in block.entries.extras)
            start += len(block.entries)
        self.forms = LazyDict(self._cut_forms)
        self.glosses = LazyDict(self._cut_glosses)
        self._matches = LazyDict(self._match)
        self._singles: dict[int, Kind] = {}

    def __len__(self) -> int:
        return len(self._forms)

    def span_of(self, row: int) -> Span:
        for block in self.blocks:
            if row < len(block.entries):
                break
            row -= len(block.entries)
        return block.entries.span_of(row)

    def name_class_templates(self, templates: Collection[str]) -> None:
        """A copy of an entry has another class, so it names the template that its written class implied."""
        for row, continuation in enumerate(self._continuations):
            if continuation in templates:
                extras = self.extras.get(row, NO_EXTRAS)
                self.extras[row] = replace(extras, features=(continuation, *extras.features))

    @cached_property
    def holds_stems(self) -> bool:
        return len(self) > _MOST_AFFIXES or any(map(self._notation.has_lemma, self.glosses[GlossPiece()]))

    @cached_property
    def kinds(self) -> list[Kind]:
        misfits: dict[int, frozenset[FormPiece]] = {}
        for piece in self.shaped:
            for row, text in enumerate(self._cut_or_none(piece)):
                if text is None:
                    misfits[row] = misfits.get(row, frozenset()) | {piece}
        fields = {
            row: tuple(field for field in extras.fields if field[0] in self._fields)
            for row, extras in self.extras.items()
        }
        directions = {row: extras.direction for row, extras in self.extras.items()}
        rows_by_key: dict[_KindKey, list[int]] = {}
        fits_all = frozenset[FormPiece]()
        for row, continuation in enumerate(self._continuations):
            key = continuation, fields.get(row, ()), misfits.get(row, fits_all), directions.get(row)
            rows_by_key.setdefault(key, []).append(row)
        return [
            Kind(self, rows, continuation, field_values(its_fields), its_misfits, direction)
            for (continuation, its_fields, its_misfits, direction), rows in rows_by_key.items()
        ]

    def singles(self, kind: Kind) -> Iterator[Kind]:
        """A kind for each of the entries, where it matters which one was taken."""
        for row in kind.rows:
            if row not in self._singles:
                self._singles[row] = replace(kind, rows=(row,))
            yield self._singles[row]

    def _cut_forms(self, piece: FormPiece) -> list[str]:
        return [text or "" for text in self._cut_or_none(piece)]

    def _cut_or_none(self, piece: FormPiece) -> Sequence[str | None]:
        """That piece of every form. It is None where the form does not fit a shape."""
        if piece.cuts:
            *earlier, cut = piece.cuts
            matches = self._matches[FormPiece(piece.part, tuple(earlier)), cut.expression]
            return [self._symbols.decode(match[cut.group]) if match else None for match in matches]
        if not self.has_parts:
            return self._forms
        if piece.part:
            return [parts[piece.part - 1] for parts in self._form_parts]
        return ["".join(parts) for parts in self._form_parts]

    @cached_property
    def _form_parts(self) -> list[list[str]]:
        return [form_parts(form) for form in self._forms]

    def _match(self, key: tuple[FormPiece, re.Pattern[str]]) -> list[re.Match[str] | None]:
        piece, expression = key
        encode = self._symbols.encode
        texts = self._cut_or_none(piece)
        return [None if text is None else expression.fullmatch(encode(text)) for text in texts]

    def _cut_glosses(self, piece: GlossPiece) -> list[str]:
        if not self.has_parts:
            return self._glosses if piece.or_whole else [""] * len(self)
        texts = []
        for parts in map(gloss_parts, self._glosses):
            if len(parts) > 1 and piece.part:
                texts.append(parts[piece.part - 1])
            elif piece.or_whole:
                texts.append(self._notation.join(parts))
            else:
                texts.append("")
        return texts


def field_values(fields: Iterable[tuple[str, str]]) -> dict[str, frozenset[str]]:
    """A field may list several values, with commas or spaces between. One that lists none is not there."""
    values: dict[str, frozenset[str]] = {}
    for name, text in fields:
        if listed := text.replace(",", " ").split():
            values[name] = values.get(name, frozenset()).union(listed)
    return values
