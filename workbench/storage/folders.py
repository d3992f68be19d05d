"""Adds a set of new files to a folder: all of them or none, and never over anything that is there."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path

from workbench.model.diagnostics import WorkbenchError


def create_files(folder: Path, files: Mapping[str, bytes]) -> None:
    """Create `files`, which are named by their paths within `folder`.

    Everything is written to a hidden folder first, which is all that a kill can leave of that work. A new
    folder then appears in one step. Into an old one the files move one by one, and an error or Ctrl-C takes
    them out again.
    """
    target = folder.resolve()
    is_new = not target.exists()
    # A rename cannot cross drives, so the hidden folder lies as near to the target as it can.
    staging_parent = target.parent if is_new else target
    staging = staging_parent / f".import-{os.urandom(6).hex()}.tmp"
    try:
        for name, data in files.items():
            path = staging / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        if is_new:
            staging.rename(target)
        else:
            _move_in(staging, target, files.keys())
    except FileExistsError as error:
        raise WorkbenchError(f"'{error.filename}' is in the way, so nothing was written") from None
    except OSError as error:
        raise WorkbenchError(f"cannot write to '{folder}': {error.strerror}; nothing was written") from None
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def _move_in(staging: Path, folder: Path, names: Iterable[str]) -> None:
    """Move the named files from `staging` to `folder`. If any cannot be moved, remove those that were."""
    with ExitStack() as undo:
        for name in names:
            path = folder / name
            if not path.parent.is_dir():
                path.parent.mkdir()
                undo.callback(_remove_if_empty, path.parent)
            # A rename would overwrite, so the name is claimed first.
            path.touch(exist_ok=False)
            undo.callback(path.unlink)
            (staging / name).replace(path)
        undo.pop_all()


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()
