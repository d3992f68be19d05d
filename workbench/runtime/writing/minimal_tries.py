"""Arranges sets of entries as letter trees in which equal subtrees are one, so that entries which end alike
share their ends."""

from __future__ import annotations

from collections.abc import Iterable
from os.path import commonprefix

from workbench.model.numbering import Numbering

TrieNode = tuple[tuple[int, ...], tuple[tuple[str, int], ...]]
"""The kinds of the entries that end here, and the node that each coded symbol leads to.

One is made for every letter of the lexicon, so it is a plain pair.
"""


class _OpenNode:
    """A node that may yet get more entries and children."""

    __slots__ = ("children", "kinds")

    def __init__(self) -> None:
        self.kinds: list[int] = []
        self.children: list[tuple[str, int]] = []


class MinimalTries:
    """Any number of tries, which share their `nodes`. A trie is known by the number of its root."""

    def __init__(self) -> None:
        self._numbers = Numbering[TrieNode]()
        self.nodes = self._numbers.in_order

    def add(self, entries: Iterable[tuple[str, int]]) -> int:
        """The root for these entries, each a coded form and the number of a kind."""
        # The root, and a node for each symbol of the last form. Sorted forms never come back to a node that
        # they have left, so it can be closed at once.
        branch = [_OpenNode()]
        last_form = ""
        for form, kind in sorted(entries):
            shared = len(commonprefix([last_form, form]))
            self._close(branch, last_form[shared:])
            for _ in form[shared:]:
                branch.append(_OpenNode())
            branch[-1].kinds.append(kind)
            last_form = form
        self._close(branch, last_form)
        return self._number(branch[0])

    def _close(self, branch: list[_OpenNode], tail: str) -> None:
        """Take a node off the branch for each symbol of its `tail`, and make it a child of the one before."""
        for code in reversed(tail):
            child = self._number(branch.pop())
            branch[-1].children.append((code, child))

    def _number(self, node: _OpenNode) -> int:
        return self._numbers[tuple(node.kinds), tuple(node.children)]
