"""Tells when specs must be run again: when a file that they read is saved, or a new file appears."""

from __future__ import annotations

import gc
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from workbench.loading.loader import Loader
from workbench.model.diagnostics import WorkbenchError
from workbench.tools.specs.discovery import files_under


def loader_for_each_change(paths: Sequence[str], encoding: str | None) -> Iterator[Loader]:
    """A loader at once, and a new one whenever something changes that was read through the last.

    It never ends. It raises WorkbenchError at the start if one of the paths leads nowhere.
    """
    files_under(paths)
    loader = Loader(encoding)
    while True:
        loader.watcher.watch_listing(partial(_listing, paths))
        yield loader
        # The time until the next save is free, and what is done now does not delay its verdict.
        if not loader.is_stale():
            loader.prepare_for_edits()
            gc.collect()
        loader.watcher.wait_for_change()
        loader = loader.renewed()


def _listing(paths: Sequence[str]) -> dict[Path, bool] | None:
    """A path may vanish for a moment while an editor saves. That is a change like any other."""
    try:
        return files_under(paths)
    except WorkbenchError:
        return None
