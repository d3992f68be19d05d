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


def load_version(argument: str, scratch: Path) -> Compiled:
    """`argument` is a description, or PATH@REVISION. The files of a revision are put in `scratch`."""
    cuts = [at for at, character in enumerate(argument) if character == "@" and not exists(Path(argument))]
    if not cuts:
        return Loader().compiled(locate(argument))
    at = next((at for at in cuts if exists(Path(argument[:at]))), cuts[0])
    name, revision = argument[:at], argument[at + 1 :]
    path = Path(name).resolve() if exists(Path(name)) else shipped_languages().get(name, Path(name).resolve())
    folder = next(each for each in (path, *path.parents) if each.is_dir())
    shown = _git(folder, "rev-parse", "--show-toplevel", failure=f"'{name}' is not in a Git repository")
    top = Path(os.fsdecode(shown).rstrip("\n")).resolve()
    if not path.is_relative_to(top):
        raise WorkbenchError(f"'{name}' is outside its Git repository's work tree")
    failure = f"there is no Git revision '{revision}'"
    tree = (
        _git(top, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{tree}}", failure=failure)
        .decode()
        .strip()
    )
    _extract(top, tree, scratch)
    root = scratch / path.relative_to(top)
    if not root.exists():
        raise WorkbenchError(f"'{name}' has no {SUFFIX} file at the revision '{revision}'")

    def label(file: Path) -> str:
        inside = file.is_relative_to(scratch)
        return f"{shown_path(top / file.relative_to(scratch))}@{revision}" if inside else str(file)

    return Loader(label=label).compiled(root)


def _extract(top: Path, tree: str, scratch: Path) -> None:
    """All the .tlm files, since a description may include any of them."""
    blobs = {}
    for row in filter(None, _git(top, "ls-tree", "-rz", tree).split(b"\0")):
        about, _, name = os.fsdecode(row).partition("\t")
        mode, _, blob = about.split()
        file = Path(name)
        if (
            mode.startswith("100")
            and file.suffix.lower() == SUFFIX
            and not (file.anchor or ".." in file.parts)
        ):
            blobs[scratch / file] = blob
    stream = io.BytesIO(
        _git(top, "cat-file", "--batch", stdin="".join(f"{blob}\n" for blob in blobs.values()))
    )
    for path in blobs:
        size = b"".join(stream.readline().split()[2:])
        if not size.isdigit():
            raise WorkbenchError(f"the repository lacks the contents of '{path.name}'; fetch them with Git")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(stream.read(int(size) + 1)[:-1])


def _git(folder: Path, *arguments: str, stdin: str = "", failure: str = "") -> bytes:
    if (git := find_program("git")) is None:
        raise WorkbenchError("PATH@REVISION needs Git, which was not found")
    done = subprocess.run(
        [git, *_SETTINGS, "-C", folder, *arguments],
        input=stdin.encode(),
        capture_output=True,
        check=False,
        env={**os.environ, **_ENVIRONMENT},
    )
    if done.returncode:
        raise WorkbenchError(
            failure or f"git {arguments[0]} failed: {done.stderr.decode(errors='replace').strip()}"
        )
    return done.stdout
