"""The `why` command."""

from __future__ import annotations

import click

from workbench.cli.descriptions import open_description
from workbench.cli.options import derive_option, description_encoding_option, format_option
from workbench.model.specs import Derive
from workbench.present.explanations import explanation_lines, explanation_record
from workbench.present.json_records import json_line
from workbench.tools.why.explainer import Explainer


@click.command()
@click.argument("description")
@click.argument("word")
@click.argument("lexical", required=False)
@click.option("--generate", is_flag=True, help="Take WORD as a lexical form, and explain its surface forms.")
@click.option("--synthesize", is_flag=True, help="Take WORD as a gloss, and explain its surface forms.")
@derive_option
@format_option
@description_encoding_option
def why(
    description: str,
    word: str,
    lexical: str | None,
    generate: bool,
    synthesize: bool,
    derive: Derive,
    output: str,
) -> None:
    """Explain a word's analyses, or why it has none.

    With LEXICAL, explain why that form is, or is not, spelt WORD. A WORD with lexical symbols in it,
    such as spy+s, is taken as a lexical form, and one such as "N(spy) PL" as a gloss.

    \b
    Examples:
      workbench why tutorial foxs
      workbench why tutorial spys spy+s
      workbench why tutorial "A(good) PL"
    """
    if synthesize and (generate or lexical is not None):
        raise click.UsageError("--synthesize takes a gloss alone, with no LEXICAL and no --generate.")
    opened = open_description(description)
    explainer = Explainer(opened.compiled, opened.engine)
    if synthesize:
        explanation = explainer.gloss(word, derive)
    elif generate:
        explanation = explainer.form(word)
    else:
        explanation = explainer.anything(word, lexical, derive)
    if output == "json":
        click.echo(json_line(explanation_record(explanation)))
    else:
        click.echo("\n".join(explanation_lines(explanation)))
