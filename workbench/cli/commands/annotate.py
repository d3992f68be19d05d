"""The `annotate` command."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from itertools import chain
from pathlib import Path

import click

from workbench.cli.common import note, piped_chunks
from workbench.cli.descriptions import open_description
from workbench.cli.options import derive_option, encoding_option
from workbench.cli.progress import working
from workbench.model.specs import Derive
from workbench.present.interlinear import SentenceFormat, sentence_text
from workbench.storage.streams import read_lines
from workbench.storage.text import read_chunks
from workbench.tools.corpus.annotation import sentences
from workbench.tools.corpus.tokens import Tokeniser


@click.command()
@click.argument("description")
@click.argument("text", default="-")
@derive_option
@click.option(
    "--format",
    "output",
    type=click.Choice(["text", "json", "conllu"]),
    default="text",
    help="How to print it.",
)
@encoding_option
def annotate(
    description: str, text: str, derive: Derive, output: SentenceFormat, encoding: str | None
) -> None:
    """Print a text with the analyses of each token. TEXT is a file, or - for standard input.

    \b
    Example:
      workbench annotate tutorial novel.txt --format conllu
    """
    opened = open_description(description)
    tokeniser = Tokeniser(opened.analyser, opened.grammar.description, derive)

    def print_sentences(chunks: Iterable[bytes], name: str) -> None:
        lines = chain.from_iterable(read_lines(chunks, name, note, encoding))
        for number, sentence in enumerate(sentences(lines, tokeniser), 1):
            sys.stdout.write(sentence_text(sentence, number, output))

    if text == "-":
        print_sentences(piped_chunks(), "<standard input>")
        return
    path = Path(text)
    # On a terminal, the results are the progress.
    with working("Annotating", path.stat().st_size, shown=not sys.stdout.isatty()) as progress:
        print_sentences(read_chunks(path, progress.advance), text)
