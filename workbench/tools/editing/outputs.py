"""Keeps a built file and a flat file in step with a description."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from workbench.formats import flat
from workbench.loading.watching import poll_forever
from workbench.model.diagnostics import Report, WorkbenchError
from workbench.runtime.layout import has_magic
from workbench.tools.editing.project import Snapshot

_POLL_SECONDS = 0.4


class Outputs:
    """`state` is a tone and a text for the page. The work is done by the commands themselves, in processes of
    their own, so that it does not hold up look-ups."""

    def __init__(self, built: Path | None = None, flat_file: Path | None = None) -> None:
        if built and built.exists() and not has_magic(built):
            raise WorkbenchError(f"'{built}' exists and is not a built file; name another")
        if flat_file and flat_file.exists() and not _is_a_dump(flat_file):
            raise WorkbenchError(f"'{flat_file}' exists and was not written by dump; name another")
        if built and flat_file and built.resolve() == flat_file.resolve():
            raise WorkbenchError("the built file and the flat file need different names")
        self.commands = {
            path: [command, "--output", str(path.resolve()), *options]
            for path, command, options in ((built, "build", []), (flat_file, "dump", ["--force"]))
            if path
        }
        self._names = " and ".join(path.name for path in self.commands)
        self._written: list[str] | None = None
        self.state = "known", ""

    def follow(self, now: Callable[[], Snapshot]) -> None:
        """Never returns."""
        poll_forever(lambda: self.update(now()), _POLL_SECONDS)

    def update(self, snapshot: Snapshot) -> None:
        """While the description has errors, the files stay as they were."""
        if snapshot.error:
            self._written, self.state = None, ("failed", f"{self._names}: out of date")
            return
        loader = snapshot.loader
        files = loader.files(snapshot.root, Report())
        texts = [loader.parsed(file).description.span.source.text for file in files]
        if texts == self._written and (self.state[0] == "failed" or all(map(Path.exists, self.commands))):
            return
        self._written, self.state = texts, ("known", f"{self._names}: writing…")
        faults = []
        for path, arguments in self.commands.items():
            # With -P, nothing in the working folder can stand in for a module.
            command = [sys.executable, "-P", "-m", "workbench", *arguments, "--", str(snapshot.root)]
            done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
            if done.returncode:
                faults.append(f"{path.name}: {done.stderr.strip().rpartition('error: ')[2] or 'stopped'}")
        self.state = ("failed", "; ".join(faults)) if faults else ("passed", f"{self._names}: up to date")


def _is_a_dump(path: Path) -> bool:
    """A dump of a description has no comments, so a file that has some would lose them."""
    return all(map(flat.analyses_in, path.read_text("utf-8", "replace").splitlines()[:1000]))
