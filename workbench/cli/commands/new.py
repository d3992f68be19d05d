"""The `new` command."""

from __future__ import annotations

from pathlib import Path

import click

from workbench.cli.common import note
from workbench.tools.starter.projects import start_project


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
def new(folder: Path) -> None:
    """Start a project: a small description and its specs, ready to run.

    \b
    Example:
      workbench new swahili
    """
    for path in start_project(folder):
        click.echo(path)
    note("Run its specs with `workbench test` in that folder.")
