"""Paradigm tables: a row begins with a head such as N(kala), and a column is headed by tags.

    cells = read_paradigm_table(read_sheet(path, warn), report)     # read_sheet is in loading.sheet_files

Heads and headings stay as they were typed. `lexicon.cell_glosses` makes a gloss of the two.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from workbench.dsl import tokens
from workbench.dsl.transcripts import ELLIPSES, single_spaced
from workbench.formats.sheets import (
    COMMENT,
    DIVIDERS_REMEDY,
    ERROR_VALUE,
    MAX_TITLE_ROWS,
    FilledRow,
    Sheet,
    TableReport,
)
from workbench.model.diagnostics import Report
from workbench.model.source import Span
from workbench.model.specs import NONE
from workbench.model.tables import CellLabels
from workbench.model.wording import quoted

NO_FORM = "—"
"""What we write in a cell whose form does not exist."""

CORNER = "head"
"""What we write above the heads."""

_NO_FORM_MARKS = (NO_FORM, "-", "–", "−", "--", "---", NONE)
_WRONG_FORM_MARK = "*"
_SURE_CORNERS = (CORNER, "lemma", "lexeme", "headword")
CORNERS = (*_SURE_CORNERS, "word", "stem", "root")
_HEAD = re.compile(r"\w+\(\S.*\)|\w+(?:<\w+>)+")
# A form in quotes, or all up to the next divider.
_ITEM = re.compile(rf"\s*(\*?(?:{tokens.STRING})(?=[^\S\n]*(?:[,;/\n]|$))|[^,;/\n]+)")
_NEEDS_QUOTES = re.compile(r'[,;/"“”]|^[*\s]|\s$|^$')
_EXAMPLE = (
    "A paradigm table has tags such as SG GEN above its columns, and a head such as N(kala) before each row."
)


class ParadigmCell(NamedTuple):
    """A cell that is not empty.

    Attributes:
        forms: The right forms, in written order.
        wrong_forms: Those with a star.
        has_no_form: Whether a dash says that the form does not exist.
        is_open: Whether three dots allow further forms.
    """

    labels: CellLabels
    forms: tuple[str, ...]
    wrong_forms: tuple[str, ...]
    has_no_form: bool
    is_open: bool
    span: Span


def read_paradigm_table(sheet: Sheet, report: Report) -> list[ParadigmCell]:
    """The cells that say something, row by row. Mistakes go to `report`, and their cells are left out."""
    rows = sheet.filled_rows()
    start = _index_of_headings(rows[:MAX_TITLE_ROWS])
    if start is None:
        message = "this table has no row of headings with forms under it"
        report.error("table", message, Span(sheet.source), f"{_EXAMPLE} {DIVIDERS_REMEDY}")
        return []
    source = replace(sheet.source, heading_row=rows[start].number)
    faults = TableReport(Sheet(source, sheet.doubts), report)
    headings = rows[start].cells
    head_column = min(_filled_columns(row)[0] for row in rows[start:])
    # Further right, a heading such as ROOT is more likely a tag.
    named_column = _named_head_column(headings)
    if named_column and headings[head_column - 1] and headings[named_column - 1].casefold() in _SURE_CORNERS:
        head_column = named_column
    if _HEAD.fullmatch(headings[head_column - 1]):
        faults.error(source.heading_row, head_column, "this table has no row of headings", _EXAMPLE)
        return []
    columns = [
        column
        for column in _filled_columns(rows[start])
        if column != head_column
        and not headings[column - 1].startswith(COMMENT)
        and faults.is_intact(source.heading_row, column)
    ]

    found = []
    for row, cells in faults.rows_under_headings(unheaded_column=head_column):
        head = single_spaced(cells[head_column - 1])
        if not head:
            remedy = "Begin each row with a head such as N(kala), and put all of a column's tags in one cell."
            faults.error(row, head_column, "this row has no head", remedy)
            continue
        if not faults.is_intact(row, head_column):
            continue
        for column in columns:
            if not cells[column - 1] or not faults.is_intact(row, column):
                continue
            labels = CellLabels(head, single_spaced(headings[column - 1]))
            cell = _read_cell(cells[column - 1], labels, source.cell(row, column))
            if fault := _fault_of(cell):
                remedy = "Write forms with / between them, or a dash alone. Put an odd form in double quotes."
                faults.error(row, column, f"{quoted(cell.span.text)} {fault}", remedy)
            else:
                found.append(cell)
    if not found and not faults.count:
        report.error("table", "no cell of this table has a form", Span(source, source.heading_row), _EXAMPLE)
    return found


def cell_text(forms: Sequence[str]) -> str:
    """What reads back as just these forms."""
    if not forms:
        return NO_FORM
    return " / ".join(map(_written_form, forms))


def _written_form(form: str) -> str:
    if (
        form in _NO_FORM_MARKS
        or form in ELLIPSES
        or _NEEDS_QUOTES.search(form)
        or ERROR_VALUE.fullmatch(form)
    ):
        return tokens.quote(form)
    return form


def _filled_columns(row: FilledRow) -> list[int]:
    return [column for column, text in enumerate(row.cells, 1) if text]


def _named_head_column(headings: tuple[str, ...]) -> int | None:
    for corner in CORNERS:
        for column, text in enumerate(headings, 1):
            if text.casefold() == corner:
                return column
    return None


def _index_of_headings(rows: list[FilledRow]) -> int | None:
    """Which of the first rows has the headings. Those above it are a title."""
    for index, row in enumerate(rows):
        columns = _filled_columns(row)
        if any(_HEAD.fullmatch(text) for text in row.cells):
            break
        # A title may have commas in it. But under a row that heads all its cells, "word" is a lemma.
        is_headed = any(set(columns[1:]) <= set(_filled_columns(above)) for above in rows[:index])
        if len(columns) > 1 and _named_head_column(row.cells) and not is_headed:
            return index
    for index, row in enumerate(rows[:-1]):
        columns = _filled_columns(row)
        # One heading is enough if the corner is empty, and the next row has a head and that column.
        if len(columns) > 1 or _filled_columns(rows[index + 1])[1:] == columns:
            return index
    return None


def _read_cell(text: str, labels: CellLabels, span: Span) -> ParadigmCell:
    forms = []
    wrong_forms = []
    has_no_form = False
    is_open = False
    for item in filter(None, map(str.strip, _ITEM.findall(text))):
        if item in _NO_FORM_MARKS:
            has_no_form = True
        elif item in ELLIPSES:
            is_open = True
        elif item.startswith(_WRONG_FORM_MARK):
            wrong_forms.append(single_spaced(tokens.unquote(item.removeprefix(_WRONG_FORM_MARK))))
        else:
            forms.append(single_spaced(tokens.unquote(item)))
    return ParadigmCell(labels, tuple(forms), tuple(wrong_forms), has_no_form, is_open, span)


def _fault_of(cell: ParadigmCell) -> str:
    if cell.has_no_form and (cell.forms or cell.is_open):
        return "says both that there is a form and that there is none"
    if not (cell.forms or cell.wrong_forms or cell.has_no_form or cell.is_open) or "" in cell.wrong_forms:
        return "lacks a form"
    return ""
