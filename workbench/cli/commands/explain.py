"""The `why` and `check` commands."""

from __future__ import annotations

from typing import TYPE_CHECKING

import click

from workbench.cli.common import FAILED
from workbench.cli.descriptions import open_description
from workbench.cli.options import derive_option, format_option
from workbench.cli.progress import working
from workbench.present.json_records import json_line, place_record

if TYPE_CHECKING:
    from workbench.model.specs import Derive


@click.command()
@click.argument("description")
@click.argument("word")
@click.argument("lexical", required=False)
@click.option("--generate", is_flag=True, help="Take WORD as a lexical form, and explain its surface forms.")
@derive_option
@format_option
def why(
    description: str, word: str, lexical: str | None, generate: bool, derive: Derive, output: str
) -> None:
    """Explain a word's analyses, or why it has none.

    With LEXICAL, explain why that form is, or is not, spelt WORD. A WORD with lexical symbols in it,
    such as spy+s, is taken as a lexical form.

    \b
    Examples:
      workbench why tutorial foxs
      workbench why tutorial spys spy+s
    """
    from workbench.present.explanations import explanation_lines, explanation_record
    from workbench.tools.why.explainer import Explainer

    opened = open_description(description)
    explainer = Explainer(opened.compiled, opened.engine)
    explanation = explainer.anything(None, word) if generate else explainer.anything(word, lexical, derive)
    if output == "json":
        click.echo(json_line(explanation_record(explanation)))
    else:
        click.echo("\n".join(explanation_lines(explanation)))


@click.command()
@click.argument("description")
@click.option(
    "--allow", "allowed", metavar="NAME", multiple=True, help="Leave out the findings of this name."
)
@click.option("--strict", is_flag=True, help="Exit with 1 for a warning too.")
@format_option
def check(description: str, allowed: tuple[str, ...], strict: bool, output: str) -> None:
    """Find clashing rules, parts that never apply and other mistakes.

    \b
    Example:
      workbench check grammar --strict
    """
    from workbench.loading.loader import Loader
    from workbench.loading.locations import locate
    from workbench.model.diagnostics import DescriptionError
    from workbench.model.wording import counted
    from workbench.tools.check import findings as checks

    try:
        with working("Checking"):
            diagnostics, bounded = checks.findings(Loader().compiled(locate(description)))
        found = [each for each in diagnostics if each.code not in allowed]
    except DescriptionError as error:
        found, bounded = list(error.diagnostics), False
    for each in found:
        record = {
            "code": each.code,
            "severity": each.severity,
            "message": each.message,
            "remedy": each.remedy,
        }
        click.echo(
            json_line({**place_record(each.span), "column": each.span.column, **record})
            if output == "json"
            else f"{each}\n"
        )
    errors = sum(each.severity == "error" for each in found)
    summary = (
        f"{counted(errors, 'error')}, {counted(len(found) - errors, 'warning')}."
        if found
        else "No mistakes found."
    )
    if bounded:
        summary += (
            "\nThe dictionary is endless or very large, so the rules were tried on a part of it:"
            "\nevery stem and affix, with its shortest endings."
        )
    click.echo(summary, err=output == "json")
    click.get_current_context().exit(FAILED if errors or (strict and found) else 0)
