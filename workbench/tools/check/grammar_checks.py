"""Finds the word grammar's features that are probably mistyped."""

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

_BUILT_IN = ("cat", "lex", "gloss", "pos")
_ALIKE = 0.8


class _Mention(NamedTuple):
    """With `asked`, a rule looks for the feature in one of its parts, so something else should give it."""

    feature: str
    span: Span
    asked: bool


def lone_features(description: Description) -> Iterator[Diagnostic]:
    """A feature that is only given, once, may be there for the reader of the results. So it is suspect only
    if its name is nearly that of a commoner one.
    """
    mentions = [each for rule in description.all(WordRule) for each in _mentions(rule.body, rule.symbol.text)]
    for template in description.all(Template):
        mentions += _mentions(template.body, "out" if template.lexical else None)
    counts = Counter(mention.feature for mention in mentions)
    counts.update(2 * _BUILT_IN)
    common = [feature for feature, times in counts.items() if times > 1]
    for feature, span, asked in (mention for mention in mentions if counts[mention.feature] == 1):
        # Names that differ in their first letter, as vform and nform do, are a family and no slip.
        near = get_close_matches(feature, [each for each in common if each[:1] == feature[:1]], 1, _ALIKE)
        if asked or near:
            remedy = did_you_mean(feature, near or counts) or "Give it a value in a template, or remove it."
            message = f"the feature '{feature}' occurs nowhere else"
            yield Diagnostic("lone-feature", message, span.find(feature), remedy, "warning")


def _mentions(body: Structure, result: str | None) -> Iterator[_Mention]:
    """`result` is the symbol that a rule makes. The paths of a template start with no symbol."""
    paths = list(_paths(body, ()))
    shared = {whole for _, whole, is_shared in paths if is_shared}
    for path, whole, _ in paths:
        for at in range(max(len(whole) - len(path.steps), bool(result)), len(whole)):
            # What is put into a shared structure comes out at the other end.
            passed_on = any(whole[:size] in shared for size in range(1, at + 1))
            yield _Mention(whole[at], path.span, result not in (None, whole[0]) and not passed_on)


def _paths(item: Item | Value, at: tuple[str, ...]) -> Iterator[tuple[FeaturePath, tuple[str, ...], bool]]:
    """Each path as written, the same from the root, and whether it shares its value with another."""
    match item:
        case FeaturePath(steps):
            yield item, steps, True
        case Equation(path, value):
            yield path, at + path.steps, isinstance(value, FeaturePath)
            yield from _paths(value, at + path.steps)
        case Structure(parts) | Choice(parts):
            for part in parts:
                yield from _paths(part, at)
