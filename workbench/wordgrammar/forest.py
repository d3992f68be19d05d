"""The packed forest that the chart builds, and the trees that can be read from it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from workbench.model.results import Shape
from workbench.wordgrammar.grammar import Production


class Derivation(NamedTuple):
    """One way to build a constituent. A morpheme has no `production` and no `children`."""

    production: Production | None
    children: tuple[Constituent, ...]


class Constituent:
    """One feature structure over some morphemes, with all the ways to build it.

    A word rule sees only the structure, so the ways are packed here and parsed as one. That keeps parsing
    polynomial where the number of trees is not. `features` is the structure's number in its chart.
    """

    __slots__ = ("category", "derivations", "features")

    def __init__(self, category: str, features: int) -> None:
        self.category = category
        self.features = features
        self.derivations: list[Derivation] = []


_Ancestors = frozenset[tuple[int, Constituent]]
"""The constituents above a place in a tree, each after the identity of the word rule that built it."""


def shapes(constituent: Constituent, ancestors: _Ancestors = frozenset()) -> Iterator[Shape]:
    """A constituent's trees, one at a time, since there may be very many.

    A cycle is cut where a rule would give the same constituent inside itself.
    """
    for production, children in constituent.derivations:
        if production is None:
            yield Shape.of(constituent.category, None)
            continue
        step = id(production.rule), constituent
        if step not in ancestors:
            for child_shapes in _shapes_of_children(children, ancestors | {step}):
                yield Shape.of(constituent.category, child_shapes)


def _shapes_of_children(
    children: tuple[Constituent, ...], ancestors: _Ancestors
) -> Iterator[tuple[Shape, ...]]:
    """Each way to take one tree of every child. `itertools.product` would list all their trees first."""
    if not children:
        yield ()
        return
    for first in shapes(children[0], ancestors):
        for rest in _shapes_of_children(children[1:], ancestors):
            yield (first, *rest)
