"""The `diff` command."""

from __future__ import annotations

from pathlib import Path

import click

from workbench.cli.common import FAILED, note
from workbench.cli.corpora import columns_option, corpus_option, format_choice, kind_option, read_corpus
from workbench.cli.options import encoding_option
from workbench.cli.progress import working
from workbench.formats.corpus_files import CorpusFormat
from workbench.loading.garbage_collection import left_uncollected
from workbench.present.diff import diff_text
from workbench.present.diff_corpus import corpus_text
from workbench.present.diff_json import diff_record
from workbench.present.diff_markdown import diff_markdown
from workbench.present.diff_wording import wide_edit_warning
from workbench.present.json_records import json_line
from workbench.tools.diff.budget import THOROUGH, USUAL
from workbench.tools.diff.comparison import compare
from workbench.tools.diff.corpus_changes import compare_on_corpus, tokeniser_of
from workbench.tools.diff.versions import load_versions
from workbench.tools.diff.words import by_word
from workbench.tools.report.publishing import publish


@click.command()
@click.argument("old")
@click.argument("new")
@corpus_option
@click.option(
    "--html",
    "folder",
    metavar="FOLDER",
    type=click.Path(path_type=Path),
    help="Also write a page to this folder.",
)
@click.option(
    "--fail-on-loss", is_flag=True, help="Exit with 1 unless it is certain that no analysis is lost."
)
@click.option(
    "--derive",
    type=click.Choice(["never", "always"]),
    default="never",
    show_default=True,
    help="Whether to compare derived words too.",
)
@click.option(
    "--top",
    metavar="N",
    type=click.IntRange(0),
    default=20,
    show_default=True,
    help="How many causes to show as text or Markdown.",
)
@kind_option
@columns_option
@click.option(
    "--format",
    "output",
    type=click.Choice(["text", "json", "markdown"]),
    default="text",
    help="How to print the results.",
)
@encoding_option
def diff(
    old: str,
    new: str,
    corpora: tuple[str, ...],
    folder: Path | None,
    fail_on_loss: bool,
    derive: str,
    top: int,
    kind: CorpusFormat | None,
    columns: str | None,
    output: str,
    encoding: str | None,
) -> None:
    """Show the words gained, lost and changed between two versions, and what caused it.

    OLD and NEW are descriptions, or PATH@REVISION for one in Git.

    \b
    Example:
      workbench diff grammar@HEAD grammar --corpus novel.txt
    """
    with left_uncollected():
        before, after = load_versions(old, new)
    in_corpus = None
    if corpora:
        tokenisers = [tokeniser_of(before), tokeniser_of(after)]
        corpus = read_corpus(corpora, format_choice(kind, columns), encoding, tokenisers)
        with working("Analysing"):
            in_corpus = compare_on_corpus(tokenisers[0], tokenisers[1], corpus)
    lists_words = output == "json" or folder is not None
    with working("Comparing"), left_uncollected():
        result = compare(
            before,
            after,
            derived=derive == "always",
            budget=THOROUGH if lists_words else USUAL,
            budget_for_losses=THOROUGH if fail_on_loss else None,
            on_wide_edit=lambda reach: note(wide_edit_warning(reach)),
        )
        words = by_word(result, before, after) if lists_words else {}
    if output == "json":
        click.echo(json_line(diff_record(result, words, in_corpus)))
    elif output == "markdown":
        click.echo(diff_markdown(old, new, result, in_corpus, top))
    else:
        click.echo(diff_text(result, top))
        if in_corpus is not None:
            click.echo(f"\n{corpus_text(in_corpus, top)}")
    if folder:
        # Jinja2 is slow to load, and only --html needs it.
        from workbench.present.diff_page import diff_pages

        note(publish(folder, diff_pages(old, new, result, words, in_corpus)))
    may_have_loss = result.may_have_loss or (in_corpus is not None and in_corpus.has_loss)
    if fail_on_loss and may_have_loss:
        click.get_current_context().exit(FAILED)
