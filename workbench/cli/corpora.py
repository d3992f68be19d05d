"""The options that name a corpus, and its reading, for the commands that measure coverage."""

from __future__ import annotations

from collections.abc import Sequence

import click

from workbench.cli.common import note, piped_chunks
from workbench.cli.progress import working
from workbench.formats.corpora import Corpus, CorpusFormat
from workbench.tools.corpus.sources import CorpusSources

kind_option = click.option(
    "--from",
    "kind",
    type=click.Choice(["text", "words", "frequencies", "conllu"]),
    help="The corpus's format. By default it is told from the first lines.",
)
corpus_option = click.option(
    "--corpus",
    "corpora",
    metavar="FILE",
    multiple=True,
    help="Measure coverage on this corpus. May be repeated.",
)


def read_corpus(names: Sequence[str], kind: CorpusFormat | None, encoding: str | None) -> Corpus:
    sources = CorpusSources(names, note, kind, encoding)
    with working("Reading", sources.size) as progress:
        sources.read_files(progress.advance)
    # No progress is shown while the user may be typing.
    sources.read_standard_input(piped_chunks())
    return sources.corpus()
