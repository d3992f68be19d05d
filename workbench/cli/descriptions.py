"""Opens the description that a command line names."""

from __future__ import annotations

from pathlib import Path

from workbench.cli.common import note
from workbench.cli.progress import working
from workbench.loading.opened import OpenedDescription


def open_description(
    description: str, *, without: Path | None = None, for_words: bool = False
) -> OpenedDescription:
    """Its warnings are printed, and a terminal is shown that it is being compiled."""
    return OpenedDescription(
        description,
        warn=note,
        while_compiling=lambda: working("Compiling"),
        without=without,
        for_words=for_words,
    )
