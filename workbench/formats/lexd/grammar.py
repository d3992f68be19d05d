"""A lexd grammar as it was read. A side of an entry is a row of symbols."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from workbench.formats.lexicon_blocks import CommentLine
from workbench.formats.line_marks import EVERYWHERE, LineUse
from workbench.model.patterns import Times
from workbench.model.source import Span, span_field

ROOT = ""
"""The name of the pattern whose lines stand under PATTERNS."""

Side = tuple[str, ...]


class Run(NamedTuple):
    """A stretch of a regex with no bracket or bar. Each place has the symbols that may stand there.

    With no `form`, it has no colon, and each symbol stands on both sides.
    """

    gloss: tuple[Side, ...]
    form: tuple[Side, ...] | None


class Regex(NamedTuple):
    options: tuple[tuple[Run | Regex, ...], ...]
    times: Times = ""

    def runs(self) -> Iterator[Run]:
        for option in self.options:
            for item in option:
                if isinstance(item, Run):
                    yield item
                else:
                    yield from item.runs()


class Cell(NamedTuple):
    """One column of an entry. A `regex` comes before any other text that the cell has."""

    gloss: Side = ()
    form: Side = ()
    tags: frozenset[str] = frozenset()
    regex: Regex | None = None


class LexdEntry(NamedTuple):
    cells: tuple[Cell, ...]
    span: Span
    use: LineUse = EVERYWHERE

    @property
    def has_regex(self) -> bool:
        return any(cell.regex for cell in self.cells)


@dataclass(eq=False)
class LexdLexicon:
    """All the blocks of one name. `entries` are the `items` that the build keeps."""

    name: str
    columns: int
    items: list[LexdEntry | CommentLine] = field(default_factory=list)
    entries: list[LexdEntry] = field(default_factory=list)
    alias_of: LexdLexicon | None = None
    heading: list[str] = field(default_factory=list)


class Selector(NamedTuple):
    required: frozenset[str] = frozenset()
    banned: frozenset[str] = frozenset()

    def admits(self, tags: frozenset[str]) -> bool:
        return self.required <= tags and self.banned.isdisjoint(tags)

    def plus(self, other: Selector) -> Selector:
        return Selector(self.required | other.required, self.banned | other.banned)


ANY_TAGS = Selector()


class Column(NamedTuple):
    """A column of a lexicon, from 1; or a pattern."""

    name: str
    number: int = 1


@dataclass(frozen=True, slots=True)
class Token:
    """An anonymous lexicon (`cell`), an anonymous pattern (`group`), or the two sides of what is named.

    `all_or_none` is the question mark in R?(1). With `is_plain`, the entries that have a regex are not meant.
    """

    gloss: Column | None = None
    form: Column | None = None
    cell: Cell | None = None
    group: Line | None = None
    selector: Selector = ANY_TAGS
    times: Times = ""
    all_or_none: bool = False
    is_plain: bool = False
    span: Span = span_field()

    @property
    def columns(self) -> list[Column]:
        return [column for column in dict.fromkeys([self.gloss, self.form]) if column is not None]


Sieve = Literal["<", ">"]
Element = tuple[Token, ...] | Sieve
"""Tokens with bars between them, or a place at which the word may start or stop."""


@dataclass(frozen=True, slots=True)
class Line:
    elements: tuple[Element, ...]
    use: LineUse = EVERYWHERE
    span: Span = span_field()

    def tokens(self) -> Iterator[Token]:
        """Those in its brackets too."""
        for element in self.elements:
            if isinstance(element, str):
                continue
            for token in element:
                yield token
                if token.group is not None:
                    yield from token.group.tokens()


@dataclass
class LexdPattern:
    items: list[Line | CommentLine] = field(default_factory=list)
    heading: list[str] = field(default_factory=list)

    @property
    def lines(self) -> list[Line]:
        return [item for item in self.items if isinstance(item, Line) and not item.use.left_out]


@dataclass
class Lexd:
    """Several files read as one. `span` is the first of them, and `preface` the comments that open it."""

    span: Span
    preface: list[str] = field(default_factory=list)
    patterns: dict[str, LexdPattern] = field(default_factory=dict)
    lexicons: dict[str, LexdLexicon] = field(default_factory=dict)

    def tokens(self) -> Iterator[Token]:
        for pattern in self.patterns.values():
            for line in pattern.lines:
                yield from line.tokens()
