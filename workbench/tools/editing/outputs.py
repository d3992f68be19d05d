"""Keeps a built file and a flat file in step with a description."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Literal, NamedTuple, NoReturn

from workbench.formats import flat
from workbench.loading.watching import poll_forever
from workbench.model.diagnostics import Report, WorkbenchError
from workbench.model.lexicon import Lexicon
from workbench.model.source import TableSource
from workbench.runtime.layout import has_magic
from workbench.tools.editing.snapshot import Snapshot

_POLL_SECONDS = 0.4
_LINES_THAT_SHOW_A_DUMP = 1000


class OutputFailure(NamedTuple):
    file: Path
    reason: str


class OutputsState(NamedTuple):
    """The files are "out of date" while the description has errors. Only "failed" has `failures`."""

    phase: Literal["not started", "writing", "up to date", "out of date", "failed"]
    failures: tuple[OutputFailure, ...] = ()


class _Output(NamedTuple):
    """A file, and the arguments of the command that writes it, less the description."""

    file: Path
    arguments: list[str]


class Outputs:
    """The commands `build` and `dump` do the work, in processes of their own, so that look-ups do not wait.

    Another thread may read `state` at any time.
    """

    def __init__(self, built_file: Path | None = None, flat_file: Path | None = None) -> None:
        """Raises WorkbenchError if writing either file would destroy something else."""
        _require_replaceable(built_file, flat_file)
        self._outputs: list[_Output] = []
        if built_file:
            self._outputs.append(_Output(built_file, ["build", "--output", str(built_file.resolve())]))
        if flat_file:
            self._outputs.append(
                _Output(flat_file, ["dump", "--output", str(flat_file.resolve()), "--force"])
            )
        self.files = [output.file for output in self._outputs]
        self.state = OutputsState("not started")
        self._last_tried: list[str] | None = None

    def follow(self, current_snapshot: Callable[[], Snapshot]) -> NoReturn:
        poll_forever(lambda: self.update(current_snapshot()), _POLL_SECONDS)

    def update(self, snapshot: Snapshot) -> None:
        """Write the files if they need it. While the description has errors, they stay as they were."""
        if snapshot.error:
            self._last_tried = None
            self.state = OutputsState("out of date")
            return
        # A new snapshot may differ only in its specs, which are no part of either file.
        texts = _description_texts(snapshot)
        if texts == self._last_tried and not self._was_one_removed():
            return
        self._last_tried = texts
        self.state = OutputsState("writing")
        failures = []
        for output in self._outputs:
            if failure := _write(output, snapshot.root):
                failures.append(failure)
        self.state = OutputsState("failed" if failures else "up to date", tuple(failures))

    def _was_one_removed(self) -> bool:
        """A file that is missing because its command failed does not count, or it would be tried forever."""
        return self.state.phase != "failed" and not all(file.exists() for file in self.files)


def _require_replaceable(built_file: Path | None, flat_file: Path | None) -> None:
    if built_file and built_file.exists() and not has_magic(built_file):
        raise WorkbenchError(f"'{built_file}' exists and is not a built file; name another")
    if flat_file and flat_file.exists() and not _is_a_dump(flat_file):
        raise WorkbenchError(f"'{flat_file}' exists and was not written by dump; name another")
    if built_file and flat_file and built_file.resolve() == flat_file.resolve():
        raise WorkbenchError("the built file and the flat file need different names")


def _is_a_dump(file: Path) -> bool:
    """A dump has analyses on every line. A flat file with comments is someone's work, and would lose them."""
    lines = file.read_text("utf-8", "replace").splitlines()
    return all(flat.analyses_in(line) for line in lines[:_LINES_THAT_SHOW_A_DUMP])


def _description_texts(snapshot: Snapshot) -> list[str]:
    files = snapshot.loader.files(snapshot.root, Report())
    texts = []
    for file in files:
        description = snapshot.loader.parsed(file).description
        texts.append(description.span.source.text)
        sources = [lexicon.entries.span.source for lexicon in description.all(Lexicon)]
        texts += [source.text for source in sources if isinstance(source, TableSource)]
    return texts


def _write(output: _Output, root: Path) -> OutputFailure | None:
    # With -P, nothing in the working folder can stand in for a module.
    command = [sys.executable, "-P", "-m", "workbench", *output.arguments, "--", str(root)]
    finished = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
    if finished.returncode == 0:
        return None
    _, _, last_error = finished.stderr.strip().rpartition("error: ")
    return OutputFailure(output.file, last_error or "stopped")
