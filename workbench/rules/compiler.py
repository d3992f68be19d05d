"""Compiles resolved rules to a set of automata, all of which a word must satisfy."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from workbench.automata.dfa import MAX_STATES, MAX_STEPS, Dfa, TooManyStatesError, TooManyStepsError, budget
from workbench.model.diagnostics import Report
from workbench.model.rules import Rule
from workbench.rules import demands, operators
from workbench.rules.demands import Demand, Half, RuleDemand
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
    constraints = list(_table_constraints(resolved, report))
    built: dict[str, Dfa] = {}
    for fingerprint, constraint in _demand_constraints(resolved, report, earlier):
        built[fingerprint] = constraint.automaton
        constraints.append(constraint)
    constraints.sort(key=lambda constraint: constraint.rules)
    return RuleSet(resolved, tuple(constraints), built)


def _table_constraints(resolved: ResolvedRules, report: Report) -> Iterator[Constraint]:
    for table in resolved.tables:
        try:
            with budget():
                automaton, classes = table_automaton(table, resolved.pairs)
        except TooManyStatesError as error:
            _report_too_large(resolved.rules[table.rule], error, report)
        else:
            yield Constraint(None, (table.rule,), classes, automaton)


def _demand_constraints(
    resolved: ResolvedRules, report: Report, earlier: Mapping[str, Dfa]
) -> Iterator[tuple[str, Constraint]]:
    """The constraint of each demand with its fingerprint, up to the first that is too large."""
    pairs = resolved.pairs
    environments = Environments(pairs.anything)
    fingerprints = Fingerprints(pairs)
    for demand, rules in _demands(resolved, environments, report):
        classes = operators.classes_of(demand, pairs, environments)
        fingerprint = fingerprints.of(demand, classes)
        automaton = earlier.get(fingerprint)
        if automaton is None:
            try:
                with budget():
                    automaton = operators.automaton_of(demand, classes, pairs, environments)
            except TooManyStatesError as error:
                _report_too_large(resolved.rules[rules[0]], error, report)
                return  # The rule's other demands would take as long to fail.
        yield fingerprint, Constraint(demand, rules, classes[1:], automaton)


def _demands(resolved: ResolvedRules, environments: Environments, report: Report) -> Iterator[RuleDemand]:
    subrules = resolved.subrules
    yield from demands.restrictions(subrules, merge=resolved.merges_restrictions)
    try:
        yield from demands.coercions(
            subrules, resolved.pairs, environments, resolve=resolved.resolves_coercions
        )
    except TooManyStatesError as error:
        # Resolving conflicts compares the contexts of different rules, so no one rule is to blame.
        _report_too_large(resolved.rules[0], error, report)
        return
    yield from demands.prohibitions(subrules)


def _report_too_large(rule: Rule, error: TooManyStatesError, report: Report) -> None:
    limit = f"{MAX_STEPS:,} steps" if isinstance(error, TooManyStepsError) else f"{MAX_STATES:,} states"
    remedy = "Split the rule, or shorten contexts that count many pairs."
    report.error("limit", f"a rule needs more than {limit}", rule.span, remedy)
