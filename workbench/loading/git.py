"""Runs Git, and finds the repository that a path lies in.

Git is kept from starting other programs and from fetching, since a repository may be somebody else's.
"""

from __future__ import annotations

import os
import subprocess
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from workbench.model.diagnostics import WorkbenchError
from workbench.storage.programs import find_program

_SETTINGS = (
    # A repository can name a program to watch its files, and a hook to run when an index is written.
    "core.fsmonitor=false",
    f"core.hooksPath={os.devnull}",
    # Our own index is one file that lists the whole revision, whatever the user's is like.
    "core.splitIndex=false",
    "core.sparseCheckout=false",
    "submodule.recurse=false",
)
_ENVIRONMENT = {
    "GIT_ALLOW_PROTOCOL": "none",
    "GIT_NO_LAZY_FETCH": "1",
    "GIT_TERMINAL_PROMPT": "0",
    "LC_ALL": "C",
}

# While a push is being checked, its objects are found only through these.
_OBJECT_VARIABLES = ("GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES")

# A hook is given these. They hold for its own repository and working folder, and mislead Git in any other.
_REPOSITORY_VARIABLES = (
    *_OBJECT_VARIABLES,
    "GIT_COMMON_DIR",
    "GIT_CONFIG",
    "GIT_DIR",
    "GIT_GRAFT_FILE",
    "GIT_IMPLICIT_WORK_TREE",
    "GIT_INDEX_FILE",
    "GIT_INTERNAL_SUPER_PREFIX",
    "GIT_PREFIX",
    "GIT_QUARANTINE_PATH",
    "GIT_SHALLOW_FILE",
    "GIT_WORK_TREE",
)


class GitError(WorkbenchError):
    """Git has failed. The message is its own."""


class Repository(NamedTuple):
    """Both paths are absolute, with no link in them. `variables` are what Git needs to find its objects."""

    git_dir: Path
    work_tree: Path
    variables: Mapping[str, str]


def run_git(folder: Path, *arguments: str, variables: Mapping[str, str], stdin: bytes = b"") -> bytes:
    """What Git prints when it is run in `folder`, with these variables added to its environment."""
    git = find_program("git")
    if git is None:
        raise WorkbenchError("PATH@REVISION needs Git, which was not found")
    command = [git, "-C", str(folder)]
    for setting in _SETTINGS:
        command += ["-c", setting]
    inherited = {name: value for name, value in os.environ.items() if name not in _REPOSITORY_VARIABLES}
    done = subprocess.run(
        [*command, *arguments],
        input=stdin,
        capture_output=True,
        check=False,
        env={**inherited, **_ENVIRONMENT, **variables},
    )
    if done.returncode != 0:
        raise GitError(done.stderr.decode(errors="replace").strip().removeprefix("fatal: "))
    return done.stdout


def path_printed(output: bytes) -> Path:
    return Path(os.fsdecode(output).removesuffix("\n")).resolve()


def repository_of(path: Path) -> Repository | None:
    """The innermost repository that holds `path`, which has no link in it and need not exist."""
    named = _named_by_environment()
    if named is not None and not path.is_relative_to(named.work_tree):
        named = None
    around = _found_around(path)
    if named is None or around is None:
        return named or around
    if named.git_dir == around.git_dir:
        return around._replace(variables=named.variables)
    # With GIT_DIR alone, Git takes the working folder for the work tree, and that is only a guess.
    if "GIT_WORK_TREE" in os.environ and named.work_tree.is_relative_to(around.work_tree):
        return named
    return around


def _found_around(path: Path) -> Repository | None:
    folder = next(ancestor for ancestor in (path, *path.parents) if os.path.isdir(ancestor))  # noqa: PTH112
    try:
        git_dir = path_printed(run_git(folder, "rev-parse", "--absolute-git-dir", variables={}))
    except GitError as error:
        if "not a git repository" in str(error):
            return None
        raise GitError(f"Git cannot open the repository: {error}") from None
    work_tree = _work_tree(folder, git_dir, {})
    if not path.is_relative_to(work_tree):
        return None
    return Repository(git_dir, work_tree, {})


def _named_by_environment() -> Repository | None:
    """The repository that GIT_DIR names, as it does in a hook."""
    if "GIT_DIR" not in os.environ:
        return None
    variables = {name: os.environ[name] for name in _REPOSITORY_VARIABLES if name in os.environ}
    try:
        git_dir = path_printed(run_git(Path.cwd(), "rev-parse", "--absolute-git-dir", variables=variables))
    except GitError:
        return None
    object_variables = {name: variables[name] for name in _OBJECT_VARIABLES if name in variables}
    return Repository(git_dir, _work_tree(Path.cwd(), git_dir, variables), object_variables)


def _work_tree(folder: Path, git_dir: Path, variables: Mapping[str, str]) -> Path:
    """A bare repository has none. Its paths are then taken from its own folder, where its hooks run."""
    try:
        return path_printed(run_git(folder, "rev-parse", "--show-toplevel", variables=variables))
    except GitError:
        return git_dir
