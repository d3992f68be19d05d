"""Reads whatever can be built: a description, a flat file, or a built file over again."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from workbench.engine.compiled import Compiled, compile_description
from workbench.formats.flat import read_flat
from workbench.loading.garbage_collection import collector_paused
from workbench.loading.loader import Loader
from workbench.loading.locations import SUFFIX
from workbench.loading.unpacked import UnpackedFile
from workbench.model.diagnostics import Report
from workbench.runtime.built import BuiltFile
from workbench.runtime.layout import is_built
from workbench.storage.text import read_source


class Buildable(NamedTuple):
    """`notice` is the comment lines of the flat file that the description comes from, if it does."""

    compiled: Compiled
    notice: Sequence[str] = ()


def read_buildable(root: Path, encoding: str | None) -> Buildable:
    if is_built(root):
        unpacked = UnpackedFile(BuiltFile(root))
        return Buildable(unpacked.whole, unpacked.notice)
    if root.is_dir() or root.suffix.lower() == SUFFIX:
        return Buildable(Loader(encoding).compiled(root))
    with collector_paused():
        return _read_flat_file(root, encoding)


def _read_flat_file(path: Path, encoding: str | None) -> Buildable:
    report = Report()
    source = read_source(path, lambda warning: report.extend([warning]), encoding)
    flat = read_flat(source, report)
    compiled = compile_description(flat.description, Report(), {})
    # The user wrote the flat file, and not the description that is made of it: only its warnings count.
    return Buildable(replace(compiled, warnings=report.diagnostics), flat.notice)
