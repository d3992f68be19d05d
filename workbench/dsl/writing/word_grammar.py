"""Writes word rules, templates and lexical rules."""

from __future__ import annotations

import re
from typing import assert_never

from workbench.dsl import tokens
from workbench.dsl.writing.layout import indented
from workbench.model.expressions import Expression, Infix, Name, Repeat, Sequence
from workbench.model.grammar import (
    Atom,
    Choice,
    Equation,
    FeaturePath,
    Item,
    Structure,
    Template,
    Value,
    WordRule,
)

_BARE_WORD = re.compile(tokens.FEATURE_WORD)


def write_template(template: Template) -> list[str]:
    keyword = "lexical rule" if template.lexical else "template"
    head = f"{keyword} {_word(template.name.text)} ="
    lines = _body_lines(template.body)
    if len(lines) == 1:
        return [f"{head} {lines[0]}"]
    return [head, *indented(lines)]


def write_word_rule(rule: WordRule) -> list[str]:
    head = f"word {_word(rule.symbol.text)} -> {_expansion(rule.expansion)}"
    return [head.rstrip(), *indented(_body_lines(rule.body))]


def _word(text: str) -> str:
    return text if _BARE_WORD.fullmatch(text) else tokens.quote(text)


def _expansion(expansion: Expression) -> str:
    """The right side of a word rule, or a part of it that stands in brackets."""
    match expansion:
        case Name(text):
            return _word(text)
        case Repeat(operand):
            return f"({_expansion(operand)})"
        case Sequence(items):
            return " ".join(map(_grouped, items))
        case Infix(_, options):
            return " | ".join(map(_option, options))
    raise ValueError(f"a word rule cannot expand to {expansion}")


def _option(option: Expression) -> str:
    """One of a choice of expansions. A sequence binds more tightly than the bar, unless it is empty."""
    if isinstance(option, Sequence) and option.items:
        return _expansion(option)
    return _grouped(option)


def _grouped(expansion: Expression) -> str:
    if isinstance(expansion, Sequence | Infix):
        return f"[{_expansion(expansion)}]"
    return _expansion(expansion)


def _body_lines(body: Structure) -> list[str]:
    """A line for each item. A statement goes on only in a line that starts with a bracket, so no name may."""
    if body.items and isinstance(body.items[0], Name):
        # As one line, the body follows the template's head.
        return [" ".join(map(_item, body.items))]
    lines: list[str] = []
    for item in body.items:
        if isinstance(item, Name):
            lines[-1] += f" {_item(item)}"
        else:
            lines.append(_item(item))
    return lines


def _item(item: Item) -> str:
    match item:
        case Name(text):
            return _word(text)
        case Equation(path, value):
            return f"{_path(path)} = {_value(value)}"
        case Structure():
            return _structure(item)
        case Choice(options):
            return _choice([_alternative(option) for option in options])
    assert_never(item)


def _alternative(option: Value) -> str:
    """One of a choice of items. The bars divide them, so a structure needs no brackets."""
    if isinstance(option, Structure):
        return "  ".join(map(_item, option.items))
    return _value(option)


def _value(value: Value) -> str:
    match value:
        case Atom(text, default):
            return f"!{_word(text)}" if default else _word(text)
        case FeaturePath():
            return _path(value)
        case Structure():
            return _structure(value)
        case Choice(options):
            return _choice([_value(option) for option in options])
    assert_never(value)


def _structure(structure: Structure) -> str:
    """The items in brackets, where an equation with a path of one step is written `feature: value`."""
    items = []
    for item in structure.items:
        if isinstance(item, Equation) and len(item.path.steps) == 1:
            items.append(f"{_word(item.path.steps[0])}: {_value(item.value)}")
        else:
            items.append(_item(item))
    return f"[{'  '.join(items)}]"


def _choice(options: list[str]) -> str:
    return "{ " + " | ".join(options) + " }"


def _path(path: FeaturePath) -> str:
    words = [_word(step) for step in path.steps]
    # A hyphen before the closing bracket would be read as the arrow ->.
    if words and words[-1].endswith("-"):
        words[-1] = tokens.quote(path.steps[-1])
    return f"<{' '.join(words)}>"
