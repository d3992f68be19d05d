"""The exit statuses, and the standard streams as commands use them. Every run imports this: keep it light."""

from __future__ import annotations

import io
import os
import stat
import sys
from collections.abc import Iterator
from typing import cast

import click

from workbench.model.diagnostics import DescriptionError
from workbench.model.display import displayed

FAILED = 1
UNUSABLE = 2

_CHUNK_BYTES = 1 << 19


def piped_chunks() -> Iterator[bytes]:
    """Standard input, as soon as any has arrived. A process may have been started with none."""
    if sys.stdin is None:
        return
    stream = cast(io.BufferedReader, sys.stdin.buffer)
    while chunk := stream.read1(_CHUNK_BYTES):
        yield chunk


def stdin_is_a_file() -> bool:
    try:
        return sys.stdin is not None and stat.S_ISREG(os.fstat(sys.stdin.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def note(message: object) -> None:
    """Print to standard error, which keeps standard output for results."""
    click.echo(str(message), err=True)


def complain(error: Exception) -> None:
    if isinstance(error, DescriptionError):
        note(error)  # Each of its diagnostics gives its own place and severity.
    elif not isinstance(error, OSError):
        note(displayed(f"error: {error}"))
    elif error.filename:
        note(f"error: {error.filename}: {error.strerror}")
    else:
        note(f"error: {error.strerror}")
