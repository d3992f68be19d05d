"""The `weigh` command."""

from __future__ import annotations

from pathlib import Path
from typing import get_args

import click

from workbench.cli.common import note, piped_chunks
from workbench.cli.descriptions import open_description
from workbench.cli.options import encoding_option, force_option, output_option
from workbench.cli.output import deliver
from workbench.cli.progress import working
from workbench.formats.tagged_counts import CountsFormat
from workbench.present.learnt_weights import account_text, weights_text
from workbench.storage.output_files import as_it_is_now, refuse_to_overwrite
from workbench.tools.weigh.learning import learn
from workbench.tools.weigh.sources import CountSources, refuse_to_replace_more_than_weights

_COLUMN_NAMES = ("form", "lemma", "pos", "tags", "count", "_")


def _columns(_context: click.Context, _option: click.Parameter, value: str | None) -> list[str]:
    if value is None:
        return []
    names = [name.strip().casefold() for name in value.split(",")]
    # The other commands that read lists call the form the word.
    names = ["form" if name == "word" else name for name in names]
    for name in names:
        if name not in _COLUMN_NAMES:
            raise click.BadParameter(f"'{name}' is none of {', '.join(_COLUMN_NAMES)}")
    if names.count("count") != 1 or not ("form" in names or "lemma" in names):
        raise click.BadParameter("name one count, and a form or a lemma, as in lemma,pos,count")
    return names


@click.command()
@click.argument("description")
@click.argument("corpora", nargs=-1, required=True, metavar="CORPUS...")
@click.option(
    "--from",
    "kind",
    type=click.Choice(get_args(CountsFormat)),
    help="The format. By default it is told from the first lines.",
)
@click.option(
    "--columns",
    metavar="NAMES",
    callback=_columns,
    help="A table's columns: form, lemma, pos, tags, count, or _ for one to pass over.",
)
@output_option
@force_option
@encoding_option
def weigh(
    description: str,
    corpora: tuple[str, ...],
    kind: CountsFormat | None,
    columns: list[str],
    target: Path | None,
    force: bool,
    encoding: str | None,
) -> None:
    """Learn weights from a tagged corpus or from counts, so that the likeliest result comes first.

    A CORPUS is CoNLL-U, or a table with a form or a lemma, its tags and a count; - is standard input. The
    result is a .tlm file of weights.

    \b
    Example:
      workbench weigh grammar train.conllu -o grammar/weights.tlm
    """
    if kind == "conllu" and columns:
        raise click.UsageError("--columns is for tables of counts, not for --from conllu")
    expected = as_it_is_now(target)
    refuse_to_overwrite(target, force=force)
    refuse_to_replace_more_than_weights(target)
    engine = open_description(description, without=target).engine
    sources = CountSources(note, kind, columns, encoding)
    for name in corpora:
        if name == "-":
            sources.read(piped_chunks(), "<standard input>")
        else:
            with working("Reading"):
                sources.read_path(Path(name))
    with working("Learning"):
        learnt = learn(engine, sources.counts)
    deliver(weights_text(learnt), target, expected)
    note(account_text(learnt))
