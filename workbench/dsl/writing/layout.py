"""Lays words and lines out: blocks in braces, long lists, and columns."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from workbench.dsl import tokens
from workbench.model.tables import TableFile

_LIST_WIDTH = 100
# A cell that is longer than this pushes its own row out of line, and does not widen its column.
_MAX_COLUMN_WIDTH = 24

_BARE_WORD = re.compile(tokens.WORD)


def write_word(text: str) -> str:
    """`text` as one Word of tlm.tx, in quotes if it needs them."""
    return text if _BARE_WORD.fullmatch(text) else tokens.quote(text)


def indented(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def block(head: str, lines: Iterable[str]) -> list[str]:
    return [f"{head} {{", *indented(lines), "}"]


def line_or_block(head: str, words: Iterable[str]) -> list[str]:
    """The words after `head` if they make one line, and otherwise in a block."""
    lines = wrapped(words)
    if len(lines) == 1:
        return [f"{head} {lines[0]}"]
    return block(head, lines)


def wrapped(words: Iterable[str]) -> list[str]:
    lines: list[str] = []
    for word in words:
        if lines and len(lines[-1]) + len(word) < _LIST_WIDTH:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """A line for each row, with the cells in columns. The rows need not be equally long."""
    widths: dict[int, int] = {}
    for row in rows:
        for column, cell in enumerate(row):
            widths[column] = max(widths.get(column, 0), min(len(cell), _MAX_COLUMN_WIDTH))
    lines = []
    for row in rows:
        padded = [cell.ljust(widths[column]) for column, cell in enumerate(row)]
        lines.append("  ".join(padded).rstrip())
    return lines


def table_clause(table: TableFile) -> str:
    clause = f"from {tokens.quote(table.path)}"
    if table.sheet:
        clause += f" sheet {tokens.quote(table.sheet)}"
    return clause
