"""Tells the recognizer which ways on are hopeless, before it takes them.

Both tests may pass a dead end, but never refuse a way that leads to an analysis.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from workbench.automata.bitmasks import bits
from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.letter_trees import ENDS, ClassTree
from workbench.model.lazy import LazyDict
from workbench.rules.machine import RuleState

AHEAD = 2
"""How many characters a class is asked about. Fewer than that are the end of the word."""

_MAX_KEPT = 200_000
_MAX_VISITS = 200
# Looking further through the rules gains little, and with many rules it makes states by the thousand.
_MAX_STATES = 6


class SurfaceMove(NamedTuple):
    """A feasible pair, as the recognizer needs it once it has matched the pair's first surface character.

    `code` is its lexical symbol, `length` that of its surface side, and `tail` the rest of that side.
    """

    code: str
    pair: int
    length: int
    tail: str


class RuleLookahead:
    """What the rules alone leave open. Only the pairs in `usable` count; `deletions` are some of them."""

    def __init__(self, usable: int, deletions: int) -> None:
        self._usable = usable
        self._deletions = usable & deletions
        self._can_end = LazyDict(self._may_reach_final)

    def pairs(self, state: RuleState, wanted: int | None) -> list[int]:
        """Those of the pairs `wanted` after which the word can still end, and the deletions that lead to
        one. None stands for the end of the word."""
        pairs: list[int] = []
        if wanted is not None:
            pairs += self._readable(state, wanted)
        for deletion in bits(state.alive & self._deletions):
            if self._deletions_lead_to(state.after[deletion], wanted):
                pairs.append(deletion)
        return pairs

    def _readable(self, state: RuleState, wanted: int) -> Iterator[int]:
        for pair in bits(state.alive & wanted & self._usable):
            if self._can_end[state.after[pair]]:
                yield pair

    def _deletions_lead_to(self, start: RuleState, wanted: int | None) -> bool:
        for count, state in enumerate(_states_reached(start, self._deletions)):
            if count >= _MAX_STATES:
                return True
            if wanted is None:
                if state.final:
                    return True
            elif next(self._readable(state, wanted), None) is not None:
                return True
        return False

    def _may_reach_final(self, start: RuleState) -> bool:
        reached = _states_reached(start, self._usable)
        return any(state.final or count >= _MAX_STATES for count, state in enumerate(reached))


def _states_reached(start: RuleState, pairs: int) -> Iterator[RuleState]:
    """The states that `pairs` lead to, nearest first, made only as they are asked for."""
    yield start
    pending = [start]
    seen = {start}
    for state in pending:
        for pair in bits(state.alive & pairs):
            target = state.after[pair]
            if target not in seen:
                yield target
                seen.add(target)
                pending.append(target)


class ClassLookahead(dict[tuple[ClassTree, RuleState, str], bool]):
    """Whether a class, entered in some state of the rules, can begin with some characters. Flags are ignored.

    Short stems and null entries lead most words into dozens of classes, and this table keeps them out.
    """

    def __init__(
        self,
        index: LexiconIndex,
        trees: Mapping[str, ClassTree],
        moves: Mapping[RuleState, Mapping[str, tuple[SurfaceMove, ...]]],
    ) -> None:
        self._index = index
        self._trees = trees
        self._moves = moves

    def __missing__(self, key: tuple[ClassTree, RuleState, str]) -> bool:
        if len(self) > _MAX_KEPT:
            self.clear()
        answer = self._may_begin(*key)
        self[key] = answer
        return answer

    def _may_begin(self, start: ClassTree, state: RuleState, ahead: str) -> bool:
        index = self._index
        stack = [(start, start.root or {}, state, 0)]
        for _ in range(_MAX_VISITS):
            if not stack:
                return False
            tree, node, state, position = stack.pop()
            between_entries = node is tree.root or not node
            if between_entries and position == len(ahead) and tree.ends_word and state.final:
                return True
            for entry in node.get(ENDS, ()):
                if index.lexicon_of(entry) in tree.lexicons:
                    following = self._trees[index.continuation(entry)]
                    stack.append((following, following.root or {}, state, position))
            for code, pair, length, _tail in self._moves[state][ahead[position : position + 1]]:
                # An insertion has no lexical symbol, and stays at the node.
                child = node.get(code) if code else node
                if child is None:
                    continue
                if length > 1 or position + length == AHEAD:
                    return True
                if isinstance(child, list):
                    child = index.letter_trees.build_child(node, code, child)
                stack.append((tree, child, state.after[pair], position + length))
        # The search was cut short, so the class gets the benefit of the doubt.
        return True
