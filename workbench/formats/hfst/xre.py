"""The regular expressions of lexc, compiled to an automaton over pairs of upper and lower symbols."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import reduce
from itertools import zip_longest
from typing import Any

from workbench.automata import dfa, nfa
from workbench.automata.dfa import Dfa
from workbench.formats.scanning import Scanner, Token
from workbench.model.source import Source

Label = tuple[str, str]
Regex = tuple[Any, ...]
"""An operator and its operands. ("pair", upper, lower) is a leaf."""

_SYMBOL = r'"(?:\\.|[^"\\])*"|\{(?:%.|[^}])*\}|(?:%.|[^\s%!"*+/\\=$?|&^\-{}\[\]():;_~<>@,.])+'
_TOKEN = re.compile(
    rf"(?P<comment>!.*)|(?P<power>\^(?:[<>]?\d+|\{{\d+,\d+\}}))|(?P<symbol>{_SYMBOL})|(?P<other>\.\w+\.|\S)"
)
_MAX_POWER = 100
_MAX_SIZE = 2000
TOO_LARGE = "this regular expression is too large to be imported"
_COMBINE: dict[str, Callable[[Dfa, Dfa], Dfa]] = {
    "|": dfa.union,
    "&": dfa.intersection,
    "-": dfa.difference,
    " ": nfa.concatenation,
    "/": nfa.interleaving,
}


def read_regex(source: Source, start: int, end: int, definitions: Mapping[str, Regex]) -> Regex:
    scanner = Scanner(source, _TOKEN, start=start, end=end)
    first, regex = scanner.next, scanner.shallow(_Reader(scanner, definitions).expression)
    if scanner.next.kind != "end":
        _unsupported(scanner, scanner.next)
    if _size(regex, {}) > _MAX_SIZE + end - start:
        scanner.refuse(first, TOO_LARGE, "Write it as a loop, or as several lexicons.")
    return regex


def _size(regex: Regex, known: dict[int, int]) -> int:
    """Its pairs, once powers and definitions are written out."""
    if id(regex) not in known:
        known[id(regex)] = 1 if regex[0] == "pair" else sum(_size(each, known) for each in regex[1:]) or 1
    return known[id(regex)]


def _unsupported(scanner: Scanner, token: Token) -> Any:
    message = (
        f"'{token.text}' in a regular expression cannot be imported"
        if token.text
        else "this expression ends too soon"
    )
    scanner.refuse(
        token, message, "Symbols, pairs, brackets, | & - / * + and ^n can. List the symbols that are meant."
    )


class _Reader:
    def __init__(self, scanner: Scanner, definitions: Mapping[str, Regex]) -> None:
        self._in = scanner
        self._definitions = definitions

    def expression(self) -> Regex:
        result = self._sequence()
        while self._in.next.text in ("|", "&", "-"):
            operator = self._in.take().text
            result = (
                (*result, self._sequence()) if result[0] == operator else (operator, result, self._sequence())
            )
        return result

    def _sequence(self) -> Regex:
        items = []
        while self._in.next.kind == "symbol" or self._in.next.text in ("[", "("):
            item = self._repetition()
            while self._in.skip("/"):
                item = ("/", item, self._repetition())
            items.append(item)
        return (" ", *items)

    def _repetition(self) -> Regex:
        result = self._operand()
        while self._in.next.text in ("*", "+") or self._in.next.kind == "power":
            token = self._in.take()
            numbers = [int(number[:9]) for number in re.findall(r"\d+", token.text)] or [
                int(token.text == "+")
            ]
            if max(numbers) > _MAX_POWER:
                _unsupported(self._in, token)
            if token.text in "*+" or ">" in token.text:
                result = (" ", *[result] * (numbers[0] + (">" in token.text)), ("*", result))
            else:
                least, most = (0, numbers[0] - 1) if "<" in token.text else (numbers[0], numbers[-1])
                result = (" ", *[result] * least, *[("|", result, (" ",))] * (most - least))
        return result

    def _operand(self) -> Regex:
        token = self._in.take()
        if token.text in ("[", "("):
            inner = self.expression()
            if not self._in.skip("]" if token.text == "[" else ")"):
                _unsupported(self._in, self._in.next)
            return inner if token.text == "[" else ("|", inner, (" ",))
        if token.text in self._definitions:
            return self._definitions[token.text]
        upper = lower = self._symbols(token)
        if self._in.skip(":"):
            lower = self._symbols(self._in.take())
        return (" ", *(("pair", *pair) for pair in zip_longest(upper, lower, fillvalue="")))

    def _symbols(self, token: Token) -> list[str]:
        if token.kind != "symbol":
            _unsupported(self._in, token)
        if token.text[0] == '"':
            return [re.sub(r"\\(.)", r"\1", token.text[1:-1])]
        text = re.sub(r"%(.)", r"\1", token.text)
        return list(text[1:-1]) if token.text[0] == "{" else [] if token.text == "0" else [text]


def automaton_of(regex: Regex) -> tuple[Dfa, list[Label]]:
    labels: dict[Label, int] = {}

    def gather(part: Regex) -> None:
        if part[0] == "pair":
            labels.setdefault(part[1:], len(labels))
        for operand in part[1:] if part[0] != "pair" else ():
            gather(operand)

    def build(part: Regex) -> Dfa:
        if part[0] == "pair":
            return dfa.one_of(len(labels), [labels[part[1:]]])
        operands = [build(operand) for operand in part[1:]]
        if part[0] == "*":
            return nfa.star(operands[0])
        while part[0] in " |" and operands[2:]:
            # By halves, so that a long row is not minimised once for each of its symbols.
            operands = [reduce(_COMBINE[part[0]], operands[at : at + 2]) for at in range(0, len(operands), 2)]
        return reduce(_COMBINE[part[0]], operands) if operands else dfa.empty_string(len(labels))

    gather(regex)
    return build(regex), list(labels)
