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
from workbench.present.json_templates import json_transcriber
from workbench.runtime.built import Transcriber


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
    opened = open_description(description, for_words=True)
    if tree and opened.grammar.parser is None:
        note("This description has no word grammar, so there are no trees.")
    # The C library knows enough for a plain transcript, but not for trees or guesses.
    is_brief = output == "text" and not tree and not guess

    def analyses(word: str) -> list[Analysis]:
        file = opened.lookup_file
        if is_brief and file is not None and (brief := file.brief_analyses(word, derive)) is not None:
            return brief
        return opened.analyser.recognize(word, derive=derive, guess=guess)

    def transcriber() -> Transcriber | None:
        file = opened.lookup_file
        if file is not None and is_brief:
            return file.transcriber(derive, RESERVED_STARTS)
        if file is not None and output == "json" and not guess and opened.word_shapes is not None:
            return json_transcriber(opened.word_shapes, derive)
        return None

    answer_format = RECOGNIZER_WITH_TREES if tree else RECOGNIZER
    Dialogue(opened, analyses, answer_format, output).run(words, encoding, transcriber)
