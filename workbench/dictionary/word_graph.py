"""The words of a walk as a finite graph: how many there are, and which are shortest, with none listed."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property
from heapq import heappop, heappush
from itertools import count
from math import inf
from typing import NamedTuple

from workbench.lexicon.endings import Ending
from workbench.lexicon.walk import Place, State, Walk
from workbench.model.lazy import LazyDict
from workbench.model.numbering import Numbering

WORD_END = 0
WORD_START = 1

Edge = tuple[int | None, str, int]
"""A step's entry and text, and the node that it leads to. One that ends the word has no entry.

There may be one for each entry of the dictionary, so it is a plain tuple.
"""

Weight = Callable[[int], float]
"""How many entries an entry stands for."""

# A word is shorter if it has less text, and then if it has fewer entries.
_COST_OF_CHARACTER = 64


class _Candidate(NamedTuple):
    """A step in the queue of a best-first search: after `word`, the edge of `node` that has this `rank`."""

    estimate: int
    tiebreak: int
    spent: int
    word: Ending
    node: int
    rank: int


def explore(
    walk: Walk[State], state: State, is_hurried: Callable[[], bool] | None = None
) -> tuple[WordGraph, dict[int, Place[State]]]:
    """The graph of a walk from the start of a word, and the place that each of its nodes stands for."""
    start = walk.start(state)
    numbers = Numbering[Place[State] | None](None, start)
    edges = {}
    places = {}
    for place, steps in walk.explore([start], is_hurried=is_hurried):
        node = numbers[place]
        places[node] = place
        edges[node] = [(entry, text, numbers[target]) for entry, text, target in steps]
    return WordGraph(edges), places


class WordGraph:
    """Every edge lies on a way from WORD_START to WORD_END. With no such way, `edges` is empty."""

    def __init__(self, edges: dict[int, list[Edge]]) -> None:
        """All the nodes must be reachable from WORD_START. Those that lead to no end are dropped."""
        self._sources: dict[int, set[int]] = {}
        for node, leaving in edges.items():
            for target in {target for _, _, target in leaving}:
                self._sources.setdefault(target, set()).add(node)
        live = self.nodes_before([WORD_END])
        self.edges = {
            node: [edge for edge in leaving if edge[2] in live]
            for node, leaving in edges.items()
            if node in live
        }
        self._ranked = LazyDict(self._rank_edges)

    def ending_only(self, may_end: Callable[[int, str], bool]) -> WordGraph:
        """The graph of the words whose last node and last text are among those chosen."""
        return WordGraph(
            {
                node: [edge for edge in leaving if edge[2] != WORD_END or may_end(node, edge[1])]
                for node, leaving in self.edges.items()
            }
        )

    # What lies on the way

    def nodes_before(self, nodes: Iterable[int]) -> set[int]:
        """These nodes, and all that lead to one of them."""
        reached = set(nodes)
        pending = list(reached)
        for node in pending:
            fresh = self._sources.get(node, set()) - reached
            reached |= fresh
            pending += fresh
        return reached

    def entries_before(self, nodes: Iterable[int]) -> set[int]:
        reached = self.nodes_before(nodes)
        return {
            entry
            for node in reached
            for entry, _, target in self.edges[node]
            if target in reached and entry is not None
        }

    def entries_after(self, nodes: Iterable[int]) -> set[int]:
        entries = set()
        reached = set(nodes) - {WORD_END}
        pending = list(reached)
        for node in pending:
            for entry, _, target in self.edges[node]:
                if entry is None:
                    continue
                entries.add(entry)
                if target not in reached:
                    reached.add(target)
                    pending.append(target)
        return entries

    # Counting. A count is a float, since it may be infinite.

    def ways_to_end(self, weight: Weight) -> dict[int, float]:
        """For each node, the number of ways from it to the end of a word."""
        ways = dict.fromkeys(self.edges, inf)
        ways[WORD_END] = 1
        for node in self._ends_first:
            total = 0.0
            for entry, _, target in self.edges[node]:
                total += ways[target] if entry is None else ways[target] * weight(entry)
            ways[node] = total
        return ways

    def ways_from_start(self, weight: Weight) -> dict[int, float]:
        """For each node, the number of ways to it from the start of a word."""
        ways = dict.fromkeys(self.edges, 0.0)
        ways[WORD_START] = 1
        waiting = {node: len(self._sources.get(node, ())) for node in self.edges}
        ready = [node for node, sources in waiting.items() if not sources]
        for node in ready:
            targets = set()
            for entry, _, target in self.edges[node]:
                if entry is not None:
                    ways[target] += ways[node] * weight(entry)
                    targets.add(target)
            for target in targets:
                waiting[target] -= 1
                if not waiting[target]:
                    ready.append(target)
        # A node that still waits for a source lies on a loop, or after one.
        return {node: inf if waiting[node] else ways[node] for node in self.edges}

    @property
    def has_loop(self) -> bool:
        return len(self._ends_first) < len(self.edges)

    def has_silent_loop(self, is_silent: Callable[[int], bool]) -> bool:
        """Whether some loop has no text, and only silent entries. It adds ways, but no words."""
        if not self.has_loop:
            return False
        silent = {
            node: {
                target
                for entry, text, target in leaving
                if entry is not None and not text and is_silent(entry)
            }
            for node, leaving in self.edges.items()
        }
        return len(self._targets_first(silent)) < len(silent)

    @cached_property
    def _ends_first(self) -> list[int]:
        return self._targets_first(
            {node: {target for _, _, target in leaving} - {WORD_END} for node, leaving in self.edges.items()}
        )

    def _targets_first(self, targets: dict[int, set[int]]) -> list[int]:
        """Each node after all its targets. Those that lead to a loop are left out. It empties the sets."""
        order = [node for node, waiting in targets.items() if not waiting]
        for node in order:
            for source in self._sources.get(node, ()):
                waiting = targets[source]
                if node in waiting:
                    waiting.remove(node)
                    if not waiting:
                        order.append(source)
        return order

    # Listing

    def all_words(self) -> list[Ending]:
        """Every way through a graph that has no loop."""
        endings: dict[int, list[Ending]] = {}
        for node in self._ends_first:
            found: list[Ending] = []
            for entry, text, target in self.edges[node]:
                if entry is None:
                    found.append((text, ()))
                else:
                    found += [(text + rest, (entry, *path)) for rest, path in endings[target]]
            endings[node] = found
        return endings.get(WORD_START, [])

    def shortest_through(self, node: int, edge: Edge) -> Ending:
        text, path = self._shortest_beginnings[node]
        while True:
            entry, more, node = edge
            text += more
            if entry is None:
                return text, path
            path = (*path, entry)
            edge = self._ranked[node][0]

    def shortest_first(self, identity: Callable[[Ending], Hashable]) -> Iterator[Ending]:
        """The words in order of length, perhaps without end. Of beginnings with one `identity` and one node,
        only the first goes on, so a loop that adds nothing to a word is not followed.

        A step's next sibling is queued only when the step is taken, so that a lexicon of many entries costs
        no more than a small one.
        """
        queue: list[_Candidate] = []
        arrivals = count()
        seen = set()

        def offer(spent: int, word: Ending, node: int, rank: int) -> None:
            edges = self._ranked[node]
            if rank < len(edges):
                estimate = spent + self._cost_to_end(edges[rank])
                # Among equals the newest goes first, which finishes one word before starting many.
                heappush(queue, _Candidate(estimate, -next(arrivals), spent, word, node, rank))

        if self.edges:
            offer(0, ("", ()), WORD_START, 0)
        while queue:
            _, _, spent, word, node, rank = heappop(queue)
            offer(spent, word, node, rank + 1)
            entry, more, target = self._ranked[node][rank]
            text, path = word
            longer = text + more, path if entry is None else (*path, entry)
            key = target, identity(longer)
            if key in seen:
                continue
            seen.add(key)
            if entry is None:
                yield longer
            else:
                offer(spent + _cost(more), longer, target, 0)

    def _cost_to_end(self, edge: Edge) -> int:
        _, text, target = edge
        return _cost(text) + self._distances[target]

    def _rank_edges(self, node: int) -> list[Edge]:
        return sorted(self.edges[node], key=self._cost_to_end)

    @cached_property
    def _distances(self) -> dict[int, int]:
        """The cost of the shortest ending from each node, by Dijkstra's search backwards."""
        arriving: dict[int, list[tuple[int, int]]] = {}
        for node, leaving in self.edges.items():
            for target, length in {(target, len(text)) for _, text, target in leaving}:
                arriving.setdefault(target, []).append((length * _COST_OF_CHARACTER + 1, node))
        distances: dict[int, int] = {}
        queue = [(0, WORD_END)]
        while queue:
            distance, node = heappop(queue)
            if node in distances:
                continue
            distances[node] = distance
            for cost, source in arriving.get(node, ()):
                if source not in distances:
                    heappush(queue, (distance + cost, source))
        return distances

    @cached_property
    def _shortest_beginnings(self) -> dict[int, Ending]:
        beginnings: dict[int, Ending] = {WORD_START: ("", ())}
        costs = {WORD_START: 0}
        queue = [(0, WORD_START)]
        while queue:
            spent, node = heappop(queue)
            if spent > costs[node]:
                continue
            text, path = beginnings[node]
            for entry, more, target in self.edges[node]:
                cost = spent + _cost(more)
                if entry is not None and cost < costs.get(target, inf):
                    costs[target] = cost
                    beginnings[target] = text + more, (*path, entry)
                    heappush(queue, (cost, target))
        return beginnings


def _cost(text: str) -> int:
    return len(text) * _COST_OF_CHARACTER + 1
