"""Lets one request at a time use the project, since the engine fills its tables as it goes."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock


class Turns:
    """A request is urgent if the user is waiting for it. A long search gives way when such a one comes."""

    def __init__(self) -> None:
        self._turn = Lock()
        self._counting = Lock()
        self._urgent_waiting = 0

    def is_urgent_request_waiting(self) -> bool:
        return self._urgent_waiting > 0

    @contextmanager
    def take(self, *, urgent: bool) -> Iterator[None]:
        if urgent:
            self._count_waiting(+1)
        with self._turn:
            if urgent:
                self._count_waiting(-1)
            yield

    def _count_waiting(self, change: int) -> None:
        with self._counting:
            self._urgent_waiting += change
