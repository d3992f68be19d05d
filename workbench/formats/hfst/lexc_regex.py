"""Reads the regular expressions of lexc, and compiles them to automata over upper and lower symbols."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from functools import cached_property, reduce
from itertools import zip_longest
from typing import NamedTuple, NoReturn

from workbench.automata import dfa, nfa
from workbench.automata.budget import Budget, charging
from workbench.automata.dfa import Dfa
from workbench.formats.hfst.symbols import unescaped
from workbench.formats.scanning import Scanner, Token
from workbench.model.source import Source

TOO_LARGE = "this regular expression is too large to be imported"

_SYMBOL = r'"(?:\\.|[^"\\])*"|\{(?:%.|[^}])*\}|(?:%.|[^\s%!"*+/\\$?|&^\-{}\[\]():;_~<>@,.])+'
_TOKEN = re.compile(
    r"(?P<comment>!.*)"
    r"|(?P<power>\^(?:\d+,\d+|[<>]?\d+|\{\d+,\d+\}))"
    rf"|(?P<symbol>{_SYMBOL})"
    r"|(?P<other>\.\w+\.|\S)"
)
_MAX_POWER = 100
_MAX_DIGITS = 9
# By how many pairs powers and definitions may make an expression longer than its text.
_MAX_GROWTH = 2000


class _Operator(Enum):
    UNION = "|"
    INTERSECTION = "&"
    DIFFERENCE = "-"
    CONCATENATION = " "
    IGNORING = "/"
    STAR = "*"


class Label(NamedTuple):
    """An upper symbol over a lower one. Either may be empty."""

    upper: str
    lower: str


@dataclass(frozen=True, eq=False)
class Operation:
    """An operator over its operands, grouped from the left. Powers and definitions share their operands."""

    operator: _Operator
    operands: tuple[Regex, ...]

    @cached_property
    def size(self) -> int:
        """The number of its labels, once powers and definitions are written out; at least 1."""
        sizes = [operand.size if isinstance(operand, Operation) else 1 for operand in self.operands]
        return max(1, sum(sizes))


Regex = Label | Operation


class RegexAutomaton(NamedTuple):
    """An automaton whose classes are indexes into `labels`."""

    automaton: Dfa
    labels: list[Label]


def read_regex(source: Source, start: int, end: int, definitions: Mapping[str, Operation]) -> Operation:
    """The expression between two offsets of a file, with the names of `definitions` filled in."""
    scanner = Scanner(source, _TOKEN, start=start, end=end)
    first = scanner.next
    regex = scanner.within_depth_limit(_Parser(scanner, definitions).expression, _parts)
    if not scanner.at_end:
        _refuse_unsupported(scanner, scanner.next)
    if regex.size > end - start + _MAX_GROWTH:
        scanner.refuse(first, TOO_LARGE, "Write it as a loop, or as several lexicons.")
    return regex


def _parts(node: object) -> Iterable[object]:
    """What lies one level down in an expression."""
    if isinstance(node, Operation):
        return (node.operator, *node.operands)
    return node if isinstance(node, Label) else ()


def _refuse_unsupported(scanner: Scanner, token: Token) -> NoReturn:
    if token.kind == "end":
        message = "this expression ends too soon"
    else:
        message = f"'{token.text}' in a regular expression cannot be imported"
    remedy = "Symbols, pairs, brackets, | & - / * + and ^n can. List the symbols that are meant."
    scanner.refuse(token, message, remedy)


class _Parser:
    """Recursive descent, with a method for each level of precedence."""

    def __init__(self, scanner: Scanner, definitions: Mapping[str, Operation]) -> None:
        self._scanner = scanner
        self._definitions = definitions

    def expression(self) -> Operation:
        regex = self._sequence()
        while self._scanner.next.text in ("|", "&", "-"):
            operator = _Operator(self._scanner.take().text)
            # A long list of choices stays flat, and so within the limit on depth.
            earlier = regex.operands if regex.operator is operator else (regex,)
            regex = Operation(operator, (*earlier, self._sequence()))
        return regex

    def _sequence(self) -> Operation:
        scanner = self._scanner
        items = []
        while scanner.next.kind == "symbol" or scanner.next.text in ("[", "("):
            item = self._repetition()
            while scanner.skip("/"):
                item = Operation(_Operator.IGNORING, (item, self._repetition()))
            items.append(item)
        return _concatenation(items)

    def _repetition(self) -> Operation:
        scanner = self._scanner
        regex = self._operand()
        while True:
            if scanner.skip("*"):
                regex = _at_least(0, regex)
            elif scanner.skip("+"):
                regex = _at_least(1, regex)
            elif scanner.next.kind == "power":
                regex = self._power(scanner.take(), regex)
            else:
                return regex

    def _power(self, token: Token, regex: Operation) -> Operation:
        """One of ^n, ^m,n or ^{m,n}, ^>n (more than n times) and ^<n (fewer than n times)."""
        numbers = [int(digits[:_MAX_DIGITS]) for digits in re.findall(r"\d+", token.text)]
        if max(numbers) > _MAX_POWER:
            _refuse_unsupported(self._scanner, token)
        if ">" in token.text:
            return _at_least(numbers[0] + 1, regex)
        if "<" in token.text:
            return _between(0, numbers[0] - 1, regex)
        return _between(numbers[0], numbers[-1], regex)

    def _operand(self) -> Operation:
        scanner = self._scanner
        if self._is_plain(0) and scanner.peek(1).text == ":" and self._is_plain(2):
            upper = self._symbols(scanner.take())
            scanner.take()
            lower = self._symbols(scanner.take())
            return _concatenation(Label(*sides) for sides in zip_longest(upper, lower, fillvalue=""))
        regex = self._side()
        if scanner.skip(":"):
            first = scanner.next
            lower_side = self._side()
            if max(regex.size, lower_side.size) > _MAX_GROWTH:
                scanner.refuse(first, TOO_LARGE, "Write it as several lexicons.")
            return _cross_product(regex, lower_side)
        return regex

    def _is_plain(self, distance: int) -> bool:
        token = self._scanner.peek(distance)
        return token.kind == "symbol" and token.text not in self._definitions

    def _side(self) -> Operation:
        """An operand with no colon, or what stands on one side of a colon."""
        token = self._scanner.take()
        if token.text == "[":
            inner = self.expression()
            self._close("]")
            return inner
        if token.text == "(":
            inner = self.expression()
            self._close(")")
            return _optional(inner)
        if token.text in self._definitions:
            return self._definitions[token.text]
        return _concatenation(Label(symbol, symbol) for symbol in self._symbols(token))

    def _close(self, bracket: str) -> None:
        if not self._scanner.skip(bracket):
            _refuse_unsupported(self._scanner, self._scanner.next)

    def _symbols(self, token: Token) -> list[str]:
        """The symbols of one side: one for a word or a quotation, and one for each character in braces."""
        if token.kind != "symbol":
            _refuse_unsupported(self._scanner, token)
        if token.text == "0":
            return []
        if token.text.startswith('"'):
            return [re.sub(r"\\(.)", r"\1", token.text[1:-1])]
        if token.text.startswith("{"):
            return list(unescaped(token.text)[1:-1])
        return [unescaped(token.text)]


def _concatenation(items: Iterable[Regex]) -> Operation:
    return Operation(_Operator.CONCATENATION, tuple(items))


def _cross_product(upper: Operation, lower: Operation) -> Operation:
    """Each string of one over each string of the other. Single symbols pair up, so that - and & see them."""
    uppers = _single_labels(upper)
    lowers = _single_labels(lower)
    if uppers and lowers and len(uppers) * len(lowers) <= _MAX_GROWTH:
        pairs = [Label(above.upper, below.lower) for above in uppers for below in lowers]
        return Operation(_Operator.UNION, tuple(pairs))
    above = _relabelled(upper, lambda label: Label(label.upper, ""))
    below = _relabelled(lower, lambda label: Label("", label.lower))
    return _concatenation([above, below])


def _single_labels(regex: Regex) -> list[Label]:
    """The choices of an expression that is only a choice of single labels. Any other has none."""
    if isinstance(regex, Label):
        return [regex]
    is_wrapper = regex.operator is _Operator.CONCATENATION and len(regex.operands) == 1
    if regex.operator is not _Operator.UNION and not is_wrapper:
        return []
    choices = [_single_labels(operand) for operand in regex.operands]
    return [label for labels in choices for label in labels] if all(choices) else []


def _relabelled(regex: Regex, change: Callable[[Label], Label]) -> Regex:
    if isinstance(regex, Label):
        return change(regex)
    return Operation(regex.operator, tuple(_relabelled(operand, change) for operand in regex.operands))


def _optional(regex: Regex) -> Operation:
    return Operation(_Operator.UNION, (regex, _concatenation([])))


def _at_least(times: int, regex: Regex) -> Operation:
    return _concatenation([regex] * times + [Operation(_Operator.STAR, (regex,))])


def _between(least: int, most: int, regex: Regex) -> Operation:
    return _concatenation([regex] * least + [_optional(regex)] * (most - least))


_COMBINATIONS: dict[_Operator, Callable[[Dfa, Dfa], Dfa]] = {
    _Operator.UNION: dfa.union,
    _Operator.INTERSECTION: dfa.intersection,
    _Operator.DIFFERENCE: dfa.difference,
    _Operator.CONCATENATION: nfa.concatenation,
    _Operator.IGNORING: nfa.interleaving,
}


def compile_regex(regex: Regex) -> RegexAutomaton:
    """The minimal automaton of an expression. One that is too large raises TooLargeError."""
    labels = list(dict.fromkeys(_labels_in(regex)))
    classes = {label: number for number, label in enumerate(labels)}
    with charging(Budget()):
        return RegexAutomaton(_automaton(regex, classes), labels)


def _labels_in(regex: Regex) -> Iterator[Label]:
    if isinstance(regex, Label):
        yield regex
    else:
        for operand in regex.operands:
            yield from _labels_in(operand)


def _automaton(regex: Regex, classes: Mapping[Label, int]) -> Dfa:
    if isinstance(regex, Label):
        return dfa.one_of(len(classes), [classes[regex]])
    operands = [_automaton(operand, classes) for operand in regex.operands]
    if not operands:
        return dfa.empty_string(len(classes))
    if regex.operator is _Operator.STAR:
        return nfa.star(operands[0])
    combine = _COMBINATIONS[regex.operator]
    if regex.operator in (_Operator.CONCATENATION, _Operator.UNION):
        # By halves, so that a long row is not minimised once for each of its symbols.
        while len(operands) > 2:
            operands = [reduce(combine, operands[at : at + 2]) for at in range(0, len(operands), 2)]
    return reduce(combine, operands)
