"""Reads regular expressions over pairs. A function for each level of binding in tlm.tx, loosest first."""

from __future__ import annotations

import re
from itertools import groupby
from typing import NamedTuple

from workbench.dsl import tokens
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode, node_type
from workbench.model.expressions import Edge, Expression, Infix, Name, Pair, Prefix, Repeat, Sequence, Term

MAX_REPEAT = 100

_MAX_DIGITS = 9
_CLOSING_BRACKETS = {"[": "]", "(": ")", "{": "}"}
_PAIR = re.compile(rf'((?:{tokens.STRING}|[^:"“])*)(:?)(.*)')


def read_expression(reader: FileReader, node: SyntaxNode | None) -> Expression:
    """Read an Expression node. Where there is none, the expression is the empty string."""
    if node is None:
        return Sequence()
    expression, *others = [_concatenation(reader, operand) for operand in node.operands]
    operands = iter(others)
    # |, & and - bind alike and group from the left. A run of one of them makes one record.
    for operator, run in groupby(operator.text for operator in node.operators):
        following = [next(operands) for _ in run]
        expression = Infix(operator, (expression, *following))
    return expression


def _concatenation(reader: FileReader, node: SyntaxNode) -> Expression:
    items = [_ignoring(reader, item) for item in node.items]
    return items[0] if len(items) == 1 else Sequence(tuple(items))


def _ignoring(reader: FileReader, node: SyntaxNode) -> Expression:
    operands = [_repetition(reader, operand) for operand in node.operands]
    return operands[0] if len(operands) == 1 else Infix("/", tuple(operands))


def _repetition(reader: FileReader, node: SyntaxNode) -> Expression:
    expression = _operand(reader, node.operand)
    for operator in node.repeats:
        if operator.text == "*":
            expression = Repeat(expression, least=0, most=None)
        elif operator.text == "+":
            expression = Repeat(expression, least=1, most=None)
        else:
            expression = _counted_repetition(reader, expression, operator)
    return expression


def _counted_repetition(reader: FileReader, operand: Expression, operator: SyntaxNode) -> Expression:
    """Apply ^n or ^n,m to `operand`, or leave it as it is if the bounds are wrong."""
    bounds = operator.text.removeprefix("^")
    least_digits, comma, most_digits = bounds.partition(",")
    least = read_number(least_digits)
    most = read_number(most_digits) if comma else least
    if least <= most <= MAX_REPEAT:
        return Repeat(operand, least, most)
    remedy = f"Write ^n or ^n,m with n at most m, and m at most {MAX_REPEAT}."
    reader.error(f"cannot repeat {bounds} times", reader.span(operator), remedy)
    return operand


def read_number(digits: str) -> int:
    """The number that the first few digits make. That is past any limit, and `int` refuses thousands."""
    return int(digits[:_MAX_DIGITS])


def _operand(reader: FileReader, node: SyntaxNode) -> Expression:
    is_term = node_type(node.atom) == "Term"
    expression = read_term(reader, node.atom) if is_term else _group(reader, node.atom)
    for operator in reversed(node.operators):
        expression = Prefix(operator, expression)
    return expression


def _group(reader: FileReader, node: SyntaxNode) -> Expression:
    closing = _CLOSING_BRACKETS[node.open]
    if node.close != closing:
        fault = f"is closed by {node.close}" if node.close else "is not closed"
        remedy = f'Close it with {closing} on the same side of the _, or write "{node.open}" for the symbol.'
        reader.error(f"this {node.open} {fault}", reader.span(node, length=1), remedy)
    body = read_expression(reader, node.body)
    if node.open == "(":
        return Repeat(body, least=0, most=1)
    return body


class PairText(NamedTuple):
    """A token divided at its first colon outside quotes. Without a colon, `lexical` is the symbol."""

    lexical: str
    has_colon: bool
    surface: str


def split_pair(token: str) -> PairText:
    match = _PAIR.fullmatch(token)
    assert match is not None, "the pattern matches any line"
    lexical, colon, surface = match.groups()
    return PairText(lexical, colon == ":", surface)


def read_term(reader: FileReader, node: SyntaxNode) -> Term:
    """Read a Term or an Item: the word's edge, a pair, or a name."""
    span = reader.span(node)
    if node.text in ("#", ".#."):
        return Edge(span)
    _check_no_separator(reader, node)
    if node.text == ":" and re.search(r"\w : \w.*=", span.line_text):
        reader.error("a pair has no spaces in it", span, "Write it like this: t:d")
    pair = split_pair(node.text)
    lexical = _side(reader, node, pair.lexical, offset=0)
    if pair.has_colon:
        surface = _side(reader, node, pair.surface, offset=len(pair.lexical) + 1)
        return Pair(lexical, surface, span)
    if lexical is None:
        return Pair(None, None, span)  # A lone ? is any pair.
    return lexical


def _check_no_separator(reader: FileReader, node: SyntaxNode) -> None:
    """Report a comma or semicolon that follows a symbol. Alone, or as a whole side, it is a symbol itself."""
    term, last = node.text[:-1], node.text[-1]
    if last in ",;" and term and not term.endswith(":"):
        remedy = "Only spaces divide symbols. If it is part of the symbol, put the whole in quotes."
        reader.error(f"unexpected '{last}'", reader.span(node, offset=len(term), length=1), remedy)
        reader.unread.append(term)


def _side(reader: FileReader, node: SyntaxNode, token: str, offset: int) -> Name | None:
    """One side of the term `node`, which starts at `offset` in it. An open side is None."""
    if token in ("", "?"):
        return None
    if not tokens.unquote(token):
        reader.error("a symbol cannot be empty", reader.span(node), "Write 0 for the null symbol.")
    return Name(tokens.symbol(token), reader.span(node, offset, len(token)))
