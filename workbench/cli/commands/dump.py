"""The `dump` command."""

from __future__ import annotations

from pathlib import Path

import click

from workbench.cli.descriptions import open_description
from workbench.cli.options import description_encoding_option, force_option, output_option
from workbench.cli.output import deliver
from workbench.formats.flat import flat_lines
from workbench.loading.unpacked import UnpackedFile
from workbench.storage.output_files import refuse_to_overwrite
from workbench.tools.export.full_forms import likeliest_first


@click.command(epilog="Example: workbench dump tutorial")
@click.argument("description")
@output_option
@force_option
@description_encoding_option
def dump(description: str, target: Path | None, force: bool) -> None:
    """Write every dictionary word with its analyses, as a flat file that build can read."""
    refuse_to_overwrite(target, force=force)
    opened = open_description(description)
    notice = () if opened.file is None else UnpackedFile(opened.file).notice
    lines = flat_lines(likeliest_first(opened.compiled), notice)
    deliver("".join(f"{line}\n" for line in lines), target)
