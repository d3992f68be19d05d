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
        self._next_codes: dict[str, set[str]] = {}
        for ending in coded_endings:
            for length, code in enumerate(ending):
                self._next_codes.setdefault(ending[:length], set()).add(code)
        self._surfaces: dict[str, set[str]] = {}
        for code, surface in speller.pairs.values():
            self._surfaces.setdefault(code, set()).add(surface)
        self.letters_for = lru_cache(_ANSWERS_KEPT)(self._find_letters)

    def _find_letters(self, text: str) -> set[str]:
        """The letters of each ending that could be spelt as a text."""
        found = set()
        pending = [("", text)]
        seen = set(pending)
        for coded, unread in pending:
            if not unread and coded in self._endings:
                found.add(self._endings[coded])
            # The empty code is that of an insertion.
            for code in ("", *self._next_codes.get(coded, ())):
                for surface in self._surfaces.get(code, ()):
                    further = coded + code, unread[len(surface) :]
                    if unread.startswith(surface) and further not in seen:
                        seen.add(further)
                        pending.append(further)
        return found
