"""Where a rule's contexts hold, as an automaton of words with one marked position.

A context sees an edge at each end of the word. Both edges are folded into the start and final
states here, so no position outside them can ever be marked. That frees class 0, the edge's, to be
the mark.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce
from typing import NamedTuple

from workbench.automata import dfa, nfa
from workbench.automata.dfa import Dfa
from workbench.rules.pair_classes import PairClasses, partition, refined
from workbench.rules.patterns import EMPTY_STRING, Builder, Pattern, masks_in

_DEAD = (0, 0)
_BEFORE, _AFTER = 1, 2


class ContextPattern(NamedTuple):
    left: Pattern
    right: Pattern


class Environment(NamedTuple):
    """The positions where some context holds and no exception does, looking past the `hidden` pairs."""

    contexts: tuple[ContextPattern, ...]
    exceptions: tuple[ContextPattern, ...]
    hidden: int

    def masks(self) -> Iterator[int]:
        yield self.hidden
        for sides in (*self.contexts, *self.exceptions):
            for side in sides:
                yield from masks_in(side)


ANYWHERE = Environment((ContextPattern(EMPTY_STRING, EMPTY_STRING),), (), 0)


class Environments:
    """Builds each environment once, over its own few classes, and lends it to finer partitions."""

    def __init__(self, anything: int) -> None:
        self._anything = anything
        self._built: dict[Environment, tuple[Dfa, PairClasses]] = {}

    def classes(self, environments: Iterable[Environment], masks: Iterable[int] = ()) -> PairClasses:
        return partition(self._anything, [*masks, *(mask for each in environments for mask in each.masks())])

    def positions(self, environments: Iterable[Environment], classes: PairClasses) -> Dfa:
        """The marked words whose mark stands in any of the environments."""
        return _union([refined(*self._build(each), classes) for each in environments], len(classes))

    def includes(self, wide: Environment, narrow: Environment) -> bool:
        classes = self.classes([wide, narrow])
        with dfa.budget():
            return dfa.difference(self.positions([narrow], classes), self.positions([wide], classes)).is_empty

    def _build(self, environment: Environment) -> tuple[Dfa, PairClasses]:
        if environment not in self._built:
            builder = Builder(self.classes([environment]))
            # With a budget of its own, it does not matter which demand is the first to need it.
            with dfa.budget():
                holds, excepted = (
                    _union([_marked(builder, *sides, environment.hidden) for sides in each], builder.width)
                    for each in (environment.contexts, environment.exceptions)
                )
                positions = dfa.difference(holds, excepted) if environment.exceptions else holds
            self._built[environment] = positions, builder.classes
        return self._built[environment]


def _union(parts: list[Dfa], width: int) -> Dfa:
    return reduce(dfa.union, parts) if parts else dfa.nothing(width)


def _marked(builder: Builder, left: Pattern, right: Pattern, hidden: int) -> Dfa:
    before = nfa.concatenation(builder.everything, builder.automaton(left))
    after = nfa.concatenation(builder.automaton(right), builder.everything)
    looked_past = builder.labels(hidden)

    def successors(state: tuple[int, int]) -> list[tuple[int, int]]:
        side, at = state
        if state == _DEAD:
            return [_DEAD] * builder.width
        row = [(side, target) for target in (before if side == _BEFORE else after).rows[at]]
        row[0] = (_AFTER, 0) if side == _BEFORE and before.finals[at] else _DEAD
        for label in looked_past:
            row[label] = state
        return row

    return dfa.explore(
        (_BEFORE, before.rows[0][0]),
        successors,
        lambda state: state[0] == _AFTER and after.finals[after.rows[state[1]][0]],
    )
