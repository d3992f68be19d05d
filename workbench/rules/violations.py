"""Reads one row of pairs against the rules: which contexts hold where, and which rules object.

The compiled automata only say yes or no. This asks the contexts one at a time, to tell where and why.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from workbench.automata import nfa
from workbench.automata.dfa import Dfa
from workbench.model.rules import Context
from workbench.rules.compiler import Constraint, RuleSet
from workbench.rules.demands import Demand, Subrule
from workbench.rules.environments import Environment
from workbench.rules.pair_classes import labels_of, partition
from workbench.rules.pairs import Alignment
from workbench.rules.patterns import Builder, Pattern, masks_in

_EDGE = 0


class Violation(NamedTuple):
    """A constraint is broken at the pair `at`. With `gap`, an insertion is lacking just before it."""

    constraint: Constraint
    at: int
    gap: bool = False


class ContextMatch(NamedTuple):
    """A context, or with `excepted` an exception, that holds where its centre's lexical symbol stands."""

    subrule: Subrule
    context: Context
    at: int
    excepted: bool


class ContextMatcher:
    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules
        self._pairs = rules.pairs
        self._side = cache(self._build_side)

    def violations(self, word: Alignment) -> list[Violation]:
        found = []
        for constraint in self.rules.constraints:
            if not constraint.accepts(word):
                demand = constraint.demand
                located = (
                    list(self._breaches(constraint, demand, word)) if demand and not demand.whole else []
                )
                found += located or [Violation(constraint, _stop(constraint, word))]
        return sorted(found, key=lambda objection: objection.at)

    def matches(self, word: Alignment, subrules: Iterable[Subrule] | None = None) -> Iterator[ContextMatch]:
        for subrule in self.rules.resolved.subrules if subrules is None else subrules:
            environment, clause = subrule.environment, subrule.clause
            for at, before, after in self.places(subrule, word):
                holding = [
                    [
                        c
                        for c, s in zip(contexts, sides, strict=True)
                        if all(self.sides(s, environment.hidden, before, after))
                    ]
                    for contexts, sides in (
                        (clause.contexts, environment.contexts),
                        (clause.exceptions, environment.exceptions),
                    )
                ]
                if holding[0]:
                    yield from (
                        ContextMatch(subrule, each, at, bool(holding[1])) for each in holding[1] or holding[0]
                    )

    def places(self, subrule: Subrule, word: Alignment) -> Iterator[tuple[int, Alignment, Alignment]]:
        """Each stretch that the subrule's centre could occupy, with the pairs before and after it."""
        concerned = self._pairs.siblings(subrule.pairs)
        for at, pair in enumerate(word):
            end = at + 1
            while concerned >> pair & 1:
                yield at, word[:at], word[end:]
                if not subrule.whole or end == len(word) or not concerned >> word[end] & 1:
                    break
                end += 1
        if subrule.pairs & self._pairs.insertions:
            yield from ((at, word[:at], word[at:]) for at in range(len(word) + 1))

    def holds(self, environment: Environment, before: Alignment, after: Alignment) -> bool:
        contexts, exceptions = (
            any(all(self.sides(sides, environment.hidden, before, after)) for sides in group)
            for group in environment[:2]
        )
        return contexts and not exceptions

    def sides(
        self, context: tuple[Pattern, Pattern], hidden: int, before: Alignment, after: Alignment
    ) -> Iterator[bool]:
        """Whether the left side matches, and then whether the right does."""
        for pattern, left, pairs in (
            (context[0], True, (_EDGE, *before)),
            (context[1], False, (*after, _EDGE)),
        ):
            automaton, labels = self._side(pattern, left)
            yield automaton.accepts(labels[pair] for pair in pairs if not hidden >> pair & 1)

    def match_length(self, pattern: Pattern, hidden: int, pairs: Alignment, *, left: bool) -> int:
        """How many of the pairs next to a centre it takes to match one side of a context."""
        automaton, labels = self._side(pattern, left)
        row = [
            labels[pair] for pair in ((_EDGE, *pairs) if left else (*pairs, _EDGE)) if not hidden >> pair & 1
        ]
        return next(
            n for n in range(len(row) + 1) if automaton.accepts(row[len(row) - n :] if left else row[:n])
        )

    def _build_side(self, pattern: Pattern, left: bool) -> tuple[Dfa, dict[int, int]]:
        builder = Builder(partition(self._pairs.anything, masks_in(pattern)))
        parts = builder.everything, builder.automaton(pattern)
        return nfa.concatenation(*parts if left else parts[::-1]), labels_of(builder.classes)

    def _breaches(self, constraint: Constraint, demand: Demand, word: Alignment) -> Iterator[Violation]:
        assert isinstance(demand.centre, int)

        def applies(before: Alignment, after: Alignment) -> bool:
            inside, outside = (
                any(self.holds(each, before, after) for each in group)
                for group in (demand.environments, demand.unless)
            )
            return inside and not outside

        banned = self._pairs.rivals(demand.centre) if demand.half == "<=" else demand.centre
        for at, pair in enumerate(word):
            if banned >> pair & 1 and applies(word[:at], word[at + 1 :]) != (demand.half == "=>"):
                yield Violation(constraint, at)
        if demand.half == "<=" and demand.centre & self._pairs.insertions:
            yield from (
                Violation(constraint, at, True)
                for at in range(len(word) + 1)
                if applies(word[:at], word[at:])
            )


def _stop(constraint: Constraint, word: Alignment) -> int:
    """The pair at which an automaton gives up, or the end of the word."""
    state, dead, labels = 0, constraint.automaton.dead, labels_of(constraint.classes)
    for at, pair in enumerate(word):
        state = constraint.automaton.rows[state][labels[pair]]
        if state == dead:
            return at
    return len(word)
