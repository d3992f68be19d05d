"""Feature structures as immutable graphs, and their unification.

A structure has two forms. Frozen, it is a tuple (`Features`) that can be compared, hashed and shared.
To be unified it is thawed into `FeatureNode`s, which are merged in place and then frozen again.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple


class Default(NamedTuple):
    """An atom that gives way to any other value. The author writes it `!text`."""

    text: str


Arcs = tuple[tuple[str, int], ...]
"""A node's features in sorted order, each with the number of the node that is its value."""

Features = tuple[str | Default | Arcs, ...]
"""The nodes of a graph, root first. A node is an atom, a default, or its arcs; no arcs means no value yet.

    [cat: N  head: [number: !SG]]   is   ((("cat", 1), ("head", 2)), "N", (("number", 3),), Default("SG"))

Nodes are numbered depth first and only what can still change is shared, so two structures are equal
as tuples exactly when they say the same.
"""

EMPTY: Features = ((),)

HOLE = "\0"
"""Starts an atom that stands for a morpheme's form or gloss, which is filled in after parsing."""

# Made once, since `isinstance` is asked of every node, and `str | Default` builds a new object each time.
_ATOM_TYPES = (str, Default)


class ClashError(Exception):
    """Two values that cannot be one, at `path`. `first` and `second` show them as a message would."""

    def __init__(self, path: tuple[str, ...], first: str, second: str) -> None:
        self.path = path
        self.first = first
        self.second = second

    @property
    def shown_path(self) -> str:
        """The path as the author writes it, such as <head number>."""
        return f"<{' '.join(self.path)}>"


class HoleError(Exception):
    """A form or gloss is compared with something, so its text is needed after all."""


class FeatureNode:
    """A structure while it is being unified. It has an `atom` or `arcs`, or neither while it has no value.

    When two nodes are merged, one keeps the result and the other's `forward` points to it. So all the
    paths that led to either lead to the one node, and see whatever is added to it later.
    """

    __slots__ = ("arcs", "atom", "forward")

    def __init__(self, atom: str | Default | None = None) -> None:
        self.atom = atom
        self.arcs: dict[str, FeatureNode] = {}
        self.forward: FeatureNode | None = None

    def resolved(self) -> FeatureNode:
        """The node that holds this one's value: itself, unless it has been merged into another."""
        node = self
        while node.forward is not None:
            node = node.forward
        return node

    def at(self, path: Sequence[str]) -> FeatureNode:
        """The node at `path`, made if need be. Raises ClashError if an atom is in the way."""
        node = self.resolved()
        for depth, feature in enumerate(path):
            if isinstance(node.atom, str):
                raise ClashError(tuple(path[:depth]), node.atom, f"[{feature}: …]")
            node.atom = None  # A default gives way to a structure.
            if feature not in node.arcs:
                node.arcs[feature] = FeatureNode()
            node = node.arcs[feature].resolved()
        return node

    def merge(self, other: FeatureNode, path: tuple[str, ...] = ()) -> None:
        """Unify two nodes in place. `path` is where they stand, to be told in a ClashError.

        After an error the nodes are half merged, and of no more use.
        """
        kept = self.resolved()
        merged = other.resolved()
        if kept is merged:
            return
        if isinstance(kept.atom, str) or isinstance(merged.atom, str):
            kept.atom = _common_atom(kept, merged, path)
        elif kept.arcs or merged.arcs:
            kept.atom = None  # A default gives way to a structure.
        elif kept.atom is None:
            kept.atom = merged.atom
        elif merged.atom is not None and merged.atom != kept.atom:
            kept.atom = None  # Two different defaults cancel.
        # Forwarding before the arcs are followed is what makes this end on a graph with a cycle.
        merged.forward = kept
        for feature, value in list(merged.arcs.items()):
            # Where values are shared, merging one of them can forward `kept` itself.
            arcs = kept.resolved().arcs
            if feature in arcs:
                arcs[feature].merge(value, (*path, feature))
            else:
                arcs[feature] = value


