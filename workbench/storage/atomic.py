"""Writes files so that a reader, or a crash, finds either the old contents or the new."""

from __future__ import annotations

import errno
import os
import stat
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

_NAME_KEPT = 50


def write_atomically(path: Path, data: bytes, *, durable: bool = True) -> None:
    """Without `durable` a power cut may damage the file, which suits only what has a checksum."""
    write_together({path: data}, durable=durable)


def write_together(files: Mapping[Path, bytes], *, durable: bool = True) -> None:
    """No file is replaced until all are on disk, so a full disk changes none. Folders are made as needed.

    A link is written through, and a file keeps its rights. An OSError names the path as it was given.
    """
    staged: list[tuple[Path, Path, Path]] = []
    made: list[Path] = []
    try:
        for path, data in files.items():
            with _blaming(path):
                old = _writable(path)
                if old and not stat.S_ISREG(old.st_mode):
                    path.write_bytes(data)  # A device or a pipe must stay what it is.
                    continue
                real = Path(os.path.realpath(path))
                made += [folder for folder in reversed(real.parents) if not folder.exists()]
                real.parent.mkdir(parents=True, exist_ok=True)
                temporary = real.with_name(f".{real.name[:_NAME_KEPT]}.{os.urandom(6).hex()}.tmp")
                staged.append((path, temporary, real))
                _fill(temporary, data, old, durable=durable)
        for path, temporary, real in staged:
            with _blaming(path):
                temporary.replace(real)
    finally:
        for _, temporary, _ in staged:
            with suppress(OSError):
                temporary.unlink()
        for folder in reversed(made):
            with suppress(OSError):
                folder.rmdir()  # Only a failure leaves it empty.
    for folder in {real.parent for _, _, real in staged if durable}:
        _sync_folder(folder)


def _writable(path: Path) -> os.stat_result | None:
    """Renaming would replace even a read-only file, so its rights are looked at here."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    if not status.st_mode & 0o222 or not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")
    return status


def _fill(temporary: Path, data: bytes, old: os.stat_result | None, *, durable: bool) -> None:
    with temporary.open("xb") as file:
        if old:
            # Some drives have no owners or rights, and only some users may give a file away.
            with suppress(OSError):
                if hasattr(os, "chown"):
                    os.chown(temporary, old.st_uid, old.st_gid)
            with suppress(OSError):
                temporary.chmod(stat.S_IMODE(old.st_mode))
        file.write(data)
        if durable:
            file.flush()
            os.fsync(file.fileno())


def _sync_folder(folder: Path) -> None:
    """Makes the renaming last. Windows, and some drives, cannot do it."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def _blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, f"not written: {error.strerror}", str(path)) from None
