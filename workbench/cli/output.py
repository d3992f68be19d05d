"""Sends a command's result where `--output` says."""

from __future__ import annotations

from pathlib import Path

import click

from workbench.storage.atomic import Expected
from workbench.storage.output_files import write_text


def deliver(text: str, target: Path | None, expected: Expected | None = None) -> None:
    """Write the text whole to a file, or to standard output if there is no target."""
    if target is None:
        click.echo(text, nl=False)
    else:
        write_text(target, text, expected)
