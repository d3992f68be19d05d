"""Finds the description that a name or a path means."""

from __future__ import annotations

import errno
import os
import stat
import unicodedata
from pathlib import Path

from workbench.model.diagnostics import WorkbenchError
from workbench.model.near_names import did_you_mean

SUFFIX = ".tlm"


class FileFinder:
    """How a loader gets from one file to others. This one looks on disk, and `RevisionFiles` in Git."""

    def beside(self, file: Path, written: str) -> Path:
        """Where to read the file or folder, of any kind, that `file` means by `written`."""
        return beside(file, written)

    def files_in(self, folder: Path) -> list[Path]:
        """Where to read each .tlm file of a folder."""
        return [file.resolve() for file in files_in(folder)]

    def label(self, path: Path) -> str:
        """The name by which messages know a path that this finder has given."""
        return str(path)


def shipped_languages() -> dict[str, Path]:
    """A wheel has the languages inside the package; a checkout has them beside it."""
    package = Path(__file__).parent.parent
    folder = package / "languages"
    if not folder.is_dir():
        folder = package.parent / "languages"
    return {path.name: path for path in sorted(folder.iterdir()) if files_in(path)}


def files_in(folder: Path) -> list[Path]:
    """The .tlm files directly in a folder, by name. Hidden files, such as an editor's locks, are left out."""
    files = []
    for path in folder.glob("*"):
        if is_tlm_name(path.name) and _counts_as_file(path):
            files.append(path)
    return sorted(files, key=lambda path: path.name)


def is_tlm_name(name: str) -> bool:
    return name.lower().endswith(SUFFIX) and not name.startswith(".")


def _counts_as_file(path: Path) -> bool:
    """A folder, a pipe, a device or a link to itself does not. A link to a file that is gone does, so that
    reading it fails and the user is told."""
    try:
        return stat.S_ISREG(path.stat().st_mode)
    except OSError as error:
        return error.errno != errno.ELOOP


def locate(description: str | os.PathLike[str]) -> Path:
    """A string that is a shipped language's name means that language; write ./name for a folder."""
    shipped = shipped_languages()
    if isinstance(description, str) and description in shipped:
        return shipped[description]
    path = Path(description)
    if os.fspath(description) and exists(path):
        return path.resolve()
    raise WorkbenchError(f"there is no description '{description}'. {suggestion(path, list(shipped))}")


def beside(file: Path, written: str) -> Path:
    """The path that `file` means by `written`. Its text is in NFC, but a name on disk need not be."""
    path = file.parent
    for name in written_path(written).parts:
        path = child_named(path, name)
    return path


def written_path(written: str) -> Path:
    """A path in a description may have been written on Windows."""
    return Path(written.replace("\\", "/"))


def child_named(folder: Path, name: str) -> Path:
    path = folder / name
    if name.isascii() or exists(path) or not exists(folder):
        return path
    for child in folder.glob("*"):
        if unicodedata.normalize("NFC", child.name) == name:
            return child
    return path


def exists(path: Path) -> bool:
    """Like Path.exists, but a name that is too long or cannot be looked at raises no error."""
    try:
        return path.exists()
    except (OSError, ValueError):
        return False


def suggestion(path: Path, shipped: list[str]) -> str:
    """What to offer in place of a path that does not exist."""
    neighbours = []
    if exists(path.parent):
        neighbours = [other.name for other in path.parent.glob("*")]
    near_name = did_you_mean(path.name, [*neighbours, *shipped])
    if near_name:
        return near_name
    if shipped:
        return f"Give a {SUFFIX} file or a folder, or a shipped language: {', '.join(shipped)}."
    return f"Give a {SUFFIX} file or a folder."
