"""Less strict stand-ins for the rules, for finding what a word nearly is."""

from __future__ import annotations

from collections.abc import Sequence
from operator import itemgetter

from workbench.automata.bitmasks import bits
from workbench.automata.dfa import Dfa
from workbench.model.expressions import NULL
from workbench.rules.compiler import Constraint
from workbench.rules.machine import Machine, RuleState
from workbench.rules.pairs import EDGE, Pairs

_MAX_CHANGES = 4


def few_changes(pairs: Pairs) -> Constraint:
    """Keeps a loose search small.

    A symbol with no plain spelling may take any, and the others seldom change.
    """
    plain = {lexical for lexical, surface in pairs.sides.values() if lexical == surface} | {NULL}
    changes = sum(1 << pair for pair, (a, b) in pairs.sides.items() if a != b and a in plain)
    counts = range(_MAX_CHANGES + 2)
    rows = tuple((count, min(count + 1, counts[-1])) for count in counts)
    automaton = Dfa(rows, tuple(count <= _MAX_CHANGES for count in counts))
    return Constraint(None, (), (pairs.anything & ~changes & ~EDGE, changes), automaton)


class AllButOneRule(Machine):
    """The first rule that objects is lifted for the rest of the word: its automata go to state 0.

    Where rules share an automaton, and any of them could be the one, they are all lifted.
    """

    def __init__(self, pairs: Pairs, constraints: Sequence[Constraint]) -> None:
        super().__init__(pairs, constraints)
        self._first = len(self.starts) - len(constraints)
        self._rules_of = dict(enumerate((frozenset(each.rules) for each in constraints), self._first))

    def _make_state(self, parts: tuple[int, ...]) -> RuleState:
        if not all(parts[self._first :]):
            return super()._make_state(parts)
        # For each pair that is refused, and for the end of the word, the rules whose lifting would be enough.
        culprits: dict[int | None, frozenset[int]] = {}
        for slot, rules in self._rules_of.items():
            refused = bits(self.alive[0] & ~self.alive[parts[slot]])
            for pair in (*refused, *[None] * (not self.finals[parts[slot]])):
                culprits[pair] = culprits.get(pair, rules) & rules
        hopeless = sum(1 << pair for pair, rules in culprits.items() if pair and not rules)

        def step(pair: int) -> RuleState:
            after = list(itemgetter(*parts)(self._columns[pair]))
            for slot, rules in self._rules_of.items() if pair in culprits else ():
                if rules & culprits[pair]:
                    after[slot] = 0
            return self._states[tuple(after)]

        return RuleState(self.alive[0] & ~hopeless, bool(culprits.get(None, True)), step)
