"""Small changes to what the author wrote: a term, an operator, a member of a set."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from workbench.model.expressions import NULL, Expression, Infix, Name, Pair, Prefix, Repeat, Sequence
from workbench.model.rules import Clause, Context, Definition, Operator, SymbolSet
from workbench.rules.pairs import FeasiblePair, show_symbol
from workbench.tools.suggest.assessment import Assessor
from workbench.tools.suggest.contexts import in_a_row
from workbench.tools.suggest.drafts import Draft, Slot
from workbench.tools.suggest.vocabulary import Term, lexical_side

_OPERATOR = 1.6
_OPENED_SIDE = 1.2
_REPLACED_TERM = 1.4
# A term that needs a new set costs a little more than one of the author's, and here that counts threefold.
_NEW_SET_FACTOR = 3
_DROPPED_TERM = 3.1
_ADDED_TERM = 1.0
_ADDED_CHOICE = 1.3
_ADDED_SKIP = 2.0
_ADDED_MEMBER = 2.2
_DROPPED_EXCEPTION = 3.2

_OTHER_OPERATORS: dict[Operator, tuple[Operator, ...]] = {
    "=>": ("<=>",),
    "<=": ("<=>",),
    "<=>": ("=>", "<="),
    "/<=": (),
}


def with_other_operators(draft: Draft, slot: Slot, clause: Clause, name: str) -> Iterator[Draft]:
    for operator in _OTHER_OPERATORS[clause.operator]:
        # A weaker rule says less, so it is the answer only where no better context is.
        cost = _OPERATOR if operator == "<=>" else 2.5 * _OPERATOR
        step = f'change {clause.operator} to {operator} in "{name}"'
        yield draft.with_clause(slot, replace(clause, operator=operator), step, cost)


def widened(draft: Draft, slot: Slot, clause: Clause, name: str, terms: list[Term]) -> Iterator[Draft]:
    """`terms` are those that match something near the place at which the clause should hold."""
    for index, context in enumerate(clause.contexts):
        for wider, cost in _contexts(context, terms, wider=True):
            changed = replace(clause, contexts=_with(clause.contexts, index, wider))
            yield draft.with_clause(slot, changed, f'widen a context of "{name}"', cost)
    for index, exception in enumerate(clause.exceptions):
        for narrower, cost in _contexts(exception, terms, wider=False):
            changed = replace(clause, exceptions=_with(clause.exceptions, index, narrower))
            yield draft.with_clause(slot, changed, f'narrow an exception of "{name}"', cost)
    if len(clause.exceptions) == 1:
        step = f'drop the exception of "{name}"'
        yield draft.with_clause(slot, replace(clause, exceptions=()), step, _DROPPED_EXCEPTION)


def narrowed(draft: Draft, slot: Slot, clause: Clause, name: str, terms: list[Term]) -> Iterator[Draft]:
    """`terms` are those that match something near a place at which the clause rightly holds."""
    for index, context in enumerate(clause.contexts):
        for narrower, cost in _contexts(context, terms, wider=False):
            changed = replace(clause, contexts=_with(clause.contexts, index, narrower))
            yield draft.with_clause(slot, changed, f'narrow a context of "{name}"', cost)


def with_value(draft: Draft, slot: Slot, clause: Clause, name: str, pair: FeasiblePair) -> Iterator[Draft]:
    """The clause's variables, made to take in one more pair."""
    if not isinstance(clause.centre, Pair) or len(clause.where) != 1:
        return
    sides = zip((clause.centre.lexical, clause.centre.surface), pair, strict=True)
    values = {side.text: symbol for side, symbol in sides if side is not None}
    variables = []
    for variable in clause.where[0].variables:
        # A variable of the context alone most likely stands for a copy of the new letter.
        value = Name(values.get(variable.name.text, pair.surface))
        variables.append(replace(variable, values=(*variable.values, value)))
    changed = replace(clause, where=(replace(clause.where[0], variables=tuple(variables)),))
    step = f'let "{name}" cover {show_symbol(pair.lexical)}:{show_symbol(pair.surface)}'
    yield draft.with_clause(slot, changed, step, _ADDED_CHOICE)


