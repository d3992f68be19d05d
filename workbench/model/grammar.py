"""The statements of a word grammar: word rules, templates and lexical rules."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.model.expressions import Expression, Name
from workbench.model.source import Span, span_field

ANY_CATEGORY = "?"
"""In a word rule, what stands for any category."""


@dataclass(frozen=True, slots=True)
class Atom:
    """A simple value, such as PL. A `default`, written with !, gives way to any other value."""

    text: str
    default: bool = False


@dataclass(frozen=True, slots=True)
class FeaturePath:
    """The features that lead into a structure, outermost first: `<head case>`."""

    steps: tuple[str, ...]
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Equation:
    """`<a b> = value`, or within a structure, `a: value`."""

    path: FeaturePath
    value: Value


@dataclass(frozen=True, slots=True)
class Structure:
    """Items that all hold, written in square brackets."""

    items: tuple[Item, ...]


@dataclass(frozen=True, slots=True)
class Choice:
    """Options of which one holds, written `{ this | that }`."""

    options: tuple[Value, ...]


Value = Atom | FeaturePath | Structure | Choice
"""What can stand on the right of an equation."""

Item = Equation | Name | Structure | Choice
"""What can stand in a structure. A name is that of a template."""


@dataclass(frozen=True, slots=True)
class Template:
    """A named structure, which entries and other structures may use.

    With `lexical`, it is a lexical rule: its paths start with `in` or `out`, and it gives an entry a further
    set of features.
    """

    name: Name
    body: Structure
    lexical: bool = False


@dataclass(frozen=True, slots=True)
class WordRule:
    """The category `symbol` may consist of the `expansion`, if the equations of the `body` hold.

    The expansion is made of names, sequences, choices and optional parts. Stem_1 is a Stem.
    """

    symbol: Name
    expansion: Expression
    body: Structure
