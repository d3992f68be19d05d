"""Finds where a word grammar and a lexicon do not fit together."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.diagnostics import Diagnostic, Report
from workbench.model.grammar import ANY_CATEGORY
from workbench.model.near_names import did_you_mean
from workbench.model.patterns import written_name
from workbench.wordgrammar.features import EMPTY, as_dictionaries, atom_at
from workbench.wordgrammar.grammar import Alternatives, WordGrammar, category_of
from workbench.wordgrammar.labels import Labels
from workbench.wordgrammar.morphemes import apply_labels
from workbench.wordgrammar.parser import Parser


def check_against_lexicon(parser: Parser, report: Report) -> None:
    """The checks that are quick enough for every load. They read only the entries that have extras."""
    for entry in _first_entries_with_templates(parser.index):
        _check_template_names(parser, entry, report)
        warning = _first_clash(parser, (entry,))
        if warning is not None:
            report.finding(warning)
    _check_categories(parser.grammar, parser.index, report)


def template_clashes(parser: Parser, paths: Iterable[Path]) -> list[Diagnostic]:
    """A warning of each template that is ignored because it clashes, at the first entry with such labels.

    This reads every entry, which loading has no time for. With no word rules, the morphemes of each of
    `paths` can clash with one another too.
    """
    labels = parser.labels
    first_paths: dict[tuple[Labels, ...], Path] = {}
    for entry in parser.index.entries:
        key: tuple[Labels, ...] = (labels[entry],)
        if key not in first_paths:
            first_paths[key] = (entry,)
    if not parser.grammar.productions:
        for path in paths:
            key = tuple([labels[entry] for entry in path])
            if key not in first_paths:
                first_paths[key] = path
    warnings = (_first_clash(parser, path) for path in first_paths.values())
    return list(dict.fromkeys(warning for warning in warnings if warning is not None))


def _first_entries_with_templates(index: LexiconIndex) -> Iterable[int]:
    """For each lexicon and list of templates, the first entry, so that a mistake is told of just once."""
    first_entries: dict[tuple[str, tuple[str, ...]], int] = {}
    for entry in index.entries_with_extras:
        key = index.lexicon_of(entry), index.extras(entry).features
        if key not in first_entries:
            first_entries[key] = entry
    return first_entries.values()


def _check_template_names(parser: Parser, entry: int, report: Report) -> None:
    grammar, index = parser.grammar, parser.index
    for name in index.extras(entry).features:
        if name in grammar.templates or name in grammar.lexical_rules:
            continue
        # The search starts at the third column, since the form or the class may be spelt the same.
        span = index.span_of(entry).word(2).find(name)
        suggestion = did_you_mean(name, {*grammar.templates, *grammar.lexical_rules})
        remedy = suggestion or "Declare it with template."
        report.missing(name, "unknown-template", f"there is no template '{name}'", span, remedy)


def _first_clash(parser: Parser, path: Path) -> Diagnostic | None:
    """A warning of the first label in a path that clashes with those before it."""
    structures: Alternatives = (EMPTY,)
    for entry in path:
        structures, clash = apply_labels(parser.grammar, structures, parser.labels[entry])
        if clash is not None:
            label, error = clash
            message = (
                f"{error.shown_path} is {error.first} already, so '{label}' and what follows are ignored"
            )
            # The label may be the class, in the second column, or stand anywhere after that.
            span = parser.index.span_of(entry).word(1).find(label)
            remedy = "Remove it, or make the other a !default."
            return Diagnostic("feature-clash", message, span, remedy, "warning")
    return None


def _check_categories(grammar: WordGrammar, index: LexiconIndex, report: Report) -> None:
    """Warn of each symbol on the right of a word rule that no morpheme or constituent can be."""
    possible = _possible_categories(grammar, index)
    for production in grammar.productions:
        for symbol in production.children:
            category = category_of(symbol)
            if category not in possible:
                remedy = did_you_mean(category, possible) or "Name a lexicon so, or set <cat> in a template."
                span = production.rule.symbol.span.find(symbol)
                report.warning("unknown-category", f"nothing is a {category}", span, remedy)


def _possible_categories(grammar: WordGrammar, index: LexiconIndex) -> set[str]:
    """The categories that a lexicon, a word rule, a template or a lexical rule can give."""
    possible = {ANY_CATEGORY, *map(written_name, index.classes.lexicon_names)}
    possible.update(category_of(production.head) for production in grammar.productions)
    for choices in grammar.templates.values():
        possible.update(str(atom_at(features, "cat")) for features in choices)
    for choices in grammar.lexical_rules.values():
        possible.update(str(as_dictionaries(features).get("out", {}).get("cat")) for features in choices)
    return possible
