"""Bounds the time and memory of constructions, which a limit on states alone does not.

Work is counted in steps and not in seconds, so a description passes or fails alike on every machine.
Each construction weighs its work so that a step takes about as long in all of them;
`tests/benchmarks/limits.py` shows whether that still holds.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

MAX_STEPS = 150_000_000

_STEPS_PER_ROW = 8
"""What handling a row costs besides its transitions, each of which is one step."""


class TooLargeError(Exception):
    """A construction passed a limit."""


class TooManyStepsError(TooLargeError):
    """The constructions charged to one Budget passed MAX_STEPS."""


class Budget:
    """The steps `spent` so far on one piece of work, which may be taken up several times."""

    def __init__(self) -> None:
        self.spent = 0

    def charge(self, steps: int) -> None:
        self.spent += steps
        if self.spent > MAX_STEPS:
            raise TooManyStepsError


# A context variable, so that each thread of a server has its own.
_current: ContextVar[Budget | None] = ContextVar("budget", default=None)


def current_budget() -> Budget:
    """The budget that is being charged, or a new one if none is."""
    return _current.get() or Budget()


@contextmanager
def charging(budget: Budget) -> Iterator[None]:
    """Charge all the work in the block to `budget`, and to no other."""
    token = _current.set(budget)
    try:
        yield
    finally:
        _current.reset(token)


def spend(rows: int, width: int) -> None:
    """Charge a pass over some rows to the current budget, if there is one."""
    budget = _current.get()
    if budget is not None:
        budget.charge(rows * (width + _STEPS_PER_ROW))
