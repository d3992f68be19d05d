"""Paradigms as grids: one for each word on a terminal or a page, and one for all the words as CSV."""

from __future__ import annotations

import csv
import io
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from workbench.formats.paradigm_tables import CORNER, cell_text
from workbench.formats.sheets import as_text
from workbench.model.display import displayed
from workbench.model.results import Form
from workbench.present.columns import aligned
from workbench.tools.specs.paradigm_sheets import ParadigmSheet

_MAX_COLUMNS = 7
_MIN_SHARE_FILLED = 0.5
# Where the tag that names a form's column may stand among its tags. Of two that do as well, the first wins.
_COLUMN_TAG_PLACES = (-1, 0, -2, 1, -3, 2)

_Tags = tuple[str, ...]


class GridRow(NamedTuple):
    """`cells` has the forms in each column."""

    label: str
    cells: list[list[str]]


class WordGrid(NamedTuple):
    """The forms of one lemma and part of speech. A form's tags are those of its row and of its column."""

    title: str
    columns: list[str]
    rows: list[GridRow]


def word_grids(forms: Iterable[Form]) -> list[WordGrid]:
    words: dict[str, dict[_Tags, list[str]]] = {}
    for form in forms:
        word = form.analysis
        title = " ".join(filter(None, [word.lemma, word.pos, "(guessed)" if word.guessed else ""]))
        surfaces = words.setdefault(title, {}).setdefault(word.tags, [])
        if form.surface not in surfaces:
            surfaces.append(form.surface)
    return [_best_grid(title, cells) for title, cells in words.items()]


def _best_grid(title: str, cells: dict[_Tags, list[str]]) -> WordGrid:
    """Nothing says which tags are cases and which are numbers, so the shortest well-filled grid is taken."""
    grids = [_grid(title, cells, set())]
    for place in _COLUMN_TAG_PLACES:
        uses = Counter(tags[place] for tags in cells if -len(tags) <= place < len(tags))
        grid = _grid(title, cells, {tag for tag, count in uses.items() if count > 1})
        is_well_filled = len(cells) >= _MIN_SHARE_FILLED * len(grid.rows) * len(grid.columns)
        if len(grid.columns) <= _MAX_COLUMNS and is_well_filled:
            grids.append(grid)
    return min(grids, key=lambda grid: len(grid.rows))


def _grid(title: str, cells: dict[_Tags, list[str]], column_tags: set[str]) -> WordGrid:
    """A form with none of the `column_tags` stands in a column that has no name."""
    rows: dict[str, dict[str, list[str]]] = {}
    columns: dict[str, None] = {}
    for tags, surfaces in cells.items():
        column = " ".join(tag for tag in tags if tag in column_tags)
        label = " ".join(tag for tag in tags if tag not in column_tags)
        columns[column] = None
        rows.setdefault(label, {}).setdefault(column, []).extend(surfaces)
    grid_rows = [GridRow(label, [row.get(column, []) for column in columns]) for label, row in rows.items()]
    return WordGrid(title, list(columns), grid_rows)


def grids_text(forms: Sequence[Form]) -> str:
    blocks = []
    for grid in word_grids(forms):
        rows = [[grid.title, *grid.columns]]
        rows += [[row.label, *map(" / ".join, row.cells)] for row in grid.rows]
        lines = aligned([[displayed(cell) for cell in row] for row in rows])
        blocks.append("".join(f"{line}\n" for line in lines))
    return "\n".join(blocks)


def sheet_csv(sheet: ParadigmSheet) -> str:
    """What `spec "Title" from` reads back. A spreadsheet takes none of its cells for a formula."""
    rows = [[CORNER, *sheet.headings]]
    for head, cells in sheet.rows.items():
        texts = [cell_text(cells[heading]) if heading in cells else "" for heading in sheet.headings]
        rows.append([head, *texts])
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([map(as_text, row) for row in rows])
    return text.getvalue()
