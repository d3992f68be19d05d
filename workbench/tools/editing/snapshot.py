"""One reading of a project's files, with everything that has been worked out from it."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from workbench.engine.compiled import Compiled
from workbench.loading.loader import Loader
from workbench.loading.locations import exists
from workbench.model.diagnostics import WorkbenchError
from workbench.tools.editing.cancellation import CancellableExplainer
from workbench.tools.editing.catalogue import Catalogue
from workbench.tools.editing.proposals import Proposer
from workbench.tools.specs.discovery import files_near, tlm_files
from workbench.tools.specs.runner import SpecRun, run_specs_of
from workbench.tools.specs.tested import DescriptionUnderTest


class Snapshot:
    """Each part is made when it is first needed, and is dropped with the rest when a file changes.

    Attributes:
        version: A text that no other snapshot has, by which a page knows that it is out of date.
        error: Why the description does not load, if it does not. Every part then raises it.
    """

    def __init__(self, root: Path, specs: Sequence[Path], loader: Loader) -> None:
        self.version = os.urandom(6).hex()
        self.root = root
        self.loader = loader
        self.error: WorkbenchError | None = None
        self._specs = specs
        # The loader watches only what it has read, and would miss a new spec file.
        loader.watcher.watch_listing(self._spec_paths)
        try:
            loader.compiled(root)
        except WorkbenchError as error:
            self.error = error

    @property
    def name(self) -> str:
        """That of the language, or else that of its file or folder."""
        if self.error:
            return self.root.stem
        return self.subject.engine.name or self.root.stem

    @property
    def compiled(self) -> Compiled:
        return self.subject.compiled

    @cached_property
    def subject(self) -> DescriptionUnderTest:
        if self.error:
            # An error that is raised again and again would gather a traceback without end.
            raise self.error.with_traceback(None)
        return DescriptionUnderTest(self.root, self.loader.compiled(self.root))

    @cached_property
    def explainer(self) -> CancellableExplainer:
        return CancellableExplainer(self.compiled, self.subject.engine)

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue(self.compiled, self.subject.engine)

    @cached_property
    def proposer(self) -> Proposer:
        return Proposer(self.compiled, self.catalogue.search)

    @cached_property
    def spec_run(self) -> SpecRun:
        _, run = run_specs_of(self.subject.root, [str(path) for path in self._specs], self.loader)
        return run

    def _spec_paths(self) -> list[Path]:
        if not self._specs:
            return files_near(self.root)
        paths = []
        for path in self._specs:
            if exists(path):
                paths.append(path)
            paths += tlm_files(path)
        return paths
