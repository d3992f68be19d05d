"""Shares that never round up to the whole, or down to nothing."""

from __future__ import annotations


def percentage(part: int, whole: int) -> float:
    if not whole or part in (0, whole):
        return 100.0 * bool(part)
    return min(99.99, max(0.01, round(100 * part / whole, 2)))


def percent(part: int, whole: int) -> str:
    share = percentage(part, whole)
    return f"{share:.0f}%" if share in (0, 100) else f"{share:.2f}%"
