"""Tells the recognizer which ways on are hopeless, before it takes them.

Both tests may pass a dead end, but never refuse a way that leads to an analysis.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from workbench.automata.bitmasks import bits
from workbench.lexicon import letter_tree as trie
from workbench.lexicon.index import Continuation, LexiconIndex
from workbench.model.lazy import LazyDict
from workbench.rules.machine import Move, State

AHEAD = 2
"""How many characters a class is asked about. Fewer than that are the end of the word."""

_MAX_KEPT = 200_000
_MAX_VISITS = 200
# Looking further through the rules gains little, and with many rules it makes states by the thousand.
_MAX_STATES = 6


class Prospects:
    """What the rules alone leave open. Only the pairs in `usable` count; `deletions` are some of them."""

    def __init__(self, usable: int, deletions: int) -> None:
        self._usable = usable
        self._deletions = usable & deletions
        self._live = LazyDict(self._can_end)

    def moves(self, state: State, wanted: int | None) -> list[int]:
        """Those of the pairs `wanted` after which the word can still end, and the deletions that lead to
        one. None stands for the end of the word."""
        direct = self._readable(state, wanted or 0)
        deletions = bits(state.alive & self._deletions)
        return [*direct, *(pair for pair in deletions if self._leads_to(state.after[pair], wanted))]

    def _readable(self, state: State, wanted: int) -> Iterator[int]:
        return (pair for pair in bits(state.alive & wanted & self._usable) if self._live[state.after[pair]])

    def _leads_to(self, start: State, wanted: int | None) -> bool:
        for count, state in enumerate(_reached(start, self._deletions)):
            found = state.final if wanted is None else next(self._readable(state, wanted), None) is not None
            if found or count >= _MAX_STATES:
                return True
        return False

    def _can_end(self, start: State) -> bool:
        reached = enumerate(_reached(start, self._usable))
        return any(state.final or count >= _MAX_STATES for count, state in reached)


def _reached(start: State, pairs: int) -> Iterator[State]:
    """The states that `pairs` lead to, nearest first, made only as they are asked for."""
    yield start
    pending, seen = [start], {start}
    for state in pending:
        for pair in bits(state.alive & pairs):
            if (target := state.after[pair]) not in seen:
                yield target
                seen.add(target)
                pending.append(target)


class Openings(dict[tuple[Continuation, State, str], bool]):
    """Whether a class, entered in some state of the rules, can begin with some characters. Flags are ignored.

    Short stems and null entries lead most words into dozens of classes, and this table keeps them out.
    """

    def __init__(
        self,
        index: LexiconIndex,
        classes: Mapping[str, Continuation],
        moves: Mapping[State, Mapping[str, tuple[Move, ...]]],
    ) -> None:
        self._index = index
        self._classes = classes
        self._moves = moves

    def __missing__(self, key: tuple[Continuation, State, str]) -> bool:
        if len(self) > _MAX_KEPT:
            self.clear()
        found = self[key] = self._opens(*key)
        return found

    def _opens(self, start: Continuation, state: State, ahead: str) -> bool:
        index, size = self._index, len(ahead)
        stack = [(start, start.tree or {}, state, 0)]
        for _ in range(_MAX_VISITS):
            if not stack:
                return False
            here, node, state, at = stack.pop()
            if at == size and here.ends and state.final and (node is here.tree or not node):
                return True
            for entry in node.get(trie.ENDS, ()):
                if index.lexicon_of[entry] in here.lexicons:
                    following = self._classes[index.continuations[entry]]
                    stack.append((following, following.tree or {}, state, at))
            for code, pair, length, _tail in self._moves[state][ahead[at : at + 1]]:
                child = node.get(code) if code else node
                if child is not None:
                    if length > 1 or at + length == AHEAD:
                        return True
                    if child.__class__ is list:
                        child = trie.child(node, code, child, index.coded)
                    stack.append((here, child, state.after[pair], at + length))
        return True
