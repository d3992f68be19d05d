"""Spells entries in every way that the rules allow, for the tools that go through a whole dictionary.

Where the generator refuses a form with endless or very many spellings, this keeps a few and says so.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.walk import Guide
from workbench.model.lazy import LazyDict
from workbench.rules.machine import RuleState
from workbench.rules.speller import Speller

MAX_SPELLINGS = 4096
"""Of one entry. A change that no rule restricts multiplies them at every letter."""

FEW_SPELLINGS = 8

_MAX_INSERTIONS = 256

Spellings = list[tuple[RuleState, str]]
"""The ways to spell the start of a lexical form: the rules' state after each, and its surface text.

One is made for every letter of the dictionary, so they are plain pairs.
"""


class SpellingGuide(Guide[RuleState]):
    """Carries the rules' state along a walk, and gives each entry's surface text.

    A run of insertions enters no state twice, and a form keeps at most `breadth` spellings. `bounded` tells
    whether either has left anything out. With `closes_loops`, a run may end in a state that it has been in,
    so that an insertion which leaves the rules as they were is seen at all.
    """

    def __init__(
        self,
        index: LexiconIndex,
        speller: Speller,
        breadth: int = MAX_SPELLINGS,
        *,
        closes_loops: bool = False,
    ) -> None:
        super().__init__(index)
        self.bounded = False
        self.start = speller.start()
        self._speller = speller
        self._breadth = breadth
        self._closes_loops = closes_loops
        self._steps = LazyDict(self._steps_by_code)
        self._final_texts = LazyDict(self._find_final_texts)

    def through(self, entry: int, state: RuleState) -> Spellings:
        return self.spell(self.index.coded_form(entry), state)

    def at_end(self, state: RuleState) -> Iterable[str]:
        return self._final_texts[state]

    def spell(self, coded: str, state: RuleState) -> Spellings:
        """The spellings of some lexical symbols, with the insertions before each but not after the last."""
        steps = self._steps
        spellings = [(state, "")]
        for code in coded:
            # This is the listing's innermost loop, and a comprehension would cost a call for each letter.
            longer = []
            for before, text in spellings:
                for target, more in steps[before][code]:
                    longer.append((target, text + more))
            spellings = longer
            if len(spellings) > self._breadth:
                spellings = self._thinned(spellings)
        return spellings

    def _steps_by_code(self, state: RuleState) -> LazyDict[str, Spellings]:
        return LazyDict(partial(self._spell_symbol, state))

    def _spell_symbol(self, state: RuleState, code: str) -> Spellings:
        spellings = []
        for before, inserted in self._insertions(state):
            for move in self._speller.moves(before, code):
                spellings.append((move.target, inserted + move.surface))
        if len(spellings) > self._breadth:
            return self._thinned(spellings)
        return spellings

    def _find_final_texts(self, state: RuleState) -> list[str]:
        return list(dict.fromkeys(inserted for last, inserted in self._insertions(state) if last.final))

    def _insertions(self, state: RuleState, passed: tuple[RuleState, ...] = ()) -> Spellings:
        """The state itself, and those that insertions lead to."""
        spellings = [(state, "")]
        for move in self._speller.insertions(state):
            if move.target is state or move.target in passed or len(spellings) > _MAX_INSERTIONS:
                self.bounded = True
                if self._closes_loops:
                    spellings.append((move.target, move.surface))
                continue
            for last, text in self._insertions(move.target, (*passed, state)):
                spellings.append((last, move.surface + text))
        return spellings

    def _thinned(self, spellings: Spellings) -> Spellings:
        """The shortest spellings. Each state keeps one, so that a word that has some form still has."""
        shortest_first = sorted(dict.fromkeys(spellings), key=_text_length)
        if len(shortest_first) > self._breadth:
            self.bounded = True
            # The list can no longer be whole, so there is no use in a long one.
            self._breadth = FEW_SPELLINGS
        kept = shortest_first[: self._breadth]
        # Going backwards, a state's shortest text is the last to be put in.
        shortest_by_state = dict(reversed(shortest_first[self._breadth :]))
        return kept + list(shortest_by_state.items())


def _text_length(spelling: tuple[RuleState, str]) -> int:
    _, text = spelling
    return len(text)
