"""Answers "has anything that I read changed?", and waits until something has.

Files are polled: there are few, and it works alike on every system and network drive.
"""

from __future__ import annotations

import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, NoReturn

from workbench.loading.locations import files_in

POLL_SECONDS = 0.05


class _FileState(NamedTuple):
    """The size tells apart most edits that fall within one tick of a coarse clock."""

    modified_ns: int
    size: int


class _Listing(NamedTuple):
    """A function that looks for files, and what it gave when it was first watched."""

    look: Callable[[], object]
    seen: object


# A file's state, a folder's .tlm files, or None for a path that leads nowhere.
_PathState = _FileState | list[Path] | None


class Watcher:
    """Remembers how things were when they were read. A change that is undone counts as none."""

    def __init__(self) -> None:
        self._paths: dict[Path, _PathState] = {}
        self._listings: list[_Listing] = []

    def watch(self, path: Path) -> None:
        """Watch a file, the list of a folder's .tlm files, or a path that does not exist yet.

        Call it before reading, so that an edit during the reading is not lost. For the same reason, a path
        that is watched already keeps its first state.
        """
        if path not in self._paths:
            self._paths[path] = _state_of(path)

    def watch_missing(self, path: Path) -> None:
        """Watch for the coming of a path that the caller has just found missing."""
        self._paths[path] = None

    def watch_listing(self, look: Callable[[], object]) -> None:
        """Watch the result of a search for files, to notice a new one that nothing has read."""
        self._listings.append(_Listing(look, look()))

    def has_changed(self) -> bool:
        if any(_state_of(path) != state for path, state in self._paths.items()):
            return True
        return any(listing.look() != listing.seen for listing in self._listings)

    def wait_for_change(self) -> None:
        while not self.has_changed():
            time.sleep(POLL_SECONDS)
        # An editor may save in several steps.
        time.sleep(POLL_SECONDS)


def poll_forever(check: Callable[[], object], seconds: float) -> NoReturn:
    """Call `check` now and after every pause, for a follower whose watcher is replaced at each change."""
    while True:
        check()
        time.sleep(seconds)


def _state_of(path: Path) -> _PathState:
    try:
        if path.is_dir():
            return files_in(path)
        status = path.stat()
    except (OSError, ValueError):
        return None
    return _FileState(status.st_mtime_ns, status.st_size)