def _common_atom(first: FeatureNode, second: FeatureNode, path: tuple[str, ...]) -> str | None:
    """The atom that two nodes can both be, of which at least one is an atom already."""
    first_value = _firm_value(first)
    second_value = _firm_value(second)
    if first_value is None:
        return second_value
    if second_value is None or second_value == first_value:
        return first_value
    if first_value.startswith(HOLE) or second_value.startswith(HOLE):
        raise HoleError
    raise ClashError(path, first_value, second_value)


def _firm_value(node: FeatureNode) -> str | None:
    """A node's value as a message shows it, or None if it would give way to any atom."""
    if isinstance(node.atom, str):
        return node.atom
    return "[…]" if node.arcs else None


def thaw(features: Features) -> FeatureNode:
    """A fresh graph of nodes, which may be changed."""
    nodes = [FeatureNode() for _ in features]
    for node, frozen in zip(nodes, features, strict=True):
        if isinstance(frozen, _ATOM_TYPES):
            node.atom = frozen
        else:
            for feature, target in frozen:
                node.arcs[feature] = nodes[target]
    return nodes[0]


def freeze(root: FeatureNode, *, firm: bool = False) -> Features:
    """The structure under `root`. With `firm`, its defaults become ordinary atoms.

    A structure that contains itself raises ClashError.
    """
    nodes: list[str | Default | Arcs] = []
    numbers: dict[FeatureNode, int] = {}
    unfinished: set[int] = set()

    def visit(node: FeatureNode, path: tuple[str, ...]) -> int:
        node = node.resolved()
        if node in numbers:
            if numbers[node] in unfinished:
                raise ClashError(path, "a structure", "a part of itself")
            return numbers[node]
        number = len(nodes)
        atom = node.atom
        if atom is None:
            numbers[node] = number
            unfinished.add(number)
            nodes.append(())  # It must take its number before its values take theirs.
            arcs = node.arcs
            nodes[number] = tuple([(name, visit(arcs[name], (*path, name))) for name in sorted(arcs)])
            unfinished.remove(number)
        elif isinstance(atom, str):
            # An atom can never change, so whether it is shared says nothing. Each path gets a copy.
            nodes.append(atom)
        elif firm:
            nodes.append(atom.text)
        else:
            numbers[node] = number
            nodes.append(atom)
        return number

    visit(root, ())
    return tuple(nodes)


def unify(outer: Features, inner: Features, path: Sequence[str] = ()) -> Features:
    """`outer` with `inner` unified into it at `path`. Raises ClashError, or HoleError."""
    root = thaw(outer)
    root.at(path).merge(thaw(inner), tuple(path))
    return freeze(root)


def substructure(features: Features, path: Sequence[str]) -> Features:
    """The value at `path` as a structure of its own, which is EMPTY if there is none."""
    return freeze(thaw(features).at(path))


def atom_at(features: Features, feature: str) -> str | None:
    """The text of one of the root's features, if its value is an atom or a default."""
    root = features[0]
    if isinstance(root, _ATOM_TYPES):
        return None
    for name, target in root:
        if name == feature:
            value = features[target]
            if isinstance(value, Default):
                return value.text
            return value if isinstance(value, str) else None
    return None


def from_atoms(atoms: Mapping[str, str | Default]) -> Features:
    """The flat structure that gives each feature its atom."""
    root = FeatureNode()
    root.arcs = {feature: FeatureNode(atom) for feature, atom in atoms.items()}
    return freeze(root)


def as_dictionaries(features: Features, number: int = 0) -> Any:
    """A node, by default the root, as nested dictionaries and strings, less the features with no value."""
    node = features[number]
    if isinstance(node, str):
        return node
    if isinstance(node, Default):
        return node.text
    values = {}
    for feature, target in node:
        value = as_dictionaries(features, target)
        if value != {}:
            values[feature] = value
    return values
