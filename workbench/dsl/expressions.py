"""textX nodes to expressions."""

from __future__ import annotations

import re
from typing import Any

from workbench.dsl import tokens
from workbench.dsl.nodes import Node, Reading, kind
from workbench.model.expressions import Edge, Expression, Infix, Name, Pair, Prefix, Repeat, Sequence, Term

MAX_REPEAT = 100

_CLOSERS = {"[": "]", "(": ")", "{": "}"}


def read_term(reading: Reading, node: Node) -> Term:
    span = reading.span(node)
    if node.text in ("#", ".#."):
        return Edge(span)
    lexical, colon, surface = tokens.sides(node.text)

    def side(token: str, offset: int) -> Name | None:
        if token in ("", "?"):
            return None
        if token[0] in '"“' and not tokens.unquote(token):
            reading.error("a symbol cannot be empty", span, "Write 0 for the null symbol.")
        return Name(tokens.symbol(token), reading.span(node, offset, len(token)))

    if len(node.text) > 1 and node.text[-1] in ",;" and node.text[-2] != ":":
        remedy = "Only spaces divide symbols. If it is part of the symbol, put the whole in quotes."
        reading.error(f"unexpected '{node.text[-1]}'", reading.span(node, len(node.text) - 1, 1), remedy)
        reading.unread.append(node.text[:-1])
    if not colon:
        return side(lexical, 0) or Pair(None, None, span)
    if node.text == ":" and re.search(r"\w : \w.*=", span.line_text):
        reading.error("a pair has no spaces in it", span, "Write it like this: t:d")
    return Pair(side(lexical, 0), side(surface, len(lexical) + 1), span)


def read_expression(reading: Reading, node: Node) -> Expression:
    """`node` is an Expression of the grammar, or None for the empty string."""
    if node is None:
        return Sequence()
    operands = [_concatenation(reading, operand) for operand in node.operands]
    run = operands[:1]
    operator: Any = None
    for following, operand in zip(node.operators, operands[1:], strict=True):
        if operator not in (None, following.text):
            run = [Infix(operator, tuple(run))]
        operator = following.text
        run.append(operand)
    return Infix(operator, tuple(run)) if operator else run[0]


def _concatenation(reading: Reading, node: Node) -> Expression:
    items = []
    for item in node.items:
        operands = tuple(_repetition(reading, operand) for operand in item.operands)
        items.append(operands[0] if len(operands) == 1 else Infix("/", operands))
    return items[0] if len(items) == 1 else Sequence(tuple(items))


def _repetition(reading: Reading, node: Node) -> Expression:
    atom = node.operand.atom
    result = read_term(reading, atom) if kind(atom) == "Term" else _group(reading, atom)
    for operator in reversed(node.operand.operators):
        result = Prefix(operator, result)
    for repeat in node.repeats:
        if repeat.text in "*+":
            result = Repeat(result, int(repeat.text == "+"), None)
            continue
        bounds = [int(bound[:9]) for bound in repeat.text[1:].split(",")]
        if bounds[0] <= bounds[-1] <= MAX_REPEAT:
            result = Repeat(result, bounds[0], bounds[-1])
        else:
            remedy = f"Write ^n or ^n,m with n at most m, and m at most {MAX_REPEAT}."
            reading.error(f"cannot repeat {repeat.text[1:]} times", reading.span(repeat), remedy)
    return result


def _group(reading: Reading, node: Node) -> Expression:
    closer = _CLOSERS[node.open]
    if node.close != closer:
        fault = f"is closed by {node.close}" if node.close else "is not closed"
        remedy = f'Close it with {closer} on the same side of the _, or write "{node.open}" for the symbol.'
        reading.error(f"this {node.open} {fault}", reading.span(node, 0, 1), remedy)
    body = read_expression(reading, node.body)
    return Repeat(body, 0, 1) if node.open == "(" else body
