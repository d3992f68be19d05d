"""Writes tables of weights."""

from __future__ import annotations

import re

from workbench.dsl import tokens
from workbench.dsl.writing.layout import block
from workbench.model.weights import TAGS, UNLISTED, WeightTable, shown_cost

# A text that cannot be taken for a star, a brace, a comment or the start of a statement.
_BARE_CELL = re.compile(r'(?!\*\Z)(?:(?!//)[^\s"“”{}=])+')


def write_weights(table: WeightTable) -> list[str]:
    """The lines are not aligned, so that a new one changes no other."""
    lines = []
    for line in table:
        words = [_cell(text) for text in line.cells]
        if TAGS in table.columns:
            words.append(" ".join(map(_cell, line.tags)) or tokens.STAR)
        lines.append("  ".join([*words, shown_cost(line.cost)]))
    return block(f"weights {' '.join(table.columns)}", lines)


def _cell(text: str) -> str:
    if text == UNLISTED:
        return tokens.STAR
    return text if _BARE_CELL.fullmatch(text) else tokens.quote(text)
