"""One transcript or rule example, and what comes of running it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from workbench.dsl.transcripts import write_transcript
from workbench.model.description import Description
from workbench.model.rules import Example, Rule
from workbench.model.source import Span
from workbench.model.specs import Spec, Transcript
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.specs.verdicts import Verdict, transcript_verdict

Status = Literal["passed", "failed", "known"]


@dataclass(frozen=True, slots=True, eq=False)
class Case:
    """`spec` is the block that holds a transcript, and `rule` the number of the rule that holds an
    example.
    """

    subject: DescriptionUnderTest
    test: Transcript | Example
    spec: Spec
    rule: int = 0

    @property
    def kind(self) -> str:
        return self.test.prompt if isinstance(self.test, Transcript) else "example"

    @property
    def span(self) -> Span:
        return self.test.span

    @property
    def lines(self) -> list[str]:
        test = self.test
        if isinstance(test, Transcript):
            return write_transcript(test)
        return [f"{'accept' if test.accept else 'reject'} {test.lexical} {test.surface}"]

    @property
    def name(self) -> str:
        return f"{self.spec.title}: {self.lines[0]}" if self.spec.title else self.lines[0]

    def against(self, subject: DescriptionUnderTest) -> Case:
        return replace(self, subject=subject)

    def verdict(self) -> Verdict:
        subject = self.subject
        if isinstance(self.test, Transcript):
            return transcript_verdict(self.test, self.spec.derive, subject)
        fault = subject.examples.fault(self.test, self.rule)
        return Verdict([fault] if fault else [])

    def run(self) -> Outcome:
        verdict = self.verdict()
        if self.spec.known_to_fail:
            if verdict.faults:
                return Outcome(self, "known", verdict, verdict.faults)
            siblings = (
                transcript_verdict(each, self.spec.derive, self.subject) for each in self.spec.transcripts
            )
            if self.test is self.spec.transcripts[0] and not any(each.faults for each in siblings):
                return Outcome(
                    self, "failed", verdict, ["this spec passes now; take away its mark: known to fail"]
                )
        if not verdict.faults:
            return Outcome(self, "passed", verdict, [])
        from workbench.tools.specs.reasons import reasons

        return Outcome(
            self,
            "failed",
            verdict,
            verdict.faults
            + [
                f"{'' if at else 'why:':<12}{part}"
                for each in reasons(self, verdict)
                for at, part in enumerate(each.split("\n"))
            ],
        )


@dataclass(frozen=True, slots=True)
class Outcome:
    """`lines` are the message: what differs, and why."""

    case: Case
    status: Status
    verdict: Verdict
    lines: list[str]


def cases_in(file: Description, subject: DescriptionUnderTest) -> Iterator[Case]:
    for statement in file.statements:
        if isinstance(statement, Rule):
            number = next(n for n, rule in enumerate(subject.compiled.rules.rules) if rule is statement)
            yield from (Case(subject, each, Spec(statement.name, ()), number) for each in statement.examples)
        elif isinstance(statement, Spec | Transcript):
            spec = statement if isinstance(statement, Spec) else Spec("", (statement,))
            yield from (Case(subject, each, spec) for each in spec.transcripts)


def by_subject(outcomes: Iterable[Outcome]) -> dict[DescriptionUnderTest, list[Outcome]]:
    groups: dict[DescriptionUnderTest, list[Outcome]] = {}
    for outcome in outcomes:
        groups.setdefault(outcome.case.subject, []).append(outcome)
    return groups
