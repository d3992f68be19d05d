"""Runs the cases under some paths. A file that cannot be run does not stop the others."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from workbench.loading.locations import files_in, locate
from workbench.model.diagnostics import Diagnostic, WorkbenchError
from workbench.testing.suite import Case, Suite, tlm_files


@dataclass(frozen=True, slots=True)
class Outcome:
    case: Case
    faults: list[str]


@dataclass
class Run:
    searched: Sequence[str]
    outcomes: list[Outcome] = field(default_factory=list)
    errors: list[WorkbenchError] = field(default_factory=list)
    warnings: list[Diagnostic] = field(default_factory=list)


def run(paths: Sequence[str], keyword: str = "", encoding: str | None = None) -> Run:
    suite = Suite(encoding)
    result = Run(paths or ["specs" if Path("specs").is_dir() else "."])
    named: dict[Path, bool] = {}
    for path in map(_located, result.searched):
        named.update(
            dict.fromkeys(map(Path.resolve, tlm_files(path)), False) if path.is_dir() else {path: True}
        )
    named.update((file.resolve(), False) for file in files_in(Path()) if not paths)
    errors: dict[str, WorkbenchError] = {}
    files = list(named)
    for file in files:
        try:
            for case in suite.cases(file, named=named.get(file, False)):
                if keyword.casefold() in case.name.casefold():
                    result.outcomes.append(Outcome(case, case.faults()))
            if not paths or not suite.is_spec_file(file):
                files += [other for other in suite.companions(file) if other not in files]
        except WorkbenchError as error:
            errors.setdefault(str(error), error)
    result.errors, result.warnings = list(errors.values()), list(suite.warnings)
    return result


def _located(name: str) -> Path:
    """Here a folder comes before a shipped language of the same name: it may hold that language's specs."""
    return locate(Path(name) if Path(name).is_dir() else name)
