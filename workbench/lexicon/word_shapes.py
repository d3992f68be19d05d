"""What a list of words shows of a new one: how like them it looks, and which of their classes it would take.

Both go by the word's end. The evidence of each longer ending is mixed with that of the one before it, and
counts for more the more words have it. No language is built in.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from math import log
from typing import Generic, TypeVar

Class = TypeVar("Class", bound=Hashable)

# How many words' worth the evidence of a shorter ending, or a shorter run of letters, is.
_CLASS_SMOOTHING = 4
_LETTER_SMOOTHING = 5
# However many words have an ending, a new one has this chance of going on as none of them does.
_NOVELTY = 0.2

_LONGEST_ENDING = 8
_WORDS_FOR_LETTER_COUNTS = 20_000
_KEPT = 1 << 14

_EDGE = "\n"
_LAST_CHARACTER = chr(0x10FFFF)


class LetterRuns:
    """How likely a letter is before the two that follow it, anywhere in a word of the language."""

    def __init__(self, words: Sequence[str]) -> None:
        text = "".join(map(_backwards, words[:: 1 + len(words) // _WORDS_FOR_LETTER_COUNTS]))
        self._letters = len(set(text)) + 1
        self._runs: Counter[str] = Counter({"": len(text)})
        for length in (1, 2, 3):
            self._runs.update(text[start : start + length] for start in range(len(text) - length + 1))

    def chance(self, backwards: str, place: int) -> float:
        chance = 1 / self._letters
        for length in range(min(place, 2) + 1):
            before = backwards[place - length : place]
            chance = _mixed(self._runs[before + backwards[place]], self._runs[before], chance)
        return chance


class WordShapes(Generic[Class]):
    """Words are kept backwards and sorted, so those with one ending are a range."""

    def __init__(self, words: Iterable[tuple[str, Class]], runs: LetterRuns) -> None:
        self._runs = runs
        rows = sorted(((_backwards(word), its_class) for word, its_class in words), key=lambda row: row[0])
        self._backwards = [backwards for backwards, _ in rows]
        self._classes = [its_class for _, its_class in rows]
        self._class_counts = lru_cache(_KEPT)(self._count_classes)
        self._range = lru_cache(_KEPT)(self._find_range)

    def __len__(self) -> int:
        return len(self._classes)

    @property
    def classes(self) -> Collection[Class]:
        return self._class_counts("").keys()

    def class_cost(self, word: str, its_class: Class) -> float:
        """The negative logarithm of the chance that a new word takes one of the `classes`."""
        chance = self._class_counts("")[its_class] / len(self)
        for ending in self._endings(word):
            count = self._class_counts(ending)[its_class]
            chance = (count + _CLASS_SMOOTHING * chance) / (len(self._range(ending)) + _CLASS_SMOOTHING)
        return -log(chance)

    def spelling_cost(self, word: str) -> float:
        """The negative logarithm of the chance that a new word is spelt just so."""
        backwards = _backwards(word)
        cost = 0.0
        for place, letter in enumerate(backwards):
            chance = self._runs.chance(backwards, place)
            if place < _LONGEST_ENDING:
                ending = backwards[:place]
                chance = _mixed(len(self._range(ending + letter)), len(self._range(ending)), chance)
            cost -= log(chance)
        return cost

    def _endings(self, word: str) -> Iterator[str]:
        """The word's endings that some listed word has too, backwards, from the shortest."""
        backwards = _backwards(word)
        for length in range(1, min(len(word), _LONGEST_ENDING) + 1):
            if not self._range(backwards[:length]):
                return
            yield backwards[:length]

    def _find_range(self, ending: str) -> range:
        return range(
            bisect_left(self._backwards, ending), bisect_left(self._backwards, ending + _LAST_CHARACTER)
        )

    def _count_classes(self, ending: str) -> Counter[Class]:
        words = self._range(ending)
        return Counter(self._classes[words.start : words.stop])


def _backwards(word: str) -> str:
    return word.lower()[::-1] + _EDGE


def _mixed(count: int, total: int, prior: float) -> float:
    smoothed = (count + _LETTER_SMOOTHING * prior) / (total + _LETTER_SMOOTHING)
    return (1 - _NOVELTY) * smoothed + _NOVELTY * prior
