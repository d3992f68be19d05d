"""The lexicon as minimal letter graphs, in which entries that end alike share their ends."""

from __future__ import annotations

from collections.abc import Iterable
from os.path import commonprefix

Node = tuple[tuple[int, ...], tuple[tuple[str, int], ...]]
"""The kinds of the entries that end here, and the node that each coded symbol leads to."""


class Trees:
    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self._numbers: dict[Node, int] = {}

    def add(self, entries: Iterable[tuple[str, int]]) -> int:
        """The root for these entries, each a coded form and a kind."""
        # The nodes along the last form. Sorted input never comes back to one that it has left.
        path: list[tuple[list[int], list[tuple[str, int]]]] = [([], [])]
        last = ""

        def close(depth: int) -> None:
            for at in range(len(last) - 1, depth - 1, -1):
                number = self._number(*path.pop())
                path[-1][1].append((last[at], number))

        for form, kind in sorted(entries):
            shared = len(commonprefix([last, form]))
            close(shared)
            path += [([], []) for _ in form[shared:]]
            path[-1][0].append(kind)
            last = form
        close(0)
        return self._number(*path[0])

    def _number(self, kinds: list[int], arcs: list[tuple[str, int]]) -> int:
        node = tuple(kinds), tuple(arcs)
        number = self._numbers.setdefault(node, len(self.nodes))
        if number == len(self.nodes):
            self.nodes.append(node)
        return number
