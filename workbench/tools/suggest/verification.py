"""Reads and compiles a patched description, and runs all the cases against it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from workbench.dsl.reader import parse
from workbench.engine.compiled import Compiled, compile_description, with_other_rules
from workbench.loading.loader import Loader
from workbench.model.description import Description, Statement
from workbench.model.diagnostics import DescriptionError, Report
from workbench.model.rules import Rule
from workbench.model.source import Source
from workbench.tools.specs.cases import Case
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.specs.verdicts import Verdict
from workbench.tools.suggest.patches import FilePatch

_ENOUGH_BREAKS = 6


class Verified(NamedTuple):
    """The patched description, the failing cases that it `fixes`, and the verdicts of those that fail.

    If it `breaks` any case, these need not be all.
    """

    subject: DescriptionUnderTest
    fixes: list[Case]
    failures: dict[Case, Verdict]
    breaks: list[Case]


class Verifier:
    def __init__(
        self,
        subject: DescriptionUnderTest,
        loader: Loader,
        failing: list[Case],
        passing: list[Case],
        check_time: Callable[[], None],
    ) -> None:
        self._subject = subject
        self._loader = loader
        self._failing = failing
        self._passing = list(passing)
        self._ever_broken: set[Case] = set()
        self._check_time = check_time
        self._files = [loader.parsed(file).description for file in loader.files(subject.root, Report())]
        self._automata = subject.compiled.automata()

    def verified(self, patches: list[FilePatch], *, rules_only: bool) -> Verified | None:
        """None if the patched description has a mistake."""
        try:
            compiled = self._compiled(patches, rules_only)
        except DescriptionError:
            return None
        subject = DescriptionUnderTest(self._subject.root, compiled)
        numbers = _rule_numbers(self._subject.compiled.description.all(Rule), compiled.description.all(Rule))
        failures = {}
        # Running the cases is the slow part. Those that broke before are the likeliest to break again.
        self._passing.sort(key=lambda case: (case not in self._ever_broken, case.kind != "example"))
        breaks: list[Case] = []
        for case in self._failing + self._passing:
            self._check_time()
            verdict = replace(case, subject=subject, rule=numbers.get(case.rule, 0)).verdict()
            if verdict.faults:
                failures[case] = verdict
                if case not in self._failing:
                    breaks.append(case)
            if len(breaks) == _ENOUGH_BREAKS:
                break
        self._ever_broken.update(breaks)
        fixes = [case for case in self._failing if case not in failures]
        return Verified(subject, fixes, failures, breaks)

    def _compiled(self, patches: list[FilePatch], rules_only: bool) -> Compiled:
        report = Report()
        texts = {patch.source.path: patch.text for patch in patches}
        statements: list[Statement] = []
        for file in self._files:
            path = file.span.source.path
            if path in texts:
                parsed = self._loader.with_tables(Path(path), parse(Source(path, texts[path])))
                report.extend(parsed.diagnostics)
                statements += parsed.description.statements
            else:
                statements += file.statements
        report.raise_errors()
        old = self._subject.compiled
        description = Description(tuple(statements), old.description.span)
        compiled = with_other_rules(old, description, self._automata) if rules_only else None
        if compiled is None:
            compiled = compile_description(description, report, self._automata)
        self._automata = {**self._automata, **compiled.automata()}
        return compiled


def _rule_numbers(old: list[Rule], new: list[Rule]) -> dict[int, int]:
    """The number that each old rule has now. A new rule never has the name of an old one."""
    names = {rule.name for rule in old}
    return dict(enumerate(number for number, rule in enumerate(new) if rule.name in names))
