"""The `new` command."""

from __future__ import annotations

from pathlib import Path

import click

from workbench.cli.common import note
from workbench.tools.starter.projects import recipe_names, start_project


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
@click.option(
    "--from",
    "recipe",
    type=click.Choice(recipe_names(), case_sensitive=False),
    help="Start from a grammar of the cookbook. These are model-written teaching examples.",
)
def new(folder: Path, recipe: str | None) -> None:
    """Start a project: a small description and its specs, ready to run.

    \b
    Examples:
      workbench new sena
      workbench new shona --from swahili
    """
    for path in start_project(folder, recipe):
        click.echo(path)
    note("Run its specs with `workbench test` in that folder.")
