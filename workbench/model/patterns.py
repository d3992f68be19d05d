"""Patterns: a word, or a part of one, as a row of slots."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from workbench.model.expressions import Name
from workbench.model.lexicon import EntryComment
from workbench.model.source import Span, span_field

Times = Literal["", "?", "*", "+"]
"""How often something stands: once, at most once, any number of times, or at least once."""

PART_MARK = "|"
"""What divides the parts of an entry, as in k|t|b."""

_COPY_NUMBER = re.compile(r"⟨\d+\*?⟩\Z")


@dataclass(frozen=True, slots=True)
class FieldTest:
    """Asks that an entry's field has one of `values`, or with `negated` that it has none of them."""

    field: Name
    values: tuple[str, ...]
    negated: bool = False


@dataclass(frozen=True, slots=True)
class ShapeItem:
    """A set or a symbol in a shape such as `C? V`. With no `name` it is `...`, which stands for anything."""

    name: Name | None
    times: Times = ""


@dataclass(frozen=True, slots=True)
class Shape:
    items: tuple[ShapeItem, ...]


@dataclass(frozen=True, slots=True)
class Slot:
    """A place that a lexicon, a class or another pattern fills.

    `part` counts from 1, and 0 is the whole entry. The `side` is "form" in `copy(X)` and "gloss" in
    `gloss(X)`. A copy with a `shape` takes only as much of the form as fits it.
    """

    name: Name
    part: int = 0
    side: Literal["both", "form", "gloss"] = "both"
    shape: Shape | None = None
    tests: tuple[FieldTest, ...] = ()

    @property
    def is_piece(self) -> bool:
        """Whether it takes less than a whole entry."""
        return self.part != 0 or self.side != "both"


@dataclass(frozen=True, slots=True)
class Affix:
    """A form and a gloss that are written in the row itself. `span` starts at the form."""

    form: str
    gloss: str = ""
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class SlotRow:
    items: tuple[RowItem, ...]


@dataclass(frozen=True, slots=True)
class SlotChoice:
    options: tuple[RowItem, ...]


@dataclass(frozen=True, slots=True)
class SlotRepeat:
    item: RowItem
    times: Times


RowItem = Slot | Affix | SlotRow | SlotChoice | SlotRepeat


@dataclass(frozen=True, slots=True)
class Division:
    """Gives the entries of a lexicon parts, by a shape for each."""

    name: Name
    parts: tuple[Shape, ...]


@dataclass(frozen=True, slots=True)
class Pattern:
    """A choice of `rows`. The entries that fill one must not differ in the fields that `agreeing` names.

    `comments` are for the writer only, as those of a lexicon's entries are.
    """

    name: Name
    rows: tuple[RowItem, ...]
    agreeing: tuple[Name, ...] = ()
    divisions: tuple[Division, ...] = ()
    comments: tuple[EntryComment, ...] = field(default=(), compare=False, repr=False)

    def slots(self) -> list[Slot]:
        return [leaf for row in self.rows for leaf in leaves(row) if isinstance(leaf, Slot)]

    def affixes(self) -> list[Affix]:
        return [leaf for row in self.rows for leaf in leaves(row) if isinstance(leaf, Affix)]

    def division_of(self, name: str) -> Division | None:
        return next((division for division in self.divisions if division.name.text == name), None)


class LostEntries(NamedTuple):
    """The places of written entries that lowering leaves with no entry of their own.

    No row can take those that are `left_out`. Each of the others is `joined_into` the stems of some lexicons.
    """

    left_out: Sequence[Span] = ()
    joined_into: Mapping[Span, set[str]] = {}


def leaves(item: RowItem) -> Iterator[Slot | Affix]:
    """The slots and affixes in a row, from left to right."""
    match item:
        case SlotRow(children) | SlotChoice(children):
            for child in children:
                yield from leaves(child)
        case SlotRepeat(child):
            yield from leaves(child)
        case _:
            yield item


def numbered_name(name: str, number: int, *, reshaped: bool = False) -> str:
    """The name of a lexicon or class that lowering a pattern makes. `written_name` gives `name` back."""
    return f"{name}⟨{number}*⟩" if reshaped else f"{name}⟨{number}⟩"


def holds_reshaped_stems(lexicon: str) -> bool:
    """Whether a pattern has cut, copied or interwoven its forms. The name says so, in a built file too."""
    return lexicon.endswith("*⟩")


def written_name(name: str) -> str:
    """The name of a lexicon or class as the author knows it."""
    if not name.endswith("⟩"):
        return name
    return _COPY_NUMBER.sub("", name)
