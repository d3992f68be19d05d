"""Finds files as they would be if a Git revision were checked out in its work tree.

A path is followed a name at a time: within the work tree by the revision's entries, and outside it on disk.
So a link or an include that leaves the repository reaches today's file, and one that leads back in, even by
an absolute path, reaches the revision's. Only the files that are asked for are checked out.
"""

from __future__ import annotations

import os
from pathlib import Path
from typing import Literal, NamedTuple

from workbench.loading.git import GitError, Repository
from workbench.loading.git_trees import GitTree, TreeEntry
from workbench.loading.locations import FileFinder, child_named, exists, is_tlm_name, written_path
from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import shown_path

# Linux gives up on a path after as many links.
_MAX_LINKS = 40


class _Place(NamedTuple):
    """A path as it would be in a checkout. If the revision has it, `entry` is its entry in `tree`."""

    path: Path
    kind: Literal["file", "folder", "link", "loop", "missing", "other"]
    tree: GitTree | None = None
    entry: TreeEntry | None = None


class RevisionFiles(FileFinder):
    """The paths that it gives have no link in them. They lead to copies in `scratch`, or out of Git."""

    def __init__(self, repository: Repository, revision: str, scratch: Path) -> None:
        self._work_tree = repository.work_tree
        self._revision = revision
        self._scratch = scratch
        self._copies = scratch / "files"
        try:
            tree = GitTree(repository, revision, revision, self._copies, scratch / "index")
        except (GitError, ValueError):
            raise WorkbenchError(f"there is no Git revision '{revision}'") from None
        # Whatever has been met in the revision, so that a step back up finds its folder again.
        self._places = {self._work_tree: _Place(self._work_tree, "folder", tree, tree.root)}

    def find(self, path: Path) -> Path:
        """Where to read what this absolute path would lead to. If that is nothing, nothing is there."""
        return self._readable(self._followed(path))

    def is_copy(self, path: Path) -> bool:
        return path.is_relative_to(self._copies)

    def beside(self, file: Path, written: str) -> Path:
        return self.find(self._original(file).parent / written_path(written))

    def files_in(self, folder: Path) -> list[Path]:
        place = self._followed(self._original(folder))
        if place.tree is not None and place.entry is not None:
            paths = [child.path for child in place.tree.children(place.entry)]
        else:
            paths = list(place.path.glob("*"))
        files = []
        for path in sorted(paths, key=lambda path: path.name):
            if not is_tlm_name(path.name):
                continue
            # As on disk, a link to a file that is gone counts, so that reading it fails.
            member = self._followed(path)
            if member.kind in ("file", "missing"):
                files.append(self._readable(member))
        return files

    def label(self, path: Path) -> str:
        if self.is_copy(path):
            return f"{shown_path(self._original(path))}@{self._revision}"
        return str(path)

    def _original(self, path: Path) -> Path:
        if self.is_copy(path):
            return self._work_tree / path.relative_to(self._copies)
        return path

    def _readable(self, place: _Place) -> Path:
        if not place.path.is_relative_to(self._work_tree):
            return place.path
        copy = self._copies / place.path.relative_to(self._work_tree)
        if place.kind == "folder":
            copy.mkdir(parents=True, exist_ok=True)
        elif place.tree is not None and place.entry is not None:
            place.tree.check_out(place.entry)
        return copy

    def _followed(self, path: Path) -> _Place:
        """What an absolute path leads to, once every link in it has been followed."""
        place = self._folder(Path(path.anchor))
        names = list(path.parts[1:])
        links_followed = 0
        while names:
            name = names.pop(0)
            if place.kind != "folder":
                # What follows is kept for messages, less any step that could lead back to something.
                rest = [later for later in (name, *names) if later != ".."]
                return _Place(place.path.joinpath(*rest or ["missing"]), "missing")
            if name == "..":
                place = self._folder(place.path.parent)
                continue
            child = self._child(place, name)
            if child.kind != "link":
                place = child
                continue
            links_followed += 1
            if links_followed > _MAX_LINKS:
                return _Place(child.path, "loop")
            target = _link_target(child)
            if target.anchor:
                place = self._folder(Path(target.anchor))
                target = target.relative_to(target.anchor)
            names = [*target.parts, *names]
        return place

    def _folder(self, path: Path) -> _Place:
        """A folder that has been entered, or one on disk."""
        return self._places.get(path, _Place(path, "folder"))

    def _child(self, folder: _Place, name: str) -> _Place:
        if folder.tree is None or folder.entry is None:
            path = child_named(folder.path, name)
            return self._places.get(path) or _on_disk(path)
        entry = folder.tree.child(folder.entry, name)
        if entry is None:
            return _Place(folder.path / name, "missing")
        if entry.path not in self._places:
            self._places[entry.path] = self._place_of(entry, folder.tree)
        return self._places[entry.path]

    def _place_of(self, entry: TreeEntry, tree: GitTree) -> _Place:
        if entry.kind != "submodule":
            return _Place(entry.path, entry.kind, tree, entry)
        inner = tree.submodule(entry, index=self._scratch / f"index-{len(self._places)}")
        return _Place(entry.path, "folder", inner, inner.root)


def _on_disk(path: Path) -> _Place:
    if os.path.islink(path):  # noqa: PTH114  Unlike Path's, it raises no error on a name that is too long.
        return _Place(path, "link")
    if not exists(path):
        return _Place(path, "missing")
    if path.is_dir():
        return _Place(path, "folder")
    return _Place(path, "file" if path.is_file() else "other")


def _link_target(link: _Place) -> Path:
    if link.tree is not None and link.entry is not None:
        return link.tree.link_target(link.entry)
    return link.path.readlink()
