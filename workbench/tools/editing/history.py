"""The earlier versions of a project's description, and what has changed since each."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

from workbench.engine.compiled import Compiled
from workbench.loading.revisions import load_revision, object_of_revision
from workbench.model.description import Statement
from workbench.model.specs import Spec, Transcript
from workbench.tools.diff.budget import QUICK, DiffCancelledError
from workbench.tools.diff.comparison import compare
from workbench.tools.diff.records import Diff


class Base(NamedTuple):
    """What to compare with: the description before its last save, as it was at the start, or in Git."""

    kind: Literal["save", "start", "revision"]
    revision: str = ""


class _Comparison(NamedTuple):
    old: Compiled
    new: Compiled
    diff: Diff


class History:
    """Only a version that loads counts. A save that leaves the description's statements as they were, such as
    that of a spec, is no new version, so the changes of the one before stay in view."""

    def __init__(self) -> None:
        self._first: Compiled | None = None
        self._previous: Compiled | None = None
        self._current: Compiled | None = None
        # The last revision that was asked for, under the name that Git gives its commit.
        self._revisions: dict[str, Compiled] = {}
        self._last: _Comparison | None = None

    def note(self, compiled: Compiled) -> None:
        if self._current is None:
            self._first = compiled
        elif _without_specs(self._current) != _without_specs(compiled):
            self._previous = self._current
        elif self._last is not None and self._last.new is self._current:
            self._last = self._last._replace(new=compiled)
        self._current = compiled

    def version(self, base: Base, root: Path) -> Compiled | None:
        """None if there has been no save yet. Raises WorkbenchError if Git has no such version."""
        if base.kind == "save":
            return self._previous
        if base.kind == "start":
            return self._first
        commit = object_of_revision(str(root), base.revision)
        if commit not in self._revisions:
            with TemporaryDirectory() as scratch:
                self._revisions = {commit: load_revision(str(root), base.revision, Path(scratch).resolve())}
        return self._revisions[commit]

    def changes(self, old: Compiled, new: Compiled, should_cancel: Callable[[], bool]) -> Diff | None:
        """None if the comparison was cancelled."""
        if self._last is None or self._last.old is not old or self._last.new is not new:
            # Two files of rules alone have the same empty dictionary, which must not pass for an all-clear.
            new.require_lexicon()
            try:
                diff = compare(old, new, budget=QUICK, should_cancel=should_cancel)
            except DiffCancelledError:
                return None
            self._last = _Comparison(old, new, diff)
        return self._last.diff


def _without_specs(compiled: Compiled) -> list[Statement]:
    return [each for each in compiled.description.statements if not isinstance(each, Spec | Transcript)]
