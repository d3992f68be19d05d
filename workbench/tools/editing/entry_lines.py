"""The edits to a file's lines that add, replace or remove entries, in the layout that the file has."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from workbench.dsl import tokens
from workbench.dsl.writing.lexicon import entry_cells
from workbench.model.lexicon import Entry, Lexicon
from workbench.storage.editing import LineEdits

_CELL = re.compile(rf"(?:{tokens.STRING}|\S)+")
# Strings are passed over whole, since a brace or two slashes in one mean nothing.
_CELLS_AND_TAIL = re.compile(rf"(?:{tokens.STRING}|.)*?(?P<tail>\s*(?P<brace>\}}\s*)?(?://.*)?)")
_USUAL_INDENT = "  "
_CELL_GAP = "  "

_SORTED_SHARE = 0.9
"""A block counts as alphabetical if this share of its entries follow their predecessors in order."""


class Insertion(NamedTuple):
    """The `edits` that put new entries into a block, and the `row` that the first of them will have."""

    row: int
    edits: LineEdits


class _Line(NamedTuple):
    """A numbered line of a block, in three parts.

    The `head` is an indent, or the block's opening. The `cells` are those of an entry, if it has one. The
    `tail` is any closing brace and comment, with the blanks before them.
    """

    number: int
    head: str
    cells: str
    tail: str
    closes_block: bool


class _Layout(NamedTuple):
    """How an entry is set out: its indent, and the offset of each of its cells from the first."""

    indent: str = _USUAL_INDENT
    offsets: Sequence[int] = ()


def replacing(block: Lexicon, row: int, entries: Sequence[Entry]) -> LineEdits:
    """Put `entries` in the place of a row. With none it is removed, but a comment on its line stays."""
    line = _entry_line(block, row)
    if not entries:
        return {line.number: _without_entry(line)}
    layout = _layout_of(line)
    replaced = line._replace(cells=_laid_out(entries[0], layout))
    return {line.number: _followed_by(replaced, entries[1:], layout)}


def adding(block: Lexicon, entries: Sequence[Entry]) -> Insertion:
    """The entries go in together: where the first belongs if the block is sorted, or else at its end."""
    opening = _opening_line(block)
    if not block.entries:
        return Insertion(0, {opening.number: _followed_by(opening, entries, _Layout())})
    row = _row_for(entries[0].form, block.entries.forms)
    if row == 0:
        first = _entry_line(block, 0)
        if first.number != opening.number:
            return Insertion(0, {opening.number: _followed_by(opening, entries, _layout_of(first))})
        # No line can come before an entry that shares the line of the opening brace.
        row = 1
    previous = _entry_line(block, row - 1)
    return Insertion(row, {previous.number: _followed_by(previous, entries, _layout_of(previous))})


def _row_for(new_form: str, forms: Sequence[str]) -> int:
    keys = [form.casefold() for form in forms]
    in_order = sum(1 for earlier, later in pairwise(keys) if earlier <= later)
    if len(keys) <= 2 or in_order < _SORTED_SHARE * (len(keys) - 1):
        return len(keys)
    # Counting is not led astray by the few entries that are out of order, as a binary search would be.
    new_key = new_form.casefold()
    return sum(1 for key in keys if key <= new_key)


def _entry_line(block: Lexicon, row: int) -> _Line:
    form = block.entries.span_of(row).word(0)
    return _divided(form.line, form.line_text, form.column - 1)


def _opening_line(block: Lexicon) -> _Line:
    """The line of the block's opening brace, which need not be that of its name."""
    name = block.name.span
    lines = name.source.lines
    number = name.line
    start = name.column - 1 + name.length
    while not lines[number - 1][start:].lstrip().startswith("{"):
        number += 1
        start = 0
    text = lines[number - 1]
    return _divided(number, text, text.index("{", start) + 1)


def _divided(number: int, text: str, head_length: int) -> _Line:
    match = _CELLS_AND_TAIL.fullmatch(text, head_length)
    assert match is not None
    cells = text[head_length : match.start("tail")]
    return _Line(number, text[:head_length], cells, match["tail"], closes_block=match["brace"] is not None)


def _layout_of(line: _Line) -> _Layout:
    offsets = [cell.start() for cell in _CELL.finditer(line.cells)]
    if line.head.strip():
        return _Layout(_USUAL_INDENT, offsets)
    return _Layout(line.head, offsets)


def _laid_out(entry: Entry, layout: _Layout) -> str:
    """The entry's cells in the layout's columns, as far as they fit there."""
    text, *later_cells = [cell for cell in entry_cells(entry) if cell]
    for column, cell in enumerate(later_cells, 1):
        if column < len(layout.offsets) and len(text) < layout.offsets[column]:
            text = text.ljust(layout.offsets[column]) + cell
        else:
            text += _CELL_GAP + cell
    return text


def _followed_by(line: _Line, entries: Sequence[Entry], layout: _Layout) -> list[str]:
    """The line and then one for each entry. A brace that closes the block on that line moves to the end."""
    added = [layout.indent + _laid_out(entry, layout) for entry in entries]
    if line.closes_block and added:
        return [line.head + line.cells, *added, line.tail.lstrip()]
    return [line.head + line.cells + line.tail, *added]


def _without_entry(line: _Line) -> list[str]:
    """What is left of the line, if anything is."""
    if line.head.strip():
        return [line.head.rstrip() + line.tail]
    if line.tail.strip():
        return [line.head + line.tail.lstrip()]
    return []
