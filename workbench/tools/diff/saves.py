"""Compares each saved version of a description with the last one whose changes were shown."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.loading.loader import Loader
from workbench.tools.diff.budget import QUICK
from workbench.tools.diff.comparison import compare, prepare
from workbench.tools.diff.records import Diff, Reach

_SECONDS_BETWEEN_LOOKS = 0.15


class SavedChanges(NamedTuple):
    """What has changed in the description at `root`, over so many `saves`. With `has_others`, more than one
    description is being watched."""

    root: Path
    diff: Diff
    saves: int
    has_others: bool


class _Base(NamedTuple):
    compiled: Compiled
    save: int


class SaveHistory:
    """A save that has errors, or whose comparison is cancelled, leaves the base as it was. So every change is
    shown once, with the next good save."""

    def __init__(self) -> None:
        self._bases: dict[Path, _Base] = {}
        self._saves = 0

    def changes(self, loader: Loader, on_wide_edit: Callable[[Reach], None]) -> Iterator[SavedChanges]:
        """For each description that the loader has compiled, and that was seen before. Call it once a save.

        It raises DiffCancelledError as soon as a file is saved again.
        """
        self._saves += 1
        descriptions = _distinct(loader.descriptions())
        for root, compiled in descriptions.items():
            base = self._bases.get(root)
            now = _Base(compiled, self._saves)
            if base is None or not (base.compiled.lexicon.blocks or compiled.lexicon.blocks):
                self._bases[root] = now
                continue
            should_cancel = _now_and_then(loader.is_stale)
            diff = compare(
                base.compiled, compiled, budget=QUICK, should_cancel=should_cancel, on_wide_edit=on_wide_edit
            )
            self._bases[root] = now
            yield SavedChanges(root, diff, now.save - base.save, has_others=len(descriptions) > 1)

    def prepare_for_edits(self, loader: Loader) -> None:
        """Use the time until the next save for the part of its comparison that does not depend on it."""
        for base in self._bases.values():
            if not loader.is_stale():
                prepare(base.compiled, loader.is_stale)


def _distinct(descriptions: dict[Path, Compiled]) -> dict[Path, Compiled]:
    """A file may have been compiled both alone and as all that its folder has."""
    by_statements: dict[tuple[int, ...], Path] = {}
    for root in sorted(descriptions):
        statements = descriptions[root].description.statements
        by_statements.setdefault(tuple(map(id, statements)), root)
    return {root: descriptions[root] for root in by_statements.values()}


def _now_and_then(is_stale: Callable[[], bool]) -> Callable[[], bool]:
    """A look at the files costs more than the work between two questions."""
    next_look = 0.0

    def look() -> bool:
        nonlocal next_look
        if time.monotonic() < next_look:
            return False
        stale = is_stale()
        next_look = time.monotonic() + _SECONDS_BETWEEN_LOOKS
        return stale

    return look
