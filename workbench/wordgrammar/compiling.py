"""Compiles the templates and word rules of a description into a WordGrammar, and reports their mistakes."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, product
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
from workbench.wordgrammar.equations import (
    MAX_CHOICES,
    TOO_MANY_CHOICES,
    EquationExpander,
    Fact,
    Facts,
    structures_of,
)
from workbench.wordgrammar.grammar import Alternatives, Production, WordGrammar, category_of


def compile_grammar(description: Description, report: Report) -> WordGrammar | None:
    """The description's word grammar, or None if it has neither word rules nor templates."""
    rules = description.all(WordRule)
    templates = description.all(Template)
    if not rules and not templates:
        return None
    expander = EquationExpander(templates, report)
    for template in templates:
        if template.lexical:
            _check_path_starts(template.body, ["in", "out"], report)

    lexical_names = {template.name.text for template in templates if template.lexical}
    plain_templates: dict[str, Alternatives] = {}
    lexical_rules: dict[str, Alternatives] = {}
    for template in templates:
        name = template.name
        structures = structures_of(expander.choices(name), name.span, report)
        if name.text in lexical_names:
            lexical_rules[name.text] = structures
        else:
            plain_templates[name.text] = structures

    productions: list[Production] = []
    for rule in rules:
        productions += _productions(rule, expander, report)
    return WordGrammar(
        templates=plain_templates,
        lexical_rules=lexical_rules,
        productions=tuple(productions),
        start=_start_category(description, rules, report),
        reads_text=expander.reads_text,
    )


def _start_category(description: Description, rules: list[WordRule], report: Report) -> str:
    """The category of a whole word: as `parse as` states it, or else the left side of the first rule."""
    categories = {category_of(rule.symbol.text) for rule in rules}
    start = category_of(rules[0].symbol.text) if rules else ""
    for setting in description.all(Setting):
        if setting.key != WORD_START:
            continue
        start = setting.value
        if start not in categories:
            remedy = did_you_mean(start, categories) or "Name the left side of a word rule."
            report.error("unknown-category", f"no word rule makes a {start}", setting.span, remedy)
    return start


def _productions(rule: WordRule, expander: EquationExpander, report: Report) -> Iterator[Production]:
    """One production for each right side that the rule allows, with each choice of its equations."""
    head, span = rule.symbol.text, rule.symbol.span
    if _count_right_sides(rule.expansion) > MAX_CHOICES:
        report.error("limit", TOO_MANY_CHOICES, span, "Give some of its parts a rule of their own.")
        return
    right_sides = list(dict.fromkeys(_right_sides(rule.expansion)))
    _check_path_starts(rule.body, [head, *chain.from_iterable(right_sides)], report)
    choices = expander.choices(rule.body)
    for children in right_sides:
        symbols = (head, *children)
        for symbol in symbols:
            if symbols.count(symbol) > 1:
                remedy = f"Tell them apart as {symbol}_1 and {symbol}_2."
                report.error("word-rule", f"{symbol} stands twice in this rule", span, remedy)
                return
        categories = _category_facts(symbols)
        for features in structures_of([categories + facts for facts in choices], span, report):
            yield Production(rule, children, features)


def _category_facts(symbols: tuple[str, ...]) -> Facts:
    """What a rule says just by naming its symbols: Stem_1 brings <Stem_1 cat> = Stem."""
    facts = []
    for symbol in symbols:
        category = category_of(symbol)
        if category != ANY_CATEGORY:
            facts.append(Fact((symbol, "cat"), Atom(category)))
    return tuple(facts)


def _check_path_starts(item: Item | Value, symbols: list[str], report: Report, *, top: bool = True) -> None:
    """Report each whole path that does not start with one of `symbols`.

    A path that is a value is always whole. One on the left of an equation is so only at the `top`: within
    a value it goes on from the path that has the value.
    """
    match item:
        case FeaturePath((first, *_)) if first not in symbols:
            suggestion = did_you_mean(first, symbols)
            remedy = suggestion or f"Start it with one of: {' '.join(dict.fromkeys(symbols))}"
            report.error("word-rule", f"'{first}' is not a symbol of this rule", item.span, remedy)
        case Equation(path, value):
            if top:
                _check_path_starts(path, symbols, report)
            _check_path_starts(value, symbols, report, top=False)
        case Structure(parts) | Choice(parts):
            for part in parts:
                _check_path_starts(part, symbols, report, top=top)


def _right_sides(expansion: ex.Expression) -> list[tuple[str, ...]]:
    """The rows of symbols that an expansion allows: `A (B | C)` gives A B, A C and A."""
    match expansion:
        case ex.Name(symbol):
            return [(symbol,)]
        case ex.Sequence(items):
            return [tuple(chain.from_iterable(parts)) for parts in product(*map(_right_sides, items))]
        case ex.Infix(_, options):
            return [symbols for option in options for symbols in _right_sides(option)]
        case ex.Repeat(optional):
            return [*_right_sides(optional), ()]
    raise AssertionError(expansion)


def _count_right_sides(expansion: ex.Expression) -> int:
    """How many rows `_right_sides` would list, which may be far too many to list."""
    match expansion:
        case ex.Sequence(items):
            return prod(map(_count_right_sides, items))
        case ex.Infix(_, options):
            return sum(map(_count_right_sides, options))
        case ex.Repeat(optional):
            return _count_right_sides(optional) + 1
    return 1
