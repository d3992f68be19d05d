"""The statements that make up the rules: alphabets, sets, definitions, rules and tables."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Literal, TypeVar

from workbench.model.expressions import Expression, Name, Pair, Term
from workbench.model.source import Span, span_field

T = TypeVar("T")

Operator = Literal["=>", "<=", "<=>", "/<="]


@dataclass(frozen=True, slots=True)
class Alphabet:
    """Feasible pairs. A name alone is paired with itself."""

    pairs: tuple[Name | Pair, ...]
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class SymbolSet:
    """A name for some symbols. A member may be the name of another set."""

    name: Name
    members: tuple[Name, ...]


@dataclass(frozen=True, slots=True)
class Definition:
    """A name for an expression."""

    name: Name
    expression: Expression


@dataclass(frozen=True, slots=True)
class Ignore:
    """Pairs that a rule looks past unless it names their lexical symbol."""

    pairs: tuple[Name | Pair, ...]


@dataclass(frozen=True, slots=True)
class Context:
    """What must stand to the left and to the right of a rule's centre."""

    left: Expression
    right: Expression
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Variable:
    """A variable of a `where` line. A value is a symbol, or the name of a set of them."""

    name: Name
    values: tuple[Name, ...]


@dataclass(frozen=True, slots=True)
class Where:
    """Variables that take their values together. Several blocks multiply.

    The `mode` says which values go together: "freely" any, "matched" those at the same place in their lists,
    and "mixed" those at places that all differ.
    """

    variables: tuple[Variable, ...]
    mode: Literal["freely", "matched", "mixed"] = "freely"

    def combinations(self, columns: list[list[T]]) -> Iterator[dict[str, T]]:
        """The ways to give the variables their values, where `columns` has a list of values for each."""
        names = [variable.name.text for variable in self.variables]
        for values in self._value_rows(columns):
            yield dict(zip(names, values, strict=True))

    def _value_rows(self, columns: list[list[T]]) -> Iterator[tuple[T, ...]]:
        if self.mode == "matched":
            # Lists of unequal length are a mistake, which is for the caller to report.
            yield from zip(*columns, strict=False)
        elif self.mode == "freely":
            yield from product(*columns)
        else:
            for places in product(*(range(len(column)) for column in columns)):
                if len(set(places)) == len(places):
                    yield tuple(column[place] for column, place in zip(columns, places, strict=True))


@dataclass(frozen=True, slots=True)
class Clause:
    """A centre, an operator and its contexts, less the `exceptions`, for each value of the variables.

    With `whole`, the centre is an expression, not a choice of pairs.
    """

    centre: Expression
    operator: Operator
    contexts: tuple[Context, ...]
    exceptions: tuple[Context, ...] = ()
    where: tuple[Where, ...] = ()
    whole: bool = False
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class TableRow:
    """One state of a table, with a target for each column. States count from 1, and target 0 rejects."""

    final: bool
    targets: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Table:
    """An automaton written out in full. Each of its `heads` stands for the pairs of one column."""

    heads: tuple[Term, ...]
    rows: tuple[TableRow, ...]
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Example:
    """An `accept` or `reject` line: a lexical and a surface form that the rule must allow, or must not."""

    accept: bool
    lexical: str
    surface: str
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Rule:
    """A named block of clauses and tables, all of which must hold."""

    name: str
    parts: tuple[Clause | Table, ...]
    examples: tuple[Example, ...] = ()
    span: Span = span_field()
