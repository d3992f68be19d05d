"""The intersection of the rules, made only as far as words ask for it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import reduce
from operator import and_, itemgetter

from workbench.automata.bitmasks import bits
from workbench.model.lazy import LazyDict
from workbench.rules.compiler import Constraint
from workbench.rules.pairs import EDGE, Pairs

_MAX_KEPT_STATES = 100_000


Move = tuple[str, int, int, str]
"""A way on from a state: coded lexical symbol, pair, characters read, and those after the first."""


class State:
    """One state of every rule at once.

    `alive` is the set of pairs that no rule refuses here, and `after` may be asked only for those.
    """

    __slots__ = ("after", "alive", "final")

    def __init__(self, alive: int, final: bool, step: Callable[[int], State]) -> None:
        self.alive = alive
        self.final = final
        self.after = LazyDict(step)


class Machine:
    """The states of all the automata are numbered in one series, so that a step is one gather from a list."""

    def __init__(self, pairs: Pairs, constraints: Iterable[Constraint]) -> None:
        self.pairs = pairs
        self._constraints = list(constraints)
        # State 0 accepts everything. With two copies in each tuple, itemgetter always returns a tuple.
        self.starts = [0, 0]
        self._alive = [pairs.anything & ~EDGE]
        self.finals = [True]
        self.dead: list[int] = []
        for constraint in self._constraints:
            self.starts.append(len(self._alive))
            automaton, dead = constraint.automaton, constraint.automaton.dead
            self.finals += automaton.finals
            self.dead += [] if dead is None else [self.starts[-1] + dead]
            self._alive += (
                sum(
                    members for members, target in zip(constraint.classes, row, strict=True) if target != dead
                )
                for row in automaton.rows
            )
        self._columns = LazyDict(self.column)
        self._states = LazyDict(self._state)

    def start(self) -> State:
        if len(self._states) > _MAX_KEPT_STATES:
            self._states = LazyDict(self._state)
        return self._states[tuple(self.starts)]

    def steps(self, state: State, mask: int) -> list[tuple[int, State]]:
        """The pairs of `mask` that the rules allow next, each with the state that it leads to."""
        return [(pair, state.after[pair]) for pair in bits(state.alive & mask)]

    def column(self, pair: int) -> list[int]:
        """Where a pair leads from each state of each rule."""
        column = [0]
        for constraint, offset in zip(self._constraints, self.starts[2:], strict=True):
            label = next(label for label, members in enumerate(constraint.classes) if members >> pair & 1)
            column += [offset + row[label] for row in constraint.automaton.rows]
        return column

    def _state(self, parts: tuple[int, ...]) -> State:
        gather = itemgetter(*parts)
        return State(
            reduce(and_, gather(self._alive)),
            all(gather(self.finals)),
            lambda pair: self._states[gather(self._columns[pair])],
        )
