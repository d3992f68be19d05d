"""The options that name a corpus, and its reading."""

from __future__ import annotations

from collections.abc import Sequence
from typing import get_args

import click

from workbench.cli.common import note, piped_chunks
from workbench.cli.progress import working
from workbench.formats.corpora import Corpus
from workbench.formats.corpus_files import CorpusFormat, FormatChoice
from workbench.tools.corpus.sources import CorpusSources
from workbench.tools.corpus.tokeniser import Tokeniser

kind_option = click.option(
    "--from",
    "kind",
    type=click.Choice(get_args(CorpusFormat)),
    help="The corpus's format. By default it is told from the first lines.",
)
columns_option = click.option(
    "--columns",
    metavar="NAMES",
    help="A list's columns, such as rank,word,count. Only word and count are read.",
)
corpus_option = click.option(
    "--corpus",
    "corpora",
    metavar="FILE",
    multiple=True,
    help="Measure coverage on this corpus. May be repeated.",
)


def format_choice(kind: CorpusFormat | None, columns: str | None) -> FormatChoice:
    if columns is None:
        return FormatChoice(kind)
    names = tuple(name.strip().casefold() for name in columns.split(","))
    if names.count("word") != 1 or names.count("count") > 1:
        raise click.UsageError("--columns must name one word and at most one count, as in rank,word,count")
    if kind in ("text", "conllu"):
        raise click.UsageError(f"--columns is for lists and vertical text, not for --from {kind}")
    if kind == "frequencies" and "count" not in names:
        raise click.UsageError("with --from frequencies, --columns must name a count")
    return FormatChoice(kind, names)


def read_corpus(
    names: Sequence[str], choice: FormatChoice, encoding: str | None, tokenisers: Sequence[Tokeniser]
) -> Corpus:
    sources = CorpusSources(names, note, choice, encoding, tokenisers)
    with working("Reading", sources.size) as progress:
        sources.read_files(progress.advance)
    # No progress is shown while the user may be typing.
    sources.read_standard_input(piped_chunks())
    return sources.corpus()
