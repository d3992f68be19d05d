"""Which of several failed attempts are nearest to being a word."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.model.explanations import Attempt, RemarkKind

MAX_CANDIDATES = 40
"""How many paths or alignments are worth making into attempts, to be compared."""

MAX_ATTEMPTS = 4
"""How many failed attempts are worth showing."""

_FAULT_COST = 1
_STRAY_COST = 2


def has_fault(attempt: Attempt, kind: RemarkKind) -> bool:
    return any(fault.kind == kind for fault in attempt.faults)


def cost(attempt: Attempt) -> int:
    """The number of its faults, where a change that is near none of its contexts counts double."""
    return sum(_STRAY_COST if fault.kind == "stray" else _FAULT_COST for fault in attempt.faults)


def cheapest(attempts: Sequence[Attempt]) -> list[Attempt]:
    """The attempts of the least cost, less any that would read as another does.

    Those with notes come first. Otherwise they keep their order.
    """
    least = min(map(cost, attempts), default=0)
    distinct: dict[tuple[str, ...], Attempt] = {}
    for attempt in sorted(attempts, key=lambda attempt: not attempt.notes):
        if cost(attempt) == least:
            distinct.setdefault((attempt.lexical, *(fault.text for fault in attempt.faults)), attempt)
    return list(distinct.values())[:MAX_ATTEMPTS]
