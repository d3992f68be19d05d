"""A line that shows that long work goes on. Only a terminal gets it, and quick work shows none."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TextIO, TypeVar

_Item = TypeVar("_Item")

_DELAY_SECONDS = 1.0
_INTERVAL_SECONDS = 0.25


class Progress:
    """How far some work has got. `total` is 0 if the size of the work is not known."""

    def __init__(self, label: str, total: int) -> None:
        self._label = label
        self._total = total
        self._done = 0
        self._start = time.monotonic()

    def advance(self, amount: int) -> None:
        self._done += amount

    def counting(self, items: Iterable[_Item]) -> Iterator[_Item]:
        for item in items:
            yield item
            self._done += 1

    def __str__(self) -> str:
        seconds = time.monotonic() - self._start
        if not self._total:
            return f"{self._label}… ({seconds:.0f} s)"
        percent = min(100, 100 * self._done // self._total)
        return f"{self._label}… {percent}% ({seconds:.0f} s)"


@contextmanager
def working(label: str, total: int = 0, *, shown: bool = True) -> Iterator[Progress]:
    """Show the progress of the work in a `with` block, and wipe it when the block ends."""
    progress = Progress(label, total)
    if not shown or not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield progress
        return
    finished = threading.Event()
    thread = threading.Thread(target=_show, args=(progress, sys.stderr, finished), daemon=True)
    thread.start()
    try:
        yield progress
    finally:
        finished.set()
        thread.join()


def _show(progress: Progress, terminal: TextIO, finished: threading.Event) -> None:
    """The cursor is left at the start of the line, so that any message replaces it."""
    if finished.wait(_DELAY_SECONDS):
        return
    line = ""
    with suppress(OSError):
        while not finished.is_set():
            line = str(progress).ljust(len(line))
            print(line, end="\r", file=terminal, flush=True)
            finished.wait(_INTERVAL_SECONDS)
        print(" " * len(line), end="\r", file=terminal, flush=True)
