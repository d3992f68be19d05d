"""The `new` command."""

from __future__ import annotations

import re
import unicodedata
from pathlib import Path

import click

from workbench.cli.common import note


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
def new(folder: Path) -> None:
    """Start a project: a small description and its specs, ready to run.

    \b
    Example:
      workbench new swahili
    """
    from workbench.loading.locations import files_in
    from workbench.model.diagnostics import WorkbenchError
    from workbench.storage.atomic import write_together

    starter = Path(__file__).with_name("starter")
    targets = {folder / file.relative_to(starter): file for file in sorted(starter.rglob("*.tlm"))}
    if folder.exists() and not folder.is_dir():
        raise WorkbenchError(f"'{folder}' is a file; name a folder")
    if taken := files_in(folder) + [target for target in targets if target.exists()]:
        raise WorkbenchError(f"'{taken[0]}' is in the way; name a folder that has no description yet")
    name = re.sub(r"\W+", "_", unicodedata.normalize("NFC", folder.resolve().name)).strip("_") or "starter"
    named = f"language {name}".encode()
    write_together(
        {to: file.read_bytes().replace(b"language starter", named) for to, file in targets.items()}
    )
    for target in targets:
        click.echo(target)
    note("Run its specs with `workbench test` in that folder.")
