"""Lists and replaces the terms of a rule: the names, pairs and edges at the leaves of its expressions."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from workbench.model import expressions as ex
from workbench.model.rules import Clause, Context, Rule

TermChange = Callable[[ex.Term], ex.Expression]


def clauses_of(rule: Rule) -> list[Clause]:
    return [part for part in rule.parts if isinstance(part, Clause)]


def sides_of(term: ex.Name | ex.Pair) -> tuple[ex.Name | None, ex.Name | None]:
    """The lexical and the surface side, with None for an open one. A name alone stands on both."""
    if isinstance(term, ex.Name):
        return term, term
    return term.lexical, term.surface


def terms_in(expression: ex.Expression) -> Iterator[ex.Term]:
    match expression:
        case ex.Sequence(parts) | ex.Infix(_, parts):
            for part in parts:
                yield from terms_in(part)
        case ex.Prefix() | ex.Repeat():
            yield from terms_in(expression.operand)
        case _:
            yield expression


def terms_in_clause(clause: Clause) -> Iterator[ex.Term]:
    """The terms of the contexts, then of the exceptions, and last of the centre."""
    for context in (*clause.contexts, *clause.exceptions):
        yield from terms_in(context.left)
        yield from terms_in(context.right)
    yield from terms_in(clause.centre)


def change_terms(expression: ex.Expression, change: TermChange) -> ex.Expression:
    """The expression with each term replaced by what `change` gives for it."""
    match expression:
        case ex.Sequence(items):
            return ex.Sequence(tuple(change_terms(item, change) for item in items))
        case ex.Infix(operator, operands):
            return ex.Infix(operator, tuple(change_terms(operand, change) for operand in operands))
        case ex.Prefix() | ex.Repeat():
            return replace(expression, operand=change_terms(expression.operand, change))
        case _:
            return change(expression)


def change_contexts(clause: Clause, change: TermChange) -> Clause:
    """The clause with the terms of its contexts and exceptions replaced, and its centre as it was."""

    def changed(context: Context) -> Context:
        return Context(change_terms(context.left, change), change_terms(context.right, change), context.span)

    contexts = tuple(map(changed, clause.contexts))
    exceptions = tuple(map(changed, clause.exceptions))
    return replace(clause, contexts=contexts, exceptions=exceptions)


def change_clause(clause: Clause, change: TermChange) -> Clause:
    """The clause with the terms of its centre, its contexts and its exceptions replaced."""
    return replace(change_contexts(clause, change), centre=change_terms(clause.centre, change))
