"""Divides a word grammar into named parts, which two versions can be compared by."""

from __future__ import annotations

from typing import Literal, NamedTuple

from workbench.model import expressions as ex
from workbench.model.description import WORD_START, Description, Setting
from workbench.model.grammar import Template, WordRule
from workbench.model.source import Span
from workbench.wordgrammar.grammar import category_of

GrammarStatement = Template | WordRule | Setting


class GrammarPart(NamedTuple):
    """A template, the word rules that have one left and right side, or the choice of what a word must be."""

    kind: Literal["template", "word rule"]
    name: str


def grammar_parts(description: Description) -> dict[GrammarPart, list[GrammarStatement]]:
    """The statements of each part. The order is that in which changed parts are suspected."""
    parts: dict[GrammarPart, list[GrammarStatement]] = {}
    rules = description.all(WordRule)
    for rule in rules:
        name = f"{rule.symbol.text} -> {_expansion_text(rule.expansion)}"
        parts.setdefault(GrammarPart("word rule", name), []).append(rule)
    for template in description.all(Template):
        parts[GrammarPart("template", template.name.text)] = [template]
    # This comes last because it changes with the first rule, which is then the better one to blame.
    if rules:
        parts[GrammarPart("word rule", "parse as")] = _start_settings(description, rules[0])
    return parts


def place_of(statement: GrammarStatement) -> Span:
    match statement:
        case Template():
            return statement.name.span
        case WordRule():
            return statement.symbol.span
        case Setting():
            return statement.span


def _start_settings(description: Description, first_rule: WordRule) -> list[GrammarStatement]:
    """Unless the description says what a word must be, it is what the first rule makes."""
    stated: list[GrammarStatement] = [
        setting for setting in description.all(Setting) if setting.key == WORD_START
    ]
    if stated:
        return stated
    return [Setting(WORD_START, category_of(first_rule.symbol.text), first_rule.symbol.span)]


def _expansion_text(expansion: ex.Expression) -> str:
    """The right side of a word rule, on one line."""
    match expansion:
        case ex.Name(text):
            return text
        case ex.Sequence(items):
            return " ".join(map(_item_text, items))
        case ex.Infix(_, operands):
            return " | ".join(map(_expansion_text, operands))
        case ex.Repeat(operand):
            return f"({_expansion_text(operand)})"
    raise AssertionError(expansion)


def _item_text(item: ex.Expression) -> str:
    """A choice within a sequence needs brackets."""
    if isinstance(item, ex.Infix):
        return f"[{_expansion_text(item)}]"
    return _expansion_text(item)
