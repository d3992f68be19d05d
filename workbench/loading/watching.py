"""Answers "has anything that I read changed?", and waits until something has.

Files are polled: there are few, and it works alike on every system and network drive.
"""

from __future__ import annotations

import os
import stat
import time
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, NoReturn

from workbench.loading.locations import files_in

POLL_SECONDS = 0.05

# The coarsest clock of a drive, FAT's, ticks every two seconds.
_TICK_SECONDS = 2.5
_REREAD_SECONDS = 1.0
_MAX_REREAD_BYTES = 64 << 20


class _FileState(NamedTuple):
    """A program can set the time of modification back, but not the time at which the status changed."""

    modified_ns: int
    status_changed_ns: int
    size: int
    inode: int


class _Contents:
    """Sees the edits that leave a file's state as it was, by reading the file again.

    That can happen within one tick of the drive's clock, so a file that was changed lately is read at every
    look. On Windows and on some drives it can happen at any time, so any other is read once a second.
    """

    def __init__(self, path: Path, state: _FileState) -> None:
        self._path = path
        self._last_change = state.status_changed_ns / 1e9
        self._last_read = time.time()
        self._checksum = _checksum_of(path)

    def have_changed(self) -> bool:
        now = time.time()
        was_settled = abs(self._last_read - self._last_change) > _TICK_SECONDS
        if was_settled and abs(now - self._last_read) < _REREAD_SECONDS:
            return False
        if _checksum_of(self._path) != self._checksum:
            return True
        self._last_read = now
        return False


class _Listing(NamedTuple):
    """A function that looks for files, and what it gave when it was first watched."""

    look: Callable[[], object]
    seen: object


# A file's state, where a folder's .tlm files lead, or None for a path that leads to neither.
_PathState = _FileState | list[str] | None


class Watcher:
    """Remembers how things were when they were read."""

    def __init__(self) -> None:
        self._paths: dict[Path, _PathState] = {}
        self._contents: list[_Contents] = []
        self._listings: list[_Listing] = []
        self._links: set[Path] = set()

    def watch(self, path: Path) -> None:
        """Watch a file, the list of a folder's .tlm files, or a path that does not exist yet.

        Call it before reading, so that an edit during the reading is not lost. For the same reason, a path
        that is watched already keeps its first state.
        """
        if path in self._paths:
            return
        state = _state_of(path)
        self._paths[path] = state
        if isinstance(state, _FileState) and state.size <= _MAX_REREAD_BYTES:
            self._contents.append(_Contents(path, state))

    def watch_links(self, path: Path) -> None:
        """Watch where a path leads, since any link in it may be pointed elsewhere."""
        if path not in self._links:
            self._links.add(path)
            self.watch_listing(lambda: os.path.realpath(path))

    def watch_missing(self, path: Path) -> None:
        """Watch for the coming of a path that the caller has just found missing."""
        self._paths[path] = None

    def watch_listing(self, look: Callable[[], object]) -> None:
        """Watch the result of a search for files, to notice a new one that nothing has read."""
        self._listings.append(_Listing(look, look()))

    def has_changed(self) -> bool:
        if any(_state_of(path) != state for path, state in self._paths.items()):
            return True
        if any(contents.have_changed() for contents in self._contents):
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
            return [os.path.realpath(file) for file in files_in(path)]
        status = path.stat()
    except (OSError, ValueError):
        return None
    # A pipe can be read only once.
    if not stat.S_ISREG(status.st_mode):
        return None
    return _FileState(status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino)


def _checksum_of(path: Path) -> int | None:
    try:
        return zlib.crc32(path.read_bytes())
    except OSError:
        return None
