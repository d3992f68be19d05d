"""The pytest plugin, by which pytest runs the transcripts and rule examples of .tlm files."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from workbench.pytest_plugin.signs import is_ours

if TYPE_CHECKING:
    import pytest


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.suffix.lower() != ".tlm" or file_path.name.startswith("."):
        return None
    if not parent.session.isinitpath(file_path) and not is_ours(file_path):
        return None
    # Every pytest run of any project loads this module, and only one with a file of ours needs the engine.
    from workbench.pytest_plugin.nodes import TlmFile

    return TlmFile.from_parent(parent, path=file_path)
