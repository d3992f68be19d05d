"""JSON values kept between runs. The cache only ever saves time: any failure in it counts as a miss."""

from __future__ import annotations

import hashlib
import json
import os
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from workbench.storage.atomic import write_atomically

MAX_BYTES = 256 << 20
MAX_FILES = 500

_SUFFIX = ".tlcache"


def fetch(*key: str) -> Any:
    """The value stored under `key` by this very code, or None."""
    try:
        path = _path(key)
        checksum, _, body = path.read_bytes().partition(b"\n")
        if checksum != _checksum(path, body):
            return None
        value = json.loads(body)
    except (OSError, ValueError, RecursionError):
        return None
    with suppress(OSError):
        os.utime(path)
    return value


def store(value: Any, *key: str) -> None:
    body = json.dumps(value, separators=(",", ":")).encode()
    with suppress(OSError):
        path = _path(key)
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        write_atomically(path, _checksum(path, body) + b"\n" + body, durable=False)
        _prune(path.parent)


def _path(key: tuple[str, ...]) -> Path:
    folder = os.environ.get("WORKBENCH_CACHE")
    if not folder:
        from platformdirs import user_cache_dir

        folder = user_cache_dir("twolevel-workbench", appauthor=False)
    digest = hashlib.sha256(_code_digest())
    for part in key:
        digest.update(part.encode("utf-8", "surrogatepass") + b"\0")
    return Path(folder, digest.hexdigest()[:40] + _SUFFIX)


def _checksum(path: Path, body: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + body).hexdigest().encode()


@cache
def _code_digest() -> bytes:
    """What is cached depends on the code that made it, so that code is part of every key."""
    package = Path(__file__).parent.parent
    digest = hashlib.sha256()
    for name in ("automata", "dsl", "model", "rules", "storage"):
        for path in sorted((package / name).glob("*.*")):
            digest.update(path.read_bytes())
    return digest.digest()


def _prune(folder: Path) -> None:
    """Drop the files used longest ago. Only our own are touched, those left by a killed run included."""
    files = []
    for path in folder.glob(f"*{_SUFFIX}*"):
        with suppress(OSError):  # Another run may be pruning too.
            files.append((path.stat(), path))
    total = 0
    for count, (status, path) in enumerate(sorted(files, key=lambda file: -file[0].st_mtime), 1):
        total += status.st_size
        if total > MAX_BYTES or count > MAX_FILES:
            with suppress(OSError):
                path.unlink()
