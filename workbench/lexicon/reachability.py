"""Which lexicons a continuation class leads to, at once or further on. Rules and flags play no part."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END


class _OneForEachContinuation(Guide[None]):
    """The other entries of a lexicon lead nowhere new."""

    def __init__(self, index: LexiconIndex) -> None:
        super().__init__(index)
        self._chosen = LazyDict(self._choose)

    def entries(self, lexicon: str, state: None) -> Iterable[int]:
        return self._chosen[lexicon]

    def _choose(self, lexicon: str) -> list[int]:
        continuation = self.index.continuation
        return list({continuation(entry): entry for entry in self.index.entries_of(lexicon)}.values())


class Reachability:
    def __init__(self, index: LexiconIndex, *, derived: bool = False) -> None:
        self._walk = Walk(_OneForEachContinuation(index), derived=derived, obey_flags=False)
        self._successors = LazyDict(self._find_successors)
        self._reached = LazyDict(self._find_reached)

    def lexicons_after(self, continuation: str) -> frozenset[str]:
        """The lexicons that a word may yet enter. END is among them if it may yet end."""
        return self._reached[continuation]

    def can_end(self, continuation: str) -> bool:
        return END in self._reached[continuation]

    def _find_successors(self, continuation: str) -> set[str]:
        steps = self._walk.steps(Place(continuation, None))
        return {step.target.continuation for step in steps if step.target is not None}

    def _find_reached(self, start: str) -> frozenset[str]:
        # This is asked of hundreds of classes, so the steps from each are taken once and joined as sets.
        reached: set[str] = set()
        seen = {start}
        pending = [start]
        for continuation in pending:
            reached.update(self._walk.members(continuation))
            fresh = self._successors[continuation] - seen
            seen |= fresh
            pending += fresh
        return frozenset(reached)
