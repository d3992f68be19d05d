"""The outcomes of running specs, as text and as JSON. `output` is always the name of one of the two."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import click

from workbench.model.display import displayed
from workbench.present.json_records import json_line, place_record
from workbench.tools.specs.outcomes import Outcome
from workbench.tools.specs.runner import SpecRun

_LABELS = {
    "passed": click.style("passed", fg="green", bold=True),
    "failed": click.style("FAILED", fg="red", bold=True),
    "known": click.style("known to fail", fg="yellow", bold=True),
}

_POINTER_TO_SUGGEST = "To look for an edit that mends this, run workbench suggest in place of workbench test."


class Line(NamedTuple):
    """Text to print, less its last line end. An aside would spoil the output, and is for standard error."""

    text: str
    is_aside: bool = False


def sentence_line(text: str, output: str) -> Line:
    """A sentence for people, such as a summary. Among lines of JSON it is an aside."""
    return Line(text, is_aside=output != "text")


def run_lines(run: SpecRun, output: str, *, verbose: bool) -> Iterator[Line]:
    """JSON has every outcome. Text has only the failures, unless it is `verbose`."""
    for outcome in run.outcomes:
        if output == "json":
            yield Line(json_line(outcome_record(outcome)))
        elif verbose or outcome.status == "failed":
            yield Line(outcome_text(outcome))


def summary_lines(run: SpecRun, output: str) -> Iterator[Line]:
    if run.outcomes:
        yield sentence_line(_summary_text(run), output)
    if output == "text" and any(_can_be_mended(outcome) for outcome in run.outcomes):
        yield Line(_POINTER_TO_SUGGEST, is_aside=True)


def _can_be_mended(outcome: Outcome) -> bool:
    """A bare prompt, for one, is not wrong about any result."""
    is_wrong = outcome.case.kind == "example" or bool(outcome.verdict.missing or outcome.verdict.surplus)
    return outcome.status == "failed" and is_wrong


def outcome_text(outcome: Outcome) -> str:
    """The status and the case. If a message follows, a blank line sets it off from the next outcome."""
    text = f"{_LABELS[outcome.status]} {case_message(_with_reasons_displayed(outcome))}"
    if outcome.lines:
        text += "\n"
    return text


def _with_reasons_displayed(outcome: Outcome) -> Outcome:
    """The lines before the reasons are left as they are, since they have results to paste into a spec."""
    results = len(outcome.verdict.faults)
    return outcome._replace(lines=[*outcome.lines[:results], *map(displayed, outcome.lines[results:])])


def case_message(outcome: Outcome) -> str:
    """The place and name of the case, with the outcome's lines indented below."""
    case = outcome.case
    return "\n  ".join([f"{case.span.place}: {case.name}", *outcome.lines])


def outcome_record(outcome: Outcome) -> dict[str, object]:
    case = outcome.case
    return {
        **place_record(case.span),
        "kind": case.kind,
        "name": case.name,
        "passed": outcome.status == "passed",
        "status": outcome.status,
        "message": "\n".join(outcome.lines),
    }


def _summary_text(run: SpecRun) -> str:
    """Such as "1 failed, 6 passed (4 recognizer, 3 example)"."""
    statuses = run.statuses
    totals = []
    if statuses["failed"]:
        totals.append(f"{statuses['failed']} failed")
    totals.append(f"{statuses['passed']} passed")
    if statuses["known"]:
        totals.append(f"{statuses['known']} known to fail")
    colour = "red" if statuses["failed"] or run.errors else "green"
    kinds = Counter(outcome.case.kind for outcome in run.outcomes)
    by_kind = ", ".join(f"{count} {kind}" for kind, count in kinds.most_common())
    text = f"{click.style(', '.join(totals), fg=colour, bold=True)} ({by_kind})"
    if run.errors:
        text += "; some files could not be run"
    return text
