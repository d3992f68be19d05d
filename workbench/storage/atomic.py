"""Writes files so that a reader, or a crash, finds either the old contents or the new.

The new contents go to a temporary file beside the old one, which a rename then replaces.
"""

from __future__ import annotations

import errno
import os
import stat
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import shown_path
from workbench.storage.locks import folders_locked

# How much of a file's name its temporary file keeps: a name near the system's limit has no room to grow.
_NAME_KEPT = 50
_WRITE_RIGHTS = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH

Expected = Mapping[Path, bytes | None]
"""What files held when their new contents were worked out. None stands for a file that was not there."""


class ChangedMeanwhileError(WorkbenchError):
    """Writing would undo what somebody else has saved."""

    def __init__(self, path: Path) -> None:
        super().__init__(f"'{shown_path(path)}' has changed since it was read, and was left as it is")


def contents_of(path: Path) -> bytes | None:
    """What to expect of a path later. A device or a pipe holds nothing that could be lost."""
    return path.read_bytes() if path.is_file() else None


def write_atomically(path: Path, data: bytes, *, durable: bool = True) -> None:
    """Write one file. Without `durable` a power cut may damage it, which suits only what has a checksum."""
    write_together({path: data}, durable=durable)


def write_together(
    files: Mapping[Path, bytes], *, durable: bool = True, expected: Expected | None = None
) -> None:
    """Write several files. None is replaced until all are on disk, so a full disk changes none.

    Folders are made as needed. A link is written through, and a file keeps its rights. An OSError names the
    path as it was given.

    If any file is no longer as `expected`, none is written, and ChangedMeanwhileError is raised. So of two
    writers that started from the same contents, just one succeeds.
    """
    batch = _Batch(durable=durable)
    try:
        for path, data in files.items():
            with _errors_naming(path):
                batch.stage(path, data)
        if expected:
            batch.replace_all_if(expected)
        else:
            batch.replace_all()
    finally:
        batch.clean_up()
    if durable:
        batch.sync_folders()


class _StagedFile(NamedTuple):
    """`given` is the path as the caller wrote it, and `target` the same with its links followed."""

    given: Path
    target: Path
    temporary: Path


class _Batch:
    """Files on their way to disk, and what must be removed if they do not all get there."""

    def __init__(self, *, durable: bool) -> None:
        self._durable = durable
        self._staged: list[_StagedFile] = []
        self._new_folders: list[Path] = []

    def stage(self, path: Path, data: bytes) -> None:
        """Put `data` in a temporary file beside `path`."""
        old = _status_if_writable(path)
        if old and not stat.S_ISREG(old.st_mode):
            path.write_bytes(data)  # A device or a pipe must stay what it is.
            return
        target = Path(os.path.realpath(path))
        self._new_folders += [folder for folder in reversed(target.parents) if not folder.exists()]
        target.parent.mkdir(parents=True, exist_ok=True)
        temporary = target.with_name(f".{target.name[:_NAME_KEPT]}.{os.urandom(6).hex()}.tmp")
        # It is listed before it is written, so that a half-written one is removed too.
        self._staged.append(_StagedFile(path, target, temporary))
        with temporary.open("xb") as file:
            if old:
                _copy_owner_and_rights(old, temporary)
            file.write(data)
            if self._durable:
                file.flush()
                os.fsync(file.fileno())

    def replace_all_if(self, expected: Expected) -> None:
        # Editors know nothing of our lock, so the comparison comes after all the slow work.
        with folders_locked(file.target.parent for file in self._staged):
            for path, contents in expected.items():
                if contents_of(path) != contents:
                    raise ChangedMeanwhileError(path)
            self.replace_all()

    def replace_all(self) -> None:
        for file in self._staged:
            with _errors_naming(file.given):
                file.temporary.replace(file.target)

    def clean_up(self) -> None:
        """Remove what a failure has left. After a success no temporary file is left, and no folder empty."""
        for file in self._staged:
            with suppress(OSError):
                file.temporary.unlink()
        for folder in reversed(self._new_folders):
            with suppress(OSError):
                folder.rmdir()

    def sync_folders(self) -> None:
        """Make the renaming outlast a power cut. Windows, and some drives, cannot do it."""
        for folder in {file.target.parent for file in self._staged}:
            with suppress(OSError):
                descriptor = os.open(folder, os.O_RDONLY)
                try:
                    os.fsync(descriptor)
                finally:
                    os.close(descriptor)


def _status_if_writable(path: Path) -> os.stat_result | None:
    """The status of the file that is there, if any. A read-only one is refused here, as no rename would."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    if not status.st_mode & _WRITE_RIGHTS or not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")
    return status


def _copy_owner_and_rights(old: os.stat_result, path: Path) -> None:
    # Some drives have no owners or rights, and only some users may give a file away.
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(path, old.st_uid, old.st_gid)
    with suppress(OSError):
        path.chmod(stat.S_IMODE(old.st_mode))


@contextmanager
def _errors_naming(path: Path) -> Iterator[None]:
    """Make an OSError name `path`, and not a temporary file of which the user has never heard."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, f"not written: {error.strerror}", str(path)) from None
