"""A .tlm file as a pytest collector, and each of its cases as a test."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from workbench.loading.loader import Loader
from workbench.model.diagnostics import WorkbenchError
from workbench.tools.specs.cases import Case
from workbench.tools.specs.suite import Suite

_SUITE = pytest.StashKey[Suite]()


class TlmFile(pytest.File):
    def collect(self) -> Iterator[pytest.Item]:
        suite = self.config.stash.setdefault(_SUITE, Suite(Loader()))
        known = len(suite.warnings)
        try:
            cases = suite.cases(self.path, named=self.session.isinitpath(self.path))
        except WorkbenchError as error:
            raise self.CollectError(str(error)) from None
        for warning in list(suite.warnings)[known:]:
            self.warn(pytest.PytestWarning(str(warning)))
        seen: Counter[str] = Counter()
        for case in cases:
            # pytest splits a test's address at a double colon.
            name = case.name.replace("::", ": :")
            seen[name] += 1
            yield TlmCase.from_parent(self, name=name + f" ({seen[name]})" * (seen[name] > 1), case=case)


class TlmCase(pytest.Item):
    def __init__(self, *, case: Case, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._case = case

    def runtest(self) -> None:
        try:
            outcome = self._case.run()
        except WorkbenchError as error:
            raise pytest.fail.Exception(str(error), pytrace=False) from None
        if outcome.status == "known":
            pytest.xfail("known to fail")
        if outcome.status == "failed":
            span = self._case.span
            lines = [
                f"{span.place}: {self._case.name}",
                *(f"  {fault}" for fault in outcome.lines),
            ]
            pytest.fail("\n".join(lines), pytrace=False)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self._case.span.line - 1, self.name
