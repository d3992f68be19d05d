"""A letter tree over coded forms, whose branches are built when a word first reaches them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

ENDS = 0
"""The key under which a node keeps a list of the entries that end there, or its Unbuilt."""

Node = dict[Any, Any]

_BUILD_WHOLE = 48


class Unbuilt(NamedTuple):
    """The entries under a node that has no children yet."""

    entries: Sequence[int]
    depth: int


def root(entries: Sequence[int]) -> Node:
    return {ENDS: Unbuilt(entries, 0)}


def build(node: Node, unbuilt: Unbuilt, forms: Sequence[str]) -> list[int]:
    """Give `node` its children, and return the entries that end at it."""
    entries, depth = unbuilt
    built: Node = {}
    if len(entries) > _BUILD_WHOLE:
        groups: dict[str, list[int]] = {}
        for entry in entries:
            groups.setdefault(forms[entry][depth : depth + 1], []).append(entry)
        ends = groups.pop("", [])
        built = {code: {ENDS: Unbuilt(group, depth + 1)} for code, group in groups.items()}
    else:
        for entry in entries:
            at = built
            for code in forms[entry][depth:]:
                at = at.setdefault(code, {})
            at.setdefault(ENDS, []).append(entry)
        ends = built.pop(ENDS, [])
    # Children first: another thread that sees the node as built must find them.
    node.update(built)
    node[ENDS] = ends
    return ends
