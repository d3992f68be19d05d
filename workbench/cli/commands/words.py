"""The commands that make words: generate, synthesize and paradigm."""

from __future__ import annotations

import click

from workbench.cli.common import note
from workbench.cli.descriptions import open_description
from workbench.cli.dialogue import INPUT_HELP, Dialogue
from workbench.cli.options import derive_option, encoding_option, format_option, guess_option
from workbench.model.results import Form
from workbench.model.specs import Derive
from workbench.present.answers import GENERATOR, PARADIGM, SYNTHESIZER, known_glosses_hint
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
@format_option
@encoding_option
def paradigm(
    description: str, lemmas: tuple[str, ...], guess: bool, output: str, encoding: str | None
) -> None:
    """List every form of a dictionary word.

    \b
    Example:
      workbench paradigm tutorial funky
    """
    opened = open_description(description)

    def forms(lemma: str) -> list[Form]:
        # At a prompt, an edit to the description replaces the analyser.
        return opened.analyser.paradigm(lemma, guess=guess)

    Dialogue(opened, forms, PARADIGM, output).run(lemmas, encoding)
