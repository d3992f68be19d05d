"""Runs one case: it passes, fails with a message that says why, or is known to fail."""

from __future__ import annotations

from typing import Literal, NamedTuple

from workbench.tools.specs.cases import Case
from workbench.tools.specs.fault_lines import under_one_label
from workbench.tools.specs.reasons import reasons
from workbench.tools.specs.verdicts import Verdict

CaseStatus = Literal["passed", "failed", "known"]


class Outcome(NamedTuple):
    """What came of running a case. `lines` are the message: what differs, and why."""

    case: Case
    status: CaseStatus
    verdict: Verdict
    lines: list[str]


def run_case(case: Case, *, explain: bool = True) -> Outcome:
    verdict = case.verdict()
    if case.spec.known_to_fail:
        return _outcome_under_mark(case, verdict)
    if not verdict.faults:
        return Outcome(case, "passed", verdict, [])
    lines = list(verdict.faults)
    if explain and not verdict.is_mislabelled:
        for reason in reasons(case, verdict):
            lines += under_one_label("why", reason)
    return Outcome(case, "failed", verdict, lines)


def _outcome_under_mark(case: Case, verdict: Verdict) -> Outcome:
    """Once all of a spec that is `known to fail` passes, its first case fails, to have the mark removed."""
    if verdict.faults:
        return Outcome(case, "known", verdict, verdict.faults)
    if case.test is case.spec.transcripts[0] and _whole_spec_passes(case):
        return Outcome(case, "failed", verdict, ["this spec passes now; take away its mark: known to fail"])
    return Outcome(case, "passed", verdict, [])


def _whole_spec_passes(case: Case) -> bool:
    spec = case.spec
    verdicts = (Case(case.subject, transcript, spec).verdict() for transcript in spec.transcripts)
    return not any(verdict.faults for verdict in verdicts)
