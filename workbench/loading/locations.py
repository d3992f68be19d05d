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


def shipped_languages() -> dict[str, Path]:
    """A wheel has the languages inside the package; a checkout has them beside it."""
    package = Path(__file__).parent.parent
    folder = package / "languages" if (package / "languages").is_dir() else package.parent / "languages"
    return {path.name: path for path in sorted(folder.iterdir()) if files_in(path)}


def files_in(folder: Path) -> list[Path]:
    """The .tlm files directly in a folder, by name. Hidden files, such as an editor's locks, are left out."""
    files = (path for path in folder.glob("*") if path.suffix.lower() == SUFFIX and path.name[0] != ".")
    return sorted((path for path in files if _is_readable_kind(path)), key=lambda path: path.name)


def _is_readable_kind(path: Path) -> bool:
    """Not a folder, a pipe, a device or a link to itself. A link to a file that is gone must be told of."""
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
    for part in Path(written.replace("\\", "/")).parts:
        others = () if part.isascii() or exists(path / part) or not exists(path) else path.glob("*")
        path = next((each for each in others if unicodedata.normalize("NFC", each.name) == part), path / part)
    return path


def exists(path: Path) -> bool:
    try:
        return path.exists()
    except (OSError, ValueError):
        return False


def suggestion(path: Path, shipped: list[str]) -> str:
    """What to offer in place of a path that does not exist."""
    near = [other.name for other in path.parent.glob("*")] if exists(path.parent) else []
    languages = f", or a shipped language: {', '.join(shipped)}" if shipped else ""
    return did_you_mean(path.name, [*near, *shipped]) or f"Give a {SUFFIX} file or a folder{languages}."
