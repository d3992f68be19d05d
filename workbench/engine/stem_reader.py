"""Reads the start of a word by the rules alone, for the lexical forms that a new stem could have."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from workbench.engine.input_spellings import InputSpellings
from workbench.model.lazy import LazyDict
from workbench.rules.machine import RuleState
from workbench.rules.speller import Move, Speller

# A stem may differ from its spelling in so many places, as spy does in spies. Without a bound, a rule that
# deletes a letter would give endless stems.
_MAX_CHANGES = 2
_MAX_DELETIONS = 1
_MAX_BEGINNINGS = 2000


class StemEnd(NamedTuple):
    """The state of the rules after some lexical symbols, and what is then left of the word."""

    state: RuleState
    unread: str


class _Reading(NamedTuple):
    letters: str
    end: StemEnd
    changes: int
    deletions: int


class StemReader:
    def __init__(self, speller: Speller, spellings: InputSpellings, marks: Collection[str]) -> None:
        """`marks` are the symbols that never stand for themselves, and so are in no lemma."""
        self._speller = speller
        self._spellings = spellings
        self._surface_characters = {
            character for pair in speller.pairs.values() for character in pair.surface
        }
        self._meant = LazyDict(self._find_meant)
        coded_marks = {speller.symbols.encode(mark) for mark in marks}
        # The letters that may be spelt with each character first. Those that may be deleted are under "".
        self._letters: dict[str, dict[str, None]] = {}
        for code, surface in speller.pairs.values():
            if code and code not in coded_marks:
                self._letters.setdefault(surface[:1], {})[code] = None

    def reads(self, character: str) -> bool:
        """Whether a word of the language may be typed with this character."""
        for reading in self._spellings.readings(character):
            if all(not self._surface_characters.isdisjoint(self._meant[typed]) for typed in reading):
                return True
        return False

    def beginnings(self, state: RuleState, unread: str) -> Iterator[tuple[str, StemEnd]]:
        """Each row of coded letters that the rules can spell as the start of what is unread."""
        readings = [_Reading("", StemEnd(state, unread), changes=0, deletions=0)]
        seen = set(readings)
        for reading in readings:
            if reading.letters:
                yield reading.letters, reading.end
            for longer in self._longer(reading):
                if longer.changes <= _MAX_CHANGES and longer not in seen and len(readings) < _MAX_BEGINNINGS:
                    seen.add(longer)
                    readings.append(longer)

    def shared_beginnings(
        self, state: RuleState, words: Sequence[str]
    ) -> Iterator[tuple[str, tuple[StemEnd, ...]]]:
        """Each row of coded letters that the rules can spell as the start of all of several words.

        A letter is spelt as itself, or else not alike in all the words. So there are few such rows.
        """
        found = [("", tuple([StemEnd(state, word) for word in words]))]
        seen = set(found)
        for letters, ends in found:
            if letters:
                yield letters, ends
            for code, afters in self._shared_letters(ends):
                longer = letters + code, afters
                if longer not in seen and len(found) < _MAX_BEGINNINGS:
                    seen.add(longer)
                    found.append(longer)

    def _shared_letters(self, ends: tuple[StemEnd, ...]) -> Iterator[tuple[str, tuple[StemEnd, ...]]]:
        """Each code that may come next in all the words, perhaps after an insertion, and where it leads."""
        places = [[end, *self._fitting(self._speller.insertions(end.state), end)] for end in ends]
        initials = {place.unread[0] for in_word in places for place in in_word if place.unread}
        for code in sorted({code for initial in initials for code in self._letters.get(initial, ())}):
            itself = {self._speller.symbols.expand(code)}
            for steps in product(*[self._spellings_of(code, in_word) for in_word in places]):
                surfaces = {surface for surface, _ in steps}
                if len(surfaces) > 1 or surfaces == itself:
                    yield code, tuple([after for _, after in steps])

    def _spellings_of(self, code: str, places: list[StemEnd]) -> list[tuple[str, StemEnd]]:
        steps = []
        for state, unread in places:
            for move in self._speller.moves(state, code):
                surface = self._speller.pairs[move.pair].surface
                if unread.startswith(surface):
                    steps.append((surface, StemEnd(move.target, unread[len(surface) :])))
        return steps

    def continuations(
        self, end: StemEnd, beginnings: Mapping[str, Iterable[str]]
    ) -> Iterator[tuple[str, StemEnd]]:
        """Some coded texts that the rules can spell next, each with where reading then stands.

        `beginnings` has every beginning of the texts to try, the empty one too, with the codes after it.
        """
        found = [("", end)]
        seen = set(found)
        for coded, reached in found:
            yield coded, reached
            further = []
            for code in beginnings[coded]:
                moves = self._speller.moves(reached.state, code)
                further += [(coded + code, after) for after in self._fitting(moves, reached)]
            if beginnings[coded]:
                insertions = self._speller.insertions(reached.state)
                further += [(coded, after) for after in self._fitting(insertions, reached)]
            found += [each for each in further if each not in seen]
            seen.update(further)

    def _longer(self, reading: _Reading) -> Iterator[_Reading]:
        letters, end, changes, deletions = reading
        for inserted in self._fitting(self._speller.insertions(end.state), end):
            yield _Reading(letters, inserted, changes + 1, deletions)
        initials = [""]
        if end.unread:
            initials += self._meant[end.unread[0]]
        for code in dict.fromkeys(code for initial in initials for code in self._letters.get(initial, ())):
            symbol = self._speller.symbols.expand(code)
            for move in self._speller.moves(end.state, code):
                for after in self._fitting([move], end):
                    surface = self._speller.pairs[move.pair].surface
                    if surface == symbol:
                        yield _Reading(letters + code, after, changes, deletions)
                    elif surface:
                        yield _Reading(letters + code, after, changes + 1, deletions)
                    elif deletions < _MAX_DELETIONS:
                        yield _Reading(letters + code, after, changes + 1, deletions + 1)

    def _fitting(self, moves: Collection[Move], end: StemEnd) -> Iterator[StemEnd]:
        for move in moves:
            surface = self._speller.pairs[move.pair].surface
            typed = end.unread[: len(surface)]
            if typed == surface or self._stands_for(typed, surface):
                yield StemEnd(move.target, end.unread[len(surface) :])

    def _stands_for(self, typed: str, surface: str) -> bool:
        if len(typed) != len(surface):
            return False
        return all(meant in self._meant[character] for character, meant in zip(typed, surface, strict=True))

    def _find_meant(self, typed: str) -> list[str]:
        """A new word is taken as it is typed, but for characters that no word can have."""
        if typed in self._surface_characters:
            return [typed]
        return sorted(self._spellings.characters(typed))
