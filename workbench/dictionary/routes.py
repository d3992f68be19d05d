"""The dictionary as a graph of lexicons and flag settings, with no rules: its size and its shortest paths."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush
from itertools import count, islice
from typing import NamedTuple

from workbench.lexicon import flags
from workbench.lexicon.index import START, LexiconIndex, Path
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END

_MAX_NODES = 100_000
_MAX_TRIES = 50_000
_FINAL = 0

Node = int
"""A continuation class, with the flags that are set on reaching it. Words go from node 1 to node 0."""


class Edge(NamedTuple):
    """Entries of one lexicon that have the same class and flags, shortest first.

    An edge with no entries ends a word.
    """

    entries: list[int]
    target: Node


class Routes:
    """A path is shorter if it has fewer entries with a form, then fewer symbols, then fewer null entries."""

    def __init__(self, index: LexiconIndex) -> None:
        self._index = index
        self._costs = [1 + 8 * len(coded) + 256 * bool(coded) for coded in index.coded]
        self._groups = LazyDict(self._grouped)
        self._endings = LazyDict[Node, tuple[list[Path], Iterator[Path]]](
            lambda n: ([], self._shortest_first(n))
        )
        self._places = [(END, flags.UNSET), (START, flags.UNSET)]
        self._edges = self._explore()
        self._distances = self._distances_to_end()
        self._ways_on = LazyDict(self._ordered_edges)

    @cached_property
    def size(self) -> int | None:
        """The number of paths, or None if they are endless or past counting."""
        if len(self._places) >= _MAX_NODES:
            return None
        graph = {node: [edge.target for edge in self._ways_on[node]] for node in self._distances}
        sizes: dict[Node, int] = {}
        try:
            for node in TopologicalSorter(graph).static_order():
                ways = ((len(edge.entries) or 1) * sizes[edge.target] for edge in self._ways_on[node])
                sizes[node] = sum(ways) or 1
        except CycleError:
            return None
        return sizes.get(1, 0)

    def entries(self) -> Iterator[tuple[Path, int, Node]]:
        """Each entry that some word has, once: the shortest way to it, the entry, and where it leads."""
        heap: list[tuple[int, Path, Node]] = [(0, (), 1)]
        reached: set[Node] = set()
        taken: set[int] = set()
        while heap:
            cost, way, node = heappop(heap)
            if node in reached:
                continue
            reached.add(node)
            for entries, target in (edge for edge in self._ways_on[node] if edge.entries):
                if target not in reached:
                    heappush(heap, (cost + self._costs[entries[0]], (*way, entries[0]), target))
                if entries[0] not in taken:
                    taken.add(entries[0])
                    yield from ((way, entry, target) for entry in entries)

    def endings(self, node: Node, most: int) -> list[Path]:
        """The shortest ways from a node to the end of a word. None has an entry twice."""
        found, further = self._endings[node]
        found += islice(further, max(0, most - len(found)))
        return found[:most]

    def ways_on(self, node: Node) -> list[Edge]:
        """The edges from which a word can end, the most promising first."""
        return self._ways_on[node]

    def _grouped(self, lexicon: str) -> list[list[int]]:
        index = self._index
        groups: dict[object, list[int]] = {}
        for entry in index.entries_of([lexicon]):
            groups.setdefault((index.continuations[entry], index.flags.get(entry)), []).append(entry)
        return [sorted(entries, key=self._costs.__getitem__) for entries in groups.values()]

    def _explore(self) -> list[list[Edge]]:
        index, places = self._index, self._places
        numbers = {places[1]: 1}
        graph: list[list[Edge]] = [[]]
        for name, settings in islice(places, 1, _MAX_NODES):
            graph.append([Edge([], _FINAL)] * (END in index.members[name]))
            for lexicon in (each for each in index.members[name] if each not in index.derivational):
                for entries in self._groups[lexicon]:
                    if (after := index.settings_after(settings, entries[0])) is not None:
                        place = index.continuations[entries[0]], after
                        if numbers.setdefault(place, len(places)) == len(places):
                            places.append(place)
                        graph[-1].append(Edge(entries, numbers[place]))
        return graph

    def _distances_to_end(self) -> dict[Node, int]:
        sources: dict[Node, list[tuple[int, Node]]] = {}
        for node, edges in enumerate(self._edges):
            for edge in edges:
                sources.setdefault(edge.target, []).append((self._cost(edge), node))
        distances: dict[Node, int] = {}
        heap = [(0, _FINAL)]
        while heap:
            distance, node = heappop(heap)
            if node not in distances:
                distances[node] = distance
                for cost, source in sources.get(node, ()):
                    if source not in distances:
                        heappush(heap, (distance + cost, source))
        return distances

    def _cost(self, edge: Edge, rank: int = 0) -> int:
        return self._costs[edge.entries[rank]] if edge.entries else 0

    def _ordered_edges(self, node: Node) -> list[Edge]:
        live = (edge for edge in self._edges[node] if edge.target in self._distances)
        return sorted(live, key=lambda edge: self._cost(edge) + self._distances[edge.target])

    def _shortest_first(self, start: Node) -> Iterator[Path]:
        """A best-first search. A step's next sibling is queued only when the step is taken, so that a
        lexicon of many entries costs no more than a small one.
        """
        heap: list[tuple[int, int, int, Path, Node, int, int]] = []
        order = count()

        def offer(spent: int, path: Path, node: Node, choice: int, rank: int) -> None:
            for edge in self._ways_on[node][choice : choice + 1]:
                if rank < (len(edge.entries) or 1):
                    total = spent + self._cost(edge, rank) + self._distances[edge.target]
                    # Among equals the newest goes first, which finishes one path before starting many.
                    heappush(heap, (total, -next(order), spent, path, node, choice, rank))

        offer(0, (), start, 0, 0)
        for _ in range(_MAX_TRIES):
            if not heap:
                return
            *_, spent, path, node, choice, rank = heappop(heap)
            edge = self._ways_on[node][choice]
            if not rank:
                offer(spent, path, node, choice + 1, 0)
            offer(spent, path, node, choice, rank + 1)
            if not edge.entries:
                yield path
            elif edge.entries[rank] not in path:
                offer(spent + self._cost(edge, rank), (*path, edge.entries[rank]), edge.target, 0, 0)