def with_members(assessor: Assessor, draft: Draft, clause: Clause, near: list[list[str]]) -> Iterator[Draft]:
    """The sets and definitions that a clause names, each with one more of the runs of letters in `near`."""
    named = {name for context in clause.contexts for name in names_in(context.left, context.right)}
    for statement in assessor.stage.description.statements:
        if not isinstance(statement, SymbolSet | Definition) or statement.name.text not in named:
            continue
        name = statement.name.text
        if statement.name.span.text != name:
            continue  # A later stage has only a copy of the first one's set.
        current = draft.declarations.get(name, statement)
        for run in near:
            changed: SymbolSet | Definition
            if isinstance(current, Definition):
                changed = replace(current, expression=_or(current.expression, in_a_row(list(map(Name, run)))))
            elif len(run) == 1 and not _in_rival_set(assessor, name, run[0]):
                changed = replace(current, members=(*current.members, Name(run[0])))
            else:
                continue
            # One letter of a digraph is seldom what is meant, but only an example can show that.
            stepped = draft.with_step(f"add {' '.join(run)} to {name}", _ADDED_MEMBER + 0.4 * (len(run) - 1))
            yield replace(stepped, declarations={**draft.declarations, name: changed})


def names_in(*expressions: Expression) -> Iterator[str]:
    for expression in expressions:
        match expression:
            case Name(text):
                yield text
            case Pair(lexical, surface):
                yield from (side.text for side in (lexical, surface) if side is not None)
            case Sequence(parts) | Infix(_, parts):
                yield from names_in(*parts)
            case Prefix() | Repeat():
                yield from names_in(expression.operand)


def _in_rival_set(assessor: Assessor, name: str, symbol: str) -> bool:
    """Whether a symbol is in a set that shares nothing with this one, as Vowel is to Consonant."""
    sets = assessor.stage.rules.resolved.sets
    return any(symbol in members and set(members).isdisjoint(sets[name]) for members in sets.values())


def _contexts(context: Context, terms: list[Term], *, wider: bool) -> Iterator[tuple[Context, float]]:
    variants = _wider if wider else _narrower
    for items, cost in variants(_items(context.left)[::-1], terms):
        yield replace(context, left=in_a_row(items[::-1])), cost
    for items, cost in variants(_items(context.right), terms):
        yield replace(context, right=in_a_row(items)), cost


def _wider(items: list[Expression], terms: list[Term]) -> Iterator[tuple[list[Expression], float]]:
    """`items` are one side of a context, from the centre outwards."""
    for index, item in enumerate(items):
        before, after = items[:index], items[index + 1 :]
        if after:
            yield [*before, Repeat(item, 0, 1), *after], _DROPPED_TERM - 0.5
        else:
            yield before, _DROPPED_TERM
        if isinstance(item, Name) and item.text != NULL:
            yield [*before, lexical_side(item.text), *after], _OPENED_SIDE
            yield [*before, Pair(None, item), *after], _OPENED_SIDE + 0.1
        for term in terms:
            if term.kind in ("skip", "optional"):
                cost = _ADDED_SKIP + 2 * term.cost if term.kind == "skip" else _ADDED_CHOICE + term.cost
                yield [*before, term.expression, item, *after], cost
                continue
            surcharge = _NEW_SET_FACTOR * (term.cost - 1) if term.kind == "class" else 0
            yield [*before, _or(item, term.expression), *after], _ADDED_CHOICE + term.cost + surcharge
            if term.kind == "class" and isinstance(item, Name | Pair):
                yield (
                    [*before, term.expression, *after],
                    _REPLACED_TERM + 0.5 + surcharge,
                )


def _narrower(items: list[Expression], terms: list[Term]) -> Iterator[tuple[list[Expression], float]]:
    for term in terms:
        if term.kind in ("skip", "optional"):
            continue
        yield [*items, term.expression], _ADDED_TERM + term.cost
        for index, item in enumerate(items):
            if isinstance(item, Name | Pair) and term.kind in ("class", "change"):
                yield [*items[:index], term.expression, *items[index + 1 :]], _REPLACED_TERM + term.cost


def _items(side: Expression) -> list[Expression]:
    return list(side.items) if isinstance(side, Sequence) else [side]


def _or(expression: Expression, choice: Expression) -> Infix:
    if isinstance(expression, Infix) and expression.operator == "|":
        return Infix("|", (*expression.operands, choice))
    return Infix("|", (expression, choice))


def _with(contexts: tuple[Context, ...], index: int, context: Context) -> tuple[Context, ...]:
    return (*contexts[:index], context, *contexts[index + 1 :])
