"""The `annotate` command."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

import click

from workbench.cli.common import note, piped_chunks
from workbench.cli.corpora import columns_option, format_choice, kind_option
from workbench.cli.descriptions import open_description
from workbench.cli.options import derive_option, encoding_option, guess_option
from workbench.cli.progress import working
from workbench.formats.corpus_files import CorpusFile, CorpusFormat, FormatChoice
from workbench.model.specs import Derive
from workbench.present.conllu import ConlluWriter
from workbench.present.corpus_formats import format_lines
from workbench.present.interlinear import SentenceFormat, sentence_text
from workbench.storage.streams import read_lines
from workbench.storage.text import read_chunks
from workbench.tools.corpus.annotation import sentences
from workbench.tools.corpus.guesses import Guesses
from workbench.tools.corpus.multiword_tokens import TokenSplitter
from workbench.tools.corpus.tokeniser import Tokeniser
from workbench.tools.corpus.tokens import Token


@click.command()
@click.argument("description")
@click.argument("text", default="-")
@kind_option
@columns_option
@derive_option
@guess_option
@click.option(
    "--format",
    "output",
    type=click.Choice(["text", "json", "conllu"]),
    default="text",
    help="How to print it.",
)
@encoding_option
def annotate(
    description: str,
    text: str,
    kind: CorpusFormat | None,
    columns: str | None,
    derive: Derive,
    guess: bool,
    output: SentenceFormat | Literal["conllu"],
    encoding: str | None,
) -> None:
    """Print a text with the analyses of each token. TEXT is a file, or - for standard input.

    It may also be vertical text, CoNLL-U or a list of words.

    \b
    Example:
      workbench annotate tutorial novel.txt --format conllu
    """
    choice = format_choice(kind, columns)
    if text == "-" and choice == FormatChoice() and sys.stdin is not None and sys.stdin.isatty():
        # What is typed is answered at once, so there are no first lines to judge by.
        choice = FormatChoice("text")
    engine = open_description(description).light_engine
    tokeniser = Tokeniser(engine, derive)
    guesses = Guesses(engine)

    def look_up(word: str) -> Token:
        token = tokeniser.word(word)
        return guesses.for_token(token) if guess else token

    splitter = TokenSplitter(engine.compiled, look_up)
    conllu = ConlluWriter(splitter.words, has_ud_tags=bool(engine.compiled.mappings.ud))

    def print_sentences(chunks: Iterable[bytes], name: str) -> None:
        file = CorpusFile(read_lines(chunks, name, note, encoding), name, note, choice, expect_text=True)
        if file.format.kind != "text":
            note(*format_lines([file.format]))
        for number, sentence in enumerate(sentences(file, tokeniser), 1):
            analysed = guesses.in_sentence(sentence) if guess else sentence
            if output == "conllu":
                sys.stdout.write(conllu.text(analysed, number))
            else:
                sys.stdout.write(sentence_text(analysed, output, file.format.kind))

    if text == "-":
        print_sentences(piped_chunks(), "<standard input>")
        return
    path = Path(text)
    # On a terminal, the results are the progress.
    with working("Annotating", path.stat().st_size, shown=not sys.stdout.isatty()) as progress:
        print_sentences(read_chunks(path, progress.advance), text)
