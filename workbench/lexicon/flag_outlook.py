"""Tells early that a setting of the flags will bar every way to the end of the word.

Where n prefixes each set a feature that is tested only after the stem, a search meets every combination of
their values before it can refute any. Following each feature by itself takes n small searches instead. That
may let a hopeless place pass, and never refuses one that has hope.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Generic, TypeVar

from workbench.lexicon import flags
from workbench.lexicon.flags import UNSET, FlagSettings
from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.walk import Place, State
from workbench.model.lexicon import Flag

_Node = TypeVar("_Node", bound=Hashable)


class FlagOutlook(Generic[State]):
    """`edges` gives the ways on from a place with no regard to flags: some entries, and the place after them
    or None at the end of the word."""

    def __init__(
        self,
        index: LexiconIndex,
        start: Place[State],
        edges: Callable[[Place[State]], Sequence[tuple[Path, Place[State] | None]]],
    ) -> None:
        self._start = start
        self._edges: dict[Place[State], list[tuple[list[Flag], Place[State] | None]]] = {}

        def targets(place: Place[State]) -> list[Place[State] | None]:
            ways = edges(place)
            self._edges[place] = [(_flags_of(index, path), target) for path, target in ways]
            return [target for _, target in ways]

        self._live = _leading_to_end(start, targets)
        tested: set[str] = set()
        for place in self._live:
            for row, _ in self._edges[place]:
                tested.update(flag.feature for flag in row if flags.can_bar((flag,)))
        self._live_by_feature = {feature: self._live_places(feature) for feature in tested}

    def has_hope(self, place: Place[State]) -> bool:
        continuation, state, settings = place
        if Place(continuation, state) not in self._live:
            return False
        values = dict(settings)
        for feature, live in self._live_by_feature.items():
            alone: FlagSettings = frozenset([(feature, values[feature])]) if feature in values else UNSET
            if Place(continuation, state, alone) not in live:
                return False
        return True

    def _live_places(self, feature: str) -> set[Place[State]]:
        """The places from which the word could end if this were the only feature."""

        def targets(place: Place[State]) -> Iterable[Place[State] | None]:
            for row, target in self._edges[place._replace(settings=UNSET)]:
                if target is None:
                    yield None
                elif target in self._live:
                    settings = flags.after(place.settings, tuple(f for f in row if f.feature == feature))
                    if settings is not None:
                        yield target._replace(settings=settings)

        return _leading_to_end(self._start, targets)


def _flags_of(index: LexiconIndex, path: Path) -> list[Flag]:
    return [flag for entry in path for flag in index.flags(entry)]


def _leading_to_end(start: _Node, targets: Callable[[_Node], Iterable[_Node | None]]) -> set[_Node]:
    """The nodes on the paths from `start` to the target None."""
    sources: dict[_Node | None, list[_Node]] = {start: [], None: []}
    nodes = [start]
    for node in nodes:
        for target in targets(node):
            if target is not None and target not in sources:
                sources[target] = []
                nodes.append(target)
            sources[target].append(node)
    live: set[_Node] = set()
    pending = list(sources[None])
    while pending:
        node = pending.pop()
        if node not in live:
            live.add(node)
            pending += sources[node]
    return live
