"""Works out, from its first rows, the layout of a list of words with or without their counts."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from workbench.formats import sheets
from workbench.formats.running_text import word_pattern

_WITH_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:([,. \u202f'’])\d{3})(?:\1\d{3}){0,3}")
_NUMBER = re.compile(r"\d{1,15}(?:[.,]\d{1,15})?(?:[eE][-+]?\d\d?)?")
# Anything longer than these is a note or a sentence.
_MAX_WORDS_IN_A_CELL = 4
_MAX_WORDS_IN_A_SPACED_ROW = 3
# Fewer rows than this may count 1, 2 by chance.
_MIN_NUMBERED_ROWS = 3

_Table = list[list[str]]


class ListLayout(NamedTuple):
    """Where the words and the counts of a list are.

    With no `delimiter`, spaces divide a word from its count. `count_columns` are those that may be the
    count: none in a plain list, and several if it is unclear. The first `heading_rows` rows are a title or
    column names: surely so if the layout is `named`, and otherwise by a guess.
    """

    delimiter: str | None
    word_column: int = 0
    count_columns: tuple[int, ...] = ()
    heading_rows: int = 0
    named: bool = False

    def word_and_count(self, line: str) -> tuple[str, float] | None:
        """What a row holds, or None if it lacks either. In a plain list the count is 1."""
        if self.delimiter:
            cells = sheets.cells(line, self.delimiter)
        elif self.word_column == 0:
            cells = line.strip().rsplit(maxsplit=1)
        else:
            cells = line.strip().split(maxsplit=1)
        if len(cells) <= max((self.word_column, *self.count_columns)) or not cells[self.word_column]:
            return None
        count = _number(cells[self.count_columns[0]]) if self.count_columns else 1.0
        if count is None:
            return None
        return cells[self.word_column], count


def word_list_layout(rows: Sequence[str]) -> ListLayout:
    """The layout of rows that the user says are a list of words. Any counts in it are ignored."""
    layout = _named_layout(rows) or _one_column_layout(rows)
    return layout._replace(count_columns=())


def frequency_list_layout(rows: Sequence[str]) -> ListLayout:
    """The layout of rows that the user says are words with counts. Failing any sign, the word is first."""
    named = _named_layout(rows)
    if named and named.count_columns:
        return named
    return _counted_layout(rows) or ListLayout(sheets.delimiter_of(rows, 2), count_columns=(1,))


def guess_layout(rows: Sequence[str]) -> ListLayout | None:
    """The layout of rows that look like a list, or None for running text."""
    return _named_layout(rows) or _counted_layout(rows) or _lone_words_layout(rows)


def mostly(tests: Sequence[bool]) -> bool:
    """Whether there are tests, and at least two in three of them hold."""
    return len(tests) > 0 and 3 * tests.count(True) >= 2 * len(tests)


def _named_layout(rows: Sequence[str]) -> ListLayout | None:
    """The layout that a row of several column names gives, where the rows under it bear it out."""
    heading = sheets.find_heading(rows, lambda roles: len(roles) > 1 and "form" in roles)
    if heading is None:
        return None
    roles = heading.roles
    table = [sheets.cells(row, heading.delimiter) for row in rows[heading.row + 1 :]]
    if not mostly([len(cells) == len(roles) for cells in table]):
        return None
    count_columns = (roles.index("count"),) if "count" in roles else _count_columns(table, len(roles))
    return ListLayout(heading.delimiter, roles.index("form"), count_columns, heading.row + 1, named=True)


def _counted_layout(rows: Sequence[str]) -> ListLayout | None:
    """The layout of rows that have a word and a number. Those before the first such row are a heading."""
    for layout in _possible_counted_layouts(rows):
        fits = [layout.word_and_count(row) is not None for row in rows]
        if not any(fits):
            continue
        first = fits.index(True)
        # A heading is not much longer than its list. Prose may well end in a line with a number.
        if mostly(fits[first:]) and first <= fits.count(True) + 1:
            return layout._replace(heading_rows=first)
    return None


def _possible_counted_layouts(rows: Sequence[str]) -> Iterator[ListLayout]:
    delimiter = sheets.delimiter_of(rows, 2)
    if delimiter:
        table = [sheets.cells(row, delimiter) for row in rows]
        median_width = sorted(len(cells) for cells in table)[len(table) // 2]
        word_column = _word_column(table, median_width)
        count_columns = _count_columns(table, median_width)
        if word_column is not None and count_columns:
            yield ListLayout(delimiter, word_column, count_columns)
    if mostly([len(row.split()) <= _MAX_WORDS_IN_A_SPACED_ROW for row in rows]):
        yield ListLayout(None, word_column=0, count_columns=(1,))
        yield ListLayout(None, word_column=1, count_columns=(0,))


def _lone_words_layout(rows: Sequence[str]) -> ListLayout | None:
    """The layout of rows that are each one word, perhaps under a title and a column's name."""
    is_lone_word = [word_pattern().fullmatch(row.strip(' \t,;"')) is not None for row in rows]
    heading = sheets.find_heading(rows, lambda roles: roles[0] == "form" and not any(roles[1:]))
    if heading and is_lone_word[heading.row]:
        above, below = is_lone_word[: heading.row], is_lone_word[heading.row + 1 :]
        # Below a word, a column's name is just another word.
        if not any(above) and mostly(below):
            return _one_column_layout(rows)._replace(heading_rows=heading.row + 1)
    if len(rows) > 1 and all(is_lone_word):
        return _one_column_layout(rows)
    return None


def _one_column_layout(rows: Sequence[str]) -> ListLayout:
    # A spreadsheet with an empty second column ends each row with its delimiter.
    return ListLayout(sheets.delimiter_of(rows, 2) or "\t")


def _word_column(table: _Table, width: int) -> int | None:
    """The first column that mostly holds words."""
    for column in range(width):
        if mostly([column < len(cells) and _is_word(cells[column]) for cells in table]):
            return column
    return None


def _is_word(cell: str) -> bool:
    return 0 < len(cell.split()) <= _MAX_WORDS_IN_A_CELL and _number(cell) is None


def _count_columns(table: _Table, width: int) -> tuple[int, ...]:
    """The columns of whole numbers or, failing any, of fractions; less one that numbers the rows."""
    whole = []
    fractional = []
    for column in range(width):
        values = [_number(cells[column]) for cells in table if column < len(cells)]
        numbers = [value for value in values if value is not None]
        if not numbers or 2 * len(numbers) < len(table) or _are_row_numbers(numbers):
            continue
        if all(number.is_integer() for number in numbers):
            whole.append(column)
        else:
            fractional.append(column)
    return tuple(whole or fractional)


def _are_row_numbers(numbers: list[float]) -> bool:
    return len(numbers) >= _MIN_NUMBERED_ROWS and numbers == list(range(1, len(numbers) + 1))


def _number(cell: str) -> float | None:
    """The number in a cell, if it is one. A count is whole, so 1,200 and 1.200 are both twelve hundred."""
    if _WITH_THOUSANDS.fullmatch(cell):
        return float(re.sub(r"\D", "", cell))
    if _NUMBER.fullmatch(cell):
        return float(cell.replace(",", "."))
    return None
