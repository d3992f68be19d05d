"""The layout of a list of words, with or without their counts."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from workbench.formats import sheets

_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([,. \u202f'’])\d{3})(?:\1\d{3}){0,3}")
_NUMBER = re.compile(r"\d{1,15}(?:[.,]\d{1,15})?(?:[eE][-+]?\d\d?)?")


class Layout(NamedTuple):
    """The first `skipped` rows are a title or names: surely so if the layout is `named`.

    With no `gap`, spaces divide a word from its count.
    `counts` are the columns that may be the count: none in a plain list, several if it is unclear.
    """

    gap: str
    word: int = 0
    counts: tuple[int, ...] = ()
    skipped: int = 0
    named: bool = False

    def row(self, line: str) -> tuple[str, float] | None:
        """A word and its count, or None if the line lacks either."""
        found = sheets.cells(line, self.gap) if self.gap else _split(line, count_first=self.word == 1)
        if len(found) <= max((self.word, *self.counts)) or not found[self.word]:
            return None
        number = _number(found[self.counts[0]]) if self.counts else 1.0
        return None if number is None else (found[self.word], number)


def named_layout(rows: Sequence[str]) -> Layout | None:
    """The layout that a row of several column names gives, where the rows under it bear it out."""
    found = sheets.heading(rows, lambda roles: len(roles) > 1 and "form" in roles)
    if found is None:
        return None
    at, gap, roles = found
    table = [sheets.cells(row, gap) for row in rows[at + 1 :]]
    if not most([len(each) == len(roles) for each in table]):
        return None
    counts = [roles.index("count")] if "count" in roles else _numeric(table, len(roles))
    return Layout(gap, roles.index("form"), tuple(counts), at + 1, named=True)


def counted_layout(rows: Sequence[str]) -> Layout | None:
    """The layout of rows that have a word and a number. Those before the first such row are skipped."""
    layouts = []
    if gap := sheets.delimiter_of(rows, 2):
        table = [sheets.cells(row, gap) for row in rows]
        width = sorted(map(len, table))[len(table) // 2]
        counts = _numeric(table, width)
        word = next(
            (at for at in range(width) if most([_is_words(each[at : at + 1]) for each in table])), None
        )
        layouts += [Layout(gap, word, tuple(counts))] if counts and word is not None else []
    if most([len(row.split()) < 4 for row in rows]):
        layouts += [Layout("", 0, (1,)), Layout("", 1, (0,))]
    for layout in layouts:
        shaped = [layout.row(row) is not None for row in rows]
        if any(shaped) and most(shaped[shaped.index(True) :]) and shaped.index(True) <= sum(shaped) + 1:
            return layout._replace(skipped=shaped.index(True))
    return None


def most(tests: Sequence[object]) -> bool:
    return 3 * sum(map(bool, tests)) >= 2 * len(tests) > 0


def _split(line: str, *, count_first: bool) -> list[str]:
    return line.strip().split(None, 1) if count_first else line.strip().rsplit(None, 1)


def _is_words(cells: list[str]) -> bool:
    return any(0 < len(cell.split()) < 5 and _number(cell) is None for cell in cells)


def _numeric(table: list[list[str]], width: int) -> list[int]:
    """The columns of whole numbers or, failing any, of fractions; less one that numbers the rows."""
    columns = {
        at: [number for each in table if at < len(each) and (number := _number(each[at])) is not None]
        for at in range(width)
    }
    found = [at for at, numbers in columns.items() if numbers and 2 * len(numbers) >= len(table)]
    found = [at for at in found if len(columns[at]) < 3 or columns[at] != [*range(1, len(columns[at]) + 1)]]
    return [at for at in found if all(number.is_integer() for number in columns[at])] or found


def _number(cell: str) -> float | None:
    """A count is whole, so 1,200 and 1.200 are both twelve hundred."""
    if _GROUPED.fullmatch(cell):
        return float(re.sub(r"\D", "", cell))
    return float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None
