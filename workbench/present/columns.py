"""Lines up rows of text in columns, by the width that each character takes on a terminal."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.model.wording import display_width


def aligned(rows: Sequence[Sequence[str]], gap: str = "  ") -> list[str]:
    """One line for each row."""
    if len(rows) == 1:
        # Most words have one analysis, and this spares it the measuring.
        return [gap.join(rows[0]).rstrip()]
    widths = [max(map(display_width, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        cells = [cell + " " * (width - display_width(cell)) for cell, width in zip(row, widths, strict=True)]
        lines.append(gap.join(cells).rstrip())
    return lines
