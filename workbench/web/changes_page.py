"""The page at /changes: the specs' verdict, and every word that has changed since an earlier version."""

from __future__ import annotations

from dataclasses import dataclass, field
from time import monotonic

from workbench.loading.watching import POLL_SECONDS
from workbench.model.diagnostics import WorkbenchError
from workbench.model.specs import Prompt, Transcript
from workbench.tools.diff.records import Diff
from workbench.tools.editing import recording
from workbench.tools.editing.history import Base
from workbench.tools.editing.project import Project
from workbench.tools.editing.snapshot import Snapshot
from workbench.tools.specs.outcomes import Outcome
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.web import specs_page
from workbench.web.query import Query, link
from workbench.web.specs_page import SpecsView
from workbench.web.turns import Turns

# A comparison that takes longer than this is left for a second request, so that the verdict comes at once.
_QUICK_SECONDS = 0.15


@dataclass(frozen=True)
class ChangesView:
    """There is no `diff` while it `is_pending`, if the base has a `problem`, or before the first save.

    `outcomes` has that of a transcript under its prompt and input, to show which words are pinned. With
    `directions_differ`, the diff's own words are the generated ones.
    """

    specs: SpecsView
    base: Base
    outcomes: dict[tuple[str, str], Outcome] = field(default_factory=dict)
    diff: Diff | None = None
    directions_differ: bool = False
    is_pending: bool = False
    problem: WorkbenchError | None = None


def base_of(query: Query) -> Base:
    if query["since"] == "start":
        return Base("start")
    if query["since"] == "revision":
        return Base("revision", query["revision"] or "HEAD")
    return Base("save")


def waits_for_changes(query: Query) -> bool:
    return bool(query["wait"])


def view(project: Project, snapshot: Snapshot, query: Query, turns: Turns) -> ChangesView:
    specs = specs_page.view(snapshot, query)
    base = base_of(query)
    try:
        old = project.history.version(base, project.root)
        if old is None:
            return ChangesView(specs, base)
        patience = _Patience(snapshot, turns, waits=waits_for_changes(query))
        diff = project.history.changes(old, snapshot.compiled, patience.has_run_out)
    except WorkbenchError as error:
        return ChangesView(specs, base, problem=error)
    outcomes: dict[tuple[str, str], Outcome] = {}
    # Failures come first in the specs' view, and win here.
    for outcome in reversed(specs.outcomes):
        if isinstance(outcome.case.test, Transcript):
            outcomes[outcome.case.test.prompt, outcome.case.test.input] = outcome
    directions_differ = old.directions_differ or snapshot.compiled.directions_differ
    return ChangesView(specs, base, outcomes, diff, directions_differ, is_pending=diff is None)


def pin(project: Project, query: Query) -> str:
    """Record what the old or the new version gives for a word. Returns the address to show next."""
    prompt: Prompt = "synthesizer" if query["prompt"] == "synthesizer" else "recognizer"
    base = base_of(query)
    answerer = None
    if query["side"] == "old":
        # This notes a save that no page has seen yet. Recording is then refused, for its version.
        project.snapshot()
        old = project.history.version(base, project.root)
        if old is None:
            raise WorkbenchError("there is no earlier version to take that form from")
        answerer = DescriptionUnderTest(project.root, old)
    recording.record(project, prompt, query["word"], query["version"], answerer)
    return link("/changes", since=query["since"], revision=base.revision, open=query["open"], done="recorded")


class _Patience:
    """Tells a comparison when to give way: soon, or if it `waits`, only for the user or for a new save."""

    def __init__(self, snapshot: Snapshot, turns: Turns, *, waits: bool) -> None:
        self._snapshot = snapshot
        self._turns = turns
        self._waits = waits
        self._next_look = monotonic() + _QUICK_SECONDS

    def has_run_out(self) -> bool:
        if monotonic() < self._next_look:
            return False
        if not self._waits:
            return True
        self._next_look = monotonic() + POLL_SECONDS
        return self._turns.is_urgent_request_waiting() or self._snapshot.loader.is_stale()
