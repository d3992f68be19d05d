"""JSON values kept between runs. The cache only ever saves time: any failure in it counts as a miss.

Each value has a file, named by a digest of its key. The file's first line is a checksum, and the rest is the
JSON. Its time of modification is when the value was last used.
"""

from __future__ import annotations

import hashlib
import json
import os
import zlib
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from workbench.storage.atomic import write_atomically

MAX_BYTES = 256 << 20
MAX_FILES = 500

_SUFFIX = ".tlcache"
_NAME_LENGTH = 40

# The packages whose code decides what is cached: the model of a file, and the automata of rules.
_PRODUCING_PACKAGES = ("automata", "dsl", "model", "rules", "storage")


def fetch(*key: str) -> Any:
    """The value stored under `key` by this very code, or None."""
    try:
        path = _path_of(key)
        checksum, _, body = path.read_bytes().partition(b"\n")
        if checksum != _checksum(path, body):
            return None
        value = json.loads(body)
    except (OSError, ValueError, RecursionError):
        return None
    with suppress(OSError):
        os.utime(path)
    return value


def store(value: object, *key: str) -> None:
    """Keep `value` under `key` if the disk allows, and drop old values to stay within the limits."""
    body = json.dumps(value, separators=(",", ":")).encode()
    with suppress(OSError):
        path = _path_of(key)
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        write_atomically(path, _checksum(path, body) + b"\n" + body, durable=False)
        _prune(path.parent)


def place_for_file(packages: Sequence[str], sources: Path) -> Path:
    """Where to keep a file that these further packages make of a folder's files. May raise OSError.

    The file must have a checksum of its own. It is dropped in its turn, as the values are.
    """
    root = Path(__file__).parent.parent
    digest = hashlib.sha256()
    for folder in [*(root / package for package in packages), sources]:
        for path in _files_of_package(os.fspath(folder)):
            with open(path, "rb", buffering=0) as file:  # noqa: PTH123
                data = file.read()
            # These are megabytes, which a CRC reads several times as fast as a digest does.
            digest.update(f"{os.path.basename(path)!a} {len(data)} {zlib.crc32(data)} ".encode())  # noqa: PTH119
    return _path_of(("file", digest.hexdigest()))


def store_file(path: Path, data: bytes) -> None:
    """`path` is from `place_for_file`, and its folder exists. May raise OSError."""
    write_atomically(path, data, durable=False)
    _prune(path.parent)


def _folder() -> str:
    if named := os.environ.get("WORKBENCH_CACHE"):
        return named
    # platformdirs is slow to import, and a run on a built file, or with the folder named, has no use for it.
    from platformdirs import user_cache_dir

    return user_cache_dir("twolevel-workbench", appauthor=False)


def _path_of(key: tuple[str, ...]) -> Path:
    digest = hashlib.sha256(_code_digest())
    for part in key:
        digest.update(part.encode("utf-8", "surrogatepass") + b"\0")
    return Path(_folder(), digest.hexdigest()[:_NAME_LENGTH] + _SUFFIX)


def _checksum(path: Path, body: bytes) -> bytes:
    """The file's name is summed too, so that a sound file under the wrong name is a miss."""
    return hashlib.sha256(path.name.encode() + body).hexdigest().encode()


@cache
def _code_digest() -> bytes:
    """What is cached depends on the code that made it, so that code is part of every key."""
    root = Path(__file__).parent.parent
    digest = hashlib.sha256()
    for package in _PRODUCING_PACKAGES:
        for path in _files_of_package(os.fspath(root / package)):
            # Every run passes here, and a Path for each file would cost as much as reading it.
            with open(path, "rb", buffering=0) as file:  # noqa: PTH123
                digest.update(file.read())
    return digest.digest()


def _files_of_package(folder: str) -> list[str]:
    """The paths of a package's files and of its subpackages', in a fixed order."""
    paths = []
    with os.scandir(folder) as children:
        for child in children:
            if child.is_file():
                paths.append(child.path)
            elif child.is_dir() and child.name != "__pycache__":
                paths += _files_of_package(child.path)
    return sorted(paths)


class _CacheFile(NamedTuple):
    path: Path
    size: int
    last_used: float


def _prune(folder: Path) -> None:
    """Drop the files used longest ago, until the rest are within both limits."""
    newest_first = sorted(_cache_files(folder), key=lambda file: file.last_used, reverse=True)
    total_size = 0
    for count, file in enumerate(newest_first, 1):
        total_size += file.size
        if total_size > MAX_BYTES or count > MAX_FILES:
            with suppress(OSError):
                file.path.unlink()


def _cache_files(folder: Path) -> list[_CacheFile]:
    """Our own files and no others, with the temporary ones that a killed run has left."""
    files = []
    for path in folder.glob(f"*{_SUFFIX}*"):
        with suppress(OSError):  # Another run may be pruning too.
            status = path.stat()
            files.append(_CacheFile(path, status.st_size, status.st_mtime))
    return files
