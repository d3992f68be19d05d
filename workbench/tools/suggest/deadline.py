"""The time that a search has, shared out among its parts."""

from __future__ import annotations

import time
from collections.abc import Callable

clock: Callable[[], float] = time.monotonic


class OutOfTimeError(Exception):
    """A part of the search has had its time."""


class Deadline:
    """It also passes as soon as `is_cancelled` says that no one wants the result."""

    def __init__(self, seconds: float, is_cancelled: Callable[[], bool] = bool) -> None:
        self._end = clock() + seconds
        self._is_cancelled = is_cancelled

    def share(self, fraction: float) -> Deadline:
        """The deadline of a part that may use this much of the time that is left."""
        return Deadline((self._end - clock()) * fraction, self._is_cancelled)

    def has_passed(self) -> bool:
        return clock() > self._end or self._is_cancelled()

    def check(self) -> None:
        if self.has_passed():
            raise OutOfTimeError
