"""Finds alignments that the rules accept and in which a context holds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from workbench.rules.compiler import Constraint
from workbench.rules.environments import Environment, Environments
from workbench.rules.machine import Machine
from workbench.rules.pair_classes import PairAutomaton, partition
from workbench.rules.pairs import Alignment, Pairs
from workbench.rules.witnesses import GaveUpError, marked_words, representatives


class ContextSearch:
    """`environments` keeps the automata of the contexts, which are the slow part, for all the checks."""

    def __init__(self, pairs: Pairs) -> None:
        self._pairs = pairs
        self.environments = Environments(pairs.anything)

    def can_hold(self, environment: Environment, constraints: Sequence[Constraint], centre: int) -> bool:
        """Whether the constraints accept some word with a pair of `centre` in the environment.

        A search that takes too long gives the benefit of the doubt.
        """
        classes = self.environments.classes([environment])
        places = PairAutomaton(self.environments.positions([environment], classes), classes)
        try:
            return next(self.witnesses(constraints, places, centre), None) is not None
        except GaveUpError:
            return True

    def witnesses(
        self, constraints: Sequence[Constraint], places: PairAutomaton, centre: int
    ) -> Iterator[Alignment]:
        """Short alignments that the constraints accept, with a pair of `centre` at one of `places`.

        The product of all the constraints would use up a search's budget, and few of them bear on any one
        question. So a constraint joins the search only when it refuses a word found, and the search starts
        again. Raises GaveUpError if the budget is used up all the same.
        """
        if places.automaton.is_empty:
            return
        heeded: list[Constraint] = []
        given: set[Alignment] = set()
        while True:
            for alignment in self._accepted_by(heeded, places, centre):
                refusing = next((each for each in constraints if not each.accepts(alignment)), None)
                if refusing is not None:
                    heeded.append(refusing)
                    break
                if alignment not in given:
                    given.add(alignment)
                    yield alignment
            else:
                return

    def _accepted_by(
        self, heeded: list[Constraint], places: PairAutomaton, centre: int
    ) -> Iterator[Alignment]:
        masks = list(places.classes)
        for constraint in heeded:
            masks += constraint.classes
        steps = representatives(self._pairs, partition(self._pairs.anything, masks))
        return marked_words(Machine(self._pairs, heeded), steps, places.automaton, places.classes, centre)
