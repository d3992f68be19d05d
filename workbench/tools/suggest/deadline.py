"""The time that a search has, shared out among its parts."""

from __future__ import annotations

import time
from collections.abc import Callable

clock: Callable[[], float] = time.monotonic


class OutOfTimeError(Exception):
    """A part of the search has had its time."""


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._end = clock() + seconds

    def share(self, fraction: float) -> Deadline:
        """The deadline of a part that may use this much of the time that is left."""
        return Deadline((self._end - clock()) * fraction)

    def at_most(self, seconds: float) -> Deadline:
        return Deadline(min(seconds, self._end - clock()))

    def has_passed(self) -> bool:
        return clock() > self._end

    def check(self) -> None:
        if self.has_passed():
            raise OutOfTimeError
