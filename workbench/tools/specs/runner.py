"""Runs the cases under some paths. A file that cannot be run does not stop the others."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from workbench.loading.loader import Loader
from workbench.model.diagnostics import Diagnostic, Report, WorkbenchError
from workbench.tools.specs.cases import Case, cases_in
from workbench.tools.specs.discovery import files_near, files_under, paths_or_default
from workbench.tools.specs.outcomes import CaseStatus, Outcome, run_case
from workbench.tools.specs.suite import Suite
from workbench.tools.specs.tested import DescriptionUnderTest

_WORST_FIRST: tuple[CaseStatus, ...] = ("failed", "known", "passed")


@dataclass
class SpecRun:
    """The outcomes of the cases under the paths `searched`. `errors` are of files that could not be run."""

    searched: Sequence[str]
    outcomes: list[Outcome] = field(default_factory=list)
    errors: list[WorkbenchError] = field(default_factory=list)
    warnings: list[Diagnostic] = field(default_factory=list)

    @property
    def statuses(self) -> Counter[CaseStatus]:
        return Counter(outcome.status for outcome in self.outcomes)

    def failures_first(self) -> list[Outcome]:
        return sorted(self.outcomes, key=lambda outcome: _WORST_FIRST.index(outcome.status))


def run_specs(paths: Sequence[str], loader: Loader, keyword: str = "", *, explain: bool = True) -> SpecRun:
    """Run the cases under `paths` that have `keyword` in their name, in any letter case.

    Without `explain`, a failure does not say why, which is the slow part.
    """
    suite = Suite(loader)
    run = SpecRun(paths_or_default(paths))
    keyword = unicodedata.normalize("NFC", keyword).casefold()
    is_named = files_under(paths)
    # Every file that tests a broken description raises the same error.
    errors: dict[str, WorkbenchError] = {}
    # The list grows as it is read.
    files = list(is_named)
    for file in files:
        try:
            for case in suite.cases(file, named=is_named.get(file, False)):
                if keyword in case.name.casefold():
                    run.outcomes.append(run_case(case, explain=explain))
            # Who names a spec file wants its cases alone, and not those of its description too.
            if not paths or not suite.is_spec_file(file):
                files += [other for other in suite.companions(file) if other not in files]
            if not paths:
                files += [other for other in suite.specs_with_description(file) if other not in files]
        except WorkbenchError as error:
            errors.setdefault(str(error), error)
    run.errors = list(errors.values())
    run.warnings = suite.warnings
    return run


def require_cases(run: SpecRun, keyword: str) -> None:
    """Raise WorkbenchError if a run found nothing at all, which must not pass for success."""
    if run.outcomes or run.errors:
        return
    matching = f" with '{keyword}' in their name" if keyword else ""
    raise WorkbenchError(f"no transcripts or examples{matching} were found in {', '.join(run.searched)}")


def run_specs_of(root: Path, paths: Sequence[str], loader: Loader) -> tuple[DescriptionUnderTest, SpecRun]:
    """Run a description's own cases, and those of the spec files that use it: under `paths`, or nearby."""
    suite = Suite(loader)
    subject = suite.subject(root)
    run = SpecRun(paths, [run_case(case) for case in _own_cases(subject, loader)])
    files: Iterable[Path]
    if paths:
        files = files_under(paths)
    else:
        files = dict.fromkeys(file.resolve() for file in files_near(root))
    for file in files:
        try:
            if suite.is_about(file, root):
                for case in suite.cases(file, named=True):
                    run.outcomes.append(run_case(case))
        except WorkbenchError as error:
            run.errors.append(error)
    return subject, run


def passing_cases(run: SpecRun, loader: Loader) -> dict[DescriptionUnderTest, list[Case]]:
    """The cases that guard each description: those of the run that pass, and those in its own files.

    The latter count whether or not the run took them in.
    """
    outcomes: dict[DescriptionUnderTest, dict[_CaseIdentity, Outcome]] = {}
    for outcome in run.outcomes:
        outcomes.setdefault(outcome.case.subject, {})[_identity_of(outcome.case)] = outcome
    passing = {}
    for subject, by_identity in outcomes.items():
        for case in _own_cases(subject, loader):
            identity = _identity_of(case)
            if identity not in by_identity:
                by_identity[identity] = run_case(case)
        passing[subject] = [outcome.case for outcome in by_identity.values() if outcome.status == "passed"]
    return passing


class _CaseIdentity(NamedTuple):
    """What two Case records have in common if they were made from the same lines."""

    file: str
    line: int
    name: str


def _identity_of(case: Case) -> _CaseIdentity:
    return _CaseIdentity(case.span.source.path, case.span.line, case.name)


def _own_cases(subject: DescriptionUnderTest, loader: Loader) -> Iterator[Case]:
    for file in loader.files(subject.root, Report()):
        yield from cases_in(loader.parsed(file).description, subject)
