"""The page at /specs: every case with its result, failures first, and on request edits to mend them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from workbench.model.diagnostics import Diagnostic, WorkbenchError
from workbench.tools.editing.project import Project
from workbench.tools.editing.snapshot import Snapshot
from workbench.tools.specs.outcomes import Outcome
from workbench.tools.suggest import suggester
from workbench.tools.suggest.deadline import Deadline
from workbench.tools.suggest.records import Advice
from workbench.web.query import Query, link

_STATUS_ORDER = ("failed", "known", "passed")


@dataclass(frozen=True)
class SpecsView:
    """`errors` are those of the spec files that could not be run, and `warnings` those of the description."""

    outcomes: list[Outcome]
    counts: Counter[str]
    errors: Sequence[WorkbenchError]
    warnings: Sequence[Diagnostic]
    advice: Advice | None


def view(snapshot: Snapshot, query: Query) -> SpecsView:
    run = snapshot.spec_run
    return SpecsView(
        outcomes=sorted(run.outcomes, key=lambda outcome: _STATUS_ORDER.index(outcome.status)),
        counts=Counter(outcome.status for outcome in run.outcomes),
        errors=run.errors,
        warnings=snapshot.compiled.warnings,
        advice=_advice(snapshot) if query["suggest"] == snapshot.version else None,
    )


def apply_proposal(project: Project, query: Query) -> str:
    """The form names a proposal that the user saw, and has no text of its own to write."""
    snapshot = project.snapshot()
    if query["version"] != snapshot.version:
        raise WorkbenchError("the files have changed since that edit was shown; ask for suggestions again")
    if snapshot.spec_run.errors:
        raise WorkbenchError("nothing is applied while a spec file has errors")
    advice = _advice(snapshot)
    number = query.number("proposal")
    if advice is None or number is None or not 1 <= number <= len(advice.proposals):
        raise WorkbenchError("there is no such proposal")
    proposal = advice.proposals[number - 1]
    for patch in proposal.patches:
        project.require_writable(Path(patch.source.path))
    suggester.apply([proposal], None)
    project.forget_snapshot()
    return link("/specs", done="saved")


# Kept so that what is applied is what was shown: a search that runs out of time may end otherwise next time.
@lru_cache(maxsize=1)
def _advice(snapshot: Snapshot) -> Advice | None:
    found = suggester.suggest(snapshot.spec_run, snapshot.loader, Deadline(suggester.SECONDS))
    return found.advice[0] if found.advice else None
