"""Reads a description as a checkout of a Git revision would be read, without touching the work tree."""

from __future__ import annotations

import os
from pathlib import Path

from workbench.engine.compiled import Compiled
from workbench.loading.git import GitError, Repository, repository_of, run_git
from workbench.loading.loader import Loader
from workbench.loading.locations import SUFFIX, exists, locate, shipped_languages
from workbench.loading.revision_files import RevisionFiles
from workbench.model.diagnostics import WorkbenchError


def load_version(argument: str, scratch: Path) -> Compiled:
    """`argument` is a description, or PATH@REVISION. The files of a revision are put in `scratch`."""
    if "@" not in argument or exists(Path(argument)):
        return Loader().compiled(locate(argument))
    name, revision = _split_at_revision(argument)
    return load_revision(name, revision, scratch)


def object_of_revision(name: str, revision: str) -> str:
    """Git's lasting name for what a revision means now. That of HEAD changes with each commit."""
    repository = _repository_for(_path_of(name), name)
    variables = {**repository.variables, "GIT_DIR": str(repository.git_dir)}
    try:
        arguments = ("rev-parse", "--verify", "--end-of-options", revision)
        return run_git(repository.git_dir, *arguments, variables=variables).decode().strip()
    except (GitError, ValueError):
        raise WorkbenchError(f"there is no Git revision '{revision}'") from None


def load_revision(name: str, revision: str, scratch: Path) -> Compiled:
    path = _path_of(name)
    files = RevisionFiles(_repository_for(path, name), revision, scratch)
    root = files.find(path)
    if not exists(root):
        # The path may lead through a link that is newer than the revision, or that Git does not track.
        root = files.find(_real(path))
    if not exists(root):
        raise WorkbenchError(f"'{name}' has no {SUFFIX} file at the revision '{revision}'")
    if not files.is_copy(root):
        raise WorkbenchError(f"'{name}' leads out of its Git repository, and so has no revision '{revision}'")
    return Loader(finder=files).compiled(root)


def _split_at_revision(argument: str) -> tuple[str, str]:
    """Both a path and a revision may have an @, so the cut is after the first part that exists, if any."""
    for position, character in enumerate(argument):
        if character == "@" and exists(Path(argument[:position])):
            return argument[:position], argument[position + 1 :]
    name, _, revision = argument.partition("@")
    return name, revision


def _path_of(name: str) -> Path:
    """The path need not exist, and its links are kept, since the revision may differ from the work tree."""
    shipped = shipped_languages()
    if name in shipped and not exists(Path(name)):
        return shipped[name]
    return Path(name).absolute()


def _repository_for(path: Path, name: str) -> Repository:
    """That of the place where the path leads; but a link that stays within its own repository means that."""
    real = _real(path)
    of_target = repository_of(real)
    if os.path.islink(path):  # noqa: PTH114  Unlike Path's, it raises no error on a name that is too long.
        of_link = repository_of(_real(path.parent))
        if of_link is not None and (of_target is None or real.is_relative_to(of_link.work_tree)):
            return of_link
    if of_target is None:
        raise WorkbenchError(f"'{name}' is not in a Git repository")
    return of_target


def _real(path: Path) -> Path:
    """Like Path.resolve, but links that go round a loop raise no error."""
    return Path(os.path.realpath(path))
