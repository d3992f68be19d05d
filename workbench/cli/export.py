"""The `export` command."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

import click

from workbench.cli.common import Opened, deliver, note, refuse_to_overwrite

if TYPE_CHECKING:
    from workbench.engine.compiled import Compiled
    from workbench.model.results import Form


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
    from workbench.engine.network import network
    from workbench.formats import exports
    from workbench.model.grammar import WordRule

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
        line = exports.unimorph_line if kind == "unimorph" else exports.dela_line
        lines = list(dict.fromkeys(map(line, full_forms(compiled))))
    deliver("".join(f"{each}\n" for each in lines), target)


def full_forms(compiled: Compiled) -> Iterator[Form]:
    """The whole dictionary, or an error."""
    from workbench.engine.listing import MAX_FORMS, Lister
    from workbench.model.diagnostics import WorkbenchError
    from workbench.model.results import Form

    compiled.require_lexicon()
    lister, listed = Lister(compiled), []
    for found in islice(lister.forms(), MAX_FORMS + 1):
        if lister.bounded:
            break
        listed.append(found)
    if lister.bounded or len(listed) > MAX_FORMS:
        raise WorkbenchError(
            f"the dictionary is endless, or has over {MAX_FORMS:,} forms; export att or lexc"
        )
    return (Form(surface, compiled.glosses.analysis(path)) for surface, path in listed)
