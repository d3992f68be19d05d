"""Gives the cases of files, each with the description that it tests."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from workbench.loading.loader import Loader
from workbench.model.description import Description
from workbench.model.diagnostics import Diagnostic, Report
from workbench.model.rules import Rule
from workbench.model.specs import Spec, Transcript
from workbench.tools.specs.cases import Case, cases_in
from workbench.tools.specs.discovery import files_in_specs_of
from workbench.tools.specs.ownership import tested_root, use_lines, used_root, uses
from workbench.tools.specs.tested import DescriptionUnderTest


class Suite:
    """Compiles each description once, however many files test it."""

    def __init__(self, loader: Loader) -> None:
        self._loader = loader
        self._subjects: dict[Path, DescriptionUnderTest] = {}
        self._specs_kept_with: dict[Path, list[Path]] = {}
        self._warnings: dict[Diagnostic, None] = {}

    @property
    def warnings(self) -> list[Diagnostic]:
        """Those of the files whose cases were given so far, and of their descriptions, each once."""
        return list(self._warnings)

    def cases(self, file: Path, *, named: bool) -> list[Case]:
        """`named` tells that the user asked for this very file. Raises WorkbenchError if it cannot run."""
        file = file.resolve()
        parsed = self._loader.parsed(file)
        # A file that was merely met in a folder is not compiled unless it has something to tell.
        if not (named or parsed.diagnostics or self.is_spec_file(file) or _has_cases(parsed.description)):
            return []
        subject = self.subject(tested_root(file, self._loader, named=named))
        self._warnings.update(dict.fromkeys([*parsed.diagnostics, *subject.compiled.warnings]))
        return list(cases_in(parsed.description, subject))

    def subject(self, root: Path) -> DescriptionUnderTest:
        if root not in self._subjects:
            self._subjects[root] = DescriptionUnderTest(root, self._loader.compiled(root))
        return self._subjects[root]

    def is_spec_file(self, file: Path) -> bool:
        return bool(use_lines(file.resolve(), self._loader))

    def is_about(self, file: Path, root: Path) -> bool:
        """Whether a file's `use` line names this description."""
        return uses(file, root, self._loader)

    def companions(self, file: Path) -> list[Path]:
        """The files that `file` includes, or those of the user's own description that it uses."""
        file = file.resolve()
        lines = use_lines(file, self._loader)
        if not lines:
            return self._loader.files(file, Report())
        if lines[0].is_path:
            return self._loader.files(used_root(file, self._loader), Report())
        return []

    def specs_with_description(self, file: Path) -> list[Path]:
        """The spec files that are kept in the folder of the user's own description that `file` uses."""
        file = file.resolve()
        lines = use_lines(file, self._loader)
        if not lines or not lines[0].is_path:
            return []
        root = used_root(file, self._loader)
        if root not in self._specs_kept_with:
            self._loader.watcher.watch_listing(partial(files_in_specs_of, root))
            self._specs_kept_with[root] = [
                other.resolve() for other in files_in_specs_of(root) if self.is_about(other, root)
            ]
        return self._specs_kept_with[root]


def _has_cases(file: Description) -> bool:
    if any(isinstance(statement, Spec | Transcript) for statement in file.statements):
        return True
    return any(rule.examples for rule in file.all(Rule))
