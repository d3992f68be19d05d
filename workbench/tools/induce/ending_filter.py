"""Tells quickly which texts could be endings, so that few stems need be spelt out with every class."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from workbench.rules.speller import Speller

_ANSWERS_KEPT = 1 << 14


class EndingFilter:
    """It asks the feasible pairs and not the rules. So it passes every ending, and some other texts."""

    def __init__(self, speller: Speller, coded_endings: Mapping[str, str]) -> None:
        """`coded_endings` has the lexical form of each ending, with its letters."""
        self._endings = coded_endings
        self._starts = {ending[:length] for ending in coded_endings for length in range(len(ending) + 1)}
        # The codes that may be spelt as each text. The empty code is that of an insertion.
        self._codes: dict[str, set[str]] = {"": set()}
        for code, surface in speller.pairs.values():
            self._codes.setdefault(surface, set()).add(code)
        self._longest_surface = max(map(len, self._codes))
        self._starts_spelt_as = lru_cache(_ANSWERS_KEPT)(self._find_starts)
        self.letters_for = lru_cache(_ANSWERS_KEPT)(self._find_letters)

    def _find_letters(self, text: str) -> set[str]:
        """The letters of each ending that could be spelt as a text."""
        # Going from short to long keeps the recursion of `_find_starts` shallow.
        for length in range(len(text)):
            self._starts_spelt_as(text[:length])
        return {self._endings[coded] for coded in self._starts_spelt_as(text) if coded in self._endings}

    def _find_starts(self, text: str) -> set[str]:
        """The coded starts of endings that could be spelt as a text."""
        found = set() if text else {""}
        for length in range(1, min(len(text), self._longest_surface) + 1):
            for code in self._codes.get(text[-length:], ()):
                found.update(start + code for start in self._starts_spelt_as(text[:-length]))
        found &= self._starts
        pending = list(found)
        for start in pending:
            with_silent_code = ({start + code for code in self._codes[""]} & self._starts) - found
            found |= with_silent_code
            pending += with_silent_code
        return found
