"""The layout of a list of words, and how it takes a word and a count from each row."""

from __future__ import annotations

import re
from typing import NamedTuple

from workbench.formats import sheets
from workbench.formats.list_columns import is_figure, number_in
from workbench.formats.row_log import Doubt

# A thin space is no divider, since it may stand between a number's thousands.
_FIELD = re.compile(r"[^ \t\u3000]+")
_SPACED_THOUSANDS = re.compile(r"(?<!\S)[1-9]\d{0,2}(?: \d{3})+(?!\S)")


class ListLayout(NamedTuple):
    """Where the words and the counts of a list are.

    Attributes:
        delimiter: None if spaces divide the columns. A word may then have spaces too, which the row shows by
            having more fields than the list's `width`.
        count_columns: Those that may be the count: none in a plain list, and several if it is unclear.
        heading_rows: So many rows are a title or column names: surely if the layout is `named`, and
            otherwise by a guess.
        spaced_thousands: Whether 1 200 is always one number, though spaces divide the columns.
        is_vertical: Whether the rows are the tokens of a text, in their order.
    """

    delimiter: str | None
    word_column: int = 0
    count_columns: tuple[int, ...] = ()
    width: int = 1
    heading_rows: int = 0
    named: bool = False
    spaced_thousands: bool = False
    is_vertical: bool = False
    doubts: tuple[Doubt, ...] = ()

    def word_and_count(self, line: str) -> tuple[str, float] | None:
        """What a row holds, or None if it lacks either. In a plain list the count is 1."""
        cells = self.cells(line)
        if len(cells) <= max((self.word_column, *self.count_columns)) or not cells[self.word_column]:
            return None
        if not self.count_columns:
            return cells[self.word_column], 1.0
        # A comma in a word or a number, if it is not in quotation marks, has moved the cells after it.
        if self.delimiter == "," and any(map(is_figure, cells[self.width :])):
            return None
        count = number_in(cells[self.count_columns[0]])
        if count is None:
            return None
        return cells[self.word_column], count

    def cells(self, line: str) -> list[str]:
        if self.delimiter == "\t" and line.startswith('"\t'):
            # This is the row of a quotation mark, and not the start of a cell in quotation marks.
            return line.split("\t")
        if self.delimiter:
            return sheets.cells(line, self.delimiter)
        fields = spaced_fields(line, spaced_thousands=self.spaced_thousands)
        if len(fields) > self.width:
            fields = self._with_whole_word(fields, line)
        return fields

    def _with_whole_word(self, fields: list[str], line: str) -> list[str]:
        """The cells of a row with spare fields, which are parts of a number or else of the word."""
        with_thousands = spaced_fields(line, spaced_thousands=True)
        if len(with_thousands) >= self.width:
            fields = with_thousands
        spare = len(fields) - self.width
        start = self.word_column
        if self.count_columns and self.count_columns[0] > start:
            # The word ends where that puts a number in the count's column. Fields after the last are notes.
            count = self.count_columns[0]
            fitting = [more for more in range(spare + 1) if is_figure(fields[count + more])]
            if fitting and not all(map(is_figure, fields[count + fitting[0] :])):
                spare = fitting[0]
        end = start + spare + 1
        return [*fields[:start], " ".join(fields[start:end]), *fields[end:]]


def spaced_fields(line: str, *, spaced_thousands: bool = False) -> list[str]:
    if spaced_thousands:
        line = _SPACED_THOUSANDS.sub(lambda number: number[0].replace(" ", ""), line)
    return _FIELD.findall(line)
