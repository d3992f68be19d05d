"""What a description says of the tables that hold its entries and its tests."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.model.source import Span, span_field

HEAD_MARK = "~"
"""In the heading of a paradigm table's column, the place of the row's head among the tags."""


@dataclass(frozen=True, slots=True)
class TableFile:
    """The table after `from`: its path from the folder of the file that names it, and a workbook's sheet.

    `ordered` is a spec's `in order`, kept here until there are transcripts to carry it.
    """

    path: str
    sheet: str = ""
    ordered: bool = False
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class CellLabels:
    """The head of a cell's row and the heading of its column. Only a description can make a gloss of them."""

    head: str
    heading: str
