"""The `suggest` command."""

from __future__ import annotations

import click

from workbench.cli.common import FAILED, UNUSABLE, complain, note
from workbench.cli.options import encoding_option, format_option
from workbench.cli.progress import working
from workbench.loading.loader import Loader
from workbench.present.json_records import json_line
from workbench.present.suggestions import NOTHING_FAILS, advice_record, advice_text
from workbench.tools.suggest import suggester
from workbench.tools.suggest.records import Suggestions


@click.command()
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@click.option("--apply", is_flag=True, help="Write the first proposal into the files.")
@format_option
@encoding_option
def suggest(paths: tuple[str, ...], apply: bool, output: str, encoding: str | None) -> None:
    """Propose edits that would make failing specs pass.

    Each is shown as a patch, with the words that it changes. PATH is as for test.

    \b
    Examples:
      workbench suggest
      workbench suggest grammar --apply
    """
    with working("Looking for edits"):
        suggestions = suggester.suggest_for_paths(paths, Loader(encoding))
    for error in suggestions.errors:
        complain(error)
    best = [advice.proposals[0] for advice in suggestions.advice if advice.proposals]
    # A file that could not be run may hold the very spec that a proposal breaks.
    applies = apply and bool(best) and not suggestions.errors
    if output == "text":
        _show(suggestions, with_rivals=not applies)
    if applies:
        suggester.apply(best, encoding)
    if output == "json":
        for advice in suggestions.advice:
            click.echo(json_line(advice_record(advice, applied=applies and bool(advice.proposals))))

    tell = click.echo if output == "text" else note
    if applies:
        tell(f"\nApplied 1 to {', '.join(patch.source.name for each in best for patch in each.patches)}.")
    elif best and apply:
        note("Nothing is applied while a file has errors.")
    elif best and output == "text":
        tell("\nRun it again with --apply to make edit 1.")
    elif not suggestions.advice and not suggestions.errors:
        tell(NOTHING_FAILS)
    click.get_current_context().exit(_status(suggestions))


def _show(suggestions: Suggestions, *, with_rivals: bool) -> None:
    if suggestions.advice:
        named = len(suggestions.advice) > 1
        click.echo(
            "\n\n".join(
                advice_text(advice, named=named, with_rivals=with_rivals) for advice in suggestions.advice
            )
        )


def _status(suggestions: Suggestions) -> int:
    if suggestions.errors:
        return UNUSABLE
    return FAILED if any(advice.unfixed for advice in suggestions.advice) else 0
