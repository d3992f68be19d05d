"""Reads one alignment against the rules: which contexts hold where, and which rules it breaks.

The compiled automata only say yes or no. This asks the contexts one at a time, to tell where and why.
A position `at` is the index of a pair in the alignment, or its length for the end of the word.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from workbench.automata.dfa import Dfa
from workbench.model.rules import Context
from workbench.rules.compiler import Constraint, RuleSet
from workbench.rules.demands import Demand
from workbench.rules.environments import ContextPattern, Environment
from workbench.rules.pair_classes import labels_of, partition
from workbench.rules.pairs import EDGE_NUMBER, Alignment
from workbench.rules.patterns import Pattern, PatternCompiler, masks_in
from workbench.rules.subrules import Subrule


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


class CentrePlace(NamedTuple):
    """A stretch that a centre could occupy: where it starts, and the pairs before and after it."""

    at: int
    before: Alignment
    after: Alignment


class MatchedSides(NamedTuple):
    """Whether each side of a context matches."""

    left: bool
    right: bool


class _SideAutomaton(NamedTuple):
    """The automaton of one side of a context, with the label under which it reads each pair."""

    automaton: Dfa
    labels: dict[int, int]

    def accepts(self, pairs: list[int]) -> bool:
        labels = self.labels
        return self.automaton.accepts([labels[pair] for pair in pairs])


class ContextMatcher:
    """Matches contexts against alignments. It builds an automaton for each side when first asked."""

    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules
        self._pairs = rules.pairs
        self._side_automata: dict[tuple[Pattern, bool], _SideAutomaton] = {}
        self._whole_automata: dict[Pattern, _SideAutomaton] = {}

    def violations(self, alignment: Alignment) -> list[Violation]:
        """Each place where a constraint is broken, from left to right."""
        violations = []
        for constraint in self.rules.constraints:
            if constraint.accepts(alignment):
                continue
            located = list(self._located_violations(constraint, alignment))
            if located:
                violations += located
            else:
                violations.append(Violation(constraint, _where_it_stops(constraint, alignment)))
        return sorted(violations, key=lambda violation: violation.at)

    def matches(
        self, alignment: Alignment, subrules: Iterable[Subrule] | None = None
    ) -> Iterator[ContextMatch]:
        """The contexts that hold, of some subrules or of all. Exceptions that hold take their place."""
        if subrules is None:
            subrules = self.rules.resolved.subrules
        for subrule in subrules:
            clause, environment = subrule.clause, subrule.environment
            for place in self.places(subrule, alignment):
                contexts = self._holding(clause.contexts, environment.contexts, environment.hidden, place)
                if not contexts:
                    continue
                exceptions = self._holding(
                    clause.exceptions, environment.exceptions, environment.hidden, place
                )
                for context in exceptions or contexts:
                    yield ContextMatch(subrule, context, place.at, excepted=bool(exceptions))

    def places(self, subrule: Subrule, alignment: Alignment) -> Iterator[CentrePlace]:
        """Each stretch that the subrule's centre could occupy, however the alignment spells it."""
        centre = subrule.pairs
        concerned = self._pairs.siblings(centre)
        for start, pair in enumerate(alignment):
            if not concerned >> pair & 1:
                continue
            yield CentrePlace(start, alignment[:start], alignment[start + 1 :])
            if subrule.whole:
                for last in range(start + 1, len(alignment)):
                    if not concerned >> alignment[last] & 1:
                        break
                    yield CentrePlace(start, alignment[:start], alignment[last + 1 :])
        if centre & self._pairs.insertions:
            yield from _gaps(alignment)

    def holds(self, environment: Environment, before: Alignment, after: Alignment) -> bool:
        """Whether some context and no exception holds between the pairs `before` and `after`."""

        def any_holds(contexts: tuple[ContextPattern, ...]) -> bool:
            return any(self._holds(context, environment.hidden, before, after) for context in contexts)

        return any_holds(environment.contexts) and not any_holds(environment.exceptions)

    def sides(
        self, context: ContextPattern, hidden: int, before: Alignment, after: Alignment
    ) -> MatchedSides:
        """Which sides of a context match, looking past the `hidden` pairs."""
        return MatchedSides(
            left=self._side_matches(context.left, hidden, before, left=True),
            right=self._side_matches(context.right, hidden, after, left=False),
        )

    def is_match(self, pattern: Pattern, pairs: list[int]) -> bool:
        """Whether the pairs, with nothing before or after them, match a pattern."""
        if pattern not in self._whole_automata:
            compiler = PatternCompiler(partition(self._pairs.anything, masks_in(pattern)))
            labels = labels_of(compiler.classes)
            self._whole_automata[pattern] = _SideAutomaton(compiler.automaton(pattern), labels)
        return self._whole_automata[pattern].accepts(pairs)

    def match_length(self, pattern: Pattern, hidden: int, pairs: Alignment, *, left: bool) -> int:
        """How many of the `pairs` next to a centre it takes to match one side, which must match."""
        side = self._side_automaton(pattern, left=left)
        visible = visible_pairs(pairs, hidden, left=left)
        for length in range(len(visible) + 1):
            nearest = visible[len(visible) - length :] if left else visible[:length]
            if side.accepts(nearest):
                return length
        raise ValueError("that side of the context does not match")

    def _holding(
        self,
        written: tuple[Context, ...],
        patterns: tuple[ContextPattern, ...],
        hidden: int,
        place: CentrePlace,
    ) -> list[Context]:
        """Those of the `written` contexts whose `patterns` hold at a place."""
        return [
            context
            for context, pattern in zip(written, patterns, strict=True)
            if self._holds(pattern, hidden, place.before, place.after)
        ]

    def _holds(self, context: ContextPattern, hidden: int, before: Alignment, after: Alignment) -> bool:
        if not self._side_matches(context.left, hidden, before, left=True):
            return False
        return self._side_matches(context.right, hidden, after, left=False)

    def _side_matches(self, pattern: Pattern, hidden: int, pairs: Alignment, *, left: bool) -> bool:
        return self._side_automaton(pattern, left=left).accepts(visible_pairs(pairs, hidden, left=left))

    def _side_automaton(self, pattern: Pattern, *, left: bool) -> _SideAutomaton:
        side = self._side_automata.get((pattern, left))
        if side is None:
            compiler = PatternCompiler(partition(self._pairs.anything, masks_in(pattern)))
            automaton = compiler.ending_with(pattern) if left else compiler.starting_with(pattern)
            side = self._side_automata[pattern, left] = _SideAutomaton(automaton, labels_of(compiler.classes))
        return side

    def _located_violations(self, constraint: Constraint, alignment: Alignment) -> Iterator[Violation]:
        """The pairs and gaps that break a demand. Those of a table or a whole centre cannot be found so."""
        demand = constraint.demand
        if demand is None or demand.whole or not isinstance(demand.centre, int):
            return
        offending = self._pairs.rivals(demand.centre) if demand.half == "<=" else demand.centre
        for at, pair in enumerate(alignment):
            if offending >> pair & 1 and self._governs(demand, alignment[:at], alignment[at + 1 :]):
                yield Violation(constraint, at)
        if demand.half == "<=" and demand.centre & self._pairs.insertions:
            for gap in _gaps(alignment):
                if self._governs(demand, gap.before, gap.after):
                    yield Violation(constraint, gap.at, gap=True)

    def _governs(self, demand: Demand, before: Alignment, after: Alignment) -> bool:
        """Whether a demand has its say at a place: in its contexts, or for => outside them."""

        def any_holds(environments: tuple[Environment, ...]) -> bool:
            return any(self.holds(environment, before, after) for environment in environments)

        in_contexts = any_holds(demand.environments) and not any_holds(demand.unless)
        return not in_contexts if demand.half == "=>" else in_contexts


def visible_pairs(pairs: Alignment, hidden: int, *, left: bool) -> list[int]:
    """What one side of a context sees: the pairs that are not hidden, with the edge at the far end."""
    with_edge = (EDGE_NUMBER, *pairs) if left else (*pairs, EDGE_NUMBER)
    return [pair for pair in with_edge if not hidden >> pair & 1]


def _gaps(alignment: Alignment) -> Iterator[CentrePlace]:
    """The places between pairs and at the two ends, where something could be inserted."""
    for at in range(len(alignment) + 1):
        yield CentrePlace(at, alignment[:at], alignment[at:])


def _where_it_stops(constraint: Constraint, alignment: Alignment) -> int:
    """The pair at which an automaton gives up, or the end of the word."""
    automaton = constraint.automaton
    dead = automaton.dead
    labels = labels_of(constraint.classes)
    state = 0
    for at, pair in enumerate(alignment):
        state = automaton.rows[state][labels[pair]]
        if state == dead:
            return at
    return len(alignment)
