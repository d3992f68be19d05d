"""The page at /specs: every case with its result, failures first."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from workbench.model.diagnostics import Diagnostic, WorkbenchError
from workbench.tools.editing.snapshot import Snapshot
from workbench.tools.specs.outcomes import Outcome

_STATUS_ORDER = ("failed", "known", "passed")


@dataclass(frozen=True)
class SpecsView:
    """`errors` are those of the spec files that could not be run, and `warnings` those of the description."""

    outcomes: list[Outcome]
    counts: Counter[str]
    errors: Sequence[WorkbenchError]
    warnings: Sequence[Diagnostic]


def view(snapshot: Snapshot) -> SpecsView:
    run = snapshot.spec_run
    return SpecsView(
        outcomes=sorted(run.outcomes, key=lambda outcome: _STATUS_ORDER.index(outcome.status)),
        counts=Counter(outcome.status for outcome in run.outcomes),
        errors=run.errors,
        warnings=snapshot.compiled.warnings,
    )
