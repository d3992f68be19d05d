"""The open documents and the files that go with them, at one moment. Unsaved text counts over the disk."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from workbench.loading.loader import Loader
from workbench.model.description import Description
from workbench.model.diagnostics import DescriptionError, Report, WorkbenchError
from workbench.storage.text import normalised, read_tlm
from workbench.tools.specs.ownership import tested_root
from workbench.tools.specs.suite import Suite
from workbench.tools.specs.tested import DescriptionUnderTest


class EditorSnapshot:
    """`texts` are those of the open files. What is as in the `earlier` snapshot is not parsed again."""

    def __init__(self, texts: Mapping[Path, str], earlier: EditorSnapshot | None = None) -> None:
        self.loader: Loader = Loader() if earlier is None else earlier.loader.renewed()
        self.open_files = list(texts)
        self._suite = Suite(self.loader)
        self._roots: dict[Path, Path] = {}
        for path, text in texts.items():
            # A saved document is left to the loader, which then watches it and reports on its encoding.
            if normalised(text) != _text_on_disk(path):
                self.loader.substitute(path, text)

    def parsed(self, file: Path) -> Description:
        """The statements of this one file, as far as they can be read."""
        return self.loader.parsed(file).description

    def parsed_with_description(self, file: Path) -> list[Description]:
        """Whatever can be read of the file and of the files of its description."""
        try:
            root = self.root(file)
        except WorkbenchError:
            return [self.parsed(file)]
        paths = dict.fromkeys([*self.loader.files(root, Report()), file])
        return [self.parsed(path) for path in paths]

    def root(self, file: Path) -> Path:
        """The description that a file is a part of, or tests. A wrong `use` line raises WorkbenchError."""
        if file not in self._roots:
            self._roots[file] = self._find_root(file)
        return self._roots[file]

    def subject(self, file: Path) -> DescriptionUnderTest:
        """The file's description, compiled. Raises WorkbenchError if that cannot be done."""
        return self._suite.subject(self.root(file))

    def _find_root(self, file: Path) -> Path:
        root = tested_root(file, self.loader, named=True)
        if root != file:
            return root
        # While nothing compiles, the file alone would seem to lack every name of its neighbours.
        members = self.loader.members(file.parent)
        if file in members and len(members) > 1:
            return min(file.parent, file, key=self._error_count)
        return file

    def _error_count(self, root: Path) -> int:
        try:
            self.loader.compiled(root)
        except DescriptionError as error:
            return len(error.diagnostics)
        except WorkbenchError:
            return 1
        return 0


def _text_on_disk(path: Path) -> str | None:
    try:
        return read_tlm(path, lambda _warning: None).text
    except WorkbenchError:
        return None
