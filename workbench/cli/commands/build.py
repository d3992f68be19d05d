"""The `build` command."""

from __future__ import annotations

from pathlib import Path

import click

from workbench.cli.common import note
from workbench.cli.options import encoding_option
from workbench.cli.progress import working
from workbench.loading.buildable import read_buildable
from workbench.loading.garbage_collection import collector_paused
from workbench.loading.locations import SUFFIX, locate
from workbench.runtime import built, layout, writer
from workbench.storage.atomic import write_atomically
from workbench.storage.output_files import refuse_to_overwrite


@click.command(epilog="Example: workbench build tutorial -o tutorial.tlx")
@click.argument("description")
@click.option(
    "-o", "--output", "target", type=click.Path(path_type=Path), required=True, help="The .tlx file."
)
@click.option("--force", is_flag=True, help="Overwrite that file even if it is not a built one.")
@encoding_option
def build(description: str, target: Path, force: bool, encoding: str | None) -> None:
    """Compile a description, or a flat file, into one small file for other programs to use."""
    if target.suffix.lower() == SUFFIX:
        raise click.UsageError(f"a built file's name ends in {layout.SUFFIX}, not {SUFFIX}")
    refuse_to_overwrite(target, force=force or layout.has_magic(target))
    compiled, notice = read_buildable(locate(description), encoding)
    for warning in compiled.warnings:
        note(warning)
    with collector_paused(), working("Building"):
        data = writer.build(compiled, notice)
    write_atomically(target, data)
    note(f"Wrote {target}: {len(compiled.lexicon.entries):,} entries in {len(data):,} bytes.")
    if not built.HAS_EXTENSION:
        note(
            "This installation has no C extension, so it reads built files "
            "slowly. Install it with a C compiler."
        )
