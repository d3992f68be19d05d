"""The `coverage` and `annotate` commands."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from workbench.cli.common import FAILED, note, piped_chunks
from workbench.cli.descriptions import open_description
from workbench.cli.options import derive_option, encoding_option, format_option
from workbench.cli.progress import working
from workbench.present.json_records import json_line

if TYPE_CHECKING:
    from workbench.formats.corpora import Corpus, CorpusFormat
    from workbench.model.specs import Derive
    from workbench.tools.corpus.tokens import Tokeniser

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
@derive_option
@format_option
@encoding_option
def coverage(
    description: str,
    corpora: tuple[str, ...],
    top: int,
    fail_under: float | None,
    kind: CorpusFormat | None,
    derive: Derive,
    output: str,
    encoding: str | None,
) -> None:
    """Measure how much of a corpus is known, and list what is not.

    A CORPUS is running text, a word list, a frequency list or CoNLL-U, gzipped or not; - is standard input.

    \b
    Example:
      workbench coverage tutorial novel.txt --top 50
    """
    from workbench.present.coverage import coverage_lines, coverage_record
    from workbench.tools.corpus.coverage import known, measure

    tokeniser = _tokeniser(description, derive)
    corpus = read_corpus(corpora, kind, encoding)
    with working("Analysing"):
        result = measure(corpus, tokeniser)
    click.echo(
        json_line(coverage_record(result)) if output == "json" else "\n".join(coverage_lines(result, top))
    )
    found, total = known(result.tokens)
    if fail_under is not None and 100 * found < fail_under * total:
        note(f"Fewer than {fail_under:g}% of the tokens are known.")
        click.get_current_context().exit(FAILED)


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
def annotate(description: str, text: str, derive: Derive, output: str, encoding: str | None) -> None:
    """Print a text with the analyses of each token. TEXT is a file, or - for standard input.

    \b
    Example:
      workbench annotate tutorial novel.txt --format conllu
    """
    from workbench.present import interlinear as layouts
    from workbench.storage.streams import read_lines
    from workbench.storage.text import read_chunks
    from workbench.tools.corpus.annotation import sentences

    tokeniser = _tokeniser(description, derive)
    layout = {"text": layouts.interlinear, "json": layouts.as_json, "conllu": layouts.conllu}[output]
    piped = text == "-"
    name, size = ("<standard input>", 0) if piped else (text, Path(text).stat().st_size)
    # On a terminal, the results are the progress.
    with working("Annotating", size, shown=not (piped or sys.stdout.isatty())) as progress:
        chunks = piped_chunks() if piped else read_chunks(Path(text), progress.advance)
        lines = (line for batch in read_lines(chunks, name, note, encoding) for line in batch)
        for number, sentence in enumerate(sentences(lines, tokeniser), 1):
            sys.stdout.write("".join(f"{line}\n" for line in layout(sentence, number)))


def _tokeniser(description: str, derive: Derive) -> Tokeniser:
    from workbench.tools.corpus.tokens import Tokeniser

    opened = open_description(description)
    return Tokeniser(opened.analyser, opened.grammar.description, derive)


def read_corpus(names: Sequence[str], kind: CorpusFormat | None, encoding: str | None) -> Corpus:
    from workbench.formats.corpora import Corpus
    from workbench.model.diagnostics import WorkbenchError
    from workbench.storage.streams import read_lines
    from workbench.storage.text import read_chunks

    def files(name: str) -> Iterator[Path]:
        under = ((path, path.relative_to(name).parts) for path in sorted(Path(name).rglob("*")))
        inside = (path for path, parts in under if path.is_file() and all(part[0] != "." for part in parts))
        yield from inside if Path(name).is_dir() else [Path(name)]

    paths = [path for name in names if name != "-" for path in files(name)]
    corpus = Corpus()
    size = sum(path.stat().st_size for path in paths)
    with working("Reading", size) as progress:
        for path in paths:
            corpus.read(
                read_lines(read_chunks(path, progress.advance), str(path), note, encoding),
                str(path),
                note,
                kind,
            )
    if "-" in names:
        corpus.read(
            read_lines(piped_chunks(), "<standard input>", note, encoding), "<standard input>", note, kind
        )
    if not any(character.isalpha() for word in (*corpus.runs, *corpus.words) for character in word):
        raise WorkbenchError(f"there are no words in {', '.join(names)}")
    return corpus
