"""Finds the template or word rule because of which one version's word grammar refuses a word."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from workbench.engine.compiled import Compiled
from workbench.lexicon.index import Path
from workbench.model import expressions as ex
from workbench.model.description import WORD_START, Description, Setting
from workbench.model.diagnostics import LimitError, Report
from workbench.model.grammar import Template, WordRule
from workbench.model.lazy import LazyDict
from workbench.model.source import Span
from workbench.wordgrammar.compiling import compile_grammar
from workbench.wordgrammar.grammar import category_of
from workbench.wordgrammar.parser import Parser


class Part(NamedTuple):
    kind: Literal["template", "word rule"]
    name: str


_START = Part("word rule", "parse as")

_Parts = dict[Part, list[Template | WordRule | Setting]]


class GrammarCauses:
    """Undoes the changes in `lacking`, first each alone and then one after another, until a word parses."""

    def __init__(self, having: Compiled, lacking: Compiled) -> None:
        self._lacking = lacking
        self._theirs, self._own = _parts(having.description), _parts(lacking.description)
        both = self._own | self._theirs
        self._changed = [part for part in both if self._own.get(part) != self._theirs.get(part)]
        self._parsers = LazyDict(self._parser_without)

    def of(self, path: Path) -> tuple[Part, Span] | None:
        """`path` is in `lacking`, which refuses it. The place is in `having`, if the part is there."""
        for part, undone in self._trials():
            parser = self._parsers[undone]
            try:
                if parser is None or parser.admitted((path,)):
                    return part, _place((self._theirs.get(part) or self._own[part])[0])
            except LimitError:
                continue
        return None

    def _trials(self) -> Iterator[tuple[Part, frozenset[Part]]]:
        yield from ((part, frozenset([part])) for part in self._changed)
        backwards = self._changed[::-1]
        yield from ((part, frozenset(backwards[: at + 1])) for at, part in enumerate(backwards))

    def _parser_without(self, undone: frozenset[Part]) -> Parser | None:
        parts = self._own | {part: self._theirs.get(part, []) for part in undone}
        statements = tuple(statement for each in parts.values() for statement in each)
        grammar = compile_grammar(Description(statements), Report())
        return Parser(grammar, self._lacking.lexicon) if grammar else None


def _parts(description: Description) -> _Parts:
    parts: _Parts = {}
    rules = description.all(WordRule)
    if rules:
        implied = Setting(WORD_START, category_of(rules[0].symbol.text), rules[0].symbol.span)
        stated = [each for each in description.all(Setting) if each.key == WORD_START]
        parts[_START] = [*stated] or [implied]
    for rule in rules:
        parts.setdefault(Part("word rule", f"{rule.symbol.text} -> {_shown(rule.expansion)}"), []).append(
            rule
        )
    for template in description.all(Template):
        parts[Part("template", template.name.text)] = [template]
    # What a word must be changes with the first rule, which is then the better one to blame.
    return dict(sorted(parts.items(), key=lambda each: each[0] == _START))


def _place(statement: Template | WordRule | Setting) -> Span:
    if isinstance(statement, Setting):
        return statement.span
    return statement.name.span if isinstance(statement, Template) else statement.symbol.span


def _shown(expansion: ex.Expression) -> str:
    match expansion:
        case ex.Name(text):
            return text
        case ex.Sequence(items):
            return " ".join(
                f"[{_shown(each)}]" if isinstance(each, ex.Infix) else _shown(each) for each in items
            )
        case ex.Infix(_, operands):
            return " | ".join(map(_shown, operands))
        case ex.Repeat(operand):
            return f"({_shown(operand)})"
    raise AssertionError(expansion)
