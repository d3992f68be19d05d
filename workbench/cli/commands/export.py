"""The `export` command."""

from __future__ import annotations

from pathlib import Path

import click

from workbench.cli.common import note
from workbench.cli.descriptions import open_description
from workbench.cli.options import force_option, output_option
from workbench.cli.output import deliver
from workbench.cli.progress import working
from workbench.storage.output_files import refuse_to_overwrite


@click.command()
@click.argument("description")
@click.option(
    "--to", "kind", type=click.Choice(["att", "lexc", "unimorph", "dela"]), required=True, help="The format."
)
@click.option(
    "--derive",
    type=click.Choice(["never", "always"]),
    default="never",
    show_default=True,
    help="When to try word formation. With always, a transducer has the derived words too.",
)
@output_option
@force_option
def export(description: str, kind: str, derive: str, target: Path | None, force: bool) -> None:
    """Write the dictionary as a transducer, or as full forms.

    The transducer is for HFST and foma (att, lexc). The full forms are a list (unimorph, dela).

    \b
    Example:
      workbench export tutorial --to att -o tutorial.att
    """
    from workbench.dictionary.transducer import transducer
    from workbench.formats import exports
    from workbench.model.grammar import WordRule
    from workbench.tools.export.full_forms import full_forms

    refuse_to_overwrite(target, force=force)
    compiled = open_description(description).compiled
    compiled.require_lexicon()
    if kind in ("att", "lexc"):
        with working("Building the transducer"):
            graph = transducer(compiled, derived=derive == "always")
            lines = list(exports.att_lines(graph) if kind == "att" else exports.lexc_lines(graph))
        if compiled.description.all(WordRule):
            note(
                "The word grammar is not in the transducer, which accepts "
                "any segmentation that it would refuse."
            )
    elif derive == "always":
        raise click.UsageError("derived words cannot be listed; --derive always goes with att and lexc")
    else:
        line = exports.unimorph_line if kind == "unimorph" else exports.dela_line
        with working("Listing the forms"):
            lines = list(dict.fromkeys(map(line, full_forms(compiled))))
    deliver("".join(f"{each}\n" for each in lines), target)
