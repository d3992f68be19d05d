"""Writes regular expressions over pairs, with no more brackets and quotes than they need."""

from __future__ import annotations

import re
from enum import IntEnum
from typing import assert_never

from workbench.dsl import tokens
from workbench.model.expressions import NULL, Edge, Expression, Infix, Name, Pair, Prefix, Repeat, Sequence

_BARE_SYMBOL = re.compile(tokens.NAME)
# Without quotes, a symbol with one of these names would be the null, an operator or a keyword.
_RESERVED = {"0", "-", "in", "and", "matched", "mixed", "freely", *tokens.RULE_KEYWORDS, *tokens.KEYWORDS}


class _Binding(IntEnum):
    """How tightly an expression holds together, loosest first, as the rules of tlm.tx are ordered."""

    BOOLEAN = 0
    SEQUENCE = 1
    IGNORING = 2
    REPETITION = 3
    OPERAND = 4


def write_expression(expression: Expression) -> str:
    match expression:
        case Name():
            return _symbol(expression)
        case Pair(None, None):
            return "?"
        case Pair(lexical, surface):
            return f"{_side(lexical)}:{_side(surface)}"
        case Edge():
            return "#"
        case Sequence(()):
            return "[]"
        case Sequence(items):
            return " ".join(_bound(item, _Binding.IGNORING) for item in items)
        case Infix("/", operands):
            return "/".join(_bound(operand, _Binding.REPETITION) for operand in operands)
        case Infix(operator, operands):
            return f" {operator} ".join(_bound(operand, _Binding.SEQUENCE) for operand in operands)
        case Prefix():
            return _prefixed(expression)
        case Repeat():
            return _repeated(expression)
    assert_never(expression)


def write_context_side(side: Expression) -> str:
    """What stands on one side of a context's gap. The empty string is written as nothing."""
    if side == Sequence():
        return ""
    return _bound(side, _Binding.SEQUENCE)


def _bound(expression: Expression, least: _Binding) -> str:
    """The expression's text, in brackets unless it binds at least as tightly as `least`."""
    text = write_expression(expression)
    return text if _binding(expression) >= least else f"[{text}]"


def _binding(expression: Expression) -> _Binding:
    match expression:
        case Infix("/"):
            return _Binding.IGNORING
        case Infix():
            return _Binding.BOOLEAN
        case Sequence(items) if items:
            return _Binding.SEQUENCE
        case Repeat() if not expression.is_optional:
            return _Binding.REPETITION
    return _Binding.OPERAND


def _prefixed(prefix: Prefix) -> str:
    operand = _bound(prefix.operand, _Binding.OPERAND)
    # Run together, these could be read as the operator $. or as the edge .#.
    if prefix.operator in ("$", "$.") and operand.startswith((".", "#")):
        operand = f"[{operand}]"
    return prefix.operator + operand


def _repeated(repeat: Repeat) -> str:
    if repeat.is_optional:
        return f"({write_expression(repeat.operand)})"
    operand = _bound(repeat.operand, _Binding.OPERAND)
    if repeat.most == repeat.least:
        return f"{operand}^{repeat.least}"
    if repeat.most is not None:
        return f"{operand}^{repeat.least},{repeat.most}"
    if repeat.least == 0:
        return f"{operand}*"
    # After a colon, a + would be read as the pair's surface side.
    if operand.endswith(":"):
        return f"[{operand}]+"
    return f"{operand}+"


def _side(side: Name | None) -> str:
    return "" if side is None else _symbol(side)


def _symbol(name: Name) -> str:
    text = name.text
    if text == NULL:
        return "0"
    # The reader takes a final comma for an attempt to divide symbols with it.
    if _BARE_SYMBOL.fullmatch(text) and text not in _RESERVED and not text.endswith(","):
        return text
    return tokens.quote(text)
