"""The `diff` command."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from workbench.cli.commands.corpus import corpus_option, kind_option, read_corpus
from workbench.cli.common import FAILED, note
from workbench.cli.options import encoding_option, format_option
from workbench.cli.progress import working
from workbench.present.json_records import json_line, place_record

if TYPE_CHECKING:
    from workbench.formats.corpora import CorpusFormat
    from workbench.tools.corpus.coverage import Coverage
    from workbench.tools.diff.comparison import Diff, Shift

_EXAMPLES = 8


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
@click.option("--fail-on-loss", is_flag=True, help="Exit with 1 if any analysis is lost.")
@click.option(
    "--top",
    metavar="N",
    type=click.IntRange(0),
    default=20,
    show_default=True,
    help="How many causes to list as text.",
)
@kind_option
@format_option
@encoding_option
def diff(
    old: str,
    new: str,
    corpora: tuple[str, ...],
    folder: Path | None,
    fail_on_loss: bool,
    top: int,
    kind: CorpusFormat | None,
    output: str,
    encoding: str | None,
) -> None:
    """Show the words gained, lost and changed between two versions, and what caused it.

    OLD and NEW are descriptions, or PATH@REVISION for one in Git.

    \b
    Example:
      workbench diff grammar@HEAD grammar --corpus novel.txt
    """
    from tempfile import TemporaryDirectory

    from workbench.engine.engine import Engine
    from workbench.loading.revisions import load_version
    from workbench.tools.corpus.coverage import measure
    from workbench.tools.corpus.tokens import Tokeniser
    from workbench.tools.diff.comparison import compare, shifts

    with TemporaryDirectory() as scratch:
        before, after = (
            load_version(name, Path(scratch, side).resolve()) for side, name in (("old", old), ("new", new))
        )
    for compiled in (before, after):
        compiled.require_lexicon()
    corpus = read_corpus(corpora, kind, encoding) if corpora else None
    with working("Comparing"):
        coverages = (
            [
                measure(corpus, Tokeniser(Engine(each), each.description, "fallback"))
                for each in (before, after)
            ]
            if corpus
            else []
        )
        result, moved = compare(before, after), shifts(*coverages) if coverages else []
    click.echo(
        json_line(_record(result, coverages, moved))
        if output == "json"
        else "\n".join(_lines(result, coverages, moved, top))
    )
    if folder:
        from workbench.present.diff_page import diff_pages
        from workbench.tools.report.publishing import publish

        note(publish(folder, diff_pages(old, new, result, coverages, moved)))
    if fail_on_loss and (
        any(group.lost for group in result.groups) or any(shift.new == "unknown" for shift in moved)
    ):
        click.get_current_context().exit(FAILED)


def _lines(result: Diff, coverages: list[Coverage], moved: list[Shift], top: int) -> Iterator[str]:
    from workbench.model.wording import counted
    from workbench.present.answers import aligned
    from workbench.present.numbers import percent
    from workbench.tools.corpus.coverage import known

    gained, lost, changed = (len(result.having(change)) for change in ("gained", "lost", "changed"))
    summary = f"{counted(gained, 'word')} gained, {lost:,} lost, {changed:,} changed in analysis."
    unchanged = f"No word {'that was compared' if result.bounded else 'of the dictionary'} has changed."
    yield summary if result.words else unchanged
    if result.bounded:
        yield "The dictionary is endless or very large, so only a part was compared:"
        yield "every stem and affix, with its shortest endings."
    for group in result.groups[:top]:
        sides = {"lost": group.forms_lost, "gained": group.forms_gained}
        counts = ", ".join(f"{counted(len(forms), 'form')} {side}" for side, forms in sides.items() if forms)
        yield f"\n{group.cause.name}: {counts} ({group.cause.kind}, {group.cause.span.place})"
        for side, forms in sides.items():
            if forms:
                yield f"  {side + ':':<8}{', '.join(forms[:_EXAMPLES])}" + ", …" * (len(forms) > _EXAMPLES)
    if len(result.groups) > top:
        yield f"\n{counted(len(result.groups) - top, 'more cause')}: see --top, --format json or --html."
    if coverages:
        tokens, types = (
            " -> ".join(percent(*known(getattr(c, unit))) for c in coverages) for unit in ("tokens", "types")
        )
        yield f"\nKnown in the corpus: tokens {tokens}, types {types}."
        yield from aligned([(f"{s.tokens:>8,}", s.word, f"{s.old} -> {s.new}") for s in moved[:top]])


def _record(result: Diff, coverages: list[Coverage], moved: list[Shift]) -> dict[str, Any]:
    from workbench.present.coverage import counts_record

    record: dict[str, Any] = {"bounded": result.bounded}
    for change in ("gained", "lost", "changed"):
        record[change] = [
            {"word": w.word, "lost": w.lost, "gained": w.gained, "causes": w.causes}
            for w in result.having(change)
        ]
    record["causes"] = [
        {
            "kind": g.cause.kind,
            "name": g.cause.name,
            **place_record(g.cause.span),
            "lost": g.forms_lost,
            "gained": g.forms_gained,
        }
        for g in result.groups
    ]
    if coverages:
        sides = (
            {"tokens": counts_record(each.tokens), "types": counts_record(each.types)} for each in coverages
        )
        words = [{"word": s.word, "count": s.tokens, "old": s.old, "new": s.new} for s in moved]
        record["corpus"] = {"old": next(sides), "new": next(sides), "words": words}
    return record
