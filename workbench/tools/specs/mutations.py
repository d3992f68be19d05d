"""Breaks the rules in small ways: drops a rule, a context or an exception, or weakens a `<=>`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeVar

from workbench.dsl.writing.rules import write_context
from workbench.model.diagnostics import Report
from workbench.model.rules import Clause, Operator, Rule
from workbench.model.source import Span
from workbench.rules.compiler import compile_rules
from workbench.rules.resolution import ResolvedRules
from workbench.rules.stages import Stage, stage_of_rule
from workbench.rules.subrules import Subrule
from workbench.tools.specs.tested import DescriptionUnderTest

_Item = TypeVar("_Item")

_HALVES: tuple[Operator, ...] = ("=>", "<=")


class Mutation(NamedTuple):
    """The rules with one change, which `change` puts in words. The feasible pairs stay as they were."""

    rule: str
    change: str
    span: Span
    resolved: ResolvedRules
    stage: Stage

    def applied(self, subject: DescriptionUnderTest) -> DescriptionUnderTest:
        """The mutant: the description with these rules. Only the automata that differ are built anew."""
        rules = compile_rules(self.resolved, Report(), self.stage.rules.built)
        return DescriptionUnderTest(subject.root, subject.compiled.with_rules(self.stage, rules))


def mutations(subject: DescriptionUnderTest) -> list[Mutation]:
    found = []
    for number, rule in enumerate(subject.compiled.rules.rules):
        stage = stage_of_rule(subject.compiled.stages, number)
        found.append(loss_of_rule(subject, number))
        for clause in rule.parts:
            if isinstance(clause, Clause):
                found += _mutations_of_clause(clause, rule, stage)
    return found


def loss_of_rule(subject: DescriptionUnderTest, number: int) -> Mutation:
    rule = subject.compiled.rules.rules[number]
    stage = stage_of_rule(subject.compiled.stages, number)
    return Mutation(rule.name, "drop the rule", rule.span, _without_rule(stage.rules.resolved, number), stage)


def _mutations_of_clause(clause: Clause, rule: Rule, stage: Stage) -> Iterator[Mutation]:
    resolved = stage.rules.resolved

    def mutation(change: str, span: Span, edit: Callable[[Subrule], Subrule]) -> Mutation:
        # A clause with variables has several subrules, and all of them change.
        subrules = [edit(subrule) if subrule.clause is clause else subrule for subrule in resolved.subrules]
        return Mutation(rule.name, change, span, replace(resolved, subrules=tuple(subrules)), stage)

    if clause.operator == "<=>":
        for half in _HALVES:
            yield mutation(f"weaken <=> to {half}", clause.span, partial(_with_operator, half))
    # Dropping the rule has already tested a context that is the only one it has.
    if len(clause.contexts) > 1 or len(rule.parts) > 1:
        for number, context in enumerate(clause.contexts):
            change = f"drop the context {write_context(context)}"
            yield mutation(change, context.span, partial(_without_context, number))
    for number, exception in enumerate(clause.exceptions):
        change = f"drop the exception {write_context(exception)}"
        yield mutation(change, exception.span, partial(_without_exception, number))


def _without_rule(resolved: ResolvedRules, number: int) -> ResolvedRules:
    subrules = tuple(subrule for subrule in resolved.subrules if subrule.rule != number)
    tables = tuple(table for table in resolved.tables if table.rule != number)
    return replace(resolved, subrules=subrules, tables=tables)


def _with_operator(operator: Operator, subrule: Subrule) -> Subrule:
    return subrule._replace(operator=operator, clause=replace(subrule.clause, operator=operator))


def _without_context(number: int, subrule: Subrule) -> Subrule:
    environment = subrule.environment._replace(contexts=_without(subrule.environment.contexts, number))
    clause = replace(subrule.clause, contexts=_without(subrule.clause.contexts, number))
    return subrule._replace(environment=environment, clause=clause)


def _without_exception(number: int, subrule: Subrule) -> Subrule:
    environment = subrule.environment._replace(exceptions=_without(subrule.environment.exceptions, number))
    clause = replace(subrule.clause, exceptions=_without(subrule.clause.exceptions, number))
    return subrule._replace(environment=environment, clause=clause)


def _without(items: tuple[_Item, ...], number: int) -> tuple[_Item, ...]:
    return items[:number] + items[number + 1 :]
