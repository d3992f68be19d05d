"""How the process starts and ends: its streams, a closed pipe, Ctrl-C, and errors that are the user's."""

from __future__ import annotations

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import click

from workbench.cli.common import UNUSABLE, complain, note
from workbench.model.diagnostics import WorkbenchError

INTERRUPTED = 130
CLOSED_PIPE = 141


def prepare() -> None:
    """Makes arguments, paths and output UTF-8, whatever the locale."""
    if sys.getfilesystemencoding() == "ascii" and not sys.flags.utf8_mode:
        # Only a new interpreter can decode its arguments, and encode its paths, in another way.
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            # The process was started without it.
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: PTH123, SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")


@contextmanager
def orderly_end() -> Iterator[None]:
    """Turns whatever can stop a sound program into an exit status, with no traceback."""
    try:
        try:
            yield
        except (click.exceptions.Exit, WorkbenchError):
            _flush()
            raise
        _flush()
        return
    except (KeyboardInterrupt, click.Abort):
        note("")
        status = INTERRUPTED
    except MemoryError:
        note("error: out of memory")
        status = UNUSABLE
    except (WorkbenchError, OSError) as error:
        if _is_closed_pipe(error):
            status = CLOSED_PIPE
        else:
            status = UNUSABLE
            with suppress(OSError):
                complain(error)
    _settle_output()
    raise click.exceptions.Exit(status)


def _flush() -> None:
    # The language server closes the stream itself.
    if not sys.stdout.closed:
        sys.stdout.flush()


def _is_closed_pipe(error: Exception) -> bool:
    if os.name == "nt" and isinstance(error, OSError) and error.errno == errno.EINVAL:
        # Windows reports a closed pipe as an invalid argument.
        return not error.filename
    return isinstance(error, BrokenPipeError)


def _settle_output() -> None:
    """What cannot be written is dropped, or Python would complain of it once more as it exits."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
