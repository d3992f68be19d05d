"""Decides which pairs are feasible: those of the alphabet, and those that are a rule's centre."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator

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
from workbench.model.wording import quoted
from workbench.rules.names import Bindings, Names
from workbench.rules.pairs import Pairs


def feasible_pairs(description: Description, names: Names, report: Report) -> Pairs:
    pairs = list(_declared(description, names, report))
    known = {symbol for pair in pairs for symbol in pair} | {NULL}
    for rule in description.all(Rule):
        for clause in (part for part in rule.parts if isinstance(part, Clause)):
            for bindings in names.assignments(clause):
                for sides in _spelt_out(clause.centre, bindings, names, frozenset()):
                    new = {side.text: side for side in sides if side.text not in known}
                    if any(map(_looks_like_a_name, new)):
                        continue
                    for side in new.values():
                        message = f"{quoted(side.text)} is not in the alphabet, and is taken as a new symbol"
                        null = side.text in NULL_LOOK_ALIKES
                        remedy = "Add its pairs to the alphabet." + " The null symbol is written 0." * null
                        report.warning("new-symbol", message, side.span, remedy)
                    known.update(new)
                    pairs.append((sides[0].text, sides[1].text))
    return Pairs(pair for pair in pairs if pair != (NULL, NULL))


def _declared(description: Description, names: Names, report: Report) -> Iterator[tuple[str, str]]:
    for item in (item for alphabet in description.all(Alphabet) for item in alphabet.pairs):
        lexical, surface = (item, item) if isinstance(item, Name) else (item.lexical, item.surface)
        if lexical is None or surface is None:
            remedy = 'Write both sides, such as a:b or a:0. As symbols, ? and : go in quotes: "?".'
            report.error("open-pair", "a pair in the alphabet cannot have an open side", item.span, remedy)
        elif lexical.text == surface.text == NULL:
            remedy = 'Write "0" for the digit, a:0 for a deletion or 0:a for an insertion.'
            report.error("null-pair", "0 is the null symbol and cannot stand alone", item.span, remedy)
        elif clash := next((side for side in (lexical, surface) if side.text in names.declared), None):
            message = f"'{clash.text}' is both a symbol and the name of a set or definition"
            remedy = "Choose another name. The alphabet lists symbols one by one."
            report.error("duplicate-name", message, names.declared[clash.text].name.span, remedy, clash.span)
        else:
            yield lexical.text, surface.text


def _spelt_out(
    centre: Expression, bindings: Bindings, names: Names, within: frozenset[str]
) -> Iterator[tuple[Name, Name]]:
    """The pairs that a centre gives symbol by symbol. Sets and open sides declare nothing."""
    parts: tuple[Expression, ...] = ()
    match centre:
        case Name():
            name = bindings.get(centre.text, centre)
            if name.text in names.definitions and name.text not in within:
                yield from _spelt_out(
                    names.definitions[name.text].expression, {}, names, within | {name.text}
                )
            elif name.text not in names.declared:
                yield name, name
        case Pair(Name() as lexical, Name() as surface):
            sides = bindings.get(lexical.text, lexical), bindings.get(surface.text, surface)
            if not any(side.text in names.declared for side in sides):
                yield sides
        case Infix("|", operands) | Sequence(operands):
            parts = operands
        case Repeat(operand):
            parts = (operand,)
    for part in parts:
        yield from _spelt_out(part, bindings, names, within)


def _looks_like_a_name(text: str) -> bool:
    """Several letters are more likely a misspelt set than a new symbol."""
    return text.isidentifier() and sum(unicodedata.category(c)[0] != "M" for c in text) > 1
