"""Input spellings: what a typed word may stand for, by the description's `spellings` blocks."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from workbench.model.description import Description
from workbench.model.diagnostics import LimitError, Report
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import Spelling, Spellings
from workbench.model.wording import quoted
from workbench.rules.pairs import Pairs
from workbench.rules.symbols import Symbols

MAX_VARIANTS = 1024

# A line of the block is `typed -> meant meant`, so what is meant starts at its third word.
_FIRST_MEANT = 2


def _declared(description: Description) -> Iterator[Spelling]:
    for block in description.all(Spellings):
        yield from block.spellings


def check_spellings(description: Description, pairs: Pairs, symbols: Symbols, report: Report) -> None:
    surface_characters = set(symbols.normal("".join(pairs.by_surface)))
    if not surface_characters:
        return
    for spelling in _declared(description):
        for meant in spelling.meant:
            if not surface_characters.issuperset(symbols.normal(meant)):
                span = spelling.span.word(_FIRST_MEANT).find(meant)
                remedy = "Use symbols of the alphabet, with only spaces between the choices."
                report.warning("unknown-spelling", f"no surface form can have {quoted(meant)}", span, remedy)


def small_letters(description: Description) -> Callable[[str], str]:
    """Like str.lower, but a capital with a line of its own becomes a letter of that line: Turkish I is ı."""
    exceptions: dict[int, str] = {}
    for spelling in _declared(description):
        typed = spelling.typed
        small = [meant for meant in spelling.meant if meant.islower()]
        if len(typed) == 1 and typed.isupper() and small and typed.lower() not in small:
            exceptions.setdefault(ord(typed), small[0])
    if not exceptions:
        return str.lower
    return lambda word: word.translate(exceptions).lower()


def plain_spelling(description: Description) -> Callable[[str], str]:
    """Gives a typed word in small letters, and with the signs that `spellings` puts for others: ' for ’.

    It goes by single characters, as the C library can.
    """
    small = small_letters(description)
    signs: dict[str, str] = {}
    for spelling in _declared(description):
        if len(spelling.typed) == 1 and not spelling.typed.isalnum() and len(spelling.meant[0]) == 1:
            signs.setdefault(spelling.typed, spelling.meant[0])
    table = LazyDict[int, str](lambda code: signs.get(chr(code)) or small(chr(code))[0])
    return lambda word: word.translate(table)


class InputSpellings:
    """One character for another is tried during the walk, at no extra cost: see `characters`.

    A spelling that changes a word's length makes new words to look up: see `variants`.
    """

    def __init__(self, description: Description, symbols: Symbols) -> None:
        self._normal = symbols.normal
        self._capitals = any(block.capitals for block in description.all(Spellings))
        self._single: dict[str, list[str]] = {}
        longer: dict[str, list[str]] = {}
        for spelling in _declared(description):
            typed = symbols.normal(spelling.typed)
            for meant in map(symbols.normal, spelling.meant):
                if len(typed) == 1 and len(meant) == 1:
                    self._single.setdefault(typed, []).append(meant)
                else:
                    for cased in self._in_each_case(typed):
                        longer.setdefault(cased, []).append(meant)
        dotted_capital = symbols.normal("İ")
        if self._capitals and len(dotted_capital) > 1:
            # This is the one capital whose accent goes when it is made small.
            longer.setdefault(dotted_capital, ["i"])
        self.typed_characters = self._single.keys()
        self.variants = Variants(longer)
        self._is_ambiguous = LazyDict[str, bool](lambda typed: len(self.characters(typed)) > 1)

    def is_literal(self, word: str) -> bool:
        """Whether no input spelling touches `word`."""
        word = self._normal(word)
        is_ambiguous = self._is_ambiguous
        for character in word:
            if is_ambiguous[character]:
                return False
        return len(self.variants(word)) == 1

    def characters(self, typed: str) -> set[str]:
        """The surface characters that a typed one may stand for, itself among them."""
        if typed in self._single:
            return {typed, *self._single[typed]}
        if not self._capitals:
            return {typed}
        small = typed.lower()[0]
        characters = {typed, small, *self._single.get(small, ())}
        if typed == "Σ":
            # This is the one capital with two small forms. The second stands at the end of a word.
            characters.add("ς")
        return characters

    def _in_each_case(self, typed: str) -> set[str]:
        if self._capitals:
            return {typed, typed.capitalize(), typed.upper()}
        return {typed}


class Variants:
    """Applies the spellings that change a word's length. `longer` maps what is typed to what may be meant."""

    def __init__(self, longer: dict[str, list[str]]) -> None:
        self._longer = longer
        self._typed = re.compile("|".join(re.escape(typed) for typed, _ in self.longest_first()))

    def longest_first(self) -> list[tuple[str, list[str]]]:
        order = sorted(self._longer, key=lambda typed: (-len(typed), typed))
        return [(typed, self._longer[typed]) for typed in order]

    def __call__(self, word: str) -> list[str]:
        """The word as typed, and with the longer spellings put in at every choice of places."""
        if not self._longer or not self._typed.search(word):
            return [word]
        starts = [""]
        done = 0
        for match in self._typed.finditer(word):
            between = word[done : match.start()]
            choices = [match[0], *self._longer[match[0]]]
            starts = [start + between + choice for start in starts for choice in choices]
            done = match.end()
            if len(starts) > MAX_VARIANTS:
                raise LimitError(f"the input spellings give more than the limit of {MAX_VARIANTS:,} readings")
        return [start + word[done:] for start in starts]
