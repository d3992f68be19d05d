"""Decides which pairs are feasible: those of the alphabet, and those that are a rule's centre."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from workbench.model.description import Description
from workbench.model.diagnostics import Report
from workbench.model.expressions import (
    NULL,
    NULL_LOOK_ALIKES,
    Expression,
    Infix,
    Name,
    Pair,
    Repeat,
    Sequence,
)
from workbench.model.rules import Alphabet, Clause, Rule
from workbench.model.source import Span
from workbench.model.wording import quoted
from workbench.rules.names import Bindings, Names
from workbench.rules.pairs import FeasiblePair, Pairs


class _WrittenPair(NamedTuple):
    """The two symbols of a pair, with their places."""

    lexical: Name
    surface: Name


def feasible_pairs(description: Description, names: Names, report: Report) -> Pairs:
    """The pairs of the alphabets, and then those of the centres, in written order."""
    pairs = list(_alphabet_pairs(description, names, report))
    known_symbols = {NULL}
    for pair in pairs:
        known_symbols.update(pair)
    for written in _centre_pairs(description, names):
        new_symbols = {side.text: side for side in written if side.text not in known_symbols}
        if any(_looks_like_a_name(text) for text in new_symbols):
            continue  # It is reported as an unknown name when the rule is resolved.
        for symbol in new_symbols.values():
            _warn_of_new_symbol(symbol, report)
        known_symbols.update(new_symbols)
        pairs.append(FeasiblePair(written.lexical.text, written.surface.text))
    return Pairs(pair for pair in dict.fromkeys(pairs) if pair != (NULL, NULL))


def place_in_alphabet(description: Description, pair: FeasiblePair) -> Span | None:
    """Where an alphabet first lists a pair, if any does."""
    for item in _alphabet_items(description):
        if item.lexical and item.surface and (item.lexical.text, item.surface.text) == pair:
            return item.span
    return None


def _alphabet_items(description: Description) -> Iterator[Pair]:
    """What the alphabets list. A symbol alone is paired with itself."""
    for alphabet in description.all(Alphabet):
        for item in alphabet.pairs:
            yield Pair(item, item, item.span) if isinstance(item, Name) else item


def _alphabet_pairs(description: Description, names: Names, report: Report) -> Iterator[FeasiblePair]:
    """The pairs that the alphabets list, less those that are reported as wrong."""
    for item in _alphabet_items(description):
        lexical, surface = item.lexical, item.surface
        if lexical is None or surface is None:
            remedy = 'Write both sides, such as a:b or a:0. As symbols, ? and : go in quotes: "?".'
            report.error("open-pair", "a pair in the alphabet cannot have an open side", item.span, remedy)
        elif lexical.text == surface.text == NULL:
            remedy = 'Write "0" for the digit, a:0 for a deletion or 0:a for an insertion.'
            report.error("null-pair", "0 is the null symbol and cannot stand alone", item.span, remedy)
        elif lexical.text in names.declared:
            _report_symbol_as_name(lexical, names, report)
        elif surface.text in names.declared:
            _report_symbol_as_name(surface, names, report)
        else:
            yield FeasiblePair(lexical.text, surface.text)


def _centre_pairs(description: Description, names: Names) -> Iterator[_WrittenPair]:
    """The pairs that the centres of all the rules declare, for all the values of their variables."""
    for rule in description.all(Rule):
        for clause in rule.parts:
            if isinstance(clause, Clause):
                for bindings in names.assignments(clause):
                    yield from _spelt_out(clause.centre, bindings, names)


def _spelt_out(centre: Expression, bindings: Bindings, names: Names) -> Iterator[_WrittenPair]:
    """The pairs that a centre gives symbol by symbol. Sets and open sides declare nothing.

    This comes before the limits on definitions are checked. So it does not recurse, and opens each
    definition once, however they nest or repeat.
    """
    opened = set()
    pending = [(centre, bindings)]
    while pending:
        expression, values = pending.pop()
        match expression:
            case Name():
                name = values.get(expression.text, expression)
                if name.text not in names.declared:
                    yield _WrittenPair(name, name)
                elif name.text in names.definitions and name.text not in opened:
                    opened.add(name.text)
                    pending.append((names.definitions[name.text].expression, {}))
            case Pair(Name() as lexical, Name() as surface):
                written = _WrittenPair(values.get(lexical.text, lexical), values.get(surface.text, surface))
                if not any(side.text in names.declared for side in written):
                    yield written
            case Infix("|", parts) | Sequence(parts):
                pending += [(part, values) for part in reversed(parts)]
            case Repeat(operand):
                pending.append((operand, values))


def _looks_like_a_name(text: str) -> bool:
    """Whether `text` has several letters, and so is more likely a misspelt set than a new symbol."""
    letters = sum(1 for character in text if not unicodedata.category(character).startswith("M"))
    return text.isidentifier() and letters > 1


def _warn_of_new_symbol(symbol: Name, report: Report) -> None:
    message = f"{quoted(symbol.text)} is not in the alphabet, and is taken as a new symbol"
    remedy = "Add its pairs to the alphabet."
    if symbol.text in NULL_LOOK_ALIKES:
        remedy += " The null symbol is written 0."
    report.warning("new-symbol", message, symbol.span, remedy)


def _report_symbol_as_name(symbol: Name, names: Names, report: Report) -> None:
    message = f"'{symbol.text}' is both a symbol and the name of a set or definition"
    remedy = "Choose another name. The alphabet lists symbols one by one."
    report.error("duplicate-name", message, names.declared[symbol.text].name.span, remedy, symbol.span)
