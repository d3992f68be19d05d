"""The `report` command."""

from __future__ import annotations

from pathlib import Path

import click

from workbench.cli.common import complain, note
from workbench.cli.corpora import columns_option, corpus_option, format_choice, kind_option, read_corpus
from workbench.cli.options import derive_option, encoding_option
from workbench.cli.progress import working
from workbench.formats.corpus_files import CorpusFormat
from workbench.loading.loader import Loader
from workbench.loading.locations import locate
from workbench.model.diagnostics import WorkbenchError
from workbench.model.specs import Derive
from workbench.present.site import report_pages
from workbench.tools.corpus.tokeniser import Tokeniser
from workbench.tools.report.contents import corpus_report, report_contents
from workbench.tools.report.publishing import publish, refuse_foreign_pages
from workbench.tools.specs.runner import run_specs_of


@click.command()
@click.argument("description")
@click.option(
    "-o",
    "--output",
    "folder",
    metavar="FOLDER",
    type=click.Path(path_type=Path),
    default="reports",
    show_default=True,
    help="Write to this folder.",
)
@click.option(
    "--specs",
    metavar="PATH",
    multiple=True,
    help="Where its specs are, if not in a specs/ folder here or in it.",
)
@corpus_option
@click.option("--mutate", is_flag=True, help="Also try small changes to the rules against the specs.")
@kind_option
@columns_option
@derive_option
@encoding_option
def report(
    description: str,
    folder: Path,
    specs: tuple[str, ...],
    corpora: tuple[str, ...],
    mutate: bool,
    kind: CorpusFormat | None,
    columns: str | None,
    derive: Derive,
    encoding: str | None,
) -> None:
    """Write a site that opens from disk.

    It shows the lexicon, the specs' results, the rules and the coverage.

    \b
    Example:
      workbench report grammar --corpus novel.txt -o site
    """
    refuse_foreign_pages(folder)
    with working("Running the specs"):
        subject, run = run_specs_of(locate(description), specs, Loader(encoding))
    for warning in subject.compiled.warnings:
        note(warning)
    for error in run.errors:
        complain(error)
    coverage = None
    if corpora:
        tokeniser = Tokeniser(subject.engine, derive)
        corpus = read_corpus(corpora, format_choice(kind, columns), encoding, [tokeniser])
        with working("Analysing"):
            coverage = corpus_report(corpus, corpora, tokeniser)
    with working("Examining the description"):
        contents = report_contents(subject, run, coverage, mutate=mutate)
    with working("Drawing the pages"):
        front_page = publish(folder, report_pages(contents))
    click.echo(front_page)
    if run.errors:
        raise WorkbenchError("some spec files could not be run; the report names them")
