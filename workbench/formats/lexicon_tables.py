"""Reads a table of entries: a row for each, under the headings form, class and gloss."""

from __future__ import annotations

import re
from dataclasses import replace

from workbench.dsl import tokens
from workbench.dsl.reading.entries import read_extras
from workbench.dsl.reading.file_reader import FileReader
from workbench.formats.sheets import COMMENT, DIVIDERS_REMEDY, MAX_TITLE_ROWS, Sheet, TableReport
from workbench.model.diagnostics import Diagnostic, Report
from workbench.model.lexicon import NO_EXTRAS, Entries, Extras
from workbench.model.source import Span
from workbench.model.wording import quoted

_REQUIRED = ("form", "class", "gloss")

# These headings are spelt as the same things are in an entry's line, so no field's name is taken.
# Each has the text that makes a part of such a line of a cell.
_NOTATIONS = {"[features]": "[{}]", "@flags@": "{}", "<weight>": "<{}>"}


def read_lexicon_table(sheet: Sheet, report: Report, statement: Span) -> Entries:
    """The entries that can be read. `statement` names the table, and may silence its warnings."""
    heading_row = _heading_row(sheet, report)
    if heading_row is None:
        return Entries(span=Span(sheet.source))
    names = [_column_name(cell) for cell in sheet.source.rows[heading_row - 1]]
    entry_columns = tuple(names.index(name) + 1 for name in _REQUIRED)
    source = replace(sheet.source, heading_row=heading_row, entry_columns=entry_columns)
    return _EntryReader(Sheet(source, sheet.doubts), names, report, statement).entries()


def _column_name(heading: str) -> str:
    """A heading as the name of a field: `Noun class` is noun_class."""
    return re.sub(r"\s+", "_", tokens.unquote(heading).strip().lower())


def _heading_row(sheet: Sheet, report: Report) -> int | None:
    """The first row that names the three columns. If none does, the nearest miss is reported."""
    nearest_row = 0
    nearest_lack = list(_REQUIRED)
    for row, cells in sheet.filled_rows()[:MAX_TITLE_ROWS]:
        names = [_column_name(cell) for cell in cells]
        lacking = [name for name in _REQUIRED if name not in names]
        if not lacking:
            return row
        if not nearest_row or len(lacking) < len(nearest_lack):
            nearest_row = row
            nearest_lack = lacking
    remedy = 'A lexicon\'s table has the columns form, class and gloss, as in the entry: kala Num "N(kala)"'
    if all(len(cells) < 2 for cells in sheet.source.rows[nearest_row - 1 : nearest_row]):
        remedy += f". {DIVIDERS_REMEDY}"
    message = f"no column is headed {' or '.join(map(quoted, nearest_lack))}"
    report.error("table", message, Span(sheet.source, nearest_row), remedy)
    return None


class _EntryReader:
    """Rows and columns are counted from 1, as in messages."""

    def __init__(self, sheet: Sheet, names: list[str], report: Report, statement: Span) -> None:
        self._sheet = sheet
        self._source = sheet.source
        self._names = names
        self._report = report
        self._faults = TableReport(sheet, report)
        self._statement = statement
        self._other_columns = [
            column
            for column, name in enumerate(names, 1)
            if name and name not in _REQUIRED and not name.startswith(COMMENT)
        ]
        self._columns_warned_of: set[int] = set()

    def entries(self) -> Entries:
        source = self._source
        self._check_headings()
        form_at, class_at, gloss_at = (column - 1 for column in source.entry_columns)
        forms: list[str] = []
        continuations = []
        glosses = []
        extras = []
        lines = []
        for row, cells in self._faults.rows_under_headings():
            if not self._is_sound(row, cells):
                continue
            extras_of_row = self._extras(row, cells)
            if extras_of_row is not NO_EXTRAS:
                extras.append((len(forms), extras_of_row))
            forms.append(tokens.symbol(cells[form_at]))
            continuations.append(cells[class_at])
            glosses.append(tokens.unquote(cells[gloss_at]))
            lines.append(row - source.heading_row)
        span = Span(source, source.heading_row)
        return Entries(tuple(forms), tuple(continuations), tuple(glosses), tuple(extras), tuple(lines), span)

    def _check_headings(self) -> None:
        row = self._source.heading_row
        for column, name in enumerate(self._names, 1):
            if not name or name.startswith(COMMENT) or not self._faults.is_intact(row, column):
                continue
            if self._names.index(name) + 1 != column:
                self._faults.error(row, column, f"two columns are headed {quoted(name)}", "Rename one.")
            elif re.search('[="“”]', name):
                self._faults.error(row, column, "a field's name cannot have = or a quote in it", "Rename it.")

    def _is_sound(self, row: int, cells: tuple[str, ...]) -> bool:
        form_column, class_column, _ = self._source.entry_columns
        for column in self._source.entry_columns:
            if not self._faults.is_intact(row, column):
                return False
            if "\n" in cells[column - 1]:
                self._faults.error(row, column, "this cell has several lines", "Give each entry its own row.")
                return False
        if not cells[form_column - 1]:
            self._faults.error(row, form_column, "this entry has no form", "The empty form is written 0.")
            return False
        if not cells[class_column - 1]:
            remedy = f"Write End if the word ends here. A row that is no entry starts with {COMMENT}."
            self._faults.error(row, class_column, "this entry has no continuation class", remedy)
            return False
        if cells[form_column - 1] != "0":
            # It may have been typed as 007 or +1.
            self._warn_of_conversion(row, form_column)
        return True

    def _extras(self, row: int, cells: tuple[str, ...]) -> Extras:
        fields = []
        notation = []
        for column in self._other_columns:
            text = " ".join(cells[column - 1].split())
            if not text:
                continue
            doubt = self._sheet.doubts.get((row, column))
            name = self._names[column - 1]
            if doubt and doubt.kind == "lost":
                self._faults.error(row, column, doubt.message, doubt.remedy)
            elif name in _NOTATIONS:
                notation.append(_NOTATIONS[name].format(text.strip("[]<>")))
            else:
                fields.append((name, text))
                if doubt and doubt.kind == "converted":
                    self._warn_of_conversion(row, column)
        if not notation:
            return Extras(fields=tuple(fields)) if fields else NO_EXTRAS
        reader = FileReader(self._source)
        extras = read_extras(reader, Span(self._source, row), " ".join(notation)) or NO_EXTRAS
        self._report.extend(reader.report.diagnostics)
        return replace(extras, fields=(*fields, *extras.fields))

    def _warn_of_conversion(self, row: int, column: int) -> None:
        """A column may well be meant to hold dates or numbers, so this is said once, and can be silenced."""
        doubt = self._sheet.doubts.get((row, column))
        if doubt is None or column in self._columns_warned_of:
            return
        self._columns_warned_of.add(column)
        remedy = f"{doubt.remedy} If the column is right, put // allow converted-cell after the statement."
        span = self._source.cell(row, column)
        self._report.finding(
            Diagnostic("converted-cell", doubt.message, span, remedy, "warning", self._statement)
        )
