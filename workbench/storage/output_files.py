"""The file that a user has named for a command's output."""

from __future__ import annotations

from pathlib import Path

from workbench.model.diagnostics import WorkbenchError
from workbench.storage.atomic import Expected, contents_of, write_together


def refuse_to_overwrite(target: Path | None, *, force: bool) -> None:
    """Call it before the work, so that a refusal comes at once. None stands for standard output."""
    if target is not None and target.exists() and not force:
        raise WorkbenchError(f"'{target}' exists already; give --force to overwrite it")


def as_it_is_now(target: Path | None) -> Expected:
    """Call it before the work and give the result to `write_text`, to keep what is saved meanwhile."""
    if target is None:
        return {}
    return {target: contents_of(target)}


def write_text(target: Path, text: str, expected: Expected | None = None) -> None:
    """Write the whole text as UTF-8, or leave the file as it was."""
    target.parent.mkdir(parents=True, exist_ok=True)
    write_together({target: text.encode()}, expected=expected)
