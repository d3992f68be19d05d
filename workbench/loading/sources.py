"""What can be built: a description, a flat file, or a built file over again."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from workbench.engine.compiled import Compiled, compile_description
from workbench.formats.flat import read_flat
from workbench.loading.built import Unpacked
from workbench.loading.loader import Loader
from workbench.loading.locations import SUFFIX
from workbench.loading.reading import no_collection
from workbench.model.diagnostics import Report
from workbench.runtime.built import BuiltFile
from workbench.runtime.layout import is_built
from workbench.storage.text import read_source


def buildable(root: Path, encoding: str | None) -> tuple[Compiled, Sequence[str]]:
    """With the comment lines of the flat file that it comes from, if it does."""
    if is_built(root):
        unpacked = Unpacked(BuiltFile(root))
        return unpacked.whole, unpacked.grammar.notice
    if root.is_dir() or root.suffix.lower() == SUFFIX:
        return Loader(encoding).compiled(root), ()
    report = Report()
    with no_collection():
        flat = read_flat(read_source(root, lambda each: report.extend([each]), encoding), report)
        return replace(
            compile_description(flat.description, Report(), {}), warnings=report.diagnostics
        ), flat.notice
