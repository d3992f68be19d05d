"""The `recognize` command. It has a module to itself because with a built file it need import no engine."""

from __future__ import annotations

import click

from workbench.cli.common import note
from workbench.cli.descriptions import open_description
from workbench.cli.dialogue import INPUT_HELP, Dialogue
from workbench.cli.options import derive_option, encoding_option, format_option, guess_option
from workbench.dsl.transcripts import RESERVED_STARTS
from workbench.model.results import Analysis
from workbench.model.specs import Derive
from workbench.present.answers import RECOGNIZER, RECOGNIZER_WITH_TREES


@click.command(epilog=INPUT_HELP)
@click.argument("description")
@click.argument("words", nargs=-1, metavar="[WORD]...")
@click.option("--tree", is_flag=True, help="Print the word grammar's trees and features too.")
@derive_option
@guess_option
@format_option
@encoding_option
def recognize(
    description: str,
    words: tuple[str, ...],
    tree: bool,
    derive: Derive,
    guess: bool,
    output: str,
    encoding: str | None,
) -> None:
    """Analyse words: funkier is funky+er, A(funky) COMP.

    \b
    Examples:
      workbench recognize tutorial funkier mice
      workbench recognize tutorial --format json < words.txt
    """
    opened = open_description(description)
    if tree and opened.grammar.parser is None:
        note("This description has no word grammar, so there are no trees.")
    # The C library knows enough for a plain transcript, but not for trees, guesses or JSON.
    file = opened.file if output == "text" and not tree and not guess else None

    def analyses(word: str) -> list[Analysis]:
        if file is not None and (brief := file.brief_analyses(word, derive)) is not None:
            return brief
        return opened.analyser.recognize(word, derive=derive, guess=guess)

    transcribe = None if file is None else file.transcriber(derive, RESERVED_STARTS)
    answer_format = RECOGNIZER_WITH_TREES if tree else RECOGNIZER
    Dialogue(opened, analyses, answer_format, output).run(words, encoding, transcribe)
