"""Words the two badges in the page's header: how the specs stand, and how the built and flat files do."""

from __future__ import annotations

from collections import Counter
from typing import Literal, NamedTuple

from workbench.model.diagnostics import WorkbenchError
from workbench.tools.editing.outputs import Outputs
from workbench.tools.editing.snapshot import Snapshot


class Badge(NamedTuple):
    """The `tone` is a class of the style sheet, named for a case's status. "known" is the neutral one.

    A badge with no text is not shown.
    """

    tone: Literal["passed", "failed", "known"]
    text: str


def specs_badge(snapshot: Snapshot) -> Badge:
    try:
        run = snapshot.spec_run
    except WorkbenchError:
        return Badge("failed", "errors")
    statuses = Counter(outcome.status for outcome in run.outcomes)
    if statuses["failed"]:
        return Badge("failed", f"{statuses['failed']:,} failed")
    if run.errors:
        return Badge("failed", "errors")
    if not run.outcomes:
        return Badge("known", "none")
    return Badge("passed", f"{statuses['passed']:,} passed")


def outputs_badge(outputs: Outputs) -> Badge:
    state = outputs.state
    names = " and ".join(file.name for file in outputs.files)
    match state.phase:
        case "not started":
            return Badge("known", "")
        case "writing":
            return Badge("known", f"{names}: writing…")
        case "up to date":
            return Badge("passed", f"{names}: up to date")
        case "out of date":
            return Badge("failed", f"{names}: out of date")
        case "failed":
            reasons = [f"{failure.file.name}: {failure.reason}" for failure in state.failures]
            return Badge("failed", "; ".join(reasons))
