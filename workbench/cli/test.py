"""The `test` command."""

from __future__ import annotations

import json
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING

import click

from workbench.cli.common import FAILED, UNUSABLE, complain, encoding_option, format_option, note

if TYPE_CHECKING:
    from workbench.testing.runner import Outcome


@click.command()
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@click.option(
    "-k", "keyword", metavar="TEXT", default="", help="Run only the cases whose name has this text."
)
@click.option("-v", "--verbose", is_flag=True, help="List the cases that pass too.")
@format_option
@encoding_option
def test(paths: tuple[str, ...], keyword: str, verbose: bool, output: str, encoding: str | None) -> None:
    """Run the transcripts and rule examples in files or folders.

    With no PATH, it runs specs/, the files in this folder, and those of your descriptions that they use.
    """
    from workbench.model.diagnostics import WorkbenchError
    from workbench.testing.runner import run

    result = run(paths, keyword, encoding)
    for warning in result.warnings:
        note(warning)
    for outcome in result.outcomes:
        if output == "json":
            click.echo(json.dumps(_record(outcome), ensure_ascii=False))
        elif outcome.faults or verbose:
            click.echo(_text(outcome))
    for error in result.errors:
        complain(error)
    if not result.outcomes and not result.errors:
        matching = f" with '{keyword}' in their name" if keyword else ""
        raise WorkbenchError(
            f"no transcripts or examples{matching} were found in {', '.join(result.searched)}"
        )
    if result.outcomes:
        click.echo(_summary(result.outcomes, incomplete=bool(result.errors)), err=output == "json")
    failed = any(outcome.faults for outcome in result.outcomes)
    click.get_current_context().exit(UNUSABLE if result.errors else FAILED if failed else 0)


def _text(outcome: Outcome) -> str:
    case = outcome.case
    verdict = (
        click.style("FAILED", fg="red", bold=True) if outcome.faults else click.style("passed", fg="green")
    )
    head = f"{verdict} {case.span.source.name}:{case.span.line}: {case.name}\n"
    return head + "".join(f"  {fault}\n" for fault in outcome.faults) if outcome.faults else head.rstrip()


def _record(outcome: Outcome) -> dict[str, object]:
    case = outcome.case
    return {
        "file": Path(case.span.source.name).as_posix(),
        "line": case.span.line,
        "kind": case.kind,
        "name": case.name,
        "passed": not outcome.faults,
        "message": "\n".join(outcome.faults),
    }


def _summary(outcomes: list[Outcome], *, incomplete: bool) -> str:
    failed = sum(bool(outcome.faults) for outcome in outcomes)
    kinds = Counter(outcome.case.kind for outcome in outcomes)
    counts = ", ".join(f"{count} {kind}" for kind, count in kinds.most_common())
    verdict = f"{failed} failed, " * bool(failed) + f"{len(outcomes) - failed} passed"
    colour = "red" if failed or incomplete else "green"
    return (
        click.style(verdict, fg=colour, bold=True)
        + f" ({counts})"
        + "; some files could not be run" * incomplete
    )
