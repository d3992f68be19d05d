"""The commands that make words: generate, synthesize and paradigm."""

from __future__ import annotations

from pathlib import Path

import click

from workbench.cli.common import note
from workbench.cli.descriptions import open_description
from workbench.cli.dialogue import INPUT_HELP, Dialogue
from workbench.cli.options import (
    derive_option,
    encoding_option,
    force_option,
    format_option,
    guess_option,
    output_option,
)
from workbench.model.results import Form
from workbench.model.specs import Derive
from workbench.present.answers import GENERATOR, PARADIGM, SYNTHESIZER, known_glosses_hint
from workbench.storage.output_files import refuse_to_overwrite
from workbench.tools.why.known_glosses import glosses_of_same_word


@click.command(epilog=INPUT_HELP)
@click.argument("description")
@click.argument("forms", nargs=-1, metavar="[LEXICAL]...")
@format_option
@encoding_option
def generate(description: str, forms: tuple[str, ...], output: str, encoding: str | None) -> None:
    """Spell lexical forms by the rules alone: spy+s is spies.

    \b
    Example:
      workbench generate tutorial spy+s
    """
    opened = open_description(description)

    def surfaces(form: str) -> list[str]:
        found = opened.analyser.generate(form)
        symbols = opened.grammar.symbols
        if not found and (complaint := symbols.complaint(symbols.cleaned(form))):
            note(f"{form}: {complaint}")
        return found

    Dialogue(opened, surfaces, GENERATOR, output).run(forms, encoding)


@click.command(epilog=INPUT_HELP)
@click.argument("description")
@click.argument("glosses", nargs=-1, metavar="[GLOSS]...")
@derive_option
@format_option
@encoding_option
def synthesize(
    description: str, glosses: tuple[str, ...], derive: Derive, output: str, encoding: str | None
) -> None:
    """Find the words for glosses: "V(teach) PAST STR" is taught.

    \b
    Example:
      workbench synthesize tutorial "V(teach) PAST STR"
    """
    opened = open_description(description)

    def surfaces(gloss: str) -> list[str]:
        found = opened.analyser.synthesize(gloss, derive=derive)
        if not found and output == "text" and (known := glosses_of_same_word(opened.analyser, gloss)):
            note(known_glosses_hint(gloss, known))
        return found

    Dialogue(opened, surfaces, SYNTHESIZER, output).run(glosses, encoding)


@click.command(epilog=INPUT_HELP)
@click.argument("description")
@click.argument("lemmas", nargs=-1, metavar="[LEMMA]...")
@guess_option
@click.option(
    "--format",
    "output",
    type=click.Choice(["text", "json", "grid", "csv"]),
    default="text",
    help="How to print the results. A spec can be read from the CSV.",
)
@output_option
@force_option
@encoding_option
def paradigm(
    description: str,
    lemmas: tuple[str, ...],
    guess: bool,
    output: str,
    target: Path | None,
    force: bool,
    encoding: str | None,
) -> None:
    """List every form of a dictionary word.

    \b
    Example:
      workbench paradigm tutorial funky
      workbench paradigm tutorial funky good --format csv -o adjectives.csv
    """
    if target is not None and output != "csv":
        raise click.UsageError("--output goes with --format csv")
    refuse_to_overwrite(target, force=force)
    opened = open_description(description)

    def forms(lemma: str) -> list[Form]:
        # At a prompt, an edit to the description replaces the analyser.
        return opened.analyser.paradigm(lemma, guess=guess)

    if output in ("grid", "csv"):
        # The readers and writers of tables are of no use to the other commands of this module.
        from workbench.cli.grids import Paradigms

        if output == "grid":
            Paradigms(forms, lemmas, encoding).print_grids()
        else:
            Paradigms(forms, lemmas, encoding).write_sheet(opened, target)
        return
    Dialogue(opened, forms, PARADIGM, output).run(lemmas, encoding)
