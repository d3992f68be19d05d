"""Says when a word fails for the way in which it is typed, which a `spellings` block could allow."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.engine.engine import Engine
from workbench.engine.input_spellings import small_letters
from workbench.model.explanations import Remark
from workbench.model.lexicon import Spellings
from workbench.tools.why.look_alikes import are_look_alikes, have_one_base, named


def lack_of_capitals(engine: Engine, word: str) -> Remark | None:
    description = engine.compiled.description
    if any(block.capitals for block in description.all(Spellings)):
        return None
    small = small_letters(description)(word)
    if small == word or not engine.paths(small, "never"):
        return None
    text = f"{small} is a word, but a capital stands for no small letter"
    return Remark("symbol", f"{text}; to let it, write: spellings {{ capitals }}")


def other_spelling(engine: Engine, word: str, foreign: str, surface_characters: Iterable[str]) -> str:
    """A clause on a character like the `foreign` one, or none, with which the word would be known."""
    for character in sorted(surface_characters):
        is_look_alike = are_look_alikes(foreign, character)
        if not is_look_alike and not have_one_base(foreign, character):
            continue
        known = word.replace(foreign, character)
        if engine.paths(known, "never"):
            which = named(character) if is_look_alike else character
            return f"{known}, with {which}, is a word; {_to_accept(foreign, character)}"
    known = word.replace(foreign, "")
    if not foreign.isalnum() and not foreign.isspace() and known and engine.paths(known, "never"):
        return f"{known} is a word; {_to_accept(foreign, '0')}"
    return ""


def _to_accept(typed: str, meant: str) -> str:
    return f"to accept it typed so, write: spellings {{ {typed} = {meant} }}"
