"""A letter tree over coded forms, whose nodes are built when a word first reaches them.

A node maps a symbol to a child. Until it is built, the child is just the list of the entries under
it. A lone entry's tail is most of a tree, so it is spelt out for each walk and never kept.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

ENDS = 0
"""The key under which a node keeps the entries that end there, if any do."""

_DEPTH = 1

Node = dict[Any, Any]


def build(entries: Iterable[int], forms: Sequence[str], depth: int = 0) -> Node:
    node: Node = {_DEPTH: depth}
    for entry in entries:
        node.setdefault(forms[entry][depth : depth + 1] or ENDS, []).append(entry)
    return node


def child(node: Node, code: str, entries: list[int], forms: Sequence[str]) -> Node:
    """The node for the unbuilt child `entries`, which `node` has under `code`."""
    depth = node[_DEPTH] + 1
    if len(entries) > 1:
        built = node[code] = build(entries, forms, depth)
        return built
    tail: Node = {ENDS: entries}
    for symbol in reversed(forms[entries[0]][depth:]):
        tail = {symbol: tail}
    return tail
