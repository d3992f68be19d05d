"""Copies the starter project, or a recipe of the cookbook, into a folder, whose name its language takes."""

from __future__ import annotations

import re
import unicodedata
from pathlib import Path

from workbench.loading.locations import SUFFIX, files_in
from workbench.model.diagnostics import WorkbenchError
from workbench.storage.atomic import write_together

_FILES = Path(__file__).with_name("files")
_COOKBOOK = Path(__file__).with_name("cookbook")
_DEFAULT_NAME = "starter"


def recipe_names() -> list[str]:
    return sorted(file.stem for file in _COOKBOOK.glob(f"*{SUFFIX}"))


def start_project(folder: Path, recipe: str | None = None) -> list[Path]:
    """Write all the files or none, and return their paths. Nothing is overwritten."""
    if folder.exists() and not folder.is_dir():
        raise WorkbenchError(f"'{folder}' is a file; name a folder")
    default_line = f"language {recipe or _DEFAULT_NAME}".encode()
    own_line = f"language {_language_name(folder)}".encode()
    contents = {}
    for name, file in _files_of(recipe).items():
        contents[folder / name] = file.read_bytes().replace(default_line, own_line)
    in_the_way = files_in(folder) + [target for target in contents if target.exists()]
    if in_the_way:
        raise WorkbenchError(f"'{in_the_way[0]}' is in the way; name a folder that has no description yet")
    write_together(contents, expected=dict.fromkeys(contents))
    return list(contents)


def _files_of(recipe: str | None) -> dict[Path, Path]:
    """The files to copy, by their paths in the new folder."""
    if recipe is None:
        return {file.relative_to(_FILES): file for file in sorted(_FILES.rglob(f"*{SUFFIX}"))}
    if recipe not in recipe_names():
        raise WorkbenchError(f"the cookbook has no '{recipe}'; it has {', '.join(recipe_names())}")
    return {Path(f"grammar{SUFFIX}"): _COOKBOOK / f"{recipe}{SUFFIX}"}


def _language_name(folder: Path) -> str:
    name = unicodedata.normalize("NFC", folder.resolve().name)
    return re.sub(r"\W+", "_", name).strip("_") or _DEFAULT_NAME
