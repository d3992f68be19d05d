"""Writes out the variables of a twolc rule, giving a subrule for each way to assign them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import prod

from workbench.formats.hfst.terms import change_clause
from workbench.formats.translation import import_error
from workbench.model import expressions as ex
from workbench.model.diagnostics import Report
from workbench.model.rules import Clause, Variable

_MAX_ASSIGNMENTS = 10_000

Assignment = Mapping[str, str]
"""A value for each variable of a clause."""


def assignments_of(clause: Clause, sets: Mapping[str, Sequence[str]], report: Report) -> list[Assignment]:
    """Every assignment that the clause's `where` allows. A clause with no variables has one, the empty."""
    by_block = []
    count = 1
    for block in clause.where:
        span = block.variables[0].name.span
        columns = [_values(variable, sets) for variable in block.variables]
        lengths = [len(column) for column in columns]
        if block.mode == "matched":
            if len(set(lengths)) > 1:
                message = "these matched lists differ in length"
                report.error("import", message, span, "Make them equally long.")
            count *= lengths[0]
        else:
            count *= prod(lengths)
        if count > _MAX_ASSIGNMENTS:
            message = f"these variables have more than the limit of {_MAX_ASSIGNMENTS:,} combinations"
            raise import_error(message, span, "If their values go together, end the line with matched.")
        by_block.append(list(block.combinations(columns)))
    return [_merged(parts) for parts in product(*by_block)]


def subrule(clause: Clause, assignment: Assignment) -> Clause:
    """The clause with its variables replaced by their values."""

    def filled(name: ex.Name) -> ex.Name:
        return ex.Name(assignment.get(name.text, name.text), name.span)

    def filled_term(term: ex.Term) -> ex.Term:
        if isinstance(term, ex.Edge):
            return term
        if isinstance(term, ex.Name):
            return filled(term)
        lexical = filled(term.lexical) if term.lexical else None
        surface = filled(term.surface) if term.surface else None
        return ex.Pair(lexical, surface, term.span)

    return change_clause(replace(clause, where=()), filled_term)


def _values(variable: Variable, sets: Mapping[str, Sequence[str]]) -> list[str]:
    """The variable's values, with each set among them replaced by its members."""
    values: list[str] = []
    for value in variable.values:
        values += sets.get(value.text, [value.text])
    return values


def _merged(parts: Sequence[Assignment]) -> Assignment:
    merged: dict[str, str] = {}
    for part in parts:
        merged.update(part)
    return merged
