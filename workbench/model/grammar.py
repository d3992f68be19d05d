"""The statements of a word grammar: word rules, templates and lexical rules."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.model.expressions import Expression, Name
from workbench.model.source import Span, span_field

ANY_CATEGORY = "?"


@dataclass(frozen=True, slots=True)
class Atom:
    """A `default` gives way to any other value."""

    text: str
    default: bool = False


@dataclass(frozen=True, slots=True)
class FeaturePath:
    steps: tuple[str, ...]
    span: Span = span_field()


@dataclass(frozen=True, slots=True)
class Equation:
    """`<a b> = value`, or within a structure, `a: value`."""

    path: FeaturePath
    value: Value


@dataclass(frozen=True, slots=True)
class Structure:
    """Things that all hold. A name is that of a template."""

    items: tuple[Item, ...]


@dataclass(frozen=True, slots=True)
class Choice:
    options: tuple[Value, ...]


Value = Atom | FeaturePath | Structure | Choice
Item = Equation | Name | Structure | Choice


@dataclass(frozen=True, slots=True)
class Template:
    """With `lexical`, it is a lexical rule: its paths start with `in` or `out`, and it adds a reading."""

    name: Name
    body: Structure
    lexical: bool = False


@dataclass(frozen=True, slots=True)
class WordRule:
    """The `expansion` is made of names, sequences, choices and optional parts. Stem_1 is a Stem."""

    symbol: Name
    expansion: Expression
    body: Structure
