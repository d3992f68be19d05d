"""The feature structures of one morpheme: what its labels make of it before parsing.

A *label* is the name of a template or lexical rule that applies to an entry. A morpheme can have several
structures, since a template may leave a choice open and a lexical rule adds its output beside its input.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from workbench.wordgrammar.features import (
    EMPTY,
    ClashError,
    Default,
    Features,
    as_dictionaries,
    atom_at,
    freeze,
    from_atoms,
    substructure,
    thaw,
    unify,
)
from workbench.wordgrammar.grammar import Alternatives, WordGrammar


class MorphemeText(NamedTuple):
    """What a grammar sees as a morpheme's features `lex` and `gloss`."""

    form: str
    gloss: str


class LabelClash(NamedTuple):
    """A label whose template fits none of the structures that the labels before it gave."""

    label: str
    error: ClashError


class Labelled(NamedTuple):
    """The structures after some labels. If there was a `clash`, they are those from just before it."""

    structures: Alternatives
    clash: LabelClash | None


def morpheme_structures(
    grammar: WordGrammar, lexicon: str, labels: Iterable[str], text: MorphemeText | None
) -> Alternatives:
    """The structures with which a morpheme enters the chart. `text` is None if the grammar reads none.

    One that no label gives a category takes the name of its `lexicon`. Defaults are made firm, so that
    other labels can override them but no word rule can.
    """
    text_features = EMPTY if text is None else from_atoms({"lex": text.form, "gloss": text.gloss})
    lexicon_category = from_atoms({"cat": lexicon})
    structures = []
    for features in apply_labels(grammar, (text_features,), labels, text_features).structures:
        if "cat" not in as_dictionaries(features):
            features = unify(features, lexicon_category)
        structures.append(freeze(thaw(features), firm=True))
    return tuple(dict.fromkeys(structures))


def apply_labels(
    grammar: WordGrammar, structures: Alternatives, labels: Iterable[str], text_features: Features = EMPTY
) -> Labelled:
    """Apply labels from left to right. One that clashes is passed over with all that follow it.

    A label that names nothing in the grammar has no effect. `text_features` are the morpheme's `lex` and
    `gloss`, which the output of a lexical rule keeps.
    """
    for label in labels:
        if label in grammar.lexical_rules:
            outputs: list[Features] = []
            for features in structures:
                outputs += _lexical_rule_outputs(grammar.lexical_rules[label], features, text_features)
            structures += tuple(outputs)
        else:
            try:
                structures = _unify_all(structures, grammar.templates.get(label, (EMPTY,)))
            except ClashError as error:
                return Labelled(structures, LabelClash(label, error))
    return Labelled(structures, None)


def _unify_all(structures: Alternatives, template: Alternatives) -> Alternatives:
    """Each structure with each choice of the template that fits it. If all clash, the last is raised."""
    fitting = []
    clash = None
    for features in structures:
        for choice in template:
            try:
                fitting.append(unify(features, choice))
            except ClashError as error:
                clash = error
    if clash and not fitting:
        raise clash
    return tuple(dict.fromkeys(fitting))


def _lexical_rule_outputs(rule: Alternatives, given: Features, text_features: Features) -> Iterator[Features]:
    """The output of each choice of a lexical rule whose input fits the `given` structure.

    An output has only what the rule gives it, the morpheme's form and gloss, and by default its category.
    """
    inherited = text_features
    category = atom_at(given, "cat")
    if category:
        inherited = unify(text_features, from_atoms({"cat": Default(category)}))
    for choice in rule:
        try:
            applied = unify(choice, given, ["in"])
            yield unify(substructure(applied, ["out"]), inherited)
        except ClashError:
            continue
