"""Input spellings: what a typed word may stand for."""

from __future__ import annotations

import re

from workbench.engine.symbols import Symbols
from workbench.model.description import Description
from workbench.model.diagnostics import LimitError
from workbench.model.lexicon import Spellings

MAX_READINGS = 1024


class InputSpellings:
    """One character for another is tried during the walk, at no extra cost. Longer ones make new words."""

    def __init__(self, description: Description, symbols: Symbols) -> None:
        blocks = description.all(Spellings)
        self._capitals = any(block.capitals for block in blocks)
        self._single: dict[str, list[str]] = {}
        self._longer: dict[str, list[str]] = {}
        for spelling in (spelling for block in blocks for spelling in block.spellings):
            typed = symbols.normal(spelling.typed)
            for meant in map(symbols.normal, spelling.meant):
                if len(typed) == len(meant) == 1:
                    self._single.setdefault(typed, []).append(meant)
                    continue
                for variant in {typed, typed.capitalize(), typed.upper()} if self._capitals else {typed}:
                    self._longer.setdefault(variant, []).append(meant)
        self._pattern = re.compile("|".join(map(re.escape, sorted(self._longer, key=len, reverse=True))))

    def characters(self, typed: str) -> set[str]:
        """The surface characters that a typed one may stand for, itself among them."""
        found = {typed, *self._single.get(typed, ())}
        if self._capitals:
            small = {character.lower()[0] for character in found}
            found |= small | set(self._single.get(typed.lower()[0], ()))
            found |= {"ς"} if "Σ" in found else set()
        return found

    def readings(self, word: str) -> list[str]:
        """The word as typed, and with the longer spellings put in at every choice of places."""
        if not self._longer:
            return [word]
        readings, done = [""], 0
        for match in self._pattern.finditer(word):
            choices = [word[done : match.start()] + meant for meant in (match[0], *self._longer[match[0]])]
            readings, done = [start + choice for start in readings for choice in choices], match.end()
            if len(readings) > MAX_READINGS:
                raise LimitError(f"the input spellings give more than the limit of {MAX_READINGS:,} readings")
        return [start + word[done:] for start in readings]
