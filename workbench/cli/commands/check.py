"""The `check` command."""

from __future__ import annotations

import click

from workbench.cli.common import FAILED
from workbench.cli.options import description_encoding_option, format_option
from workbench.cli.progress import working
from workbench.loading.loader import Loader
from workbench.loading.locations import locate
from workbench.model.diagnostics import DescriptionError
from workbench.present.findings import finding_record, findings_summary
from workbench.present.json_records import json_line
from workbench.tools.check.findings import Findings, findings


@click.command()
@click.argument("description")
@click.option(
    "--allow", "allowed", metavar="NAME", multiple=True, help="Leave out the findings of this name."
)
@click.option("--strict", is_flag=True, help="Exit with 1 for a warning too.")
@click.option("--lemmas", is_flag=True, help="Also find lemmas that are no form of their own entry.")
@format_option
@description_encoding_option
def check(description: str, allowed: tuple[str, ...], strict: bool, lemmas: bool, output: str) -> None:
    """Find clashing rules, parts that never apply and other mistakes.

    \b
    Example:
      workbench check grammar --strict
    """
    try:
        with working("Checking"):
            found = findings(Loader().compiled(locate(description)), allowed, lemmas=lemmas)
    except DescriptionError as error:
        found = Findings(error.diagnostics)
    as_json = output == "json"
    for diagnostic in found.diagnostics:
        click.echo(json_line(finding_record(diagnostic)) if as_json else f"{diagnostic}\n")
    click.echo(findings_summary(found), err=as_json)
    if found.errors or (strict and found.diagnostics):
        click.get_current_context().exit(FAILED)
