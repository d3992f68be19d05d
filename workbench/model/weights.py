"""Tables of weights, which rank a word's analyses and a gloss's forms."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from workbench.model.source import Span, span_field

Cost = int
"""A weight in thousandths. Sums of these are exact, so Python and C agree on which analyses tie."""

COST_OF_ONE = 1000
MAX_WEIGHT = 100_000

FORM = "form"
LEMMA = "lemma"
POS = "pos"
TAGS = "tags"
COLUMNS = (FORM, LEMMA, POS, TAGS)
"""What a table may go by, in the order in which its columns stand."""

CASE = "case"
OTHER_CASE = "other"
"""A table with the one column CASE has this one line, for the cost of a match in another letter case."""

UNLISTED = ""
"""The cell that is written as a star. It stands for whatever has no line of its own."""

CELL_SEPARATOR = "\n"
"""What joins the cells of a key. No cell can have it."""


class WeightLine(NamedTuple):
    """`cells` are those of every column but the tags. No `tags`, in a table that has them, is the star."""

    cells: tuple[str, ...]
    tags: tuple[str, ...]
    cost: Cost


@dataclass(frozen=True, slots=True)
class WeightTable:
    """A `weights` block, held as columns like a lexicon's entries.

    The rows are sorted by their `keys`, which are their cells joined. So a table that comes from the cache
    can be searched at once. `tags` has each row's tags with spaces between them, and is empty if the table
    has no such column. `lines` has for each row how many lines below `span` it stands, if it was read.
    """

    columns: tuple[str, ...]
    keys: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    costs: tuple[Cost, ...] = ()
    lines: tuple[int, ...] = field(default=(), compare=False, repr=False)
    span: Span = span_field()

    @classmethod
    def of(cls, columns: tuple[str, ...], lines: Iterable[WeightLine]) -> WeightTable:
        """A table of these lines, which have no places."""
        rows = sorted(lines, key=lambda line: key_of(line.cells))
        tags: tuple[str, ...] = ()
        if TAGS in columns:
            tags = tuple([" ".join(row.tags) for row in rows])
        return cls(
            columns,
            keys=tuple([key_of(row.cells) for row in rows]),
            tags=tags,
            costs=tuple([row.cost for row in rows]),
        )

    def __len__(self) -> int:
        return len(self.keys)

    def __iter__(self) -> Iterator[WeightLine]:
        for row, key in enumerate(self.keys):
            yield WeightLine(cells_of(key, self.columns), self.tags_of(row), self.costs[row])

    def tags_of(self, row: int) -> tuple[str, ...]:
        if not self.tags:
            return ()
        return tuple(self.tags[row].split())

    def span_of(self, row: int) -> Span:
        """The first word of a row's line. On the block's first line, that is after the brace."""
        if not self.lines:
            return self.span
        if self.lines[row] == 0:
            return self.span.find("{").word(1)
        return Span(self.span.source, self.span.line + self.lines[row]).word(0)


def key_columns(columns: tuple[str, ...]) -> tuple[str, ...]:
    """The columns whose cells make a key."""
    return tuple([column for column in columns if column != TAGS])


def key_of(cells: Iterable[str]) -> str:
    return CELL_SEPARATOR.join(cells)


def cells_of(key: str, columns: tuple[str, ...]) -> tuple[str, ...]:
    if columns == (TAGS,):
        return ()
    return tuple(key.split(CELL_SEPARATOR))


def cost_of(weight: float) -> Cost:
    return round(weight * COST_OF_ONE)


def weight_of(cost: Cost) -> float:
    return cost / COST_OF_ONE


def shown_cost(cost: Cost) -> str:
    """As a description writes it, with no needless zeros: 2.5, or 3."""
    return f"{weight_of(cost):.3f}".rstrip("0").removesuffix(".")
