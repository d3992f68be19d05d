"""Turns the body of a template or word rule into feature structures, one for each choice it leaves open.

The body is first multiplied out into flat lists of facts, with its templates spelt out:

    <n> = { x y }  [head: <stem>]     gives     <n> = x, <head> = <stem>     and     <n> = y, <head> = <stem>

Each list is then unified into one structure. A list that contradicts itself is dropped.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.grammar import Atom, Choice, Equation, FeaturePath, Item, Structure, Template, Value
from workbench.model.near_names import did_you_mean
from workbench.model.source import NOWHERE, Span
from workbench.wordgrammar.features import ClashError, Default, FeatureNode, Features, freeze
from workbench.wordgrammar.grammar import Alternatives

MAX_CHOICES = 2000
TOO_MANY_CHOICES = f"this leaves more than the limit of {MAX_CHOICES:,} choices open"

_MAX_NESTING = 50
_MAX_INNER_TEMPLATES = 10_000
"""A template that uses another under two features doubles it, so a few lines could have no end."""

_TEXT_FEATURES = frozenset(["lex", "gloss"])

_Steps = tuple[str, ...]


class Fact(NamedTuple):
    """The `value` at `path` is an atom, or is shared with another path."""

    path: _Steps
    value: Atom | _Steps


Facts = tuple[Fact, ...]
"""Facts that all hold."""

_SAYS_NOTHING: tuple[Facts, ...] = ((),)
"""One choice, with no facts. It takes the place of anything that has been reported as a mistake."""


class EquationExpander:
    """Multiplies bodies out into facts. `reads_text` tells whether any so far mentions `lex` or `gloss`."""

    def __init__(self, templates: Iterable[Template], report: Report) -> None:
        self.reads_text = False
        self._report = report
        self._templates: dict[str, Template] = {}
        # The templates that are being spelt out, and the choices of each one at each path.
        self._open_templates: list[str] = []
        self._expanded: dict[tuple[str, _Steps], tuple[Facts, ...]] = {}
        self._inner_templates = 0
        for template in templates:
            self._declare(template)

    def choices(self, item: Item | Value, at: _Steps = (), root: _Steps = ()) -> tuple[Facts, ...]:
        """The ways to satisfy `item` at the path `at`. A path that is a value starts from `root`."""
        match item:
            case Atom():
                return ((Fact(at, item),),)
            case FeaturePath(steps):
                self._note_features(steps)
                return ((Fact(at, root + steps),),)
            case Equation(path, value):
                self._note_features(path.steps)
                return self.choices(value, at + path.steps, root)
            case Choice(options):
                return tuple([facts for option in options for facts in self.choices(option, at, root)])
            case Structure(items):
                return self._all_of(items, at, root)
            case Name():
                return self._template(item, at)

    def _declare(self, template: Template) -> None:
        name = template.name
        first = self._templates.get(name.text)
        if first is None:
            self._templates[name.text] = template
        elif first is not template:
            message = f"the template '{name.text}' is declared twice"
            self._report.error("duplicate-name", message, name.span, "Rename one.", first.name.span)

    def _note_features(self, steps: _Steps) -> None:
        if not _TEXT_FEATURES.isdisjoint(steps):
            self.reads_text = True

    def _all_of(self, items: Iterable[Item], at: _Steps, root: _Steps) -> tuple[Facts, ...]:
        """Each way to take one choice from every item."""
        choices = _SAYS_NOTHING
        for item in items:
            of_item = self.choices(item, at, root)
            if len(choices) * len(of_item) > MAX_CHOICES:
                remedy = "Leave a feature out, not list its values."
                self._report.error("limit", TOO_MANY_CHOICES, _place_of(item), remedy)
                return _SAYS_NOTHING
            # Repeats are dropped, or templates that each use another twice would double the facts.
            choices = tuple([tuple(dict.fromkeys(old + new)) for old, new in product(choices, of_item)])
        return choices

    def _template(self, name: Name, at: _Steps) -> tuple[Facts, ...]:
        if not self._can_expand(name):
            return _SAYS_NOTHING
        if (name.text, at) not in self._expanded:
            if not self._count_use():
                return _SAYS_NOTHING
            self._open_templates.append(name.text)
            # The paths within a template start from where it is used.
            choices = self.choices(self._templates[name.text].body, at, root=at)
            self._open_templates.pop()
            self._expanded[name.text, at] = tuple(dict.fromkeys(choices))
        return self._expanded[name.text, at]

    def _count_use(self) -> bool:
        """Whether one more template may be spelt out. The first that may not is reported, and ends all."""
        if self._inner_templates > _MAX_INNER_TEMPLATES:
            return False
        self._inner_templates = self._inner_templates + 1 if self._open_templates else 0
        if self._inner_templates > _MAX_INNER_TEMPLATES:
            outermost = self._open_templates[0]
            message = f"'{outermost}' spells out more than the limit of {_MAX_INNER_TEMPLATES:,} templates"
            span = self._templates[outermost].name.span
            self._report.error("limit", message, span, "Use each template under fewer features.")
            return False
        return True

    def _can_expand(self, name: Name) -> bool:
        """Whether the template so named can be spelt out here. If not, the reason is reported."""
        if name.text not in self._templates:
            message = f"there is no template '{name.text}'"
            suggestion = did_you_mean(name.text, self._templates)
            remedy = suggestion or "Declare it with template, or write feature: value."
            self._report.missing(name.text, "unknown-template", message, name.span, remedy)
            return False
        if name.text in self._open_templates:
            message = f"the template '{name.text}' uses itself"
            self._report.error("circular-name", message, name.span, "Remove it here.")
            return False
        if len(self._open_templates) == _MAX_NESTING:
            message = f"templates are nested more than {_MAX_NESTING} deep"
            self._report.error("limit", message, name.span, "State these features directly.")
            return False
        return True


def structures_of(choices: Iterable[Facts], span: Span, report: Report) -> Alternatives:
    """The distinct structures of the choices that can hold. If none can, that is reported at `span`."""
    structures = []
    clash = None
    for facts in choices:
        try:
            structures.append(_structure_of(facts))
        except ClashError as error:
            clash = error
    if clash and not structures:
        message = f"this can never hold: {clash.shown_path} is both {clash.first} and {clash.second}"
        report.error("feature-clash", message, span, "Remove one value, or make it a !default.")
    return tuple(dict.fromkeys(structures))


def _structure_of(facts: Facts) -> Features:
    root = FeatureNode()
    for path, value in facts:
        node = root.at(path)
        if isinstance(value, Atom):
            node.merge(FeatureNode(Default(value.text) if value.default else value.text), path)
        else:
            node.merge(root.at(value), path)
    return freeze(root)


def _place_of(item: Item | Value) -> Span:
    """The place of the first thing in `item` that has one."""
    match item:
        case Equation(path):
            return path.span
        case Name() | FeaturePath():
            return item.span
        case Structure((first, *_)) | Choice((first, *_)):
            return _place_of(first)
    return NOWHERE
