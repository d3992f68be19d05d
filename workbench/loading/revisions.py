"""Reads a description as it was at a Git revision, without touching the work tree."""

from __future__ import annotations

import io
import os
import subprocess
from pathlib import Path

from workbench.engine.compiled import Compiled
from workbench.loading.loader import Loader
from workbench.loading.locations import SUFFIX, exists, locate, shipped_languages
from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import shown_path
from workbench.storage.programs import find_program

# A repository's own settings can name programs: one to watch its files, and others to fetch what it lacks.
_SETTINGS = ("-c", "core.fsmonitor=false")
_ENVIRONMENT = {"GIT_ALLOW_PROTOCOL": "none", "GIT_NO_LAZY_FETCH": "1", "GIT_TERMINAL_PROMPT": "0"}

# The mode of a file that is not a link or a submodule starts so.
_REGULAR_FILE_MODE = "100"


def load_version(argument: str, scratch: Path) -> Compiled:
    """`argument` is a description, or PATH@REVISION. The files of a revision are put in `scratch`."""
    if "@" not in argument or exists(Path(argument)):
        return Loader().compiled(locate(argument))
    name, revision = _split_at_revision(argument)
    path = _path_of(name)
    work_tree = _work_tree_of(path, name)
    _extract(work_tree, revision, scratch)
    root = scratch / path.relative_to(work_tree)
    if not root.exists():
        raise WorkbenchError(f"'{name}' has no {SUFFIX} file at the revision '{revision}'")

    def label(file: Path) -> str:
        if file.is_relative_to(scratch):
            return f"{shown_path(work_tree / file.relative_to(scratch))}@{revision}"
        return str(file)

    return Loader(label=label).compiled(root)


def _split_at_revision(argument: str) -> tuple[str, str]:
    """Both a path and a revision may have an @, so the cut is after the first part that exists, if any."""
    for position, character in enumerate(argument):
        if character == "@" and exists(Path(argument[:position])):
            return argument[:position], argument[position + 1 :]
    name, _, revision = argument.partition("@")
    return name, revision


def _path_of(name: str) -> Path:
    """The path need not exist, since the revision may have what the work tree has not."""
    shipped = shipped_languages()
    if name in shipped and not exists(Path(name)):
        return shipped[name]
    return Path(name).resolve()


def _work_tree_of(path: Path, name: str) -> Path:
    folder = next(ancestor for ancestor in (path, *path.parents) if ancestor.is_dir())
    output = _git(folder, "rev-parse", "--show-toplevel", failure=f"'{name}' is not in a Git repository")
    work_tree = Path(os.fsdecode(output).rstrip("\n")).resolve()
    if not path.is_relative_to(work_tree):
        raise WorkbenchError(f"'{name}' is outside its Git repository's work tree")
    return work_tree


def _extract(work_tree: Path, revision: str, scratch: Path) -> None:
    """Write all the .tlm files of a revision, since a description may include any of them."""
    blobs = _description_blobs(work_tree, revision)
    requests = "".join(f"{blob}\n" for blob in blobs.values())
    answers = io.BytesIO(_git(work_tree, "cat-file", "--batch", stdin=requests))
    for file in blobs:
        # An answer is the line "NAME blob SIZE", the contents and a newline; or the line "NAME missing".
        size = answers.readline().rstrip().rpartition(b" ")[2]
        if not size.isdigit():
            raise WorkbenchError(f"the repository lacks the contents of '{file.name}'; fetch them with Git")
        target = scratch / file
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(answers.read(int(size)))
        answers.readline()


def _description_blobs(work_tree: Path, revision: str) -> dict[Path, str]:
    """The name of the Git object of each .tlm file, by the file's path in the repository."""
    failure = f"there is no Git revision '{revision}'"
    tree = _git(
        work_tree, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{tree}}", failure=failure
    )
    blobs = {}
    for row in _git(work_tree, "ls-tree", "-rz", tree.decode().strip()).split(b"\0"):
        if not row:
            continue
        details, _, name = os.fsdecode(row).partition("\t")
        mode, _, blob = details.split()
        file = Path(name)
        leads_outside = bool(file.anchor) or ".." in file.parts
        if mode.startswith(_REGULAR_FILE_MODE) and file.suffix.lower() == SUFFIX and not leads_outside:
            blobs[file] = blob
    return blobs


def _git(folder: Path, *arguments: str, stdin: str = "", failure: str = "") -> bytes:
    """What Git prints. If it fails, the error has the message `failure`, or else Git's own."""
    git = find_program("git")
    if git is None:
        raise WorkbenchError("PATH@REVISION needs Git, which was not found")
    done = subprocess.run(
        [git, *_SETTINGS, "-C", folder, *arguments],
        input=stdin.encode(),
        capture_output=True,
        check=False,
        env={**os.environ, **_ENVIRONMENT},
    )
    if done.returncode == 0:
        return done.stdout
    if failure:
        raise WorkbenchError(failure)
    raise WorkbenchError(f"git {arguments[0]} failed: {done.stderr.decode(errors='replace').strip()}")
