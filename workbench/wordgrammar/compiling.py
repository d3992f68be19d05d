"""Turns templates and word rules into feature structures, one for each choice that they leave open."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from math import prod

from workbench.model import expressions as ex
from workbench.model.description import WORD_START, Description, Setting
from workbench.model.diagnostics import Report
from workbench.model.grammar import (
    ANY_CATEGORY,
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
from workbench.model.near_names import did_you_mean
from workbench.model.source import NOWHERE, Span
from workbench.wordgrammar.features import ClashError, Default, Features, Node, freeze

MAX_CHOICES = 2000
_MAX_NESTING = 50

_Steps = tuple[str, ...]
_Facts = tuple[tuple[_Steps, Atom | _Steps], ...]
"""Paths, each with its value or a path that shares it."""


@dataclass(frozen=True, slots=True, eq=False)
class Production:
    """One expansion of a word rule. `features` has the structure of each symbol under the symbol's name."""

    rule: WordRule
    children: tuple[str, ...]
    features: Features


@dataclass(frozen=True, slots=True)
class WordGrammar:
    """`reads_text` tells whether anything mentions the features `lex` or `gloss`."""

    templates: dict[str, tuple[Features, ...]]
    lexical_rules: dict[str, tuple[Features, ...]]
    productions: tuple[Production, ...]
    start: str
    reads_text: bool


def category_of(symbol: str) -> str:
    return re.sub(r"(?<=.)_\d+$", "", symbol)


def compile_grammar(description: Description, report: Report) -> WordGrammar | None:
    rules, templates = description.all(WordRule), description.all(Template)
    if not rules and not templates:
        return None
    reader = _Reader(templates, report)
    built = {each.name.text: reader.structures(reader.facts(each.name, ()), each.name) for each in templates}
    productions = tuple(production for rule in rules for production in reader.productions(rule))
    made = {category_of(rule.symbol.text) for rule in rules}
    start = category_of(rules[0].symbol.text) if rules else ""
    for setting in (each for each in description.all(Setting) if each.key == WORD_START):
        start = setting.value
        if start not in made:
            remedy = did_you_mean(start, made) or "Name the left side of a word rule."
            report.error("unknown-category", f"no word rule makes a {start}", setting.span, remedy)
    lexical = {each.name.text for each in templates if each.lexical}
    return WordGrammar(
        {name: found for name, found in built.items() if name not in lexical},
        {name: found for name, found in built.items() if name in lexical},
        productions,
        start,
        reader.reads_text,
    )


