"""Lists the ways in which a walk can go from a place to the end of a word."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Generic

from workbench.lexicon.index import Path
from workbench.lexicon.reachability import Reachability
from workbench.lexicon.walk import Place, State, Walk

Ending = tuple[str, Path]
"""The texts of its steps in a row, and its entries. A dictionary has millions, so it is a plain pair."""

_NO_LEXICONS: frozenset[str] = frozenset()


class Endings(Generic[State]):
    """Endings come in written order. Those of a place are listed once, and shared by all that reach it.

    A place keeps at most `limit`, and no ending enters a lexicon twice, which a loop would. `bounded` tells
    whether either has left anything out. With `follow_loops`, it is for the guide to end a loop.
    """

    def __init__(self, walk: Walk[State], limit: int, *, follow_loops: bool = False) -> None:
        self.bounded = False
        self._walk = walk
        self._limit = limit
        self._follow_loops = follow_loops
        self._reachability = Reachability(walk.index, derived=walk.derived)
        self._remembered: dict[tuple[Place[State], frozenset[str]], list[Ending]] = {}

    def of(self, place: Place[State]) -> list[Ending]:
        return self._listed(place, _NO_LEXICONS)

    def stream(self, place: Place[State]) -> Iterator[Ending]:
        """One at a time and with no limit, for a place that has too many to keep, as the start has."""
        return self._generate(place, _NO_LEXICONS)

    def _listed(self, place: Place[State], entered: frozenset[str]) -> list[Ending]:
        endings = self._remembered.get((place, entered))
        if endings is None:
            distinct: dict[Ending, None] = {}
            for ending in self._generate(place, entered):
                if len(distinct) == self._limit:
                    self.bounded = True
                    break
                distinct[ending] = None
            endings = list(distinct)
            self._remembered[place, entered] = endings
        return endings

    def _generate(self, place: Place[State], entered: frozenset[str]) -> Iterator[Ending]:
        """`entered` has the lexicons that the word has been in, and that it could reach again."""
        walk = self._walk
        is_large = walk.index.classes.is_large
        lexicons_after = self._reachability.lexicons_after
        for member in walk.members(place.continuation):
            if member in entered:
                self.bounded = True
                continue
            inside = entered | {member}
            for entry, text, target in walk.steps_into(member, place):
                if entry is None or target is None:
                    yield text, ()
                    continue
                if self._follow_loops:
                    behind = _NO_LEXICONS
                else:
                    # Forgetting what cannot come again lets stems of different lexicons share their endings.
                    behind = inside & lexicons_after(target.continuation)
                if is_large(target.continuation):
                    # After a prefix comes the whole dictionary, which is too much to keep.
                    rests: Iterator[Ending] | list[Ending] = self._generate(target, behind)
                else:
                    rests = self._listed(target, behind)
                for rest, path in rests:
                    yield text + rest, (entry, *path)
