"""Makes the writers in a folder take turns, be they processes or threads.

The lock is the folder's, since a file that is replaced by a rename would lose its own. The system gives it
up when its holder dies, and it leaves nothing on disk.
"""

from __future__ import annotations

import errno
import os
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

# A writer holds a lock only while it compares and renames, so one that takes this long is stuck.
MAX_WAIT_SECONDS = 10.0
_RETRY_SECONDS = 0.005


@contextmanager
def folders_locked(folders: Iterable[Path]) -> Iterator[None]:
    """The paths have no links in them. Raises OSError if another writer does not let go."""
    with ExitStack() as held:
        # All writers lock in the same order, so that no two can wait for each other.
        for folder in sorted(set(folders)):
            descriptor = _wait_for_lock(folder)
            if descriptor is not None:
                held.callback(os.close, descriptor)
        yield


def _wait_for_lock(folder: Path) -> int | None:
    """The descriptor that holds the lock, or None on a drive that has no locks."""
    deadline = time.monotonic() + MAX_WAIT_SECONDS
    while time.monotonic() < deadline:
        try:
            return _lock(folder)
        except BlockingIOError:
            time.sleep(_RETRY_SECONDS)
        except OSError:
            return None
    raise OSError(errno.EBUSY, "not written: another program keeps this folder locked", str(folder))


if sys.platform == "win32":

    def _lock(folder: Path) -> int:
        """Windows cannot lock a folder, but it removes a temporary file when that is closed."""
        try:
            return os.open(folder / ".workbench-lock", os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
        except (FileExistsError, PermissionError):
            # The second is raised while the last holder's file is being removed.
            raise BlockingIOError from None

else:
    import fcntl

    def _lock(folder: Path) -> int:
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            os.close(descriptor)
            raise
        return descriptor
