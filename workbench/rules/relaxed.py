"""Less strict stand-ins for the rules, for finding what a word nearly is and what the rules lose."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from operator import itemgetter

from workbench.automata.bitmasks import bits, mask_of
from workbench.automata.dfa import Dfa
from workbench.model.expressions import NULL
from workbench.rules.compiler import Constraint
from workbench.rules.machine import ACCEPT_ALL, Machine, RuleState
from workbench.rules.pairs import EDGE, EDGE_NUMBER, Pairs

_MAX_CHANGES = 4


def identity_pairs(pairs: Pairs) -> Pairs:
    """Each lexical symbol paired with itself alone, so that a lexical form is its own surface form."""
    return Pairs((symbol, symbol) for symbol in pairs.by_lexical if symbol != NULL)


def few_changes(pairs: Pairs) -> Constraint:
    """A limit on the changes in one word, which keeps a search small where no rule does."""
    return _at_most(_MAX_CHANGES, _changes(pairs), pairs)


def with_new_pairs(pairs: Pairs, characters: Sequence[str], most: int, *, other_changes: bool) -> Machine:
    """A machine with no rules, in which a word may also have a few pairs that are not feasible.

    Those pair any lexical symbol, or none, with one of the `characters`, or with none. Without
    `other_changes`, no feasible pair may change a letter.
    """
    known = {*pairs.sides.values(), (NULL, NULL)}
    lexical_symbols = dict.fromkeys([*pairs.by_lexical, NULL])
    new = [pair for pair in product(lexical_symbols, [*characters, NULL]) if pair not in known]
    wider = Pairs([*pairs.sides.values(), *new])
    limits = [
        _at_most(most, wider.anything & ~pairs.anything, wider),
        _at_most(_MAX_CHANGES if other_changes else 0, _changes(pairs), wider),
    ]
    return Machine(wider, limits)


def _changes(pairs: Pairs) -> int:
    """A symbol that never stands for itself must be spelt somehow, so its pairs do not count as changes."""
    return mask_of(
        pair
        for pair, (lexical, surface) in pairs.sides.items()
        if lexical != surface and not pairs.is_abstract(lexical)
    )


def _at_most(most: int, counted: int, pairs: Pairs) -> Constraint:
    others = pairs.anything & ~counted & ~EDGE
    # A state is the number of counted pairs so far.
    too_many = most + 1
    states = range(too_many + 1)
    rows = tuple((state, min(state + 1, too_many)) for state in states)
    finals = tuple(state != too_many for state in states)
    return Constraint(None, (), (others, counted), Dfa(rows, finals))


class AllButOneRule(Machine):
    """A machine in which the first rule that objects is lifted for the rest of the word.

    Where rules share an automaton, and any of them could be the one, they are all lifted. A constraint that
    belongs to no rule is never lifted.
    """

    def __init__(self, pairs: Pairs, constraints: Sequence[Constraint]) -> None:
        super().__init__(pairs, constraints)
        self._rules_in_slot = {
            slot: frozenset(constraint.rules) for slot, constraint in enumerate(constraints, self.FIRST_SLOT)
        }

    def _make_state(self, parts: tuple[int, ...]) -> RuleState:
        has_lifted_a_rule = ACCEPT_ALL in parts[self.FIRST_SLOT :]
        if has_lifted_a_rule:
            return super()._make_state(parts)
        rules_to_lift = self._rules_to_lift(parts)
        refused = mask_of(pair for pair, rules in rules_to_lift.items() if not rules)
        gather = itemgetter(*parts)

        def step(pair: int) -> RuleState:
            after = list(gather(self._columns[pair]))
            if pair in rules_to_lift:
                for slot, rules in self._rules_in_slot.items():
                    if rules & rules_to_lift[pair]:
                        after[slot] = ACCEPT_ALL
            return self._states[tuple(after)]

        return RuleState(self.alive[ACCEPT_ALL] & ~refused, not refused & EDGE, step)

    def _rules_to_lift(self, parts: tuple[int, ...]) -> dict[int, frozenset[int]]:
        """For each pair that some automaton refuses, the rules of which any one could be lifted to let it by.

        The edge is among the pairs if the word may not end here.
        """
        rules_to_lift: dict[int, frozenset[int]] = {}
        for slot, rules in self._rules_in_slot.items():
            state = parts[slot]
            refused = list(bits(self.alive[ACCEPT_ALL] & ~self.alive[state]))
            if not self.finals[state]:
                refused.append(EDGE_NUMBER)
            for pair in refused:
                rules_to_lift[pair] = rules_to_lift.get(pair, rules) & rules
        return rules_to_lift
