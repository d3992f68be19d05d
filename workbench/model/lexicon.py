"""Entries, lexicons and continuation classes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from workbench.model.expressions import Name
from workbench.model.source import Span, span_field
from workbench.model.stages import Direction
from workbench.model.tables import TableFile
from workbench.model.weights import Cost

END = "End"
"""The continuation class that ends the word."""


@dataclass(frozen=True, slots=True)
class Flag:
    """A flag diacritic, @OPERATION.FEATURE.VALUE@. The value may be empty."""

    operation: str
    feature: str
    value: str = ""

    def __str__(self) -> str:
        if self.value:
            return f"@{self.operation}.{self.feature}.{self.value}@"
        return f"@{self.operation}.{self.feature}@"


@dataclass(frozen=True, slots=True)
class Extras:
    """What may follow an entry's gloss: the names of templates, flags, name=value fields, a weight,
    and the one direction in which the entry holds."""

    features: tuple[str, ...] = ()
    flags: tuple[Flag, ...] = ()
    fields: tuple[tuple[str, str], ...] = ()
    cost: Cost | None = None
    direction: Direction | None = None


NO_EXTRAS = Extras()


@dataclass(frozen=True, slots=True)
class Entry:
    """One line of a lexicon: a lexical form, its continuation class and a gloss. A null entry has no form."""

    form: str
    continuation: str
    gloss: str = ""
    extras: Extras = NO_EXTRAS
    span: Span = span_field()


class EntryComment(NamedTuple):
    """A comment in a lexicon, without its slashes.

    A `trailing` one follows the entry of that `row` on its line. Any other has a line to itself before that
    entry, or after the last entry if `row` is their number.
    """

    row: int
    trailing: bool
    text: str


@dataclass(frozen=True, slots=True)
class Entries:
    """Entries held as columns, so that a million of them cost no million objects.

    An entry's *row* is its place in the columns. `extras` pairs a row with its extras, for the few rows that
    have any. `span` is where the first line of the lexicon's body starts, and `lines` has for each row how
    many lines below that it stands; entries that were not read from a text have no `lines`. `comments` are
    for the writer only: importers give them, and the reader does not.
    """

    forms: tuple[str, ...] = ()
    continuations: tuple[str, ...] = ()
    glosses: tuple[str, ...] = ()
    extras: tuple[tuple[int, Extras], ...] = ()
    lines: tuple[int, ...] = field(default=(), compare=False, repr=False)
    span: Span = span_field()
    comments: tuple[EntryComment, ...] = field(default=(), compare=False, repr=False)

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> Entries:
        """These entries as columns, without their spans."""
        rows = list(entries)
        return cls(
            forms=tuple(entry.form for entry in rows),
            continuations=tuple(entry.continuation for entry in rows),
            glosses=tuple(entry.gloss for entry in rows),
            extras=tuple((row, entry.extras) for row, entry in enumerate(rows) if entry.extras != NO_EXTRAS),
        )

    def __len__(self) -> int:
        return len(self.forms)

    def __iter__(self) -> Iterator[Entry]:
        extras = dict(self.extras)
        rows = zip(self.forms, self.continuations, self.glosses, strict=True)
        for row, (form, continuation, gloss) in enumerate(rows):
            yield Entry(form, continuation, gloss, extras.get(row, NO_EXTRAS), self.span_of(row))

    def span_of(self, row: int) -> Span:
        """Where the entry of this row is written. On the body's first line, that is after the brace."""
        if not self.lines or self.lines[row] == 0:
            return self.span
        return Span(self.span.source, self.span.line + self.lines[row])


@dataclass(frozen=True, slots=True)
class Lexicon:
    """A named block of entries. With `extends`, it adds them to a lexicon declared elsewhere.

    A word that takes an entry from a `derivational` lexicon is derived, and not in the dictionary.
    One with a `table` has no entries yet: the loader puts them in the table's place.
    """

    name: Name
    entries: Entries
    derivational: bool = False
    extends: bool = False
    table: TableFile | None = None


@dataclass(frozen=True, slots=True)
class ContinuationClass:
    """A name for the lexicons and classes, any one of which may follow an entry."""

    name: Name
    members: tuple[Name, ...]


@dataclass(frozen=True, slots=True)
class Start:
    """The lexicons and classes in which a word may begin."""

    members: tuple[Name, ...]
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Tags:
    """Declared parts of speech and tags. Once there are any, a gloss may use no others."""

    names: tuple[Name, ...]


@dataclass(frozen=True, slots=True)
class Spelling:
    """Input that has `typed` is also tried with each of `meant` in its place."""

    typed: str
    meant: tuple[str, ...]
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Spellings:
    """Other ways to spell the input. With `capitals`, a capital may stand for its small letter.

    `optional` has the symbols, or sets of them, that the input may leave out.
    """

    capitals: bool = False
    spellings: tuple[Spelling, ...] = ()
    optional: tuple[Name, ...] = ()
