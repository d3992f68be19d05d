"""Reads word rules, templates, lexical rules and `parse as`."""

from __future__ import annotations

from workbench.dsl import tokens
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode, node_type
from workbench.model.description import WORD_START, Setting
from workbench.model.expressions import Expression, Infix, Repeat, Sequence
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


def read_template(reader: FileReader, node: SyntaxNode) -> Template | None:
    """Read a template or a lexical rule, which differ only in their keyword."""
    if node.name is None or not node.equals:
        reader.incomplete(node, "a name and =", "template plural = <number> = PL")
        return None
    remedy = "Expected <path> = value, [feature: value], { this | that } or a template's name."
    reader.unexpected(node.junk, remedy)
    return Template(reader.name(node.name), _structure(reader, node), lexical=node.keyword != "template")


def read_word_rule(reader: FileReader, node: SyntaxNode) -> WordRule | None:
    if node.symbol is None or not node.arrow:
        reader.incomplete(node, "a category and ->", "word Word -> Stem (Ending)")
        return None
    reader.unexpected(node.junk, "After the categories, each line is an equation: <Word pos> = <Stem pos>")
    return WordRule(reader.name(node.symbol), _expansion(reader, node.expansion), _structure(reader, node))


def read_word_start(reader: FileReader, node: SyntaxNode) -> Setting | None:
    if node.symbol is None:
        reader.incomplete(node, "a category", "parse as Word")
        return None
    reader.unexpected(node.junk, "Name one category.")
    category = reader.name(node.symbol)
    return Setting(WORD_START, category.text, category.span)


def _expansion(reader: FileReader, node: SyntaxNode | None) -> Expression:
    """Read the right side of a word rule, or what stands in brackets there. Either may be empty."""
    if node is None:
        return Sequence()
    options = [_categories(reader, option) for option in node.options]
    return options[0] if len(options) == 1 else Infix("|", tuple(options))


def _categories(reader: FileReader, node: SyntaxNode) -> Expression:
    parts = [_category_part(reader, part) for part in node.parts]
    return parts[0] if len(parts) == 1 else Sequence(tuple(parts))


def _category_part(reader: FileReader, node: SyntaxNode) -> Expression:
    if node_type(node) == "FeatureWord":
        return reader.name(node)
    body = _expansion(reader, node.body)
    if node.open == "(":
        return Repeat(body, least=0, most=1)
    return body


def _structure(reader: FileReader, node: SyntaxNode) -> Structure:
    """Read the `items` of any node that has FeatureItems."""
    return Structure(tuple(_item(reader, item) for item in node.items))


def _item(reader: FileReader, node: SyntaxNode) -> Item:
    match node_type(node):
        case "Equation":
            return _equation(reader, node)
        case "ItemChoice":
            return Choice(tuple(_structure(reader, option) for option in node.options))
        case "Structure":
            return _structure(reader, node)
        case _:
            return reader.name(node)


def _equation(reader: FileReader, node: SyntaxNode) -> Equation:
    """Read `<a b> = value`, or `a: value`, which is the same with a path of one step."""
    if node.path:
        path = _path(reader, node.path)
    else:
        path = FeaturePath((tokens.unquote(node.feature.text),), reader.span(node))
    return Equation(path, _value(reader, node.value))


def _value(reader: FileReader, node: SyntaxNode) -> Value:
    match node_type(node):
        case "Atom":
            return Atom(tokens.unquote(node.word.text), default=node.default)
        case "ValueChoice":
            return Choice(tuple(_value(reader, option) for option in node.options))
        case "Structure":
            return _structure(reader, node)
        case _:
            return _path(reader, node)


def _path(reader: FileReader, node: SyntaxNode) -> FeaturePath:
    return FeaturePath(tuple(tokens.unquote(step.text) for step in node.steps), reader.span(node))
