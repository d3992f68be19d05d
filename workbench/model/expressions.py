"""Regular expressions over pairs, as the author wrote them: names are not yet looked up."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from workbench.model.source import Span, span_field

NULL = ""
"""The null symbol, written 0. The digit is the symbol "0"."""

NULL_LOOK_ALIKES = ("∅", "Ø", "ε", "O")
"""What authors write when they mean the null symbol."""


@dataclass(frozen=True, slots=True)
class Name:
    """A symbol, or the name of a set, definition, variable, lexicon or class."""

    text: str
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Pair:
    """A lexical and a surface side, written with a colon between them. A side that is None is open."""

    lexical: Name | None
    surface: Name | None
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Edge:
    """The edge of the word, written #."""

    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Sequence:
    """Expressions one after another. With no items it is the empty string."""

    items: tuple[Expression, ...] = ()


@dataclass(frozen=True, slots=True)
class Infix:
    """Union, intersection, difference or ignoring (/) of two or more operands, grouped from the left."""

    operator: Literal["|", "&", "-", "/"]
    operands: tuple[Expression, ...]


@dataclass(frozen=True, slots=True)
class Prefix:
    """The complement (~), any other pair (\\), or what contains the operand ($) or does so just once ($.)."""

    operator: Literal["~", "\\", "$", "$."]
    operand: Expression


@dataclass(frozen=True, slots=True)
class Repeat:
    """The operand from `least` to `most` times. A `most` of None is no upper bound."""

    operand: Expression
    least: int
    most: int | None

    @property
    def is_optional(self) -> bool:
        """Whether it is once or not at all, which is written in round brackets."""
        return self.least == 0 and self.most == 1


Term = Name | Pair | Edge
Expression = Term | Sequence | Infix | Prefix | Repeat
