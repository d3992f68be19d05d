"""Compiles resolved rules to a set of automata, all of which a word must satisfy."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from workbench.automata.budget import MAX_STEPS, Budget, TooLargeError, TooManyStepsError, charging
from workbench.automata.dfa import MAX_STATES, Dfa
from workbench.model.diagnostics import Report
from workbench.model.rules import Rule
from workbench.rules import demands, operators
from workbench.rules.demands import Demand, Half, RuleTooLargeError
from workbench.rules.environments import Environments
from workbench.rules.fingerprints import Fingerprints
from workbench.rules.pair_classes import PairClasses, labels_of
from workbench.rules.pairs import Pairs
from workbench.rules.resolution import ResolvedRules
from workbench.rules.tables import table_automaton


@dataclass(frozen=True, slots=True, eq=False)
class Constraint:
    """One automaton that every word must satisfy.

    Attributes:
        demand: What it enforces, or None if it comes from a state table.
        rules: The numbers of the rules that it comes from: several where => rules were merged.
        classes: The pairs that each column of the automaton reads. The edge is not among them.
    """

    demand: Demand | None
    rules: tuple[int, ...]
    classes: PairClasses
    automaton: Dfa

    @property
    def half(self) -> Half | Literal["table"]:
        return self.demand.half if self.demand else "table"

    def accepts(self, alignment: Iterable[int]) -> bool:
        labels = labels_of(self.classes)
        return self.automaton.accepts([labels[pair] for pair in alignment])


@dataclass(frozen=True, slots=True)
class RuleSet:
    """The compiled rules of a description.

    Attributes:
        resolved: What they were compiled from.
        constraints: The automata, in the order of their rules.
        built: The demands' automata under their fingerprints, for the next compilation to reuse.
    """

    resolved: ResolvedRules
    constraints: tuple[Constraint, ...]
    built: Mapping[str, Dfa]

    @property
    def pairs(self) -> Pairs:
        return self.resolved.pairs

    @property
    def rules(self) -> tuple[Rule, ...]:
        return self.resolved.rules


def compile_rules(resolved: ResolvedRules, report: Report, earlier: Mapping[str, Dfa]) -> RuleSet:
    """Build the automata that are not among those of an `earlier` RuleSet's `built`.

    Nothing is compiled if `report` already holds an error. A rule that is too large is reported there.
    """
    if report.has_errors:
        return RuleSet(resolved, (), {})
    constraints: list[Constraint] = []
    built: dict[str, Dfa] = {}
    try:
        constraints += _table_constraints(resolved)
        for fingerprint, constraint in _demand_constraints(resolved, earlier):
            built[fingerprint] = constraint.automaton
            constraints.append(constraint)
    except RuleTooLargeError as error:
        # Only the first is reported, since each further one would take as long again to fail.
        _report_too_large(resolved.rules[error.rule], error.cause, report)
    constraints.sort(key=lambda constraint: constraint.rules)
    return RuleSet(resolved, tuple(constraints), built)


def _table_constraints(resolved: ResolvedRules) -> Iterator[Constraint]:
    for table in resolved.tables:
        try:
            with charging(Budget()):
                automaton, classes = table_automaton(table, resolved.pairs)
        except TooLargeError as error:
            raise RuleTooLargeError(table.rule, error) from None
        yield Constraint(None, (table.rule,), classes, automaton)


def _demand_constraints(resolved: ResolvedRules, earlier: Mapping[str, Dfa]) -> list[tuple[str, Constraint]]:
    """The constraint of each demand, with its fingerprint. The demands of one rule share one budget."""
    pairs = resolved.pairs
    subrules = resolved.subrules
    environments = Environments(pairs.anything)
    fingerprints = Fingerprints(pairs)
    all_demands = [
        *demands.restrictions(subrules, merge=resolved.merges_restrictions),
        *demands.coercions(subrules, pairs, environments, resolve=resolved.resolves_coercions),
        *demands.prohibitions(subrules),
    ]
    by_rules: dict[tuple[int, ...], list[Demand]] = {}
    for demand, rules in all_demands:
        by_rules.setdefault(rules, []).append(demand)

    def compile_together(rules: tuple[int, ...]) -> list[tuple[str, Constraint]]:
        its_demands = by_rules[rules]
        classes = [operators.classes_of(demand, pairs, environments) for demand in its_demands]
        keys = list(map(fingerprints.of, its_demands, classes))
        # A rule is reused whole or not at all. Otherwise a cache could help it under the limit.
        known = {key: earlier[key] for key in keys} if all(key in earlier for key in keys) else {}
        constraints = []
        for key, demand, its_classes in zip(keys, its_demands, classes, strict=True):
            if key not in known:
                known[key] = operators.automaton_of(demand, its_classes, pairs, environments)
            constraints.append((key, Constraint(demand, rules, its_classes[1:], known[key])))
        return constraints

    compiled = {}
    for rules in by_rules:
        try:
            with charging(Budget()):
                compiled[rules] = iter(compile_together(rules))
        except TooLargeError as error:
            raise RuleTooLargeError(rules[0], error) from None
    return [next(compiled[rules]) for _, rules in all_demands]


def _report_too_large(rule: Rule, error: TooLargeError, report: Report) -> None:
    limit = f"{MAX_STEPS:,} steps" if isinstance(error, TooManyStepsError) else f"{MAX_STATES:,} states"
    remedy = "Split the rule, use sets in place of variables, or shorten contexts that count many pairs."
    report.error("limit", f"a rule needs more than {limit}", rule.span, remedy)
