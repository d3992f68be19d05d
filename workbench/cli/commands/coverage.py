"""The `coverage` command."""

from __future__ import annotations

import click

from workbench.cli.common import FAILED, note
from workbench.cli.corpora import columns_option, format_choice, kind_option, read_corpus
from workbench.cli.descriptions import open_description
from workbench.cli.options import derive_option, encoding_option, format_option
from workbench.cli.progress import working
from workbench.formats.corpus_files import CorpusFormat
from workbench.model.specs import Derive
from workbench.present.coverage import coverage_record, coverage_text
from workbench.present.json_records import json_line
from workbench.tools.corpus.coverage import known, measure
from workbench.tools.corpus.tokeniser import Tokeniser


@click.command()
@click.argument("description")
@click.argument("corpora", nargs=-1, required=True, metavar="CORPUS...")
@click.option(
    "--top",
    metavar="N",
    type=click.IntRange(0),
    default=20,
    show_default=True,
    help="How many words to list as text.",
)
@click.option(
    "--fail-under",
    metavar="PERCENT",
    type=click.FloatRange(0, 100),
    help="Exit with 1 if fewer tokens are known.",
)
@kind_option
@columns_option
@derive_option
@format_option
@encoding_option
def coverage(
    description: str,
    corpora: tuple[str, ...],
    top: int,
    fail_under: float | None,
    kind: CorpusFormat | None,
    columns: str | None,
    derive: Derive,
    output: str,
    encoding: str | None,
) -> None:
    """Measure how much of a corpus is known, and list what is not.

    A CORPUS is running text, a word list, a frequency list, vertical text or CoNLL-U, gzipped or not;
    - is standard input.

    \b
    Example:
      workbench coverage tutorial novel.txt --top 50
    """
    choice = format_choice(kind, columns)
    tokeniser = Tokeniser(open_description(description).light_engine, derive)
    corpus = read_corpus(corpora, choice, encoding, [tokeniser])
    with working("Analysing"):
        result = measure(corpus, tokeniser)
    if output == "json":
        click.echo(json_line(coverage_record(result)))
    else:
        click.echo(coverage_text(result, top))
    if fail_under is not None and known(result.tokens).is_under(fail_under):
        note(f"Fewer than {fail_under:g}% of the tokens are known.")
        click.get_current_context().exit(FAILED)
