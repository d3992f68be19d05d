"""Reads what rules are written in terms of: alphabets, ignored pairs, sets and definitions."""

from __future__ import annotations

import re

from workbench.dsl import tokens
from workbench.dsl.reading.expressions import read_expression, read_term, split_pair
from workbench.dsl.reading.file_reader import FileReader, SyntaxNode
from workbench.model.expressions import Edge, Name, Pair
from workbench.model.rules import Alphabet, Definition, Ignore, SymbolSet
from workbench.model.wording import quoted


def read_alphabet(reader: FileReader, node: SyntaxNode) -> Alphabet:
    items = reader.list_items(node, "alphabet", "alphabet { a b c +:0 }")
    return Alphabet(_pairs(reader, items), reader.span(node, length=len("alphabet")))


def read_ignore(reader: FileReader, node: SyntaxNode) -> Ignore:
    items = reader.list_items(node, "list", "ignore +:0")
    return Ignore(_pairs(reader, items))


def read_set(reader: FileReader, node: SyntaxNode) -> SymbolSet | None:
    example = "set Vowel = a e i o u"
    if node.name is None or not node.equals:
        reader.incomplete(node, "a name and =", example)
        return None
    members = []
    for member in _pairs(reader, reader.list_items(node, "set", example)):
        if isinstance(member, Name):
            members.append(member)
        else:
            reader.error("a set holds symbols, not pairs", member.span, "For pairs, use: define X = a:b | c")
    return SymbolSet(_declared_name(reader, node.name), tuple(members))


def read_definition(reader: FileReader, node: SyntaxNode) -> Definition | None:
    if node.name is None or not node.equals or node.expression is None:
        reader.incomplete(node, "a name, = and an expression", "define Sibilant = s | z | s h")
        return None
    reader.unexpected(node.junk, "Check the brackets, and put a reserved character in double quotes.")
    return Definition(_declared_name(reader, node.name), read_expression(reader, node.expression))


def _pairs(reader: FileReader, items: list[SyntaxNode]) -> tuple[Name | Pair, ...]:
    """The symbols and pairs of a list. Whatever is neither is reported and left out."""
    pairs = []
    for item in items:
        term = read_term(reader, item)
        if isinstance(term, Edge):
            remedy = 'Write "#" for the symbol. A comment starts with //.'
            reader.error("# is the word's edge, not a symbol", term.span, remedy)
        elif _has_second_colon(item.text):
            reader.error("a pair has only two sides", term.span, 'Write a colon that is a symbol as ":".')
        else:
            pairs.append(term)
    return tuple(pairs)


def _has_second_colon(token: str) -> bool:
    after_first_colon = split_pair(token).surface
    return split_pair(after_first_colon).has_colon


def _declared_name(reader: FileReader, word: SyntaxNode) -> Name:
    """The name of a set or definition, which must read as one term in a rule."""
    if not tokens.is_string(word.text) and not re.fullmatch(tokens.NAME, word.text):
        message = f"a rule could not use the name {quoted(word.text)}"
        reader.error(message, reader.span(word), "Make it of letters, digits and _.")
    return reader.name(word)
