"""Finds the files that may hold specs."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from workbench.loading.locations import files_in, locate

_SPECS_FOLDER = "specs"


def tlm_files(path: Path) -> Iterator[Path]:
    """The files under a folder, less those in hidden folders and virtual environments."""
    for folder, subfolders, names in os.walk(path):
        if "pyvenv.cfg" in names:
            subfolders.clear()
        else:
            subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        yield from files_in(Path(folder))


def paths_or_default(paths: Sequence[str]) -> Sequence[str]:
    """Where specs are looked for: under the paths given, or else in specs/, or else in this folder."""
    if paths:
        return paths
    if Path(_SPECS_FOLDER).is_dir():
        return [_SPECS_FOLDER]
    return ["."]


def files_under(paths: Sequence[str]) -> dict[Path, bool]:
    """The files to run, each with whether it was asked for by name."""
    is_named: dict[Path, bool] = {}
    for name in paths_or_default(paths):
        path = _locate_folder_first(name)
        if path.is_dir():
            for file in tlm_files(path):
                is_named[file.resolve()] = False
        else:
            is_named[path] = True
    if not paths:
        for file in files_in(Path()):
            is_named[file.resolve()] = False
    return is_named


def files_in_specs_of(root: Path) -> list[Path]:
    """The files under the specs/ of a description's folder, where the browser tool records transcripts."""
    return list(tlm_files(_folder_of(root) / _SPECS_FOLDER))


def files_near(root: Path) -> list[Path]:
    """The files in the current folder, in a description's folder, and under the specs/ of either."""
    return [
        *tlm_files(Path(_SPECS_FOLDER)),
        *files_in(Path()),
        *files_in_specs_of(root),
        *files_in(_folder_of(root)),
    ]


def _folder_of(root: Path) -> Path:
    return root if root.is_dir() else root.parent


def _locate_folder_first(name: str) -> Path:
    """A folder comes before a shipped language of the same name, since it may hold that language's specs."""
    if Path(name).is_dir():
        return locate(Path(name))
    return locate(name)
