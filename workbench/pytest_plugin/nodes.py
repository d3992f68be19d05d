"""A .tlm file as a pytest collector, and each of its cases as a test."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from workbench.loading.loader import Loader
from workbench.model.diagnostics import WorkbenchError
from workbench.present.outcomes import case_message
from workbench.tools.specs.cases import Case
from workbench.tools.specs.outcomes import run_case
from workbench.tools.specs.suite import Suite

# All the files of a pytest run share one suite, so that each description is compiled once.
_SUITE = pytest.StashKey[Suite]()


class TlmFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        times_used: Counter[str] = Counter()
        for case in self._cases():
            # pytest splits a test's address at a double colon.
            name = case.name.replace("::", ": :")
            times_used[name] += 1
            if times_used[name] > 1:
                name = f"{name} ({times_used[name]})"
            yield TlmCase.from_parent(self, name=name, case=case)

    def _cases(self) -> list[Case]:
        """The file's cases. Its errors, and any warnings that no earlier file gave, go to pytest."""
        suite = self.config.stash.setdefault(_SUITE, Suite(Loader()))
        earlier_warnings = len(suite.warnings)
        try:
            cases = suite.cases(self.path, named=self.session.isinitpath(self.path))
        except WorkbenchError as error:
            raise self.CollectError(str(error)) from None
        for warning in suite.warnings[earlier_warnings:]:
            self.warn(pytest.PytestWarning(str(warning)))
        return cases


class TlmCase(pytest.Item):
    def __init__(self, *, case: Case, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._case = case

    def runtest(self) -> None:
        try:
            outcome = run_case(self._case)
        except WorkbenchError as error:
            raise pytest.fail.Exception(str(error), pytrace=False) from None
        if outcome.status == "known":
            pytest.xfail("known to fail")
        if outcome.status == "failed":
            pytest.fail(case_message(outcome), pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        """The file, the line counted from 0, and the name."""
        return self.path, self._case.span.line - 1, self.name
