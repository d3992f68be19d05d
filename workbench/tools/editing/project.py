"""A description and its specs as they are on disk now, and the places where they may be written."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from workbench.loading.loader import Loader
from workbench.loading.locations import exists, shipped_languages
from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import shown_path
from workbench.runtime.layout import is_built
from workbench.storage.atomic import write_together
from workbench.tools.editing.catalogue import Catalogue
from workbench.tools.specs.discovery import files_near, tlm_files
from workbench.tools.specs.runner import SpecRun, run_specs_of
from workbench.tools.specs.tested import DescriptionUnderTest


class Snapshot:
    """One reading of the files. Where the description is broken, what needs it raises its `error`."""

    def __init__(self, root: Path, specs: Sequence[Path], loader: Loader) -> None:
        self.version = os.urandom(6).hex()
        self.root = root
        self.loader = loader
        self.error: WorkbenchError | None = None
        self._specs = specs
        loader.watcher.watch_listing(self._listing)
        try:
            self.loader.compiled(root)
        except WorkbenchError as error:
            self.error = error

    @cached_property
    def subject(self) -> DescriptionUnderTest:
        if self.error:
            raise self.error.with_traceback(None)
        return DescriptionUnderTest(self.root, self.loader.compiled(self.root))

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue(self.subject.compiled)

    @cached_property
    def run(self) -> SpecRun:
        return run_specs_of(self.subject.root, list(map(str, self._specs)), self.loader)[1]

    def is_stale(self) -> bool:
        return self.loader.is_stale()

    def _listing(self) -> list[Path]:
        """The loader watches only what it has read, and would miss a new spec file."""
        if self._specs:
            return [file for path in self._specs for file in (*filter(exists, [path]), *tlm_files(path))]
        return files_near(self.root)


class Project:
    """`specs` are the paths that the user named; with none, specs are looked for nearby."""

    def __init__(self, root: Path, specs: Sequence[Path] = ()) -> None:
        self.root = root
        self.specs = [path.resolve() for path in specs]
        self._snapshot: Snapshot | None = None
        self._loader = Loader()

    def now(self) -> Snapshot:
        if self._snapshot is None or self._snapshot.is_stale():
            self._loader = self._loader.renewed()
            self._snapshot = Snapshot(self.root, self.specs, self._loader)
        return self._snapshot

    def forget(self) -> None:
        """After a write of our own, which a coarse clock could hide."""
        self._snapshot = None

    @property
    def read_only(self) -> bool:
        return _is_shipped(self.root) or is_built(self.root)

    def require_writable(self, file: Path) -> None:
        """Links are followed first, so that none leads out of the folders."""
        file = file.resolve()
        if is_built(self.root):
            raise WorkbenchError(
                "a built file is read-only; serve its description, and name the file with --built"
            )
        if self.read_only or _is_shipped(file):
            raise WorkbenchError("a shipped language is read-only; make a copy, and change that")
        if not any(file.is_relative_to(folder_of(path)) for path in (self.root, *self.specs)):
            raise WorkbenchError(
                f"'{shown_path(file)}' is outside the folders of the description and its specs, "
                "and is left as it is"
            )

    def copy(self, name: str) -> None:
        """Copy a shipped language into a new folder of the working folder, and go on with the copy."""
        if not _is_shipped(self.root):
            raise WorkbenchError("this description is your own already")
        if not re.fullmatch(r"\w[\w.-]{0,99}", name):
            raise WorkbenchError("name the folder with letters, digits, dots and hyphens only")
        target = Path.cwd().resolve() / name
        if os.path.lexists(target):
            raise WorkbenchError(f"'{name}' exists already; choose another name")
        if _is_shipped(target / name) or target.parent in {p.parent for p in shipped_languages().values()}:
            raise WorkbenchError("the copy would lie among the shipped languages; start from another folder")
        language = next(p.resolve() for p in shipped_languages().values() if _is_in(self.root, p))
        # Plain copies, because an installation's own files may be read-only.
        files = (file for file in language.rglob("*") if file.is_file() and "__pycache__" not in file.parts)
        write_together({target / file.relative_to(language): file.read_bytes() for file in files})
        self.root, self.specs = target / self.root.resolve().relative_to(language), []
        self.forget()


def folder_of(path: Path) -> Path:
    """A folder that has been removed is still a folder: its parent does not take its place."""
    return path.parent if path.is_file() or (path.suffix == ".tlm" and not path.is_dir()) else path


def _is_in(path: Path, folder: Path) -> bool:
    return path.resolve().is_relative_to(folder.resolve())


def _is_shipped(path: Path) -> bool:
    return any(_is_in(path, folder) for folder in shipped_languages().values())
