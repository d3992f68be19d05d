"""The readings of one morpheme: what its labels make of it before parsing."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress

from workbench.wordgrammar.compiling import WordGrammar
from workbench.wordgrammar.features import (
    EMPTY,
    ClashError,
    Default,
    Features,
    atom_at,
    freeze,
    from_atoms,
    nested,
    part,
    thaw,
    unify,
)

Readings = tuple[Features, ...]


def readings(
    grammar: WordGrammar, lexicon: str, labels: Iterable[str], text: tuple[str, str] | None
) -> Readings:
    """`text` is the form and gloss. Defaults are made firm, so that no rule can override them."""
    own = from_atoms(zip(("lex", "gloss"), text or (), strict=False))
    found, _ = labelled(grammar, (own,), labels, own)
    fallback = from_atoms([("cat", lexicon)])
    found = tuple(each if "cat" in nested(each) else unify(each, fallback) for each in found)
    return tuple(dict.fromkeys(freeze(thaw(each), firm=True) for each in found))


def labelled(
    grammar: WordGrammar, found: Readings, labels: Iterable[str], own: Features = EMPTY
) -> tuple[Readings, tuple[str, ClashError] | None]:
    """Labels apply from left to right. One that clashes is passed over with all that follow, and returned."""
    for label in labels:
        if label in grammar.lexical_rules:
            found += tuple(new for each in found for new in _derived(each, grammar.lexical_rules[label], own))
            continue
        fitting, clash = [], None
        for one in found:
            for other in grammar.templates.get(label, (EMPTY,)):
                try:
                    fitting.append(unify(one, other))
                except ClashError as error:
                    clash = error
        if clash and not fitting:
            return found, (label, clash)
        found = tuple(dict.fromkeys(fitting))
    return found, None


def _derived(reading: Features, choices: Readings, own: Features) -> Iterator[Features]:
    """A lexical rule's output has only what the rule gives it, and the morpheme's category, form and
    gloss.
    """
    category = atom_at(reading, "cat")
    kept = unify(own, from_atoms([("cat", Default(category))] if category else []))
    for rule in choices:
        with suppress(ClashError):
            yield unify(part(unify(rule, reading, ["in"]), ["out"]), kept)
