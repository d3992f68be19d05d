"""The file that a user has named for a command's output."""

from __future__ import annotations

from pathlib import Path

from workbench.model.diagnostics import WorkbenchError
from workbench.storage.atomic import write_atomically


def refuse_to_overwrite(target: Path | None, *, force: bool) -> None:
    """Call it before the work, so that a refusal comes at once. None stands for standard output."""
    if target is not None and target.exists() and not force:
        raise WorkbenchError(f"'{target}' exists already; give --force to overwrite it")


def write_text(target: Path, text: str) -> None:
    """Write the whole text as UTF-8, or leave the file as it was."""
    target.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(target, text.encode())