class _Reader:
    def __init__(self, templates: list[Template], report: Report) -> None:
        self.reads_text = False
        self._report = report
        self._templates: dict[str, Template] = {}
        self._within: list[str] = []
        self._known: dict[tuple[str, _Steps], list[_Facts]] = {}
        for each in templates:
            if (first := self._templates.setdefault(each.name.text, each)) is not each:
                message = f"the template '{each.name.text}' is declared twice"
                report.error("duplicate-name", message, each.name.span, "Rename one.", first.name.span)
            if each.lexical:
                self._check_roots(each.body, ["in", "out"])

    def productions(self, rule: WordRule) -> Iterator[Production]:
        if _count(rule.expansion) > MAX_CHOICES:
            message = f"this leaves more than the limit of {MAX_CHOICES:,} choices open"
            self._report.error(
                "limit", message, rule.symbol.span, "Give some of its parts a rule of their own."
            )
            return
        expansions = list(dict.fromkeys(_expansions(rule.expansion)))
        head = rule.symbol.text
        self._check_roots(rule.body, [head, *(symbol for each in expansions for symbol in each)])
        choices = self.facts(rule.body, ())
        for children in expansions:
            symbols = head, *children
            if twice := next((each for each in symbols if symbols.count(each) > 1), None):
                remedy = f"Tell them apart as {twice}_1 and {twice}_2."
                self._report.error(
                    "word-rule", f"{twice} stands twice in this rule", rule.symbol.span, remedy
                )
                return
            categories = tuple(
                ((s, "cat"), Atom(category_of(s))) for s in symbols if category_of(s) != ANY_CATEGORY
            )
            for features in self.structures([categories + each for each in choices], rule.symbol):
                yield Production(rule, children, features)

    def structures(self, choices: list[_Facts], name: ex.Name) -> tuple[Features, ...]:
        found, clash = [], None
        for facts in choices:
            root = Node()
            try:
                for path, value in facts:
                    atom = isinstance(value, Atom) and (Default(value.text) if value.default else value.text)
                    root.at(path).merge(
                        root.at(value) if isinstance(value, tuple) else Node(atom or ""), path
                    )
                found.append(freeze(root))
            except ClashError as error:
                clash = error
        if clash and not found:
            message = f"this can never hold: <{' '.join(clash.path)}> is both {clash.one} and {clash.other}"
            self._report.error(
                "feature-clash", message, name.span, "Remove one value, or make it a !default."
            )
        return tuple(dict.fromkeys(found))

    def facts(self, item: Item | Value, at: _Steps, root: _Steps = ()) -> list[_Facts]:
        """The ways to satisfy `item` at the path `at`. Paths that are values start from `root`."""
        match item:
            case Atom():
                return [((at, item),)]
            case FeaturePath(steps):
                self.reads_text |= not {"lex", "gloss"}.isdisjoint(steps)
                return [((at, root + steps),)]
            case Equation(path, value):
                self.reads_text |= not {"lex", "gloss"}.isdisjoint(path.steps)
                return self.facts(value, at + path.steps, root)
            case Choice(options):
                return [each for option in options for each in self.facts(option, at, root)]
            case Structure(items):
                found: list[_Facts] = [()]
                for each in items:
                    found = [
                        tuple(dict.fromkeys(a + b)) for a, b in product(found, self.facts(each, at, root))
                    ]
                    if len(found) > MAX_CHOICES:
                        message = f"this leaves more than the limit of {MAX_CHOICES:,} choices open"
                        self._report.error(
                            "limit", message, _place(each), "Leave a feature out, not list its values."
                        )
                        return [()]
                return found
            case ex.Name():
                return self._template(item, at)

    def _template(self, name: ex.Name, at: _Steps) -> list[_Facts]:
        if name.text not in self._templates:
            remedy = (
                did_you_mean(name.text, self._templates)
                or "Declare it with template, or write feature: value."
            )
            self._report.missing(
                name.text, "unknown-template", f"there is no template '{name.text}'", name.span, remedy
            )
        elif name.text in self._within:
            self._report.error(
                "circular-name", f"the template '{name.text}' uses itself", name.span, "Remove it here."
            )
        elif len(self._within) == _MAX_NESTING:
            message = f"templates are nested more than {_MAX_NESTING} deep"
            self._report.error("limit", message, name.span, "State these features directly.")
        else:
            if (name.text, at) not in self._known:
                self._within.append(name.text)
                found = self.facts(self._templates[name.text].body, at, at)
                self._within.pop()
                self._known[name.text, at] = list(dict.fromkeys(tuple(dict.fromkeys(each)) for each in found))
            return self._known[name.text, at]
        return [()]

    def _check_roots(self, item: Item | Value, symbols: list[str], *, top: bool = True) -> None:
        """Each whole path must start with one of `symbols`."""
        parts: Iterable[Item | Value] = ()
        match item:
            case FeaturePath(steps) if steps[0] not in symbols:
                remedy = (
                    did_you_mean(steps[0], symbols)
                    or f"Start it with one of: {' '.join(dict.fromkeys(symbols))}"
                )
                self._report.error(
                    "word-rule", f"'{steps[0]}' is not a symbol of this rule", item.span, remedy
                )
            case Equation(path, value):
                if top:
                    self._check_roots(path, symbols)
                self._check_roots(value, symbols, top=False)
            case Structure(parts) | Choice(parts):
                for each in parts:
                    self._check_roots(each, symbols, top=top)


def _place(item: Item | Value) -> Span:
    match item:
        case Equation(path):
            return path.span
        case ex.Name() | FeaturePath():
            return item.span
        case Structure((first, *_)) | Choice((first, *_)):
            return _place(first)
    return NOWHERE


def _count(expression: ex.Expression) -> int:
    match expression:
        case ex.Sequence(items):
            return prod(map(_count, items))
        case ex.Infix(_, operands):
            return sum(map(_count, operands))
        case ex.Repeat(operand):
            return _count(operand) + 1
    return 1


def _expansions(expression: ex.Expression) -> list[_Steps]:
    match expression:
        case ex.Name(text):
            return [(text,)]
        case ex.Sequence(items):
            return [sum(parts, ()) for parts in product(*map(_expansions, items))]
        case ex.Infix(_, operands):
            return [each for operand in operands for each in _expansions(operand)]
        case ex.Repeat(operand):
            return [*_expansions(operand), ()]
    raise AssertionError(expression)
