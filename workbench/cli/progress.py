"""A line that shows that long work goes on. Only a terminal gets it, and quick work shows none."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeVar

_T = TypeVar("_T")

_DELAY = 1.0
_INTERVAL = 0.25


class Progress:
    """`done` counts up to `total`, if that is known."""

    def __init__(self, label: str, total: int) -> None:
        self._label = label
        self._total = total
        self._done = 0
        self._start = time.monotonic()

    def advance(self, amount: int) -> None:
        self._done += amount

    def counting(self, items: Iterable[_T]) -> Iterator[_T]:
        for item in items:
            yield item
            self._done += 1

    def __str__(self) -> str:
        share = f" {min(100, 100 * self._done // self._total)}%" if self._total else ""
        return f"{self._label}…{share} ({time.monotonic() - self._start:.0f} s)"


@contextmanager
def working(label: str, total: int = 0, *, shown: bool = True) -> Iterator[Progress]:
    """The cursor is left at the start of the line, so that a message from within the block replaces it."""
    progress, stream = Progress(label, total), sys.stderr
    if not shown or not stream.isatty() or os.environ.get("TERM") == "dumb":
        yield progress
        return
    over = threading.Event()

    def show() -> None:
        width = 0
        with suppress(OSError):
            while not over.wait(_INTERVAL if width else _DELAY):
                line = str(progress).ljust(width)
                width = len(line)
                print(line, end="\r", file=stream, flush=True)
            print(" " * width, end="\r" * bool(width), file=stream, flush=True)

    thread = threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield progress
    finally:
        over.set()
        thread.join()
