"""Input spellings: what a typed word may stand for."""

from __future__ import annotations

import re

from workbench.engine.symbols import Symbols
from workbench.model.description import Description
from workbench.model.diagnostics import LimitError, Report, quoted
from workbench.model.lexicon import Spellings
from workbench.rules.pairs import Pairs

MAX_READINGS = 1024


def check_spellings(description: Description, pairs: Pairs, symbols: Symbols, report: Report) -> None:
    written = set(symbols.normal("".join(pairs.by_surface)))
    for spelling in (spelling for block in description.all(Spellings) for spelling in block.spellings):
        for meant in spelling.meant:
            if written and not written.issuperset(symbols.normal(meant)):
                span = spelling.span.word(2).find(meant)
                remedy = "Use symbols of the alphabet, with only spaces between the choices."
                report.warning("unknown-spelling", f"no surface form can have {quoted(meant)}", span, remedy)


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
        if self._capitals and typed not in self._single:
            small = typed.lower()[0]
            found |= {small, *self._single.get(small, ()), *"ς" * (typed == "Σ")}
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
