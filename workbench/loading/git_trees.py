"""One revision of one repository: what it lists, and its files as a checkout would write them."""

from __future__ import annotations

import os
import re
import shutil
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple

from workbench.loading.git import GitError, Repository, path_printed, run_git
from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import shown_path

EntryKind = Literal["file", "folder", "link", "submodule"]

# Any other mode is that of a file.
_KINDS_BY_MODE: dict[str, EntryKind] = {"040000": "folder", "120000": "link", "160000": "submodule"}

_LFS_POINTER = re.compile(rb"version \S+\r?\n(?:ext-.*\n)*oid sha256:(?P<digest>[0-9a-f]{64})\r?\n")


class TreeEntry(NamedTuple):
    """`path` is where it would lie in the work tree, and `object_name` is Git's name for its contents."""

    path: Path
    kind: EntryKind
    object_name: str


class GitTree:
    """The tree of a commit. Nothing is written but under `copies`, and to the index file `index`.

    `copies` stands for the work tree. `revision` is what the user typed, for messages.
    """

    def __init__(self, repository: Repository, commit: str, revision: str, copies: Path, index: Path) -> None:
        """Raises GitError if the repository has no such commit."""
        self._repository = repository
        self._revision = revision
        self._copies = copies
        self._index = index
        self._has_index = False
        self._listings: dict[str, list[TreeEntry]] = {}
        copies.mkdir(parents=True, exist_ok=True)
        # It takes two steps, since a suffix would become part of a revision such as :/message.
        object_name = self._git("rev-parse", "--verify", "--end-of-options", commit).decode().strip()
        tree = self._git("rev-parse", "--verify", f"{object_name}^{{tree}}").decode().strip()
        self.root = TreeEntry(repository.work_tree, "folder", tree)

    def children(self, folder: TreeEntry) -> list[TreeEntry]:
        key = str(folder.path)
        if key not in self._listings:
            self._listings[key] = list(self._listed(folder))
        return self._listings[key]

    def child(self, folder: TreeEntry, name: str) -> TreeEntry | None:
        """The entry with just this name; or else one that the loader or the file system would take for it."""
        children = self.children(folder)
        for child in children:
            if child.path.name == name:
                return child
        for child in children:
            if self._folded(child.path.name) == self._folded(name):
                return child
        return None

    def link_target(self, link: TreeEntry) -> Path:
        return Path(os.fsdecode(self._contents(link)))

    def check_out(self, file: TreeEntry) -> None:
        """Write the file under `copies`, with the line ends and the encoding that its attributes ask for."""
        relative = file.path.relative_to(self._repository.work_tree)
        copy = self._copies / relative
        if copy.exists():
            return
        name = os.fsencode(relative.as_posix()) + b"\0"
        try:
            if not self._has_index:
                self._git("read-tree", self.root.object_name)
                self._has_index = True
            # The answer has three fields: the path, the attribute and its value.
            answer = self._git("check-attr", "--cached", "-z", "--stdin", "filter", stdin=name)
            filter_name = os.fsdecode(answer.split(b"\0")[2])
            if filter_name == "lfs":
                self._check_out_large_file(file, copy)
            elif self._runs_at_checkout(filter_name):
                raise self._unreadable(
                    file,
                    f"it needs the Git filter '{filter_name}', a program that is not run from here. "
                    "Check the revision out with git worktree add, and name that folder",
                )
            else:
                self._git("checkout-index", "-z", "--stdin", stdin=name)
        except GitError as error:
            # If the contents are missing, that is the better message.
            self._contents(file)
            raise self._unreadable(file, str(error)) from None

    def submodule(self, entry: TreeEntry, index: Path) -> GitTree:
        """The tree of the commit that this revision records for a submodule."""
        copies = self._copies / entry.path.relative_to(self._repository.work_tree)
        git_dirs = [git_dir for git_dir in self._submodule_git_dirs(entry) if git_dir.exists()]
        for git_dir in git_dirs:
            with suppress(GitError):
                repository = Repository(git_dir, entry.path, {})
                return GitTree(repository, entry.object_name, self._revision, copies, index)
        if git_dirs:
            reason = f"this submodule lacks the commit {entry.object_name[:12]}; run git fetch in it"
        else:
            reason = "this submodule is not initialised; run git submodule update --init --recursive"
        raise self._unreadable(entry, reason)

    def _submodule_git_dirs(self, entry: TreeEntry) -> Iterator[Path]:
        """Git keeps a submodule under its name, even after it has been moved or removed."""
        yield entry.path / ".git"
        relative = entry.path.relative_to(self._repository.work_tree).as_posix()
        listing = b""
        with suppress(GitError):
            listing = self._git("config", "-z", "--blob", f"{self.root.object_name}:.gitmodules", "--list")
        for row in os.fsdecode(listing).split("\0"):
            setting = re.fullmatch(r"submodule\.(?P<name>.+)\.path\n(?P<path>.+)", row, re.DOTALL)
            if setting and setting["path"] == relative:
                # A linked work tree has submodules of its own, but those of the main one serve as well.
                yield self._git_path("--absolute-git-dir") / "modules" / setting["name"]
                yield self._git_path("--git-common-dir") / "modules" / setting["name"]

    def _runs_at_checkout(self, filter_name: str) -> bool:
        return any(self._setting(f"filter.{filter_name}.{program}") for program in ("smudge", "process"))

    def _check_out_large_file(self, file: TreeEntry, copy: Path) -> None:
        """Git LFS keeps what it has fetched in plain files, so its program is not needed."""
        contents = self._contents(file)
        copy.parent.mkdir(parents=True, exist_ok=True)
        pointer = _LFS_POINTER.match(contents)
        if pointer is None:
            copy.write_bytes(contents)
            return
        digest = pointer["digest"].decode()
        store = self._git_path("--git-common-dir") / (self._setting("lfs.storage") or "lfs")
        stored = store / "objects" / digest[:2] / digest[2:4] / digest
        if not stored.is_file():
            raise self._unreadable(file, "Git LFS has not fetched its contents; run git lfs fetch --all")
        shutil.copyfile(stored, copy)

    def _listed(self, folder: TreeEntry) -> Iterator[TreeEntry]:
        try:
            listing = self._git("ls-tree", "-z", folder.object_name)
        except GitError:
            raise self._lacking(folder) from None
        for row in os.fsdecode(listing).split("\0")[:-1]:
            details, _, name = row.partition("\t")
            mode, _, object_name = details.split()
            # Git would check out no name that leads out of its folder.
            if name != ".." and Path(name).name == name:
                yield TreeEntry(folder.path / name, _KINDS_BY_MODE.get(mode, "file"), object_name)

    def _contents(self, entry: TreeEntry) -> bytes:
        try:
            return self._git("cat-file", "blob", entry.object_name)
        except GitError:
            raise self._lacking(entry) from None

    def _folded(self, name: str) -> str:
        name = unicodedata.normalize("NFC", name)
        return name.casefold() if self._ignores_case else name

    @cached_property
    def _ignores_case(self) -> bool:
        return self._setting("core.ignoreCase") == "true"

    def _setting(self, name: str) -> str:
        return os.fsdecode(self._git("config", "--default", "", "--get", name)).strip()

    def _git_path(self, option: str) -> Path:
        return path_printed(self._git("rev-parse", option))

    def _git(self, *arguments: str, stdin: bytes = b"") -> bytes:
        variables = {
            **self._repository.variables,
            "GIT_DIR": str(self._repository.git_dir),
            "GIT_WORK_TREE": str(self._copies),
            "GIT_INDEX_FILE": str(self._index),
        }
        return run_git(self._copies, *arguments, variables=variables, stdin=stdin)

    def _lacking(self, entry: TreeEntry) -> WorkbenchError:
        return self._unreadable(entry, "the repository lacks its contents; fetch them with Git")

    def _unreadable(self, entry: TreeEntry, reason: str) -> WorkbenchError:
        return WorkbenchError(f"cannot read '{shown_path(entry.path)}@{self._revision}': {reason}")
