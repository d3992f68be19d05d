"""Shows a share as a percentage that never rounds up to the whole, or down to nothing."""

from __future__ import annotations

_LEAST = 0.01
_MOST = 99.99


def percentage(part: int, whole: int) -> float:
    """The share to two decimal places. Nothing out of nothing is 0."""
    if part == 0:
        return 0.0
    if whole in (0, part):
        return 100.0
    return min(_MOST, max(_LEAST, round(100 * part / whole, 2)))


def percent(part: int, whole: int) -> str:
    """The share as text, such as 99.99%. An exact 0% or 100% has no decimals."""
    share = percentage(part, whole)
    if share in (0, 100):
        return f"{share:.0f}%"
    return f"{share:.2f}%"
