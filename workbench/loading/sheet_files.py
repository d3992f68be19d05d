"""Reads a table from a file. Its contents, and not its suffix, tell a workbook from CSV or TSV."""

from __future__ import annotations

import hashlib
from pathlib import Path

from workbench.formats.sheets import Doubt, Grid, Sheet, SheetError, delimited_grid, sheet_of
from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.storage import cache
from workbench.storage.decoder import Warn, whole_file
from workbench.storage.text import decode_tlm, normalised, read_bytes

ZIP_SIGNATURE = b"PK\x03\x04"


def read_sheet(path: Path, warn: Warn, encoding: str | None = None, *, sheet_name: str = "") -> Sheet:
    """Raises DescriptionError if the file cannot be read as a table at all."""
    return decode_sheet(read_bytes(path, str(path)), str(path), warn, encoding, sheet_name=sheet_name)


def decode_sheet(data: bytes, name: str, warn: Warn, encoding: str | None, *, sheet_name: str) -> Sheet:
    """The table in a file's contents. Messages call the file `name`."""
    try:
        if data.startswith(ZIP_SIGNATURE):
            grid = _workbook_grid(data, sheet_name)
        else:
            grid = delimited_grid(normalised(decode_tlm(data, name, warn, encoding).text))
            if sheet_name:
                raise SheetError("this file is not a workbook, and has no sheets", "Name the file alone.")
    except SheetError as error:
        raise DescriptionError([Diagnostic("table", error.message, whole_file(name), error.remedy)]) from None
    return sheet_of(grid, name, sheet_name)


def _workbook_grid(data: bytes, sheet_name: str) -> Grid:
    key = f"{hashlib.sha256(data).hexdigest()} {sheet_name}"
    stored = cache.fetch("sheet", key)
    if stored is not None:
        rows, doubts = stored
        return Grid(rows, {(row, column): Doubt(*doubt) for row, column, doubt in doubts})

    # openpyxl is slow to import, and a run that hits the cache never needs it.
    from workbench.formats.workbooks import read_workbook

    grid = read_workbook(data, sheet_name)
    cache.store([grid.rows, [[*place, doubt] for place, doubt in grid.doubts.items()]], "sheet", key)
    return grid
