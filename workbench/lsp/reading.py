"""One reading of the open documents and the files that go with them. Unsaved text counts over the disk."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from workbench.loading.loader import Loader
from workbench.model.description import Description
from workbench.model.diagnostics import DescriptionError, Diagnostic, Report, WorkbenchError
from workbench.model.source import Span
from workbench.storage.text import normalised, read_tlm
from workbench.tools.specs.cases import Outcome, cases_in
from workbench.tools.specs.runner import run_specs_of
from workbench.tools.specs.suite import Suite
from workbench.tools.specs.tested import DescriptionUnderTest

_FAILED = "failed"


class _Finder(Suite):
    """Notes which description a file's cases would run against, even if that does not compile."""

    root: Path | None = None

    def subject(self, root: Path) -> DescriptionUnderTest:
        self.root = root
        return super().subject(root)


class Reading:
    def __init__(self, documents: Mapping[Path, str], earlier: Reading | None = None) -> None:
        self.loader: Loader = earlier.loader.renewed() if earlier else Loader()
        self._documents = list(documents)
        self._suite = _Finder(self.loader)
        self._roots: dict[Path, Path | None] = {}
        self._errors: dict[Path, WorkbenchError] = {}
        for path, text in documents.items():
            # A saved document is left to the loader, which then watches it and reports on its encoding.
            if (text := normalised(text)) != _on_disk(path):
                self.loader.substitute(path, text)

    def root(self, file: Path) -> Path | None:
        """The description that a file belongs to or tests. There is none where its `use` line is wrong."""
        if file not in self._roots:
            self._suite.root = None
            try:
                self._suite.cases(file, named=True)
            except WorkbenchError as error:
                self._errors[file] = error
            root = self._suite.root
            # While nothing compiles, the file alone would seem to lack every name of its neighbours.
            members: list[Path] = self.loader.members(file.parent) if root == file else []
            if file in members and members[1:]:
                root = min((file.parent, file), key=self._error_count)
            self._roots[file] = root
        return self._roots[file]

    def subject(self, file: Path) -> DescriptionUnderTest | None:
        with suppress(WorkbenchError):
            return self._suite.subject(root) if (root := self.root(file)) else None
        return None

    def own(self, file: Path) -> Description:
        return self.loader.parsed(file).description

    def files(self, file: Path) -> list[Description]:
        """Whatever can be read of the file and of its description."""
        root = self.root(file)
        paths = self.loader.files(root, Report()) if root else []
        return [self.own(path) for path in dict.fromkeys([*paths, file])]

    def diagnostics(self) -> list[Diagnostic]:
        """Those of the open documents, of their descriptions, and of the specs that lie near these."""
        found: list[Diagnostic] = []
        outcomes: list[Outcome] = []
        roots: set[Path] = set()
        ran: set[str] = set()
        for file in self._documents:
            found += self.loader.parsed(file).diagnostics
            root = self.root(file)
            if root is None:
                found += self._of(self._errors[file], file) if file in self._errors else ()
                continue
            try:
                subject = self._suite.subject(root)
            except WorkbenchError as error:
                found += self._of(error, file)
                continue
            if root not in roots:
                roots.add(root)
                run = run_specs_of(root, (), self.loader)[1]
                found += subject.compiled.warnings
                found += (each for error in run.errors for each in self._of(error, file))
                outcomes += run.outcomes
                ran.update(outcome.case.span.source.path for outcome in run.outcomes)
            if str(file) not in ran:
                outcomes += (case.run() for case in cases_in(self.own(file), subject))
        found += (_failure(outcome) for outcome in outcomes if outcome.status == _FAILED)
        return list(dict.fromkeys(found))

    def _of(self, error: WorkbenchError, file: Path) -> Iterator[Diagnostic]:
        if isinstance(error, DescriptionError):
            yield from error.diagnostics
        else:
            yield Diagnostic("not-a-description", str(error), self.own(file).span)

    def _error_count(self, root: Path) -> int:
        try:
            self.loader.compiled(root)
        except WorkbenchError as error:
            return len(error.diagnostics) if isinstance(error, DescriptionError) else 1
        return 0


def _failure(outcome: Outcome) -> Diagnostic:
    span = outcome.case.span
    return Diagnostic(_FAILED, "\n".join(outcome.lines), Span(span.source, span.line, span.column))


def _on_disk(path: Path) -> str | None:
    try:
        return read_tlm(path, lambda _: None).text
    except WorkbenchError:
        return None
