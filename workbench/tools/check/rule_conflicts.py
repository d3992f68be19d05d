"""The check for conflicts: one rule requires a pair just where another does not allow it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from workbench.automata import dfa
from workbench.model.diagnostics import Diagnostic
from workbench.model.lazy import LazyDict
from workbench.rules.compiler import Constraint
from workbench.rules.demands import Demand
from workbench.rules.environments import ANYWHERE
from workbench.rules.pair_classes import PairAutomaton, partition, refined
from workbench.rules.pairs import Alignment
from workbench.rules.witnesses import GaveUpError, overlap
from workbench.tools.check.inspection import StageInspection
from workbench.tools.check.lost_words import Blame, FormReader
from workbench.tools.why import causes

_MAX_WITNESSES = 25


class _Rivals(NamedTuple):
    """Two automata, of which `coercion` requires a pair in some place where `other` bans it."""

    coercion: Constraint
    other: Constraint


def conflicts(inspection: StageInspection) -> Iterator[Diagnostic]:
    """A rule may have several automata, but each two rules are told of once."""
    finder = _ConflictFinder(inspection)
    constraints = inspection.compiled.rules.constraints
    by_rules: dict[frozenset[tuple[int, ...]], list[_Rivals]] = {}
    for coercion in constraints:
        if coercion.half != "<=":
            continue
        for other in constraints:
            if finder.may_clash(coercion.demand, other.demand):
                by_rules.setdefault(frozenset((coercion.rules, other.rules)), []).append(
                    _Rivals(coercion, other)
                )
    for all_rivals in by_rules.values():
        conflict = finder.conflict(all_rivals)
        if conflict is not None:
            yield conflict


class _ConflictFinder:
    def __init__(self, inspection: StageInspection) -> None:
        self._inspection = inspection
        self._rules = inspection.compiled.rules
        self._pairs = inspection.compiled.rules.pairs
        self._symbols = inspection.compiled.symbols
        self._governed_places = LazyDict(self._find_governed_places)
        self._by_all_rules = FormReader(inspection.compiled, self._rules.constraints)

    def may_clash(self, coercion: Demand | None, other: Demand | None) -> bool:
        """Whether the two would clash if there were no other rules. Tables are not looked into."""
        if coercion is None or other is None or not self._contested_pairs(coercion, other):
            return False
        return overlap(self._governed_places[coercion], self._governed_places[other])

    def conflict(self, all_rivals: list[_Rivals]) -> Diagnostic | None:
        """A clash of two rules counts only if there is a lexical form that it alone leaves unspelt."""
        sides: dict[tuple[int, ...], dict[Constraint, None]] = {}
        for rivals in all_rivals:
            for constraint in rivals:
                sides.setdefault(constraint.rules, {})[constraint] = None
        blamed = [list(side) for side in sides.values()]
        blame = Blame(self._inspection.compiled, blamed)
        suspects = {constraint for rivals in all_rivals for constraint in rivals}
        rest = [constraint for constraint in self._rules.constraints if constraint not in suspects]
        for coercion, other in all_rivals:
            for alignment in self._clashes(coercion.demand, other.demand, rest):
                example = self._coded_form(alignment)
                if not self._by_all_rules.has_form(example) and blame.holds_for(example):
                    finding = self._diagnostic(coercion, other, example)
                    return self._inspection.weighed(finding, blamed)
        return None

    def _clashes(
        self, coercion: Demand | None, other: Demand | None, rest: Sequence[Constraint]
    ) -> Iterator[Alignment]:
        """Alignments in which `coercion` requires a pair just where `other` bans it."""
        if coercion is None or other is None:
            return
        contested = self._contested_pairs(coercion, other)
        required = self._governed_places[coercion]
        banned = self._governed_places[other]
        classes = partition(self._pairs.anything, (*required.classes, *banned.classes))
        both = dfa.intersection(
            refined(required.automaton, required.classes, classes),
            refined(banned.automaton, banned.classes, classes),
        )
        # The other rules make for likelier words. But a third that wants the same place would leave none.
        for heeded in (rest, ()):
            witnesses = self._inspection.contexts.witnesses(heeded, PairAutomaton(both, classes), contested)
            with suppress(GaveUpError):
                yield from islice(witnesses, _MAX_WITNESSES)

    def _contested_pairs(self, coercion: Demand, other: Demand) -> int:
        """The pairs that `coercion` requires somewhere and `other` bans somewhere."""
        if not isinstance(coercion.centre, int) or not isinstance(other.centre, int):
            return 0
        if other.half == "=>" and other.environments == coercion.environments:
            # As with the two halves of <=>, the pair is allowed wherever it is required.
            return 0
        banned = self._pairs.rivals(other.centre) if other.half == "<=" else other.centre
        return coercion.centre & banned

    def _find_governed_places(self, demand: Demand) -> PairAutomaton:
        """Where a demand has its say: in its contexts, or for => outside them."""
        environments = self._inspection.contexts.environments
        classes = environments.classes([*demand.environments, *demand.unless])
        places = dfa.difference(
            environments.positions(demand.environments, classes),
            environments.positions(demand.unless, classes),
        )
        if demand.half == "=>":
            places = dfa.difference(environments.positions([ANYWHERE], classes), places)
        return PairAutomaton(places, classes)

    def _diagnostic(self, coercion: Constraint, other: Constraint, example: str) -> Diagnostic:
        rule, other_rule = coercion.rules[0], other.rules[0]
        first = self._rules.rules[rule]
        second = self._rules.rules[other_rule]
        if rule == other_rule:
            clauses = [subrule.clause for subrule in self._rules.resolved.subrules if subrule.rule == rule]
            cause = causes.clash_with_itself(first.name, clauses)
        else:
            cause = causes.clash(first.name, second.name, can_resolve=self._are_nested(coercion, other))
        message = f"{cause.text}, so {self._symbols.decode(example)} has no surface form"
        other_span = None if rule == other_rule else second.span
        return Diagnostic("conflict", message, first.span, cause.remedy, other=other_span)

    def _are_nested(self, coercion: Constraint, other: Constraint) -> bool:
        """Whether both are <= halves, and the contexts of one lie within those of the other."""
        if coercion.demand is None or other.demand is None or other.half != "<=":
            return False
        [one], [another] = coercion.demand.environments, other.demand.environments
        includes = self._inspection.contexts.environments.includes
        return includes(one, another) or includes(another, one)

    def _coded_form(self, alignment: Alignment) -> str:
        return "".join(self._symbols.encode(self._pairs.sides[pair].lexical) for pair in alignment)
