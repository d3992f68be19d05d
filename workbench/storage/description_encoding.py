"""The encoding that `--encoding` names for descriptions, for as long as the command runs.

A command reads descriptions in many places and threads: from Git, after each save, before it writes to one.
All must read a file alike, so this is a setting of the process and not an argument of each.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

_named: list[str] = []


@contextmanager
def descriptions_in(encoding: str) -> Iterator[None]:
    _named.append(encoding)
    try:
        yield
    finally:
        _named.pop()


def description_encoding() -> str | None:
    return _named[-1] if _named else None
