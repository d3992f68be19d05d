"""A description and its specs on disk: how they are now, and where they may be written."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from workbench.loading.loader import Loader
from workbench.loading.locations import SUFFIX
from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import shown_path
from workbench.runtime.layout import is_built
from workbench.tools.editing.history import History
from workbench.tools.editing.shipped import copy_language, is_shipped
from workbench.tools.editing.snapshot import Snapshot


class Project:
    """`root` is the description's file or folder.

    `specs` are the paths that the user named. With none, specs are looked for near the description.
    """

    def __init__(self, root: Path, specs: Sequence[Path] = ()) -> None:
        self.root = root
        self.specs = [path.resolve() for path in specs]
        self._snapshot: Snapshot | None = None
        self._loader = Loader()
        self.history = History()

    def snapshot(self) -> Snapshot:
        """The files as they are now. It is the same object for as long as none of them changes."""
        if self._snapshot is None or self._loader.is_stale():
            self._loader = self._loader.renewed()
            self._snapshot = Snapshot(self.root, self.specs, self._loader)
            if self._snapshot.error is None:
                self.history.note(self._snapshot.compiled)
        return self._snapshot

    def forget_snapshot(self) -> None:
        """Call it after writing a file, since a coarse clock could hide the change."""
        self._snapshot = None

    @property
    def is_built(self) -> bool:
        return is_built(self.root)

    @property
    def is_read_only(self) -> bool:
        return is_shipped(self.root) or self.is_built

    def require_writable(self, file: Path) -> None:
        """Raise WorkbenchError unless the file lies in the folders of the description or its specs."""
        # Links are followed first, so that none leads out of the folders.
        file = file.resolve()
        if self.is_built:
            raise WorkbenchError(
                "a built file is read-only; serve its description, and name the file with --built"
            )
        if is_shipped(self.root) or is_shipped(file):
            raise WorkbenchError("a shipped language is read-only; make a copy, and change that")
        if not any(file.is_relative_to(folder_of(path)) for path in (self.root, *self.specs)):
            raise WorkbenchError(
                f"'{shown_path(file)}' is outside the folders of the description and its specs, "
                "and is left as it is"
            )

    def move_to_copy(self, folder_name: str) -> None:
        """Copy a shipped language to a new folder of the working folder, and go on with the copy."""
        self.root = copy_language(self.root, folder_name)
        self.specs = []
        self.history = History()
        self.forget_snapshot()


def folder_of(path: Path) -> Path:
    """A folder itself, or the one that holds a file."""
    if path.is_dir():
        return path
    if path.is_file() or path.suffix == SUFFIX:
        return path.parent
    # It is a folder that has been removed, and its parent must not become writable in its place.
    return path
