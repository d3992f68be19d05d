"""The `export` command."""

from __future__ import annotations

from pathlib import Path

import click

from workbench.cli.common import note
from workbench.cli.descriptions import open_description
from workbench.cli.options import description_encoding_option, force_option, output_option
from workbench.cli.output import deliver
from workbench.cli.progress import working
from workbench.loading.garbage_collection import collector_paused
from workbench.storage.output_files import refuse_to_overwrite
from workbench.tools.export.full_forms import FULL_FORM_FORMATS, export_full_forms
from workbench.tools.export.transducer import TRANSDUCER_FORMATS, export_transducer

_FORMAT = click.Choice([*TRANSDUCER_FORMATS, *FULL_FORM_FORMATS])


@click.command()
@click.argument("description")
@click.option("--to", "format_name", type=_FORMAT, required=True, help="The format.")
@click.option(
    "--derive",
    type=click.Choice(["never", "always"]),
    default="never",
    show_default=True,
    help="When to try word formation. With always, a transducer has the derived words too.",
)
@click.option(
    "--direction",
    type=click.Choice(["analyser", "generator"]),
    help="Which to write, if some entries or stages hold in one direction only. "
    "The default is the analyser for att and lexc, and the generator for a list.",
)
@output_option
@force_option
@description_encoding_option
def export(
    description: str, format_name: str, derive: str, direction: str | None, target: Path | None, force: bool
) -> None:
    """Write the dictionary as a transducer, or as full forms.

    The transducer is for HFST and foma (att, lexc). The full forms are a list (unimorph, dela).

    \b
    Example:
      workbench export tutorial --to att -o tutorial.att
    """
    refuse_to_overwrite(target, force=force)
    compiled = open_description(description).compiled
    compiled.require_lexicon()
    if compiled.directions_differ:
        if direction is None:
            direction = "analyser" if format_name in TRANSDUCER_FORMATS else "generator"
        other = "generator" if direction == "analyser" else "analyser"
        note(
            f"The two directions differ, and this is the {direction}. For the other, add --direction {other}."
        )
        compiled = compiled.for_recognition() if direction == "analyser" else compiled.for_generation()
    if format_name in TRANSDUCER_FORMATS:
        with collector_paused(), working("Building the transducer"):
            lines, warnings = export_transducer(compiled, format_name, derived=derive == "always")
        for warning in warnings:
            note(warning)
    elif derive == "always":
        raise click.UsageError("derived words cannot be listed; --derive always goes with att and lexc")
    else:
        with working("Listing the forms"):
            lines = export_full_forms(compiled, format_name)
    deliver("".join(f"{line}\n" for line in lines), target)
