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
    name: Name
    members: tuple[Name, ...]


@dataclass(frozen=True, slots=True)
class Definition:
    name: Name
    expression: Expression


@dataclass(frozen=True, slots=True)
class Ignore:
    """Pairs that a rule looks past unless it names their lexical symbol."""

    pairs: tuple[Name | Pair, ...]


@dataclass(frozen=True, slots=True)
class Context:
    left: Expression
    right: Expression
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Variable:
    name: Name
    values: tuple[Name, ...]


@dataclass(frozen=True, slots=True)
class Where:
    """Variables that take their values together. Several blocks multiply."""

    variables: tuple[Variable, ...]
    mode: Literal["freely", "matched", "mixed"] = "freely"

    def combinations(self, columns: list[list[T]]) -> Iterator[dict[str, T]]:
        """The ways to give the variables their values, from a list for each."""
        names = [variable.name.text for variable in self.variables]
        if self.mode == "matched":
            yield from (dict(zip(names, values, strict=True)) for values in zip(*columns, strict=False))
            return
        for chosen in product(*map(enumerate, columns)):
            if self.mode == "freely" or len({place for place, _ in chosen}) == len(chosen):
                yield {name: value for name, (_, value) in zip(names, chosen, strict=True)}


@dataclass(frozen=True, slots=True)
class Clause:
    """Centre, operator and contexts. With `whole`, the centre is an expression, not a choice of pairs."""

    centre: Expression
    operator: Operator
    contexts: tuple[Context, ...]
    exceptions: tuple[Context, ...] = ()
    where: tuple[Where, ...] = ()
    whole: bool = False
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class TableRow:
    """One state of a table. States count from 1, and target 0 rejects."""

    final: bool
    targets: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Table:
    heads: tuple[Term, ...]
    rows: tuple[TableRow, ...]
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Example:
    """An `accept` or `reject` line."""

    accept: bool
    lexical: str
    surface: str
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Rule:
    name: str
    parts: tuple[Clause | Table, ...]
    examples: tuple[Example, ...] = ()
    span: Span = span_field()
