"""The commands that answer one input at a time: recognize, generate, synthesize and paradigm."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

import click

from workbench.cli.common import note
from workbench.cli.descriptions import open_description
from workbench.cli.options import derive_option, encoding_option, format_option

if TYPE_CHECKING:
    from workbench.model.results import Analysis
    from workbench.model.specs import Derive

_description = click.argument("description")
_GLOSSES_SHOWN = 12
_INPUT = "Given no input, it reads standard input, one to a line. At a terminal it prompts."


@click.command(epilog=_INPUT)
@_description
@click.argument("words", nargs=-1, metavar="[WORD]...")
@click.option("--tree", is_flag=True, help="Print the word grammar's trees and features too.")
@derive_option
@format_option
@encoding_option
def recognize(
    description: str, words: tuple[str, ...], tree: bool, derive: Derive, output: str, encoding: str | None
) -> None:
    """Analyse words: funkier is funky+er, A(funky) COMP.

    \b
    Examples:
      workbench recognize tutorial funkier mice
      workbench recognize tutorial --format json < words.txt
    """
    from workbench.cli import dialogue
    from workbench.dsl.transcripts import RESERVED_STARTS
    from workbench.present import answers

    opened = open_description(description)
    if tree and not opened.grammar.parser:
        note("This description has no word grammar, so there are no trees.")
    file = opened.file if output == "text" and not tree else None

    def analyses(word: str) -> list[Analysis]:
        shown = file.brief_analyses(word, derive) if file else None
        return opened.analyser.recognize(word, derive=derive) if shown is None else shown

    layout = answers.WITH_TREES if tree else answers.RECOGNIZER
    dialogue.run(
        layout,
        opened,
        analyses,
        words,
        output,
        encoding,
        file.transcriber(derive, RESERVED_STARTS) if file else None,
    )


@click.command(epilog=_INPUT)
@_description
@click.argument("forms", nargs=-1, metavar="[LEXICAL]...")
@format_option
@encoding_option
def generate(description: str, forms: tuple[str, ...], output: str, encoding: str | None) -> None:
    """Spell lexical forms by the rules alone: spy+s is spies.

    \b
    Example:
      workbench generate tutorial spy+s
    """
    from workbench.cli import dialogue
    from workbench.present import answers

    opened = open_description(description)

    def surfaces(form: str) -> list[str]:
        found = opened.analyser.generate(form)
        if not found and (complaint := opened.grammar.symbols.complaint(form)):
            note(f"{form}: {complaint}")
        return found

    dialogue.run(answers.GENERATOR, opened, surfaces, forms, output, encoding)


@click.command(epilog=_INPUT)
@_description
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
    from workbench.cli import dialogue
    from workbench.lexicon.gloss import HeadNotation
    from workbench.model.diagnostics import LimitError
    from workbench.present import answers

    opened = open_description(description)

    def surfaces(gloss: str) -> list[str]:
        found = opened.analyser.synthesize(gloss, derive=derive)
        if not found and output == "text" and (head := HeadNotation().parse(gloss)).lemma:
            with suppress(LimitError):
                own = (form.analysis for form in opened.analyser.paradigm(head.lemma))
                if known := dict.fromkeys(each.gloss for each in own if each.pos == head.pos):
                    note(
                        f"{gloss}: the lexicon has "
                        + ", ".join(list(known)[:_GLOSSES_SHOWN])
                        + ", …" * (len(known) > _GLOSSES_SHOWN)
                    )
        return found

    dialogue.run(answers.SYNTHESIZER, opened, surfaces, glosses, output, encoding)


@click.command(epilog=_INPUT)
@_description
@click.argument("lemmas", nargs=-1, metavar="[LEMMA]...")
@format_option
@encoding_option
def paradigm(description: str, lemmas: tuple[str, ...], output: str, encoding: str | None) -> None:
    """List every form of a dictionary word.

    \b
    Example:
      workbench paradigm tutorial funky
    """
    from workbench.cli import dialogue
    from workbench.present import answers

    opened = open_description(description)
    dialogue.run(
        answers.PARADIGM, opened, lambda lemma: opened.analyser.paradigm(lemma), lemmas, output, encoding
    )
