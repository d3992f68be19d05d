"""The pytest plugin. It loads in every pytest run, so it imports nothing until it meets a .tlm file."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pytest


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.suffix.lower() != ".tlm" or file_path.name.startswith("."):
        return None
    from workbench.pytest_plugin.nodes import TlmFile

    return TlmFile.from_parent(parent, path=file_path)
