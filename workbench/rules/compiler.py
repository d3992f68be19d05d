"""Resolved rules to a set of automata that a word must all satisfy."""

from __future__ import annotations

import hashlib
import marshal
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Literal

from workbench.automata.dfa import MAX_STATES, MAX_STEPS, Dfa, TooManyStatesError, TooManyStepsError, budget
from workbench.model.diagnostics import Report
from workbench.model.rules import Rule
from workbench.rules import demands, operators
from workbench.rules.environments import Environments
from workbench.rules.pair_classes import PairClasses, labels_of
from workbench.rules.pairs import Pairs
from workbench.rules.resolution import ResolvedRules
from workbench.rules.tables import table_automaton


@dataclass(frozen=True, slots=True, eq=False)
class Constraint:
    """One automaton, whose column *n* reads the pairs of `classes[n]`. A table has no `demand`.

    `rules` are the numbers of the rules that it comes from: several where => rules were merged.
    """

    demand: demands.Demand | None
    rules: tuple[int, ...]
    classes: PairClasses
    automaton: Dfa

    @property
    def half(self) -> demands.Half | Literal["table"]:
        return self.demand.half if self.demand else "table"

    def accepts(self, word: Iterable[int]) -> bool:
        return self.automaton.accepts(map(labels_of(self.classes).__getitem__, word))


@dataclass(frozen=True, slots=True)
class RuleSet:
    """`built` holds the automata under a hash of their meaning, for the next compilation to reuse."""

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
    """Nothing is compiled if `report` already holds an error."""
    if report.has_errors:
        return RuleSet(resolved, (), {})
    pairs = resolved.pairs
    constraints = []
    for number, table, columns, hidden in resolved.tables:
        try:
            with budget():
                classes, automaton = table_automaton(table, columns, hidden, pairs.anything)
        except TooManyStatesError as error:
            _too_large(resolved.rules[number], error, report)
        else:
            constraints.append(Constraint(None, (number,), classes[1:], automaton))
    environments = Environments(pairs.anything)
    built = {}
    for demand, owners in _demands(resolved, environments, report):
        classes = operators.classes_of(demand, pairs, environments)
        key = _key(demand, classes, pairs)
        try:
            with budget():
                built[key] = earlier.get(key) or operators.automaton_of(demand, classes, pairs, environments)
        except TooManyStatesError as error:
            # The rule's other demands would take as long to fail.
            _too_large(resolved.rules[owners[0]], error, report)
            break
        else:
            constraints.append(Constraint(demand, owners, classes[1:], built[key]))
    return RuleSet(resolved, tuple(sorted(constraints, key=lambda c: c.rules)), built)


def _demands(resolved: ResolvedRules, known: Environments, report: Report) -> demands.Demands:
    parts = list(resolved.subrules)
    try:
        yield from chain(
            demands.restrictions(parts, merge=resolved.merges_restrictions),
            demands.coercions(parts, resolved.pairs, known if resolved.resolves_coercions else None),
            demands.prohibitions(parts),
        )
    except TooManyStatesError as error:
        _too_large(resolved.rules[0], error, report)


def _too_large(rule: Rule, error: TooManyStatesError, report: Report) -> None:
    limit = f"{MAX_STEPS:,} steps" if isinstance(error, TooManyStepsError) else f"{MAX_STATES:,} states"
    remedy = "Split the rule, or shorten contexts that count many pairs."
    report.error("limit", f"a rule needs more than {limit}", rule.span, remedy)


def _key(demand: demands.Demand, classes: PairClasses, pairs: Pairs) -> str:
    """Everything that the automaton depends on. Version 2 of marshal gives equal values equal bytes."""
    environments = [
        [
            (tuple(map(tuple, each.contexts)), tuple(map(tuple, each.exceptions)), each.hidden)
            for each in group
        ]
        for group in (demand.environments, demand.unless)
    ]
    meaning = (demand[:3], environments, classes, list(pairs.by_lexical.values()), pairs.insertions)
    return hashlib.sha256(marshal.dumps(meaning, 2)).hexdigest()
