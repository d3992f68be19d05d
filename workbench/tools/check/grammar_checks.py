"""Checks of the word grammar: features that are probably mistyped, and templates that clash."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from difflib import get_close_matches
from typing import NamedTuple

from workbench.model.description import Description
from workbench.model.diagnostics import Diagnostic
from workbench.model.grammar import Choice, Equation, FeaturePath, Item, Structure, Template, Value, WordRule
from workbench.model.near_names import did_you_mean
from workbench.model.source import Span
from workbench.tools.check.inspection import Inspection
from workbench.wordgrammar.checks import template_clashes

_BUILT_IN_FEATURES = ("cat", "lex", "gloss", "pos")
_LEAST_LIKENESS = 0.8


class _Mention(NamedTuple):
    """With `asked`, a rule looks for the feature in one of its parts, so something else should give it."""

    feature: str
    span: Span
    asked: bool


class _PlacedPath(NamedTuple):
    """A path as `written`, and all its steps `from_root`. If `is_shared`, it has another path's value."""

    written: FeaturePath
    from_root: tuple[str, ...]
    is_shared: bool


def feature_clashes(inspection: Inspection) -> Iterator[Diagnostic]:
    parser = inspection.compiled.parser
    if parser is not None:
        yield from template_clashes(parser, inspection.words.spelt)


def lone_features(inspection: Inspection) -> Iterator[Diagnostic]:
    """Features that occur just once.

    One that is only given may be there for the reader of the results. So it is suspect only if its name is
    nearly that of a commoner one.
    """
    mentions = list(_all_mentions(inspection.compiled.description))
    counts = Counter(mention.feature for mention in mentions)
    # The workbench itself both gives these and reads them.
    counts.update(dict.fromkeys(_BUILT_IN_FEATURES, 2))
    common = [feature for feature, times in counts.items() if times > 1]
    for feature, span, asked in mentions:
        if counts[feature] > 1:
            continue
        # Names that differ in their first letter, as vform and nform do, are a family and no slip.
        same_initial = [other for other in common if other[:1] == feature[:1]]
        near = get_close_matches(feature, same_initial, n=1, cutoff=_LEAST_LIKENESS)
        if asked or near:
            message = f"the feature '{feature}' occurs nowhere else"
            remedy = did_you_mean(feature, near or counts) or "Give it a value in a template, or remove it."
            yield Diagnostic("lone-feature", message, span.find(feature), remedy, "warning")


def _all_mentions(description: Description) -> Iterator[_Mention]:
    for rule in description.all(WordRule):
        yield from _mentions(rule.body, rule.symbol.text)
    for template in description.all(Template):
        yield from _mentions(template.body, "out" if template.lexical else None)


def _mentions(body: Structure, result: str | None) -> Iterator[_Mention]:
    """`result` is the symbol that a rule makes. A template has none, and its paths start with no symbol."""
    paths = list(_placed_paths(body, ()))
    shared = {path.from_root for path in paths if path.is_shared}
    first_feature = 0 if result is None else 1
    for path in paths:
        steps = path.from_root
        is_of_a_part = result is not None and steps[:1] != (result,)
        first_written = len(steps) - len(path.written.steps)
        for position in range(max(first_written, first_feature), len(steps)):
            # What is put into a shared structure comes out at the other end.
            is_passed_on = any(steps[:length] in shared for length in range(1, position + 1))
            yield _Mention(steps[position], path.written.span, asked=is_of_a_part and not is_passed_on)


def _placed_paths(item: Item | Value, within: tuple[str, ...]) -> Iterator[_PlacedPath]:
    """The paths in an item that stands at the path `within`."""
    match item:
        case FeaturePath(steps):
            yield _PlacedPath(item, steps, is_shared=True)
        case Equation(path, value):
            from_root = within + path.steps
            yield _PlacedPath(path, from_root, is_shared=isinstance(value, FeaturePath))
            yield from _placed_paths(value, from_root)
        case Structure(parts) | Choice(parts):
            for part in parts:
                yield from _placed_paths(part, within)
