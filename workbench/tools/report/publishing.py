"""Puts the pages of a report in a folder, without ever replacing or removing a page of the user's."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path

from workbench.model.diagnostics import WorkbenchError
from workbench.storage.atomic import write_together

FRONT_PAGE = "index.html"

# The template base.html writes this near the top of every page.
_SIGNATURE = b'<meta name="generator" content="twolevel-workbench'
_SIGNATURE_WITHIN_BYTES = 500


def refuse_foreign_pages(folder: Path, names: Iterable[str] = (FRONT_PAGE,)) -> None:
    """Raise WorkbenchError if a page of one of these names would replace a file that we did not write."""
    for name in names:
        path = folder / name
        if path.exists() and not _is_ours(path):
            raise WorkbenchError(f"'{path}' is not a page of a workbench report; name another folder")


def publish(folder: Path, pages: Mapping[str, str]) -> Path:
    """Write all the pages or none, and return the path of the front page. `pages` is HTML by file name."""
    refuse_foreign_pages(folder, pages)
    write_together({folder / name: html.encode(errors="replace") for name, html in pages.items()})
    # A page that stands alone, as that of a diff does, says nothing about which rules there are.
    if len(pages) > 1:
        _remove_old_rule_pages(folder, pages)
    return folder / FRONT_PAGE


def _remove_old_rule_pages(folder: Path, pages: Mapping[str, str]) -> None:
    """An earlier report may have pages for rules that have since been renamed or removed."""
    for path in folder.glob("rule-*.html"):
        if path.name not in pages and _is_ours(path):
            path.unlink()


def _is_ours(path: Path) -> bool:
    with path.open("rb") as file:
        return _SIGNATURE in file.read(_SIGNATURE_WITHIN_BYTES)
