"""Spells out the sets and definitions that a rule names."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from workbench.dsl.writing.expressions import write_expression
from workbench.model import expressions as ex
from workbench.model.diagnostics import Report
from workbench.model.rules import Rule, Table
from workbench.rules.names import Names
from workbench.rules.pairs import show_symbol
from workbench.rules.stages import Stage


class SpeltName(NamedTuple):
    """A set with all its symbols, or a definition as it is written."""

    name: str
    kind: Literal["set", "definition"]
    text: str


class RuleNames:
    """For the rules of one stage."""

    def __init__(self, stage: Stage) -> None:
        self._names = Names(stage.description, Report())

    def of_rule(self, rule: Rule) -> list[SpeltName]:
        """Those that it names in the order of their first use, and then those that their definitions name."""
        spelt: dict[str, SpeltName] = {}
        pending = list(_names_in_rule(rule))
        for name in pending:
            if name in spelt:
                continue
            if name in self._names.sets:
                symbols = dict.fromkeys(show_symbol(member.text) for member in self._names.sets[name])
                spelt[name] = SpeltName(name, "set", " ".join(symbols))
            elif name in self._names.definitions:
                expression = self._names.definitions[name].expression
                spelt[name] = SpeltName(name, "definition", write_expression(expression))
                pending += _names_in(expression)
        return list(spelt.values())


def _names_in_rule(rule: Rule) -> Iterator[str]:
    for part in rule.parts:
        if isinstance(part, Table):
            yield from _names_in(*part.heads)
            continue
        variables = [variable for where in part.where for variable in where.variables]
        names = list(_names_in(part.centre))
        for context in part.contexts + part.exceptions:
            names += _names_in(context.left, context.right)
        # A variable hides a set of the same name.
        yield from (name for name in names if all(name != variable.name.text for variable in variables))
        for variable in variables:
            yield from _names_in(*variable.values)


def _names_in(*expressions: ex.Expression | None) -> Iterator[str]:
    for expression in expressions:
        match expression:
            case ex.Name(text):
                yield text
            case ex.Pair(lexical, surface):
                yield from _names_in(lexical, surface)
            case ex.Sequence(parts) | ex.Infix(_, parts):
                yield from _names_in(*parts)
            case ex.Prefix(_, operand) | ex.Repeat(operand):
                yield from _names_in(operand)
