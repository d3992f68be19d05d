"""Which of several failed attempts are nearest to being a word."""

from __future__ import annotations

from collections.abc import Container, Sequence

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
    """The number of its faults, where a change that is near none of its contexts counts double.

    Several rules that object at one place count once: one wrong pair often breaks two.
    """
    by_place: dict[int, int] = {}
    elsewhere = 0
    for fault in attempt.faults:
        its_cost = _STRAY_COST if fault.kind == "stray" else _FAULT_COST
        if fault.at is None:
            elsewhere += its_cost
        else:
            by_place[fault.at] = max(its_cost, by_place.get(fault.at, 0))
    return elsewhere + sum(by_place.values())


def cheapest(attempts: Sequence[Attempt], archiphonemes: Container[str] = ()) -> list[Attempt]:
    """The attempts of the least cost, less any that would read as another does.

    Those that fail only by slips in the rules, or misspell one of the `archiphonemes`, come first, and then
    those with notes. Otherwise they keep their order.
    """

    def order(attempt: Attempt) -> tuple[bool, bool]:
        symbols = {at: lexical for at, (lexical, _) in enumerate(attempt.pairs)}
        misspells = all(
            fault.at in symbols and symbols[fault.at] in archiphonemes for fault in attempt.faults
        )
        is_slip = all(fault.is_slip for fault in attempt.faults)
        return not (misspells or is_slip), not attempt.notes

    least = min(map(cost, attempts), default=0)
    distinct: dict[tuple[str, ...], Attempt] = {}
    for attempt in sorted(attempts, key=order):
        if cost(attempt) == least:
            distinct.setdefault((attempt.lexical, *(fault.text for fault in attempt.faults)), attempt)
    return list(distinct.values())[:MAX_ATTEMPTS]
