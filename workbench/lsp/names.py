"""Where names are declared and used."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass
from typing import Literal, NamedTuple

from workbench.model.description import WORD_START, Description, Setting, Statement
from workbench.model.expressions import Name
from workbench.model.grammar import Template, WordRule
from workbench.model.lexicon import ContinuationClass, Lexicon, Start
from workbench.model.rules import Alphabet, Definition, Ignore, Rule, SymbolSet
from workbench.model.source import Span

Space = Literal["class", "set", "template", "category"]
"""Lexicons share their names with classes, and definitions with sets."""


class Mention(NamedTuple):
    space: Space
    name: str
    span: Span
    declares: bool = False


def declarations(files: Iterable[Description]) -> list[Mention]:
    return [each for file in files for s in file.statements for each in _mentions(s) if each.declares]


def mentions_of(wanted: Mention, files: Iterable[Description]) -> Iterator[Mention]:
    for statement in (statement for file in files for statement in file.statements):
        found = list(_mentions(statement))
        if isinstance(statement, Lexicon):
            entries = statement.entries
            rows = {row for row, name in enumerate(entries.continuations) if name == wanted.name}
            rows |= {row for row, extras in entries.extras if wanted.name in extras.features}
            found += (each for row in sorted(rows) for each in _in_entry(statement, row))
        yield from (each for each in found if each[:2] == wanted[:2])


def mention_at(file: Description, line: int, offset: int) -> Mention | None:
    found = [each for statement in file.statements for each in _mentions(statement)]
    if place := entry_at(file, line):
        found += _in_entry(*place)
    near = [m for m in found if m.span.line == line and 0 <= offset - m.span.column + 1 <= m.span.length]
    return max(near, key=lambda mention: mention.span.column, default=None)


def entry_at(file: Description, line: int) -> tuple[Lexicon, int] | None:
    for block in file.all(Lexicon):
        if (relative := line - block.entries.span.line) in block.entries.lines:
            return block, block.entries.lines.index(relative)
    return None


def _in_entry(block: Lexicon, row: int) -> Iterator[Mention]:
    entries = block.entries
    span, name = entries.span_of(row), entries.continuations[row]
    word = span.word(1)
    yield Mention("class", name, word.find(name))
    brackets = span.word(2 + bool(entries.glosses[row]))
    if "[" in span.line_text and (extras := dict(entries.extras).get(row)):
        for match in re.finditer(r"[^\s\[\]]+", span.line_text.split("//")[0]):
            if match.start() >= brackets.column - 1 and match[0] in extras.features:
                yield Mention(
                    "template", match[0], Span(span.source, span.line, match.start() + 1, len(match[0]))
                )


def _mentions(statement: Statement) -> Iterator[Mention]:
    """All but those in entries, which are too many to list at each keystroke."""
    match statement:
        case Lexicon(name, _, _, extends):
            yield Mention("class", name.text, name.span, not extends)
        case ContinuationClass(name, members):
            yield Mention("class", name.text, name.span, True)
            yield from _uses("class", members)
        case Start(members):
            yield from _uses("class", members)
        case SymbolSet(name, inner) | Definition(name, inner):
            yield Mention("set", name.text, name.span, True)
            yield from _uses("set", inner)
        case Rule() | Alphabet() | Ignore():
            yield from _uses("set", statement)
        case Template(name, body):
            yield Mention("template", name.text, name.span, True)
            yield from _uses("template", body)
        case WordRule(symbol, expansion, body):
            yield Mention("category", _category(symbol.text), symbol.span, True)
            yield from (each._replace(name=_category(each.name)) for each in _uses("category", expansion))
            yield from _uses("template", body)
        case Setting(key, value, span) if key == WORD_START:
            yield Mention("category", value, span)


def _category(symbol: str) -> str:
    return re.sub(r"_\d+\Z", "", symbol)


def _uses(space: Space, value: object) -> Iterator[Mention]:
    if isinstance(value, Name):
        yield Mention(space, value.text, value.span)
    elif isinstance(value, tuple):
        for item in value:
            yield from _uses(space, item)
    elif is_dataclass(value) and not isinstance(value, Span):
        for field in fields(value):
            yield from _uses(space, getattr(value, field.name))
