"""Keeps what is typed at a prompt from one run to the next. Importing this turns on line editing."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from platformdirs import user_state_path

try:
    import readline
except ImportError:
    # Windows has none, but its console keeps a history of its own.
    readline = None  # type: ignore[assignment]

_LINES_KEPT = 1000


@contextmanager
def input_history(name: str) -> Iterator[None]:
    """Within the block, `input` offers the earlier lines of this name. A disk that fails is done without."""
    if readline is None:
        yield
        return
    path = user_state_path("twolevel-workbench", appauthor=False) / f"{name}.history"
    with suppress(OSError):
        readline.read_history_file(path)
    readline.set_history_length(_LINES_KEPT)
    try:
        yield
    finally:
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            readline.write_history_file(path)
