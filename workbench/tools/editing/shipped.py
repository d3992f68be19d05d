"""Tells whether a path belongs to a shipped language, and makes a copy of one that the user may change."""

from __future__ import annotations

import os
import re
from pathlib import Path

from workbench.loading.locations import shipped_languages
from workbench.model.diagnostics import WorkbenchError
from workbench.storage.atomic import write_together

_FOLDER_NAME = re.compile(r"\w[\w.-]{0,99}")


def is_shipped(path: Path) -> bool:
    return _language_holding(path) is not None


def copy_language(root: Path, folder_name: str) -> Path:
    """Copy the shipped language that holds `root` to a new folder of the working folder.

    Returns the path that `root` has in the copy.
    """
    language = _language_holding(root)
    if language is None:
        raise WorkbenchError("this description is your own already")
    copy = _new_folder(folder_name)
    # Only the contents are copied, because an installation's own files may be read-only.
    contents = {}
    for file in language.rglob("*"):
        if file.is_file() and "__pycache__" not in file.parts:
            contents[copy / file.relative_to(language)] = file.read_bytes()
    write_together(contents, expected=dict.fromkeys(contents))
    return copy / root.resolve().relative_to(language)


def _new_folder(name: str) -> Path:
    if not _FOLDER_NAME.fullmatch(name):
        raise WorkbenchError("name the folder with letters, digits, dots and hyphens only")
    folder = Path.cwd().resolve() / name
    if os.path.lexists(folder):
        raise WorkbenchError(f"'{name}' exists already; choose another name")
    is_beside_one = any(folder.parent == language.parent for language in shipped_languages().values())
    if is_beside_one or is_shipped(folder):
        raise WorkbenchError("the copy would lie among the shipped languages; start from another folder")
    return folder


def _language_holding(path: Path) -> Path | None:
    """The folder of the shipped language in which a path lies, once links are followed."""
    path = path.resolve()
    for language in map(Path.resolve, shipped_languages().values()):
        if path.is_relative_to(language):
            return language
    return None
