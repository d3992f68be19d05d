"""The rules of a description to a set of automata that a word must all satisfy."""

from __future__ import annotations

import hashlib
import marshal
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Literal

from workbench.automata.dfa import MAX_STATES, Dfa, TooManyStatesError
from workbench.automata.nfa import bits
from workbench.model.description import LEFT_CONFLICTS, RIGHT_CONFLICTS, Description
from workbench.model.diagnostics import Report
from workbench.model.rules import Alphabet, Rule, Table
from workbench.model.source import Span
from workbench.rules import demands, operators
from workbench.rules.alphabet import feasible_pairs
from workbench.rules.environments import Environments
from workbench.rules.names import Names
from workbench.rules.pairs import Pairs
from workbench.rules.patterns import Classes
from workbench.rules.scope import Scope
from workbench.rules.tables import table_automaton, table_columns


@dataclass(frozen=True, slots=True)
class Constraint:
    """One automaton, whose column *n* reads the pairs of `classes[n]`.

    `rules` are the numbers of the rules that it comes from: several where => rules were merged.
    """

    half: demands.Half | Literal["table"]
    rules: tuple[int, ...]
    classes: Classes
    automaton: Dfa


@dataclass(frozen=True, slots=True)
class RuleSet:
    """`built` holds the automata under a hash of their meaning, for the next compilation to reuse."""

    pairs: Pairs
    rules: tuple[Rule, ...]
    constraints: tuple[Constraint, ...]
    built: Mapping[str, Dfa]


def compile_rules(description: Description, report: Report, earlier: Mapping[str, Dfa]) -> RuleSet:
    """Mistakes go to `report`. If it holds an error afterwards, only the result's pairs can be used."""
    names = Names(description, report)
    pairs = feasible_pairs(description, names, report)
    rules = description.all(Rule)
    if not any(alphabet.pairs for alphabet in description.all(Alphabet)):
        remedy = "Declare the symbols: alphabet { a b c +:0 }. A file of specs starts with: use LANGUAGE"
        if not report.has_errors:
            report.error("no-alphabet", "the description has no alphabet", description.span, remedy)
        return RuleSet(Pairs(()), (), (), {})
    scope = Scope(description, names, pairs, report)
    parts = list(demands.subrules(rules, names, scope, report))
    tables = [
        (number, part, *table_columns(part, scope, report))
        for number, rule in enumerate(rules)
        for part in rule.parts
        if isinstance(part, Table)
    ]
    if report.has_errors:
        return RuleSet(pairs, (), (), {})

    constraints = []
    for number, table, columns, hidden in tables:
        classes, automaton = table_automaton(table, columns, hidden, pairs.anything)
        constraints.append(Constraint("table", (number,), classes[1:], automaton))
    environments = Environments(pairs.anything)
    built = {}
    for demand, owners in _demands(description, parts, pairs, environments, report):
        classes = operators.classes_of(demand, pairs, environments)
        key = _key(demand, classes, pairs)
        try:
            built[key] = earlier.get(key) or operators.automaton_of(demand, classes, pairs, environments)
        except TooManyStatesError:
            _too_large(rules[owners[0]].span, report)
        else:
            constraints.append(Constraint(demand.half, owners, classes[1:], built[key]))
    if not tables:
        _check_insertions(description, parts, pairs, report)
    return RuleSet(pairs, tuple(rules), tuple(sorted(constraints, key=lambda c: c.rules)), built)


def _demands(
    description: Description, parts: list[demands.Subrule], pairs: Pairs, known: Environments, report: Report
) -> demands.Demands:
    resolver = known if description.setting(LEFT_CONFLICTS) == "resolve" else None
    try:
        yield from chain(
            demands.restrictions(parts, merge=description.setting(RIGHT_CONFLICTS) != "separate"),
            demands.coercions(parts, pairs, resolver),
            demands.prohibitions(parts),
        )
    except TooManyStatesError:
        _too_large(description.span, report)


def _too_large(span: Span, report: Report) -> None:
    remedy = "Split the rule, or shorten contexts that count many pairs."
    report.error("limit", f"a rule needs more than {MAX_STATES:,} states", span, remedy)


def _key(demand: demands.Demand, classes: Classes, pairs: Pairs) -> str:
    """Everything that the automaton depends on. Version 2 of marshal gives equal values equal bytes."""
    environments = [[tuple(each) for each in group] for group in (demand.environments, demand.unless)]
    meaning = (demand[:3], environments, classes, list(pairs.by_lexical.values()), pairs.insertions)
    return hashlib.sha256(marshal.dumps(meaning, 2)).hexdigest()


def _check_insertions(
    description: Description, parts: list[demands.Subrule], pairs: Pairs, report: Report
) -> None:
    free = pairs.insertions
    for part in parts:
        if part.operator != "<=":
            free &= ~part.centre if isinstance(part.centre, int) else 0
    for pair in bits(free):
        shown = pairs.show(pair)
        declared = (item.span for alphabet in description.all(Alphabet) for item in alphabet.pairs)
        centres = (part.span for rule in description.all(Rule) for part in rule.parts)
        span = next(
            (s for s in chain(declared, centres) if s.line_text.startswith(shown, s.column - 1)), None
        )
        message = f"no rule says where {shown} may be inserted, so words may have endless surface forms"
        report.warning("free-insertion", message, span or description.span, f"Add a rule: {shown} => L _ R")
