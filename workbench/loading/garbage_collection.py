"""Pauses Python's garbage collector during work that makes many objects and little garbage."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Left running, the collector would scan a growing lexicon over and over."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def left_uncollected() -> Iterator[None]:
    """For a command that ends soon. What is made in the block is not scanned after it either."""
    with collector_paused():
        yield
        # This moves every object to the oldest generation.
        gc.freeze()
        gc.unfreeze()
