"""The commands that go between a word and its lemma: lemmatize and inflect."""

from __future__ import annotations

import click

from workbench.cli.common import note
from workbench.cli.descriptions import open_description
from workbench.cli.dialogue import INPUT_HELP, Dialogue
from workbench.cli.options import encoding_option, format_option, guess_option
from workbench.formats.inflection_requests import lemma_and_tags
from workbench.model.results import Analysis, Form
from workbench.present.answers import known_glosses_hint
from workbench.present.lemmas import InflectionFormat, LemmaFormat
from workbench.tools.why.known_glosses import glosses_of_lemma


@click.command(epilog=f"{INPUT_HELP} After a tab, a line may give its word's part of speech.")
@click.argument("description")
@click.argument("words", nargs=-1, metavar="[WORD]...")
@click.option("--pos", metavar="POS", help="The words' part of speech: the description's own, or UD's.")
@guess_option
@format_option
@encoding_option
def lemmatize(
    description: str, words: tuple[str, ...], pos: str | None, guess: bool, output: str, encoding: str | None
) -> None:
    """Give the likeliest lemma of each word: mice is mouse.

    A word with no analysis is its own lemma.

    \b
    Examples:
      workbench lemmatize english mice taught
      workbench lemmatize english saw --pos NOUN
    """
    opened = open_description(description, for_words=True)
    if pos is not None:
        opened.light_engine.check_pos(pos)

    def likeliest(line: str) -> list[Analysis]:
        word, _, own_pos = line.partition("\t")
        analysis = opened.likeliest(word.strip(), pos=own_pos.strip() or pos, guess=guess)
        return [] if analysis is None else [analysis]

    Dialogue(opened, likeliest, LemmaFormat(), output, takes_columns=True).run(words, encoding)


@click.command(epilog=f"{INPUT_HELP} In a line, a tab divides the lemma from its tags.")
@click.argument("description")
@click.argument("lemma", required=False)
@click.argument("tags", nargs=-1)
@guess_option
@format_option
@encoding_option
def inflect(
    description: str, lemma: str | None, tags: tuple[str, ...], guess: bool, output: str, encoding: str | None
) -> None:
    """Give a lemma's forms for some tags, the usual one first: teach V PAST is taught.

    The tags may come in any order, and as few as will do. They are the description's own, or those of
    UniMorph or UD if it maps its own to them.

    \b
    Examples:
      workbench inflect english teach V PAST
      workbench inflect english teach "V;PST"
      workbench inflect english blorf VERB Tense=Past --guess
    """
    opened = open_description(description)

    def forms(line: str) -> list[Form]:
        asked, wanted = lemma_and_tags(line)
        engine = opened.engine_for_lemma(asked, guess=guess)
        found = engine.inflected_forms(asked, wanted, guess=guess)
        if not found and output == "text":
            if known := glosses_of_lemma(opened.analyser, asked):
                note(known_glosses_hint(f"{asked} {wanted}", known))
            elif not guess and asked not in engine.compiled.lexicon.stems_by_lemma:
                note(f"{asked}: the lexicon has no such lemma; --guess inflects it by its shape")
        return found

    inputs = [] if lemma is None else [f"{lemma}\t{' '.join(tags)}"]
    Dialogue(opened, forms, InflectionFormat(), output, takes_columns=True).run(inputs, encoding)
