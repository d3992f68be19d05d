"""Starts the workbench as its users do: by its console entry point, or in a process of its own."""

import gc
import os
import subprocess
import sys
from contextlib import ExitStack, chdir, contextmanager
from dataclasses import dataclass
from importlib.metadata import distribution
from pathlib import Path
from tempfile import TemporaryFile
from threading import Timer
from unittest.mock import patch

import workbench

PACKAGE = Path(workbench.__file__).resolve().parent
COMMAND = distribution("twolevel-workbench").entry_points.select(group="console_scripts")["workbench"]
MODULE = [sys.executable, "-m", "workbench"]

TIMEOUT_SECONDS = 120


@dataclass(frozen=True)
class Done:
    status: int
    stdout: str
    stderr: str


def run_command(arguments, folder=".", stdin=b""):
    """Calls the console entry point in this process, which spares the start of a new one."""
    with ExitStack() as stack:
        # Real files, since the command may ask a stream for its descriptor.
        streams = {}
        for name in ("stdin", "stdout", "stderr"):
            streams[name] = stack.enter_context(TemporaryFile("w+", encoding="utf-8"))
        streams["stdin"].buffer.write(stdin)
        streams["stdin"].seek(0)
        stack.enter_context(patch.multiple(sys, argv=["workbench", *map(str, arguments)], **streams))
        stack.enter_context(chdir(folder))
        # The command tunes the garbage collector for a process of its own; later tests must not inherit that.
        stack.callback(gc.set_threshold, *gc.get_threshold())
        stack.callback(gc.unfreeze)
        try:
            status = COMMAND.load()()
        except SystemExit as end:
            status = end.code
        streams["stdout"].seek(0)
        streams["stderr"].seek(0)
        return Done(status or 0, streams["stdout"].read(), streams["stderr"].read())


def environment(**variables):
    """That of a child which imports the same workbench as these tests, from any working folder."""
    return {**os.environ, "PYTHONPATH": str(PACKAGE.parent), **variables}


def run_process(arguments, folder=".", stdin=b"", variables=None):
    """`variables` are the whole environment, if they are given."""
    if variables is None:
        variables = environment()
    done = subprocess.run(
        arguments, cwd=folder, input=stdin, env=variables, capture_output=True, timeout=TIMEOUT_SECONDS
    )
    return Done(done.returncode, _decoded(done.stdout), _decoded(done.stderr))


@contextmanager
def started(arguments, folder="."):
    """A command that goes on running while a test talks to it."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*MODULE, *arguments], cwd=folder, env=environment(), **pipes) as process:
        # An answer that never comes must fail the test, not hang it.
        watchdog = Timer(TIMEOUT_SECONDS, process.kill)
        watchdog.start()
        try:
            yield process
        finally:
            watchdog.cancel()
            process.kill()


def _decoded(output):
    return output.decode("utf-8").replace("\r\n", "\n")


def output_of(done):
    assert done.status == 0, done
    return done.stdout
