"""Input spellings: what a typed word may stand for, by the description's `spellings` blocks."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping

from workbench.model.description import Description
from workbench.model.diagnostics import LimitError, Report
from workbench.model.expressions import Name
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import Spelling, Spellings
from workbench.model.stacked_marks import next_characters
from workbench.model.wording import quoted
from workbench.rules.resolution import ResolvedRules
from workbench.rules.symbols import Symbols

MAX_VARIANTS = 1024

# A line of the block is `typed -> meant meant`, so what is meant starts at its third word.
_FIRST_MEANT = 2


def _declared(description: Description) -> Iterator[Spelling]:
    for block in description.all(Spellings):
        yield from block.spellings


def typed_texts(description: Description) -> list[str]:
    return [spelling.typed for spelling in _declared(description)]


def _optional_names(description: Description) -> Iterator[Name]:
    for block in description.all(Spellings):
        yield from block.optional


def check_spellings(description: Description, rules: ResolvedRules, symbols: Symbols, report: Report) -> None:
    surface_characters = set(symbols.normal("".join(rules.pairs.by_surface)))
    if not surface_characters:
        return
    for spelling in _declared(description):
        for meant in spelling.meant:
            if not surface_characters.issuperset(symbols.normal(meant)):
                span = spelling.span.word(_FIRST_MEANT).find(meant)
                remedy = "Use symbols of the alphabet, with only spaces between the choices."
                report.warning("unknown-spelling", f"no surface form can have {quoted(meant)}", span, remedy)
    surfaces = [_nfd(surface) for surface in rules.pairs.by_surface]
    for name in _optional_names(description):
        if name.text not in rules.sets and not any(_nfd(name.text) in surface for surface in surfaces):
            remedy = "List marks, symbols of the alphabet or sets, with spaces between them."
            message = f"no surface symbol has {quoted(name.text)}"
            report.warning("unknown-spelling", message, name.span, remedy)


def _nfd(text: str) -> str:
    return unicodedata.normalize("NFD", text)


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

    A spelling that changes a word's length makes new words to look up: see `readings`. A mark that may be
    left out gives a pair more ways to be written: see `written_as`.
    """

    def __init__(self, description: Description, symbols: Symbols, sets: Mapping[str, Iterable[str]]) -> None:
        """`sets` has the members of the description's sets."""
        self._normal = symbols.normal
        self._cleaned = symbols.cleaned
        optional: set[str] = set()
        for name in _optional_names(description):
            optional.update(map(_nfd, sets.get(name.text, [name.text])))
        self._optional = sorted(optional - {""}, key=lambda text: (-len(text), text))
        self.has_optional = bool(self._optional)
        self.written_as = LazyDict(self._ways_to_write)
        self._stands_for = LazyDict(self.characters)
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

    def readings(self, word: str) -> list[str]:
        """The texts that a walk is to read for a typed word, in the normal form in which they are matched."""
        return self.variants(self._normal(self._cleaned(word)))

    def after(self, unread: str, surface: str) -> set[str]:
        """What is left of a reading after each way in which it can start with the surface side of a pair."""
        if not self.has_optional and unread.startswith(surface) and unread.isascii():
            return {unread[len(surface) :]}
        rests: set[str] = set()
        for written in self.written_as[surface]:
            so_far = {unread}
            for meant in written:
                so_far = {rest for text in so_far for rest in self._after_character(text, meant)}
            rests |= so_far
        return rests

    def _after_character(self, unread: str, meant: str) -> Iterator[str]:
        for typed, rest in next_characters(unread):
            if meant in self._stands_for[typed]:
                yield rest

    def _ways_to_write(self, surface: str) -> list[str]:
        """The surface side of a pair as it is, and then less each choice of its optional marks."""
        if not self._optional:
            return [surface]
        ways = [""]
        # The marks are found in NFD, so that an optional accent is also optional in a precomposed letter.
        pattern = "(" + "|".join(map(re.escape, self._optional)) + ")"
        for piece in re.split(pattern, _nfd(surface)):
            if piece in self._optional:
                ways = list(dict.fromkeys([*(way + piece for way in ways), *ways]))
                if len(ways) > MAX_VARIANTS:
                    raise LimitError(
                        f"the optional marks of one symbol give more than the limit of {MAX_VARIANTS:,} "
                        "readings; split it into several symbols"
                    )
            else:
                ways = [way + piece for way in ways]
        return list(dict.fromkeys(map(self._normal, ways)))

    def without_optional(self, word: str) -> str:
        """`word` less every mark that may be left out."""
        bare = _nfd(word)
        for mark in self._optional:
            bare = bare.replace(mark, "")
        return unicodedata.normalize("NFC", bare)

    def is_literal(self, word: str) -> bool:
        """Whether no input spelling touches `word`."""
        if self.has_optional:
            return False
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
                raise LimitError(
                    f"the input spellings give more than the limit of {MAX_VARIANTS:,} readings; "
                    "only a line of one character for one other costs none"
                )
        return [start + word[done:] for start in starts]
