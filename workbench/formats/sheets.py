"""Rows of cells as spreadsheets save them: divided by tabs, semicolons or commas, under a title and names."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from workbench.model.diagnostics import Report
from workbench.model.source import TableSource

MAX_TITLE_ROWS = 10

COMMENT = "//"
"""What starts a row, or the heading of a column, that is not to be read."""

ERROR_VALUE = re.compile(
    r"#(?:NAME|NOM|NOMBRE|NOME|NAAM|NAMN|NAVN|NIMI|NAZWA|ИМЯ|¿NOMBRE)\?|#N/A|Err:5\d\d"
    r"|#(?:VALUE|VALEUR|WERT|¡VALOR|REF|BEZUG|DIV/0|NUM|NULL|ERROR|SPILL|CALC)!"
)
"""What a spreadsheet shows, and saves, in place of a formula that it cannot work out."""

AS_TEXT_REMEDY = "Format the column as text and type the cell again, or type an apostrophe first: '+s"
DIVIDERS_REMEDY = "Cells are divided by commas, semicolons or tabs."

ColumnRole = Literal["form", "lemma", "pos", "tags", "count"]

_COLUMN_NAMES: dict[ColumnRole, tuple[str, ...]] = {
    "form": ("form", "word", "surface", "wordform", "word form", "inflected", "inflected form", "token"),
    "lemma": ("lemma", "root", "headword", "base", "stem"),
    "pos": ("pos", "upos", "category", "part of speech"),
    "tags": ("tags", "tag", "features", "feats", "msd", "gloss"),
    "count": ("count", "frequency", "freq", "occurrences", "tokens", "n"),
}
_ROLES = {name: role for role, names in _COLUMN_NAMES.items() for name in names}
_LINES_SAMPLED = 50
_MAX_LINES_OF_A_CELL = 20
_QUOTED = re.compile(r'"[^"]*"')
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)
# A spreadsheet takes a cell that starts with one of these signs for a formula. The second four are wide.
_LIKE_A_FORMULA = re.compile(r"'*[=+\-@＝＋－＠]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_MAX_FAULTS = 100


class Doubt(NamedTuple):
    """Why a cell may not say what was typed in it. A "whole number" nearly always does."""

    kind: Literal["lost", "converted", "whole number"]
    message: str
    remedy: str


class SheetError(Exception):
    """A file cannot be read as a table. Whoever knows its name makes a diagnostic of this."""

    def __init__(self, message: str, remedy: str) -> None:
        super().__init__(message, remedy)
        self.message = message
        self.remedy = remedy


class Grid(NamedTuple):
    """The cells of a file as it stores them. `doubts` are by row and column, which count from 1."""

    rows: list[list[str]]
    doubts: dict[tuple[int, int], Doubt]

    def put(self, row: int, column: int, text: str, doubt: Doubt | None) -> None:
        self.rows.extend([] for _ in range(row - len(self.rows)))
        cells_of_row = self.rows[row - 1]
        cells_of_row += [""] * (column - len(cells_of_row))
        cells_of_row[column - 1] = text
        if doubt:
            self.doubts[row, column] = doubt


class FilledRow(NamedTuple):
    number: int
    cells: tuple[str, ...]


class Sheet(NamedTuple):
    """The cells of a file as their author meant them, whatever its format."""

    source: TableSource
    doubts: dict[tuple[int, int], Doubt]

    def filled_rows(self) -> list[FilledRow]:
        """The rows that are neither empty nor comments."""
        return [
            FilledRow(number, row)
            for number, row in enumerate(self.source.rows, 1)
            if row and not next(filter(None, row)).startswith(COMMENT)
        ]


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


def delimited_grid(text: str) -> Grid:
    """The rows of a CSV or TSV file. A row is one row, however many lines its cells have."""
    lines = text.split("\n")
    if declared := _DECLARED_DELIMITER.fullmatch(lines[0].strip(" ")):
        delimiter = declared[1]
        lines[0] = ""
    else:
        # A title may have no delimiter, and must not outvote a short table.
        divided = [
            line for line in lines[:_LINES_SAMPLED] if re.search("[\t;,]", line) and not is_blank(line)
        ]
        delimiter = delimiter_of(divided, 2) or delimiter_of(lines[-_LINES_SAMPLED:], 2) or ","
    long_rows = {span.start: span.stop for span in rows_over_several_lines(lines, delimiter)}
    grid = Grid([], {})
    start = 0
    while start < len(lines):
        stop = long_rows.get(start, start + 1)
        line = "\n".join(lines[start:stop])
        start = stop
        row = [] if line.startswith("```") else cells(line, delimiter)
        grid.rows.append(row)
        if line.count('"') % 2 == 1:
            for column, cell in enumerate(row, 1):
                if cell.startswith('"'):
                    remedy = "Put a quote at each end of the cell, and double any quote within this row."
                    doubt = Doubt("lost", "the quotes of this row do not pair up", remedy)
                    grid.doubts[len(grid.rows), column] = doubt
    return grid


def sheet_of(grid: Grid, path: str, sheet_name: str) -> Sheet:
    doubts = dict(grid.doubts)
    rows = []
    for number, stored in enumerate(grid.rows, 1):
        row = [_meant_text(cell) for cell in stored]
        while row and not row[-1]:
            row.pop()
        for column, cell in enumerate(row, 1):
            if cell.startswith(("#", "Err:")) and ERROR_VALUE.fullmatch(cell):
                message = f"the spreadsheet took this cell for a formula, and saved {cell} in its place"
                doubts[number, column] = Doubt("lost", message, AS_TEXT_REMEDY)
        rows.append(tuple(row))
    return Sheet(TableSource.of(path, tuple(rows), sheet_name), doubts)


def _meant_text(cell: str) -> str:
    """A cell without what only keeps a spreadsheet from taking it for a formula."""
    cell = unicodedata.normalize("NFC", cell).strip()
    if cell.startswith("'") and _LIKE_A_FORMULA.match(cell):
        return cell[1:]
    if cell.startswith('="') and (formula := _TEXT_FORMULA.fullmatch(cell)):
        return formula[1]
    return cell


def as_text(cell: str) -> str:
    """What to write for a cell so that a spreadsheet runs nothing, and so that we read the same back."""
    return f"'{cell}" if _LIKE_A_FORMULA.match(cell) else cell


class TableReport:
    """The checks that tables of all kinds share, once their row of headings is known."""

    def __init__(self, sheet: Sheet, report: Report) -> None:
        self._sheet = sheet
        self._report = report
        self.count = 0

    def error(self, row: int, column: int, message: str, remedy: str) -> None:
        self.count += 1
        if self.count <= _MAX_FAULTS:
            self._report.error("table", message, self._sheet.source.cell(row, column), remedy)

    def is_intact(self, row: int, column: int) -> bool:
        """Whether a cell still has the text that was typed in it. If not, that is reported."""
        doubt = self._sheet.doubts.get((row, column))
        if doubt is None or doubt.kind == "whole number":
            return True
        self.error(row, column, doubt.message, doubt.remedy)
        return False

    def rows_under_headings(self, unheaded_column: int = 0) -> Iterator[FilledRow]:
        """Each is as long as the headings. One with a cell under no heading is reported and left out."""
        source = self._sheet.source
        headings = source.rows[source.heading_row - 1]
        width = len(headings)
        gaps = [column for column, text in enumerate(headings, 1) if not text and column != unheaded_column]
        for number, row in self._sheet.filled_rows():
            # A long table may repeat its headings.
            if number <= source.heading_row or row == headings:
                continue
            padded = row + ("",) * (width - len(row))
            strays = [column for column in (*gaps, *range(width + 1, len(row) + 1)) if padded[column - 1]]
            if not strays:
                yield FilledRow(number, padded)
                continue
            remedy = (
                f"Give the column a heading; one that starts with {COMMENT} is not read. "
                "If a comma or a semicolon has split a cell, put that cell in double quotes."
            )
            self.error(number, strays[0], "this cell stands under no heading", remedy)


def find_heading(lines: Sequence[str], suffices: Callable[[list[ColumnRole | None]], bool]) -> Heading | None:
    """The first row, near the top, whose cells name columns with roles that suffice."""
    for row, line in enumerate(lines[:MAX_TITLE_ROWS]):
        delimiter = delimiter_of([line], 2) or "\t"
        roles = [role_of(cell) for cell in cells(line, delimiter)]
        if suffices(roles):
            return Heading(row, delimiter, roles)
    return None


def role_of(cell: str) -> ColumnRole | None:
    """The role that a column's name gives it. The name may be in any case, and in the plural."""
    name = re.sub(r"[\s_-]+", " ", cell.casefold())
    return _ROLES.get(name) or _ROLES.get(name.removesuffix("s"))
