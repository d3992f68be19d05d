"""The entries of each continuation class as a tree of letters, whose nodes are built when a word first
reaches them. So nothing is prepared after an edit, however large the lexicon is.

A node is a plain dictionary, for speed. It maps a coded symbol to a child, and ENDS to the entries that end
at the node. Until a child is built, it is just the list of the entries under it.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

from workbench.lexicon.classes import START, Classes
from workbench.lexicon.columns import Columns
from workbench.model.lazy import LazyDict

# These two keys are numbers, so no symbol can be taken for one.
ENDS = 0
_DEPTH = 1

LetterNode = dict[Any, Any]


@dataclass(slots=True, eq=False)
class ClassTree:
    """What may follow an entry: the entries of `lexicons`, or the end of the word if `ends_word`.

    The tree at `root` may hold entries of other lexicons too. It is None if there are no `lexicons`.
    """

    lexicons: frozenset[str]
    ends_word: bool
    root: LetterNode | None


class LetterTrees:
    def __init__(self, columns: Columns, classes: Classes) -> None:
        self._columns = columns
        self._classes = classes
        self._roots = LazyDict(self._root)
        self._dictionary = LazyDict[str, ClassTree](lambda name: self._class_tree(name, derived=False))
        self._with_derivation = LazyDict[str, ClassTree](lambda name: self._class_tree(name, derived=True))

    def by_class(self, *, derived: bool) -> LazyDict[str, ClassTree]:
        """The tree of each continuation class, with or without the derivational lexicons."""
        return self._with_derivation if derived else self._dictionary

    def of_lexicons(self, lexicons: Iterable[str]) -> ClassTree:
        """The tree of a class that is not declared, and in which no word ends."""
        names = frozenset(lexicons)
        return ClassTree(names, False, self._roots[names])

    def lexicons_in_tree(self, continuation: str) -> frozenset[str]:
        """The lexicons whose entries are in the tree that serves a class."""
        if self._classes.is_large(continuation):
            return self.shared_lexicons
        return self._classes.lexicons_in(continuation, derived=True)

    @cached_property
    def shared_lexicons(self) -> frozenset[str]:
        """Large classes share one tree, so that a stem is indexed once however many prefixes lead to it."""
        shared: set[str] = set()
        for continuation in {START, *self._columns.continuations}:
            if self._classes.is_large(continuation):
                shared |= self._classes.lexicons_in(continuation, derived=True)
        return frozenset(shared)

    @property
    def letters(self) -> Sequence[str]:
        """The coded form of each entry. The C extension grows the same trees from these."""
        return self._columns.coded_forms

    def build_child(self, node: LetterNode, code: str, entries: list[int]) -> LetterNode:
        """The node for the child `entries`, which `node` has under `code` and which is not built yet."""
        depth = node[_DEPTH] + 1
        if len(entries) > 1:
            child = self._node(entries, depth)
            node[code] = child
            return child
        # The tails of lone entries would be most of a tree, so one is spelt out for each walk and not kept.
        tail: LetterNode = {ENDS: entries}
        for symbol in reversed(self._columns.coded_forms[entries[0]][depth:]):
            tail = {symbol: tail}
        return tail

    def _class_tree(self, continuation: str, *, derived: bool) -> ClassTree:
        lexicons = self._classes.lexicons_in(continuation, derived=derived)
        root = self._roots[self.lexicons_in_tree(continuation)] if lexicons else None
        return ClassTree(lexicons, self._classes.ends_word(continuation), root)

    def _root(self, lexicons: frozenset[str]) -> LetterNode:
        ranges = [numbers for lexicon in lexicons for numbers in self._columns.ranges.get(lexicon, ())]
        # The order of a set of names differs from run to run, and that of the entries must not.
        ranges.sort(key=lambda numbers: numbers.start)
        return self._node(chain.from_iterable(ranges), 0)

    def _node(self, entries: Iterable[int], depth: int) -> LetterNode:
        forms = self._columns.coded_forms
        node: LetterNode = {_DEPTH: depth}
        for entry in entries:
            form = forms[entry]
            key = form[depth] if depth < len(form) else ENDS
            node.setdefault(key, []).append(entry)
        return node
