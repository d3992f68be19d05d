"""Runs the cases under some paths. A file that cannot be run does not stop the others."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from workbench.loading.loader import Loader
from workbench.model.diagnostics import Diagnostic, Report, WorkbenchError
from workbench.tools.specs.cases import Case, Outcome, cases_in
from workbench.tools.specs.discovery import files_near, files_under, paths_or_default
from workbench.tools.specs.suite import Suite
from workbench.tools.specs.tested import DescriptionUnderTest


@dataclass
class SpecRun:
    searched: Sequence[str]
    outcomes: list[Outcome] = field(default_factory=list)
    errors: list[WorkbenchError] = field(default_factory=list)
    warnings: list[Diagnostic] = field(default_factory=list)


def passing_cases(subject: DescriptionUnderTest, outcomes: Iterable[Outcome], loader: Loader) -> list[Case]:
    """Those that were run, and those in the description's own files, which guard it whether run or not."""
    cases = {(o.case.span.source.path, o.case.span.line, o.case.name): o for o in outcomes}
    for file in loader.files(subject.root, Report()):
        for case in cases_in(loader.parsed(file).description, subject):
            key = case.span.source.path, case.span.line, case.name
            cases[key] = cases.get(key) or case.run()
    return [outcome.case for outcome in cases.values() if outcome.status == "passed"]


def run_specs_of(root: Path, paths: Sequence[str], loader: Loader) -> tuple[DescriptionUnderTest, SpecRun]:
    """The description's own cases, and those of the spec files that use it: under `paths`, or nearby."""
    suite = Suite(loader)
    subject = suite.subject(root)
    nearby = files_near(root)
    result = SpecRun(paths)
    for file in loader.files(root, Report()):
        result.outcomes += (case.run() for case in cases_in(loader.parsed(file).description, subject))
    for file in files_under(paths) if paths else dict.fromkeys(map(Path.resolve, nearby)):
        try:
            if suite.is_about(file, root):
                result.outcomes += (case.run() for case in suite.cases(file, named=True))
        except WorkbenchError as error:
            result.errors.append(error)
    return subject, result


def run(paths: Sequence[str], loader: Loader, keyword: str = "") -> SpecRun:
    suite = Suite(loader)
    result = SpecRun(paths_or_default(paths))
    keyword = unicodedata.normalize("NFC", keyword)
    named = files_under(paths)
    errors: dict[str, WorkbenchError] = {}
    files = list(named)
    for file in files:
        try:
            for case in suite.cases(file, named=named.get(file, False)):
                if keyword.casefold() in case.name.casefold():
                    result.outcomes.append(case.run())
            if not paths or not suite.is_spec_file(file):
                files += [other for other in suite.companions(file) if other not in files]
        except WorkbenchError as error:
            errors.setdefault(str(error), error)
    result.errors, result.warnings = list(errors.values()), list(suite.warnings)
    return result
