"""How much work a comparison may do, and the means to cancel it.

Work is counted in steps and not in seconds, so a comparison gives the same result on every machine.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

_STEPS_BETWEEN_QUESTIONS = 1000


class Budget(NamedTuple):
    """Each figure holds for the losses and for the gains apart.

    Attributes:
        steps: Of a walk through the words that may have changed. Past it, a sample of the stems is walked.
        listed: Analyses. More are only counted.
        examples: The shortest analyses to list of those that are only counted.
        tried: Words to look up one by one, where the walk cannot tell whether they have changed.
    """

    steps: int
    listed: int
    examples: int
    tried: int


QUICK = Budget(steps=300_000, listed=20_000, examples=60, tried=500)
"""For an answer on each save."""

USUAL = Budget(steps=300_000, listed=100_000, examples=200, tried=2_000)
"""For a summary that a person waits for."""

THOROUGH = Budget(steps=3_000_000, listed=2_000_000, examples=2_000, tried=20_000)
"""For a list of every word."""


class DiffCancelledError(Exception):
    """The caller no longer wants the result."""


class Meter:
    """Counts steps, and asks now and then whether to go on."""

    def __init__(self, should_cancel: Callable[[], bool] | None) -> None:
        self.steps = 0
        self._should_cancel = should_cancel
        self._next_question = 0

    def spend(self, steps: int = 1) -> None:
        self.steps += steps
        if self.steps >= self._next_question:
            self.check()

    def check(self) -> None:
        self._next_question = self.steps + _STEPS_BETWEEN_QUESTIONS
        if self._should_cancel is not None and self._should_cancel():
            raise DiffCancelledError
