"""Word rules and templates, from textX nodes and back to text."""

from __future__ import annotations

from workbench.dsl import tokens
from workbench.dsl.nodes import Node, Reading, kind
from workbench.model import expressions as ex
from workbench.model.description import WORD_START, Setting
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

_ITEMS = "Expected <path> = value, [feature: value], { this | that } or a template's name."


def read_template(reading: Reading, node: Node) -> Template | None:
    if node.name is None or not node.equals:
        reading.incomplete(node, "a name and =", "template plural = <number> = PL")
        return None
    reading.unexpected(node.junk, _ITEMS)
    return Template(reading.name(node.name), _structure(reading, node.items), node.keyword != "template")


def read_word_rule(reading: Reading, node: Node) -> WordRule | None:
    if node.symbol is None or not node.arrow:
        reading.incomplete(node, "a category and ->", "word Word -> Stem (Ending)")
        return None
    reading.unexpected(node.junk, "After the categories, each line is an equation: <Word pos> = <Stem pos>")
    return WordRule(
        reading.name(node.symbol), _expansion(reading, node.expansion), _structure(reading, node.items)
    )


def read_word_start(reading: Reading, node: Node) -> Setting | None:
    if node.symbol is None:
        reading.incomplete(node, "a category", "parse as Word")
        return None
    reading.unexpected(node.junk, "Name one category.")
    return Setting(WORD_START, tokens.unquote(node.symbol.text), reading.span(node.symbol))


def _expansion(reading: Reading, node: Node) -> ex.Expression:
    options: list[ex.Expression] = []
    for option in node.options if node else ():
        items: list[ex.Expression] = []
        for each in option.parts:
            inner = reading.name(each) if kind(each) == "FeatureWord" else _expansion(reading, each.body)
            items.append(ex.Repeat(inner, 0, 1) if getattr(each, "open", "") == "(" else inner)
        options.append(items[0] if len(items) == 1 else ex.Sequence(tuple(items)))
    return ex.Infix("|", tuple(options)) if len(options) > 1 else options[0] if options else ex.Sequence()


def _structure(reading: Reading, items: list[Node]) -> Structure:
    return Structure(tuple(_item(reading, item) for item in items))


def _item(reading: Reading, node: Node) -> Item:
    match kind(node):
        case "Equation":
            path = (
                _path(reading, node.path)
                if node.path
                else FeaturePath((tokens.unquote(node.feature.text),), reading.span(node))
            )
            return Equation(path, _value(reading, node.value))
        case "ItemChoice":
            return Choice(tuple(_structure(reading, option.items) for option in node.options))
        case "Structure":
            return _structure(reading, node.items)
    return reading.name(node)


def _value(reading: Reading, node: Node) -> Value:
    match kind(node):
        case "Atom":
            return Atom(tokens.unquote(node.word.text), node.default)
        case "ValueChoice":
            return Choice(tuple(_value(reading, option) for option in node.options))
        case "Structure":
            return _structure(reading, node.items)
    return _path(reading, node)


def _path(reading: Reading, node: Node) -> FeaturePath:
    return FeaturePath(tuple(tokens.unquote(step.text) for step in node.steps), reading.span(node))
