"""Input spellings: what a typed word may stand for."""

from __future__ import annotations

import re
from collections.abc import Callable

from workbench.model.description import Description
from workbench.model.diagnostics import LimitError, Report
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import Spellings
from workbench.model.wording import quoted
from workbench.rules.pairs import Pairs
from workbench.rules.symbols import Symbols

MAX_READINGS = 1024


def check_spellings(description: Description, pairs: Pairs, symbols: Symbols, report: Report) -> None:
    written = set(symbols.normal("".join(pairs.by_surface)))
    for spelling in (spelling for block in description.all(Spellings) for spelling in block.spellings):
        for meant in spelling.meant:
            if written and not written.issuperset(symbols.normal(meant)):
                span = spelling.span.word(2).find(meant)
                remedy = "Use symbols of the alphabet, with only spaces between the choices."
                report.warning("unknown-spelling", f"no surface form can have {quoted(meant)}", span, remedy)


def small_letters(description: Description) -> Callable[[str], str]:
    """Like str.lower, but a capital with a line of its own becomes a letter of that line: Turkish I is ı."""
    own: dict[int, str] = {}
    for spelling in (spelling for block in description.all(Spellings) for spelling in block.spellings):
        typed, small = spelling.typed, [meant for meant in spelling.meant if meant.islower()]
        if len(typed) == 1 and typed.isupper() and small and typed.lower() not in small:
            own.setdefault(ord(typed), small[0])
    return (lambda word: word.translate(own).lower()) if own else str.lower


class InputSpellings:
    """One character for another is tried during the walk, at no extra cost. Longer ones make new words."""

    def __init__(self, description: Description, symbols: Symbols) -> None:
        self._normal = symbols.normal
        blocks = description.all(Spellings)
        self._capitals = any(block.capitals for block in blocks)
        self._single: dict[str, list[str]] = {}
        longer: dict[str, list[str]] = {}
        for spelling in (spelling for block in blocks for spelling in block.spellings):
            typed = symbols.normal(spelling.typed)
            for meant in map(symbols.normal, spelling.meant):
                if len(typed) == len(meant) == 1:
                    self._single.setdefault(typed, []).append(meant)
                    continue
                for variant in {typed, typed.capitalize(), typed.upper()} if self._capitals else {typed}:
                    longer.setdefault(variant, []).append(meant)
        if self._capitals and (dotted := symbols.normal("İ")) != "İ":
            # The one capital whose accent goes when it is made small.
            longer.setdefault(dotted, ["i"])
        self.declared = self._single.keys()
        self.readings = Readings(longer)
        self._is_ambiguous = LazyDict[str, bool](lambda typed: len(self.characters(typed)) > 1)

    def is_literal(self, word: str) -> bool:
        """Whether no input spelling touches `word`."""
        word = self._normal(word)
        return not any(map(self._is_ambiguous.__getitem__, word)) and not self.readings(word)[1:]

    def characters(self, typed: str) -> set[str]:
        """The surface characters that a typed one may stand for, itself among them."""
        found = {typed, *self._single.get(typed, ())}
        if self._capitals and typed not in self._single:
            small = typed.lower()[0]
            found |= {small, *self._single.get(small, ()), *"ς" * (typed == "Σ")}
        return found


class Readings:
    """The spellings that change a word's length."""

    def __init__(self, longer: dict[str, list[str]]) -> None:
        self._longer = longer
        self._pattern = re.compile("|".join(re.escape(typed) for typed, _ in self.longest_first()))

    def longest_first(self) -> list[tuple[str, list[str]]]:
        return sorted(self._longer.items(), key=lambda item: (-len(item[0]), item[0]))

    def __call__(self, word: str) -> list[str]:
        """The word as typed, and with the longer spellings put in at every choice of places."""
        if not self._longer or not self._pattern.search(word):
            return [word]
        readings, done = [""], 0
        for match in self._pattern.finditer(word):
            choices = [word[done : match.start()] + meant for meant in (match[0], *self._longer[match[0]])]
            readings, done = [start + choice for start in readings for choice in choices], match.end()
            if len(readings) > MAX_READINGS:
                raise LimitError(f"the input spellings give more than the limit of {MAX_READINGS:,} readings")
        return [start + word[done:] for start in readings]
