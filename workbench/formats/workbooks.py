"""Reads a sheet of an .xlsx workbook. No formula or macro is run: a formula gives its stored value."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

import openpyxl
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.escape import unescape

from workbench.formats.sheets import AS_TEXT_REMEDY, Doubt, Grid, SheetError
from workbench.model.wording import quoted

MAX_UNPACKED_BYTES = 100 << 20
MAX_CELLS = 5_000_000

_MERGED_RANGE = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")
_PLAIN_NUMBER_FORMATS = ("General", "0", "@")
_SAVE_AGAIN = "Save it again from your spreadsheet, as .xlsx or as CSV."

# openpyxl's classes for reading a sheet as a stream are private, and have no stable names.
_Worksheet = Any
_Cell = Any


def read_workbook(data: bytes, sheet_name: str) -> Grid:
    """The sheet of this name, or else the only one that has anything in it. Raises SheetError."""
    try:
        _check_archive(data)
        with warnings.catch_warnings():
            # They are about styles and extensions, which would be lost if the workbook were saved.
            warnings.simplefilter("ignore")
            return _read(data, sheet_name)
    except SheetError:
        raise
    except Exception as error:
        # What openpyxl raises for a damaged file depends on the part that is damaged.
        raise SheetError("this workbook is damaged, or is not in the .xlsx format", _SAVE_AGAIN) from error


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
    # No member can unpack to more than the size that it declares: zipfile stops there.
    if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
        message = f"this workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MB"
        raise SheetError(message, "Save the sheet as CSV.")
    if not any(member.filename.startswith("xl/") for member in members):
        raise SheetError("this archive is not an .xlsx workbook", _SAVE_AGAIN)


def _open(data: bytes, *, stored_values: bool) -> closing[openpyxl.Workbook]:
    file = io.BytesIO(data)
    return closing(openpyxl.load_workbook(file, read_only=True, data_only=stored_values, keep_links=False))


def _read(data: bytes, sheet_name: str) -> Grid:
    grid = Grid([], {})
    formulas = set()
    with _open(data, stored_values=False) as workbook:
        sheet = _chosen_sheet(workbook.worksheets, sheet_name)
        merged_ranges = _merged_ranges(sheet)
        for cell in _cells(sheet):
            if cell.data_type == "f":
                formulas.add((cell.row, cell.column))
            else:
                _put_value(grid, cell)
    if formulas:
        # A workbook gives either its formulas or their values, and only the two together show a lack.
        with _open(data, stored_values=True) as workbook:
            for cell in _cells(workbook[sheet.title]):
                if (cell.row, cell.column) in formulas:
                    _put_result(grid, cell)
    _spread_merged_cells(grid, merged_ranges)
    return grid


def _chosen_sheet(sheets: list[_Worksheet], name: str) -> _Worksheet:
    if name:
        for sheet in sheets:
            if sheet.title.strip().casefold() == name.strip().casefold():
                return sheet
        raise SheetError(f"this workbook has no sheet {quoted(name)}", f"It has {_titles(sheets)}.")
    filled = [sheet for sheet in sheets if any(cell.value is not None for cell in _cells(sheet))]
    if len(filled) > 1:
        remedy = f'Name one after the file\'s name: sheet "{filled[0].title}"'
        raise SheetError(f"this workbook has several sheets: {_titles(filled)}", remedy)
    return (filled or sheets)[0]


def _titles(sheets: list[_Worksheet]) -> str:
    return ", ".join(quoted(sheet.title) for sheet in sheets)


def _cells(sheet: _Worksheet) -> Iterator[_Cell]:
    """The cells that the file has a record of."""
    # Some programs state a wrong size, and the rows beyond it would be left out.
    sheet.reset_dimensions()
    count = 0
    for row in sheet.iter_rows():
        count += len(row) + 1
        if count > MAX_CELLS:
            raise _too_many_cells()
        yield from (cell for cell in row if hasattr(cell, "row"))


def _too_many_cells() -> SheetError:
    return SheetError(f"this sheet has more than the limit of {MAX_CELLS:,} cells", "Save it as CSV.")


def _put_value(grid: Grid, cell: _Cell) -> None:
    value = cell.value
    if value is None:
        return
    doubt = None
    if isinstance(value, str):
        text = unescape(value)
    elif isinstance(value, bool):
        text = str(value).upper()
        doubt = Doubt(
            "converted", f"the spreadsheet holds this cell as the truth value {text}", AS_TEXT_REMEDY
        )
    elif isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        text = str(value).removesuffix(" 00:00:00")
        doubt = Doubt(
            "converted", f"the spreadsheet holds this cell as the date or time {text}", AS_TEXT_REMEDY
        )
    else:
        text = str(value).removesuffix(".0")
        is_plain = re.fullmatch(r"-?\d{1,15}", text) and cell.number_format in _PLAIN_NUMBER_FORMATS
        message = f"the spreadsheet holds this cell as the number {text}"
        doubt = Doubt("whole number" if is_plain else "converted", message, AS_TEXT_REMEDY)
    grid.put(cell.row, cell.column, text, doubt)


def _put_result(grid: Grid, cell: _Cell) -> None:
    # A formula that gave an empty text has no value either, but has the type of a text.
    if cell.value is None and cell.data_type == "str":
        return
    # A program that cannot work out formulas stores either nothing or 0, which would pass for the null form.
    if cell.value is None or cell.value == 0:
        remedy = f"Open the workbook in a spreadsheet and save it. If no formula was meant: {AS_TEXT_REMEDY}"
        doubt = Doubt("lost", "this cell has a formula with no stored value, or with the value 0", remedy)
        grid.put(cell.row, cell.column, "=…", doubt)
    else:
        _put_value(grid, cell)


def _merged_ranges(sheet: _Worksheet) -> list[str]:
    """openpyxl gives these only in the mode that makes an object for each cell in them, however many."""
    with sheet._get_source() as xml:
        return [reference.decode() for reference in _MERGED_RANGE.findall(xml.read())]


def _spread_merged_cells(grid: Grid, ranges: list[str]) -> None:
    """A merged cell says the same in each place that it covers, unless it is a title, alone in its row."""
    count = 0
    for reference in ranges:
        left, top, right, bottom = (bound or 1 for bound in range_boundaries(reference))
        cells = grid.rows[top - 1] if top <= len(grid.rows) else []
        if left > len(cells) or not cells[left - 1] or sum(map(bool, cells)) == 1:
            continue
        count += right * (bottom - top + 1)
        if count > MAX_CELLS:
            raise _too_many_cells()
        for row in range(top, bottom + 1):
            for column in range(left, right + 1):
                grid.put(row, column, cells[left - 1], grid.doubts.get((top, left)))
