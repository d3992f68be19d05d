"""The `export` command."""

from __future__ import annotations

from itertools import islice
from pathlib import Path

import click

from workbench.cli.common import Opened, deliver, note, refuse_to_overwrite


@click.command()
@click.argument("description")
@click.option(
    "--to", "kind", type=click.Choice(["att", "lexc", "unimorph", "dela"]), required=True, help="The format."
)
@click.option("--derived", is_flag=True, help="Put derived words in the transducer too.")
@click.option("-o", "--output", "target", type=click.Path(path_type=Path), help="Write to this new file.")
@click.option("--force", is_flag=True, help="Overwrite that file.")
def export(description: str, kind: str, derived: bool, target: Path | None, force: bool) -> None:
    """Write the dictionary as a transducer for HFST and foma (att, lexc), or as full forms (unimorph,
    dela).
    """
    from workbench.engine.listing import MAX_FORMS, Lister
    from workbench.engine.network import network
    from workbench.formats import exports
    from workbench.model.diagnostics import WorkbenchError
    from workbench.model.grammar import WordRule
    from workbench.model.results import Form

    refuse_to_overwrite(target, force=force)
    compiled = Opened(description).compiled
    compiled.require_lexicon()
    if kind in ("att", "lexc"):
        graph = network(compiled, derived=derived)
        lines = list(exports.att_lines(graph) if kind == "att" else exports.lexc_lines(graph))
        if compiled.description.all(WordRule):
            note(
                "The word grammar is not in the transducer, which accepts "
                "any segmentation that it would refuse."
            )
    elif derived:
        raise click.UsageError("derived words cannot be listed; --derived goes with att and lexc")
    else:
        lister, line = Lister(compiled), exports.unimorph_line if kind == "unimorph" else exports.dela_line
        listed = list(islice(lister.forms(), MAX_FORMS + 1))
        if lister.bounded or len(listed) > MAX_FORMS:
            raise WorkbenchError(
                f"the dictionary is endless, or has over {MAX_FORMS:,} forms; export att or lexc"
            )
        lines = list(
            dict.fromkeys(line(Form(surface, compiled.glosses.analysis(path))) for surface, path in listed)
        )
    deliver("".join(f"{each}\n" for each in lines), target)
