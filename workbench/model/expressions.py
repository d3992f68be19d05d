"""Regular expressions over pairs, as the author wrote them: names are not yet looked up."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from workbench.model.source import Span, span_field

NULL = ""
"""The null symbol, written 0. The digit is the symbol "0"."""

NULL_LOOK_ALIKES = ("∅", "Ø", "ε", "O")


@dataclass(frozen=True, slots=True)
class Name:
    """A symbol, or the name of a set, definition, variable, lexicon or class."""

    text: str
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Pair:
    """lexical:surface. A side that is None is open."""

    lexical: Name | None
    surface: Name | None
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Edge:
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Sequence:
    items: tuple[Expression, ...] = ()


@dataclass(frozen=True, slots=True)
class Infix:
    """Two or more operands, grouped from the left."""

    operator: Literal["|", "&", "-", "/"]
    operands: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Prefix:
    operator: Literal["~", "\\", "$", "$."]
    operand: Expression


@dataclass(frozen=True, slots=True)
class Repeat:
    """From `least` to `most` times; None is no upper bound."""

    operand: Expression
    least: int
    most: int | None

    @property
    def is_optional(self) -> bool:
        """Whether it is once or not at all, which is written in round brackets."""
        return self.least == 0 and self.most == 1


Term = Name | Pair | Edge
Expression = Term | Sequence | Infix | Prefix | Repeat
