"""Checks of the rules: contexts that cannot hold, and pairs left free. Conflicts are in `rule_conflicts`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from workbench.automata import dfa
from workbench.automata.bitmasks import bits
from workbench.model.diagnostics import Diagnostic
from workbench.model.expressions import NULL
from workbench.model.rules import Context
from workbench.rules.compiler import Constraint
from workbench.rules.environments import ANYWHERE, Environment
from workbench.rules.pairs import EDGE
from workbench.rules.resolution import place_of_pair
from workbench.rules.subrules import Subrule
from workbench.tools.check.inspection import StageInspection
from workbench.tools.why import causes


class _SingleContext(NamedTuple):
    """One context of a subrule as `written`, and where it holds: its `environment` has the exceptions too."""

    written: Context
    environment: Environment


def one_sided_insertions(inspection: StageInspection) -> Iterator[Diagnostic]:
    """Contexts that require an insertion, and then require it again beside the new symbol."""
    for finding, coercions in _one_sided_insertions(inspection):
        yield inspection.weighed(finding, [coercions])


def _one_sided_insertions(inspection: StageInspection) -> Iterator[tuple[Diagnostic, list[Constraint]]]:
    """Each with the automata that require the insertion."""
    rules = inspection.compiled.rules
    can_hold = inspection.contexts.can_hold
    for subrule in rules.resolved.subrules:
        insertions = subrule.pairs & rules.pairs.insertions
        if not insertions or subrule.whole or subrule.operator not in ("<=", "<=>"):
            continue
        coercions = [
            each
            for each in rules.constraints
            if each.half == "<=" and each.rules == (subrule.rule,) and _is_made_by(each, subrule)
        ]
        for context, environment in _single_contexts(subrule):
            if can_hold(environment, [], subrule.pairs) and not can_hold(
                environment, coercions, subrule.pairs
            ):
                cause = causes.one_sided_insertion(rules.pairs.show(next(bits(insertions))), context)
                yield Diagnostic("one-sided-insertion", cause.text, context.span, cause.remedy), coercions


def idle_contexts(inspection: StageInspection) -> Iterator[Diagnostic]:
    """Contexts, and whole rules, that hold in no word that the other rules allow."""
    if any(_one_sided_insertions(inspection)):
        # Such a rule refuses so many words that sound contexts would seem idle.
        return
    rules = inspection.compiled.rules
    subrules_by_rule: dict[int, list[Subrule]] = {}
    for subrule in rules.resolved.subrules:
        subrules_by_rule.setdefault(subrule.rule, []).append(subrule)

    remedy = (
        "Look for a pair that another rule forbids there, an edge inside the word, or too wide an except."
    )
    for number, subrules in subrules_by_rule.items():
        holding, idle = _holding_and_idle_contexts(inspection, subrules)
        if not holding:
            rule = rules.rules[number]
            message = f'no context of "{rule.name}" can ever hold'
            yield Diagnostic("idle-rule", message, rule.span, remedy, "warning")
            continue
        for context in idle:
            yield Diagnostic("idle-context", "this context can never hold", context.span, remedy, "warning")


def unrestricted_pairs(inspection: StageInspection) -> Iterator[Diagnostic]:
    """Pairs that no rule keeps from standing wherever the usual spelling of their symbol does."""
    compiled = inspection.compiled
    pairs = compiled.rules.pairs
    restricted = compiled.rules.resolved.restricted()
    for symbol, siblings in pairs.by_lexical.items():
        unrestricted = sorted(bits(siblings & ~restricted), key=pairs.oddness)
        if symbol == NULL or len(unrestricted) < 2 or _is_coerced_everywhere(inspection, siblings):
            continue
        usual, *others = unrestricted
        for pair in others:
            shown = pairs.show(pair)
            message = (
                f"no rule restricts {shown}, so it competes with {pairs.show(usual)} "
                "wherever nothing is required"
            )
            remedy = f"Add a rule {shown} => L _ R, or take the pair out of the alphabet."
            span = place_of_pair(inspection.stage.description, compiled.rules.resolved, pair)
            yield Diagnostic("unrestricted-pair", message, span, remedy, "warning")


def _is_made_by(constraint: Constraint, subrule: Subrule) -> bool:
    return constraint.demand is not None and subrule.environment in constraint.demand.environments


def _single_contexts(subrule: Subrule) -> Iterator[_SingleContext]:
    for written, pattern in zip(subrule.clause.contexts, subrule.environment.contexts, strict=True):
        yield _SingleContext(written, subrule.environment._replace(contexts=(pattern,)))


def _holding_and_idle_contexts(
    inspection: StageInspection, subrules: list[Subrule]
) -> tuple[list[Context], list[Context]]:
    """The written contexts of one rule. With variables, one is idle only if it is so for all their values."""
    # By identity, since two contexts that read alike may have different exceptions or centres.
    holding: dict[int, Context] = {}
    idle: dict[int, Context] = {}
    for subrule in subrules:
        for context, environment in _single_contexts(subrule):
            if id(context) in holding:
                continue
            if subrule.whole or _other_rules_allow(inspection, subrule, environment):
                holding[id(context)] = context
                idle.pop(id(context), None)
            else:
                idle[id(context)] = context
    return list(holding.values()), list(idle.values())


def _other_rules_allow(inspection: StageInspection, subrule: Subrule, environment: Environment) -> bool:
    """Whether the centre's lexical symbol can stand in the environment, however it is spelt."""
    rules = inspection.compiled.rules
    others = [constraint for constraint in rules.constraints if subrule.rule not in constraint.rules]
    centre = rules.pairs.siblings(subrule.pairs)
    if subrule.pairs & rules.pairs.insertions:
        # To the search, the edge is an insertion that is not made.
        centre |= EDGE
    return inspection.contexts.can_hold(environment, others, centre)


def _is_coerced_everywhere(inspection: StageInspection, siblings: int) -> bool:
    """Whether the <= rules for the pairs of one lexical symbol leave no place in which to choose."""
    coerced: list[Environment] = []
    for constraint in inspection.compiled.rules.constraints:
        demand = constraint.demand
        if demand is None or demand.half != "<=" or demand.whole:
            continue
        if isinstance(demand.centre, int) and demand.centre & siblings:
            coerced += demand.environments
    environments = inspection.contexts.environments
    classes = environments.classes(coerced)
    anywhere = environments.positions([ANYWHERE], classes)
    return dfa.difference(anywhere, environments.positions(coerced, classes)).is_empty
