"""The intersection of the rules, made only as far as words ask for it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache, reduce
from operator import and_, itemgetter
from typing import NamedTuple

from workbench.automata.bitmasks import bits, union_of
from workbench.automata.dfa import Dfa
from workbench.model.lazy import LazyDict
from workbench.rules.compiler import Constraint
from workbench.rules.pair_classes import PairClasses, labels_of
from workbench.rules.pairs import EDGE, Pairs

ACCEPT_ALL = 0
"""The number of a state that belongs to no rule, accepts every pair and is final."""

_MAX_KEPT_STATES = 100_000


class RuleState:
    """One state of every rule at once. A machine makes each once, so they are compared by identity.

    `alive` is the set of pairs that no rule refuses here, and `after` may be asked only for those.
    """

    __slots__ = ("after", "alive", "final")

    def __init__(self, alive: int, final: bool, step: Callable[[int], RuleState]) -> None:
        self.alive = alive
        self.final = final
        self.after = LazyDict(step)


class _Table(NamedTuple):
    """An automaton as a machine reads it: `columns` by label, and `alive` and `finals` by state."""

    labels: dict[int, int]
    columns: list[tuple[int, ...]]
    alive: list[int]
    finals: tuple[bool, ...]
    dead: int | None


@lru_cache(maxsize=512)
def _table_of(classes: PairClasses, automaton: Dfa) -> _Table:
    """Specs make a machine for each choice of rules, and an edit leaves most automata as they were."""
    dead = automaton.dead
    alive = [
        union_of(members for members, target in zip(classes, row, strict=True) if target != dead)
        for row in automaton.rows
    ]
    return _Table(labels_of(classes), list(zip(*automaton.rows, strict=True)), alive, automaton.finals, dead)


class Machine:
    """The states of all the automata are numbered in one series, so that a step is one gather from a list.

    By that number, `alive` has the pairs that a state does not refuse, and `finals` whether it is final.
    `dead` lists the states that accept nothing. `starts` has each automaton's start, from `FIRST_SLOT` on.
    """

    # The slots before it hold ACCEPT_ALL. With two of them, itemgetter returns a tuple even with no rules.
    FIRST_SLOT = 2

    def __init__(self, pairs: Pairs, constraints: Iterable[Constraint]) -> None:
        self.pairs = pairs
        self.starts = [ACCEPT_ALL] * self.FIRST_SLOT
        self.alive = [pairs.anything & ~EDGE]
        self.finals = [True]
        self.dead: list[int] = []
        self._tables = [_table_of(constraint.classes, constraint.automaton) for constraint in constraints]
        for table in self._tables:
            self._add(table)
        self._column_parts = LazyDict(self._column_part)
        self._columns = LazyDict(self.column)
        self._states = LazyDict(self._make_state)

    def start(self) -> RuleState:
        """The state before a word. It is a new object whenever the machine has dropped its states to bound
        its memory, which tells a caller to drop what it keeps by state."""
        if len(self._states) > _MAX_KEPT_STATES:
            self._states = LazyDict(self._make_state)
        return self._states[tuple(self.starts)]

    def steps(self, state: RuleState, mask: int) -> list[tuple[int, RuleState]]:
        """The pairs of `mask` that the rules allow next, each with the state that it leads to."""
        return [(pair, state.after[pair]) for pair in bits(state.alive & mask)]

    def column(self, pair: int) -> list[int]:
        """Where a pair leads from each state of each automaton."""
        column = [ACCEPT_ALL]
        for slot, table in enumerate(self._tables):
            column += self._column_parts[slot, table.labels[pair]]
        return column

    def _column_part(self, key: tuple[int, int]) -> list[int]:
        """One automaton's part of a column. It has few labels, so many pairs share each part."""
        slot, label = key
        start = self.starts[self.FIRST_SLOT + slot]
        return [start + target for target in self._tables[slot].columns[label]]

    def _add(self, table: _Table) -> None:
        start = len(self.alive)
        self.starts.append(start)
        self.finals += table.finals
        self.alive += table.alive
        if table.dead is not None:
            self.dead.append(start + table.dead)

    def _make_state(self, parts: tuple[int, ...]) -> RuleState:
        """`parts` has the number of a state for each slot."""
        gather = itemgetter(*parts)

        def step(pair: int) -> RuleState:
            return self._states[gather(self._columns[pair])]

        return RuleState(reduce(and_, gather(self.alive)), all(gather(self.finals)), step)
