"""A case is one transcript or one rule example, with the description that it tests."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from workbench.dsl.transcripts import write_transcript
from workbench.model.description import Description
from workbench.model.rules import Example, Rule
from workbench.model.source import Span
from workbench.model.specs import Spec, Transcript
from workbench.tools.specs.table_cells import CellGlosses
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.specs.verdicts import Verdict, transcript_verdict


@dataclass(frozen=True, slots=True, eq=False)
class Case:
    """One test of a description.

    Attributes:
        spec: The block that holds a transcript. A transcript that stands alone has an untitled one, and an
            example has one that is named after its rule.
        rule: The number of the rule that holds an example.
    """

    subject: DescriptionUnderTest
    test: Transcript | Example
    spec: Spec
    rule: int = 0

    @property
    def kind(self) -> str:
        """A transcript's prompt, or "example"."""
        if isinstance(self.test, Transcript):
            return self.test.prompt
        return "example"

    @property
    def span(self) -> Span:
        return self.test.span

    @property
    def lines(self) -> list[str]:
        """The case as it would be written in a file."""
        test = self.test
        if isinstance(test, Transcript):
            return write_transcript(test)
        keyword = "accept" if test.accept else "reject"
        return [f"{keyword} {test.lexical} {test.surface}"]

    @property
    def name(self) -> str:
        first_line = self.lines[0]
        if self.spec.title:
            return f"{self.spec.title}: {first_line}"
        return first_line

    def against(self, subject: DescriptionUnderTest) -> Case:
        """The same case, as a test of another version of the description."""
        return replace(self, subject=subject)

    def verdict(self) -> Verdict:
        """Whether the case holds. It takes no notice of the mark `known to fail`, and gives no reasons."""
        if isinstance(self.test, Transcript):
            verdict = transcript_verdict(self.test, self.spec.derive, self.subject)
            # A cell that got the forms which it expects has shown that its labels are sound.
            is_in_doubt = self.test.cell is not None and (verdict.faults or not self.test.expected)
            if is_in_doubt and (complaint := CellGlosses(self.subject).complaint(self.test, self.spec)):
                return Verdict([complaint], is_mislabelled=True)
            return verdict
        fault = self.subject.with_stage_of(self.rule).examples.fault(self.test, self.rule)
        if fault:
            return Verdict([fault])
        return Verdict([])


def cases_in(file: Description, subject: DescriptionUnderTest) -> Iterator[Case]:
    """The cases of one parsed file, in written order. Any rules in it must be among those of `subject`."""
    for statement in file.statements:
        if isinstance(statement, Rule):
            number = _number_of(statement, subject)
            for example in statement.examples:
                yield Case(subject, example, Spec(statement.name, ()), number)
        elif isinstance(statement, Spec):
            spec = statement
            if any(transcript.cell for transcript in spec.transcripts):
                spec = CellGlosses(subject).resolved(spec)
            for transcript in spec.transcripts:
                yield Case(subject, transcript, spec)
        elif isinstance(statement, Transcript):
            yield Case(subject, statement, Spec("", (statement,)))


def _number_of(rule: Rule, subject: DescriptionUnderTest) -> int:
    # Two rules may be written alike, so equality would not do.
    return next(number for number, other in enumerate(subject.compiled.rules.rules) if other is rule)
