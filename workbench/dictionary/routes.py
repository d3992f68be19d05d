"""The dictionary as a graph of classes and flag settings, with no rules: its size and its shortest paths."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush
from itertools import count, islice
from typing import NamedTuple

from workbench.lexicon.index import LexiconIndex, Path
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.lazy import LazyDict
from workbench.model.numbering import Numbering

_MAX_NODES = 100_000
_MAX_TRIES = 50_000

# A path is shorter if it has fewer entries with a form, then fewer symbols, then fewer null entries.
_COST_OF_FORM = 256
_COST_OF_SYMBOL = 8
_COST_OF_ENTRY = 1

# The nodes of the graph are the walk's places, by number. These two come first.
_WORD_END = 0
_WORD_START = 1


class RoutedEntry(NamedTuple):
    """An entry, the shortest `way` to it from the start of a word, and the `node` that it leads to."""

    way: Path
    entry: int
    node: int


class _Edge(NamedTuple):
    """Entries of one lexicon that have the same class and flags, shortest first.

    An edge with no entries ends a word.
    """

    entries: list[int]
    target: int


@dataclass(slots=True)
class _EndingsSoFar:
    found: list[Path]
    further: Iterator[Path]


class _Candidate(NamedTuple):
    """A step in the queue of a best-first search: after `path`, the entry at `rank` on an edge of `node`.

    `estimate` is the cost of the shortest word that takes it, and `spent` that of `path`.
    """

    estimate: int
    tiebreak: int
    spent: int
    path: Path
    node: int
    edge: int
    rank: int


class _OneOfEachGroup(Guide[None]):
    """Entries with the same class and flags lead to the same place, so the shortest stands for them all."""

    def __init__(self, index: LexiconIndex, costs: list[int]) -> None:
        super().__init__(index)
        self.groups: dict[int, list[int]] = {}
        self._costs = costs
        self._shortest = LazyDict(self._group)

    def entries(self, lexicon: str, state: None) -> Iterable[int]:
        return self._shortest[lexicon]

    def _group(self, lexicon: str) -> list[int]:
        index = self.index
        groups: dict[object, list[int]] = {}
        for entry in index.entries_of(lexicon):
            groups.setdefault((index.continuation(entry), index.flags(entry)), []).append(entry)
        for group in groups.values():
            group.sort(key=lambda entry: self._costs[entry])
            self.groups[group[0]] = group
        return [group[0] for group in groups.values()]


class Routes:
    def __init__(self, index: LexiconIndex) -> None:
        self._costs = [_cost_of(index.coded_form(entry)) for entry in index.entries]
        guide = _OneOfEachGroup(index, self._costs)
        walk = Walk(guide)
        start = walk.start(None)
        self._nodes = Numbering[Place[None] | None](None, start)
        self._edges: list[list[_Edge]] = [[]]
        # Places are explored in the order in which they are first met, which is that of their numbers.
        for _, steps in islice(walk.explore([start]), _MAX_NODES - 1):
            edges = []
            for step in steps:
                entries = [] if step.entry is None else guide.groups[step.entry]
                edges.append(_Edge(entries, self._nodes[step.target]))
            self._edges.append(edges)
        self._distances = self._distances_to_end()
        self._live_edges = LazyDict(self._find_live_edges)
        self._endings = LazyDict[int, _EndingsSoFar](
            lambda node: _EndingsSoFar([], self._shortest_first(node))
        )

    @cached_property
    def size(self) -> int | None:
        """The number of paths, or None if they are endless or past counting."""
        if len(self._nodes) >= _MAX_NODES:
            return None
        targets = {node: [edge.target for edge in self._live_edges[node]] for node in self._distances}
        try:
            ends_first = list(TopologicalSorter(targets).static_order())
        except CycleError:
            return None
        sizes = {_WORD_END: 1}
        for node in ends_first:
            if node != _WORD_END:
                sizes[node] = sum(_width(edge) * sizes[edge.target] for edge in self._live_edges[node])
        return sizes.get(_WORD_START, 0)

    def place(self, node: int) -> Place[None]:
        """The class and the flags that a node stands for."""
        place = self._nodes.in_order[node]
        assert place is not None, "no entry leads straight to the end of the word"
        return place

    def entries(self) -> Iterator[RoutedEntry]:
        """Each entry that some word has, once."""
        queue: list[tuple[int, Path, int]] = [(0, (), _WORD_START)]
        reached: set[int] = set()
        groups_given: set[int] = set()
        while queue:
            cost, way, node = heappop(queue)
            if node in reached:
                continue
            reached.add(node)
            for edge in self._live_edges[node]:
                if not edge.entries:
                    continue
                shortest = edge.entries[0]
                if edge.target not in reached:
                    heappush(queue, (cost + self._costs[shortest], (*way, shortest), edge.target))
                if shortest not in groups_given:
                    groups_given.add(shortest)
                    for entry in edge.entries:
                        yield RoutedEntry(way, entry, edge.target)

    def endings(self, node: int, most: int) -> list[Path]:
        """The shortest ways from a node to the end of a word. None has an entry twice."""
        endings = self._endings[node]
        if len(endings.found) < most:
            endings.found += islice(endings.further, most - len(endings.found))
        return endings.found[:most]

    def _cost(self, edge: _Edge, rank: int = 0) -> int:
        if not edge.entries:
            return 0
        return self._costs[edge.entries[rank]]

    def _distances_to_end(self) -> dict[int, int]:
        """The cost of the shortest ending, for the nodes that have any, by Dijkstra's search backwards."""
        sources: dict[int, list[tuple[int, int]]] = {}
        for node, edges in enumerate(self._edges):
            for edge in edges:
                sources.setdefault(edge.target, []).append((self._cost(edge), node))
        distances: dict[int, int] = {}
        queue = [(0, _WORD_END)]
        while queue:
            distance, node = heappop(queue)
            if node in distances:
                continue
            distances[node] = distance
            for cost, source in sources.get(node, ()):
                if source not in distances:
                    heappush(queue, (distance + cost, source))
        return distances

    def _find_live_edges(self, node: int) -> list[_Edge]:
        """The edges from which a word can end, the most promising first."""
        live = [edge for edge in self._edges[node] if edge.target in self._distances]
        return sorted(live, key=lambda edge: self._cost(edge) + self._distances[edge.target])

    def _shortest_first(self, start: int) -> Iterator[Path]:
        """A best-first search. A step's next sibling is queued only when the step is taken, so that a
        lexicon of many entries costs no more than a small one.
        """
        queue: list[_Candidate] = []
        arrivals = count()

        def offer(spent: int, path: Path, node: int, edge_number: int, rank: int) -> None:
            edges = self._live_edges[node]
            if edge_number >= len(edges) or rank >= _width(edges[edge_number]):
                return
            edge = edges[edge_number]
            estimate = spent + self._cost(edge, rank) + self._distances[edge.target]
            # Among equals the newest goes first, which finishes one path before starting many.
            heappush(queue, _Candidate(estimate, -next(arrivals), spent, path, node, edge_number, rank))

        offer(0, (), start, 0, 0)
        for _ in range(_MAX_TRIES):
            if not queue:
                return
            _, _, spent, path, node, edge_number, rank = heappop(queue)
            edge = self._live_edges[node][edge_number]
            if rank == 0:
                offer(spent, path, node, edge_number + 1, 0)
            offer(spent, path, node, edge_number, rank + 1)
            if not edge.entries:
                yield path
            elif edge.entries[rank] not in path:
                offer(spent + self._cost(edge, rank), (*path, edge.entries[rank]), edge.target, 0, 0)


def _cost_of(coded: str) -> int:
    if not coded:
        return _COST_OF_ENTRY
    return _COST_OF_ENTRY + _COST_OF_FORM + _COST_OF_SYMBOL * len(coded)


def _width(edge: _Edge) -> int:
    """The number of ways to take an edge. There is one way to end the word."""
    return max(1, len(edge.entries))
