"""Feature structures as immutable graphs, and their unification."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

Arcs = tuple[tuple[str, int], ...]


class Default(NamedTuple):
    text: str


Features = tuple[str | Default | Arcs, ...]
"""The nodes of a graph, root first. A node is an atom, a default, or its arcs sorted by feature.

Nodes are numbered depth first and only what can still change is shared, so two structures are equal
as tuples exactly when they say the same.
"""

EMPTY: Features = ((),)
HOLE = "\0"
"""Starts an atom that stands for a morpheme's form or gloss, which is filled in after parsing."""


class ClashError(Exception):
    """Two values that cannot be one, at `path`."""

    def __init__(self, path: tuple[str, ...], one: str, other: str) -> None:
        self.path, self.one, self.other = path, one, other


class HoleError(Exception):
    """A form or gloss is compared with something, so its text is needed after all."""


class Node:
    """A structure while it is being unified. Merged nodes forward to one of them."""

    __slots__ = ("arcs", "atom", "forward")

    def __init__(self, atom: str | Default | None = None) -> None:
        self.atom = atom
        self.arcs: dict[str, Node] = {}
        self.forward: Node | None = None

    def real(self) -> Node:
        node = self
        while node.forward:
            node = node.forward
        return node

    def at(self, path: Sequence[str]) -> Node:
        """The node at `path`, made if need be."""
        node = self.real()
        for depth, feature in enumerate(path):
            if isinstance(node.atom, str):
                raise ClashError(tuple(path[:depth]), node.atom, f"[{feature}: …]")
            node.atom = None
            node = (node.arcs.get(feature) or node.arcs.setdefault(feature, Node())).real()
        return node

    def merge(self, other: Node, path: tuple[str, ...] = ()) -> None:
        one, other = self.real(), other.real()
        if one is other:
            return
        if isinstance(one.atom, str) or isinstance(other.atom, str):
            firm = [
                node.atom if isinstance(node.atom, str) else "[…]"
                for node in (one, other)
                if node.arcs or isinstance(node.atom, str)
            ]
            if firm[0] != firm[-1]:
                raise HoleError if HOLE in (firm[0][:1], firm[1][:1]) else ClashError(path, *firm)
            one.atom = firm[0]
        elif one.arcs or other.arcs or (one.atom and other.atom and one.atom != other.atom):
            # A structure overrides a default, and two different defaults cancel.
            one.atom = None
        else:
            one.atom = one.atom or other.atom
        other.forward = one
        for feature, value in list(other.arcs.items()):
            one.real().arcs.setdefault(feature, value).merge(value, (*path, feature))


def thaw(features: Features) -> Node:
    nodes = [Node(each if isinstance(each, str | Default) else None) for each in features]
    for node, each in zip(nodes, features, strict=True):
        if not isinstance(each, str | Default):
            node.arcs = {feature: nodes[target] for feature, target in each}
    return nodes[0]


def freeze(root: Node, *, firm: bool = False) -> Features:
    """With `firm`, defaults become ordinary values. A structure that contains itself is a clash."""
    nodes: list[Any] = []
    numbers: dict[Node, int] = {}

    def visit(node: Node, path: tuple[str, ...]) -> int:
        node = node.real()
        if node in numbers:
            if nodes[numbers[node]] is None:
                raise ClashError(path, "a structure", "a part of itself")
            return numbers[node]
        number = len(nodes)
        atom = node.atom.text if firm and isinstance(node.atom, Default) else node.atom
        nodes.append(atom)
        if not isinstance(atom, str):
            numbers[node] = number
        if atom is None:
            nodes[number] = tuple(
                [(name, visit(node.arcs[name], (*path, name))) for name in sorted(node.arcs)]
            )
        return number

    visit(root, ())
    return tuple(nodes)


def unify(one: Features, other: Features, path: Sequence[str] = ()) -> Features:
    """`one` with `other` unified into it at `path`. Raises ClashError."""
    root = thaw(one)
    root.at(path).merge(thaw(other), tuple(path))
    return freeze(root)


def part(features: Features, path: Sequence[str]) -> Features:
    return freeze(thaw(features).at(path))


def atom_at(features: Features, feature: str) -> str | None:
    arcs = features[0]
    value = (
        None
        if isinstance(arcs, str | Default)
        else next((features[n] for f, n in arcs if f == feature), None)
    )
    return value.text if isinstance(value, Default) else value if isinstance(value, str) else None


def from_atoms(atoms: Iterable[tuple[str, str | Default]]) -> Features:
    root = Node()
    root.arcs = {feature: Node(atom) for feature, atom in atoms}
    return freeze(root)


def nested(features: Features, number: int = 0) -> Any:
    """As dictionaries and strings. Features that have no value are left out."""
    node = features[number]
    if isinstance(node, str | Default):
        return node if isinstance(node, str) else node.text
    return {feature: value for feature, target in node if (value := nested(features, target)) != {}}
