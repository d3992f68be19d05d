"""Spells each form of a version once, for the walks in which it leads and those in which it follows."""

from __future__ import annotations

from workbench.dictionary.spelling import SpellingGuide, Spellings
from workbench.lexicon.index import LexiconIndex
from workbench.rules.machine import RuleState
from workbench.rules.speller import Speller

LEAST_BREADTH = 256
"""No guide that shares spellings may start with less."""


class SharedSpellings(SpellingGuide):
    """Guides differ only in what they leave out, so they can share all that is found before anything is."""

    def __init__(self, index: LexiconIndex, speller: Speller) -> None:
        super().__init__(index, speller, LEAST_BREADTH)
        self.speller = speller
        self._known: dict[tuple[str, RuleState], Spellings] = {}

    def whole(self, entry: int, state: RuleState) -> Spellings | None:
        """All the spellings of an entry, in a list that must not be changed. None if it cannot be sure."""
        coded = self.index.coded_form(entry)
        spellings = self._known.get((coded, state))
        if spellings is not None or self.bounded:
            return spellings
        spellings = self.spell(coded, state)
        if self.bounded:
            return None
        self._known[coded, state] = spellings
        return spellings

    def _thinned(self, spellings: Spellings) -> Spellings:
        # Even where none is dropped, they come in another order than a broader guide would give.
        self.bounded = True
        return super()._thinned(spellings)


class SharingGuide(SpellingGuide):
    """It gives what a guide of its own breadth would."""

    def __init__(self, shared: SharedSpellings, breadth: int, *, closes_loops: bool = False) -> None:
        super().__init__(shared.index, shared.speller, breadth, closes_loops=closes_loops)
        self._shared = shared

    def through(self, entry: int, state: RuleState) -> Spellings:
        spellings = None if self.bounded else self._shared.whole(entry, state)
        return super().through(entry, state) if spellings is None else spellings
