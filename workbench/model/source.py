"""Texts, and places in them."""

from __future__ import annotations

import os
import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from typing import Any

_STRING_OR_WORD = re.compile(r'["“](?:\\.|[^"”\\])*["”]|\S+')
_BETWEEN_CELLS = " | "


@dataclass(frozen=True, eq=False)
class Source:
    """A decoded text: in NFC, with LF line ends. Two sources are equal only if they are the same object.

    Only a `numbered` text has the lines of its file, so that messages may give their numbers.
    """

    path: str
    text: str = field(repr=False)
    numbered: bool = True

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def _starts(self) -> list[int]:
        """The offset at which each line starts, and last of all the one at which a further line would."""
        return [0, *accumulate(len(line) + 1 for line in self.lines)]

    def span_at(self, offset: int, length: int = 0) -> Span:
        """A stretch of the text, cut off at the end of its first line."""
        starts = self._starts
        line = min(bisect_right(starts, offset), len(starts) - 1)
        column = offset - starts[line - 1] + 1
        end = min(offset + length, starts[line] - 1)
        return Span(self, line, column, max(0, end - offset))

    @property
    def name(self) -> str:
        """The path as messages give it."""
        return shown_path(self.path)


@dataclass(frozen=True, eq=False)
class TableSource(Source):
    """A table. Its text has a line for each row, with bars between the cells, for messages to quote.

    Rows and columns count from 1. The place of a span that has a length is the cell in which it starts.

    Attributes:
        sheet: The name of a workbook's sheet, if the description gives it.
        heading_row: The row that names the columns, once it has been found.
        entry_columns: In a lexicon's table, the columns of the form, the class and the gloss.
    """

    rows: tuple[tuple[str, ...], ...] = field(default=(), repr=False)
    sheet: str = ""
    heading_row: int = 0
    entry_columns: tuple[int, ...] = ()

    @classmethod
    def of(cls, path: str, rows: tuple[tuple[str, ...], ...], sheet: str = "") -> TableSource:
        text = "\n".join([_BETWEEN_CELLS.join(cells).replace("\n", " ") for cells in rows])
        return cls(path, text, rows=rows, sheet=sheet)

    def cell(self, row: int, column: int) -> Span:
        """A row ends with its last filled cell. The cells beyond it are where they would be."""
        cells = [*self.rows[row - 1], *[""] * column][:column]
        start = sum(len(text) + len(_BETWEEN_CELLS) for text in cells[:-1])
        return Span(self, row, start + 1, max(1, len(cells[-1])))

    def column_of(self, span: Span) -> int:
        column = 1
        while self.cell(span.line, column + 1).column <= span.column:
            column += 1
        return column

    def place_of(self, span: Span) -> str:
        """Such as `nouns.csv:3, column C (SG GEN)`."""
        place = f"{self.name}:{span.line}"
        if self.sheet:
            place += f", sheet {self.sheet}"
        if not span.length:
            return place
        column = self.column_of(span)
        place += f", column {_column_letters(column)}"
        if 0 < self.heading_row < span.line and (heading := self.cell(self.heading_row, column).text.strip()):
            place += f" ({heading})"
        return place


def _column_letters(column: int) -> str:
    """A column as a spreadsheet names it: A to Z, then AA."""
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return letters


def shown_path(path: str | os.PathLike[str]) -> str:
    """A path as messages give it: relative where it lies under the working folder."""
    try:
        return str(Path(path).relative_to(Path.cwd()))
    except (ValueError, OSError):
        return str(path)


@dataclass(frozen=True, slots=True)
class Span:
    """A stretch of one line. Lines and columns count from 1; line 0 stands for the whole file."""

    source: Source
    line: int = 0
    column: int = 1
    length: int = 0

    def __str__(self) -> str:
        if self._has_line and not isinstance(self.source, TableSource):
            return f"{self.place}:{self.column}"
        return self.place

    @property
    def _has_line(self) -> bool:
        return self.line != 0 and self.source.numbered

    @property
    def place(self) -> str:
        """The file and the line, without the column. In a table it is the file, the row and any cell."""
        if self._has_line and isinstance(self.source, TableSource):
            return self.source.place_of(self)
        if self._has_line:
            return f"{self.source.name}:{self.line}"
        return self.source.name

    @property
    def line_text(self) -> str:
        """The whole of the span's line, or nothing if the source has no such line."""
        lines = self.source.lines
        return lines[self.line - 1] if 0 < self.line <= len(lines) else ""

    @property
    def text(self) -> str:
        """The characters that the span covers."""
        start = self.column - 1
        return self.line_text[start : start + self.length]

    def word(self, index: int) -> Span:
        """The word or string that is `index` places on from the start of this span, or the span itself.

        In a lexicon's table, the first three are the cells of the form, the class and the gloss.
        """
        if isinstance(self.source, TableSource):
            columns = self.source.entry_columns
            return self.source.cell(self.line, columns[index]) if index < len(columns) else self
        words = list(_STRING_OR_WORD.finditer(self.line_text, self.column - 1))
        if index >= len(words):
            return self
        word = words[index]
        return Span(self.source, self.line, word.start() + 1, len(word[0]))

    def find(self, text: str) -> Span:
        """The first place of `text` from the start of this span, or the span itself."""
        start = self.line_text.find(text, self.column - 1)
        if start < 0 and isinstance(self.source, TableSource):
            # A table's columns may stand in any order.
            start = self.line_text.find(text)
        if start < 0:
            return self
        return Span(self.source, self.line, start + 1, len(text))


NOWHERE = Span(Source("<model>", ""))
"""The span of a record that a program made, and that was read from no text."""


def span_field() -> Any:
    """The `span` of a record: optional, and left out of comparisons."""
    return field(default=NOWHERE, compare=False, repr=False)
