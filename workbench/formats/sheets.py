"""Rows of cells as spreadsheets save them: divided by tabs, semicolons or commas, under a title and names."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

ColumnRole = Literal["form", "lemma", "pos", "tags", "count"]

_COLUMN_NAMES: dict[ColumnRole, tuple[str, ...]] = {
    "form": ("form", "word", "surface", "wordform", "word form", "inflected", "inflected form", "token"),
    "lemma": ("lemma", "root", "headword", "base", "stem"),
    "pos": ("pos", "upos", "category", "part of speech"),
    "tags": ("tags", "tag", "features", "feats", "msd", "gloss"),
    "count": ("count", "frequency", "freq", "occurrences", "tokens", "n"),
}
_ROLES = {name: role for role, names in _COLUMN_NAMES.items() for name in names}
_MAX_TITLE_LINES = 10
_LINES_SAMPLED = 50
_MAX_LINES_OF_A_CELL = 20
_QUOTED = re.compile(r'"[^"]*"')


class Heading(NamedTuple):
    """A row of column names: its index among the lines, its delimiter, and each column's role, if known."""

    row: int
    delimiter: str
    roles: list[ColumnRole | None]


def is_blank(line: str) -> bool:
    """Whether a line is an empty row, or only frames a table: Excel's `sep=,` or a Markdown fence."""
    bare = line.strip().strip(' \t;,"')
    return not bare or bare == "sep=" or bare.startswith("```")


def delimiter_of(lines: Sequence[str], columns: int) -> str | None:
    """The delimiter that gives at least half the lines so many columns, if one does. A tab is preferred."""
    unquoted = [_QUOTED.sub("", line) for line in lines]

    def lines_divided_by(delimiter: str) -> int:
        return sum(1 for line in unquoted if line.count(delimiter) >= columns - 1)

    def is_enough(count: int) -> bool:
        return count > 0 and 2 * count >= len(lines)

    if is_enough(lines_divided_by("\t")):
        return "\t"
    semicolons = lines_divided_by(";")
    commas = lines_divided_by(",")
    if not is_enough(max(semicolons, commas)):
        return None
    if semicolons != commas:
        return ";" if semicolons > commas else ","
    if all(line.find(",") < line.find(";") for line in unquoted if ";" in line):
        # The semicolons are within the last cell, as in UniMorph's features.
        return ","
    return ";"


def looks_like_a_table(text: str) -> bool:
    """Whether a text starts with several rows that have two columns or more."""
    lines = text.split("\n", _LINES_SAMPLED)[:_LINES_SAMPLED]
    rows = [line.strip() for line in lines if not is_blank(line)]
    return len(rows) > 1 and delimiter_of(rows, 2) is not None


def cells(line: str, delimiter: str) -> list[str]:
    """The cells of a row, without their quotation marks and the blanks round them."""
    # A quotation mark with no partner is part of a word. The csv module is slow, and refuses long cells.
    if '"' in line and line.count('"') % 2 == 0 and len(line) < csv.field_size_limit():
        row = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    else:
        row = line.split(delimiter)
    return [cell.strip() for cell in row]


def rows_over_several_lines(lines: Sequence[str], delimiter: str) -> Iterator[range]:
    """The indexes of the lines of each row that has a line break within a quoted cell."""
    edge = re.escape(delimiter)
    opens_a_cell = re.compile(rf'(?:^|{edge})"(?!{edge}|$)(?:[^"]|"")*$')
    closes_a_cell = re.compile(rf'(?:[^"]|"")*"(?:{edge}|$)')
    for first, line in enumerate(lines):
        if line.count('"') % 2 == 0 or not opens_a_cell.search(line):
            continue
        for last in range(first + 1, min(first + _MAX_LINES_OF_A_CELL, len(lines))):
            if lines[last].count('"') % 2 == 1:
                if closes_a_cell.match(lines[last]):
                    yield range(first, last + 1)
                break


def find_heading(lines: Sequence[str], suffices: Callable[[list[ColumnRole | None]], bool]) -> Heading | None:
    """The first row, near the top, whose cells name columns with roles that suffice."""
    for row, line in enumerate(lines[:_MAX_TITLE_LINES]):
        delimiter = delimiter_of([line], 2) or "\t"
        roles = [_role_of(cell) for cell in cells(line, delimiter)]
        if suffices(roles):
            return Heading(row, delimiter, roles)
    return None


def _role_of(cell: str) -> ColumnRole | None:
    """The role that a column's name gives it. The name may be in any case, and in the plural."""
    name = re.sub(r"[\s_-]+", " ", cell.casefold())
    return _ROLES.get(name) or _ROLES.get(name.removesuffix("s"))
