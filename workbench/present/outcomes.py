"""Prints what `test` found, as text or as lines of JSON."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING, Any

import click

from workbench.dsl.transcripts import write_transcript
from workbench.model.source import shown_path
from workbench.present.json_records import json_line, place_record
from workbench.tools.specs.cases import Outcome
from workbench.tools.specs.runner import SpecRun
from workbench.tools.specs.tested import DescriptionUnderTest

if TYPE_CHECKING:
    from workbench.tools.specs.mutation import Trial
    from workbench.tools.specs.usage import Part

_LABELS = {"passed": ("passed", "green"), "failed": ("FAILED", "red"), "known": ("known to fail", "yellow")}
_PLURALS = {"rule": "rules", "context": "contexts", "class": "classes", "affix": "affixes"}


def outcome_text(outcome: Outcome) -> str:
    label, colour = _LABELS[outcome.status]
    head = f"{click.style(label, fg=colour, bold=True)} {outcome.case.span.place}: {outcome.case.name}"
    return "\n  ".join([head, *outcome.lines]) + "\n" * bool(outcome.lines)


class Printer:
    def __init__(self, *, json: bool) -> None:
        self._json = json

    def outcome(self, outcome: Outcome, *, verbose: bool) -> None:
        case = outcome.case
        if self._json:
            verdict = {"passed": outcome.status == "passed", "status": outcome.status}
            self._record(
                **place_record(case.span),
                kind=case.kind,
                name=case.name,
                **verdict,
                message="\n".join(outcome.lines),
            )
        elif outcome.status == "failed" or verbose:
            click.echo(outcome_text(outcome))

    def summary(self, run: SpecRun) -> None:
        if not run.outcomes:
            return
        statuses = Counter(outcome.status for outcome in run.outcomes)
        kinds = Counter(outcome.case.kind for outcome in run.outcomes)
        verdict = f"{statuses['failed']} failed, " * bool(statuses["failed"]) + f"{statuses['passed']} passed"
        verdict += f", {statuses['known']} known to fail" * bool(statuses["known"])
        styled = click.style(verdict, fg="red" if statuses["failed"] or run.errors else "green", bold=True)
        counts = ", ".join(f"{count} {kind}" for kind, count in kinds.most_common())
        self._text(f"{styled} ({counts})" + "; some files could not be run" * bool(run.errors))

    def usage(self, subject: DescriptionUnderTest, parts: list[Part]) -> None:
        counts = []
        for kind, plural in _PLURALS.items():
            own = [part for part in parts if part.kind == kind]
            counts += [f"{sum(bool(part.cases) for part in own)} of {len(own)} {plural}"] * bool(own)
        self._text(f"\nThe specs of {shown_path(subject.root)} use {', '.join(counts)}.")
        for part in parts:
            if self._json:
                self._record(
                    **place_record(part.span),
                    kind="coverage",
                    part=part.kind,
                    name=part.name,
                    cases=len(part.cases),
                )
            elif not part.cases:
                click.echo(f"  unused {part.kind:<8}{part.span.place}: {part.name}")

    def trials(self, subject: DescriptionUnderTest, trials: list[Trial]) -> None:
        results = Counter(trial.result for trial in trials)
        counts = ", ".join(f"{count} {result}" for result, count in results.most_common())
        self._text(f"\nChanges tried on the rules of {shown_path(subject.root)}: {counts or 'none'}.")
        for trial in trials:
            mutation = trial.mutation
            lines = write_transcript(trial.transcript) if trial.transcript else []
            if self._json:
                details = {"rule": mutation.rule, "change": mutation.change, "result": trial.result}
                self._record(
                    **place_record(mutation.span), kind="mutation", **details, transcript="\n".join(lines)
                )
            elif trial.result != "noticed":
                click.echo(f'// {trial.result} {mutation.span.place}: "{mutation.rule}": {mutation.change}')
                click.echo("".join(f"{line}\n" for line in lines), nl=False)
        if results["missed"]:
            self._text(
                "// Each transcript says what the rules do now. If that is right, paste it into a spec."
            )

    def _text(self, text: str) -> None:
        click.echo(text, err=self._json)

    def _record(self, **record: Any) -> None:
        click.echo(json_line(record))
