"""The one search: all paths through a graph that is given a node at a time.

A path is the concatenation of its edges' labels, which are strings or tuples. The answer is whole,
or there is none: endless or too many paths raise an error.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from functools import reduce
from operator import add
from typing import Any, Generic, TypeVar

from workbench.model.diagnostics import LimitError

MAX_RESULTS = 100_000
MAX_STEPS = 1_000_000

_MAX_DEPTH = 120
_MAX_REMEMBERED = 50_000

Node = TypeVar("Node", bound=Hashable)
Label = TypeVar("Label", str, tuple[int, ...], tuple[tuple[int, str], ...])


class _TooDeepError(Exception):
    """Recursion met a loop, or a very long path."""


class Search(Generic[Node, Label]):
    """`edges` lists a node's (label, target) pairs, where the target None ends a path.

    `endless` is given the labels of a loop that lies on some path. It returns what to tell the user,
    or nothing if going round changes no result. The paths from inner nodes are remembered between
    calls, since words share their endings.
    """

    def __init__(
        self,
        edges: Callable[[Node], Sequence[tuple[Label, Node | None]]],
        endless: Callable[[list[Label]], str],
    ) -> None:
        self._edges: Callable[[Node], Sequence[tuple[Label, Node | None]]] = edges
        self._endless: Callable[[list[Label]], str] = endless
        self._known: dict[Node, Collection[Label]] = {}
        self._steps = 0

    def paths(self, start: Node) -> Collection[Label]:
        if len(self._known) > _MAX_REMEMBERED:
            self._known = {}
        self._steps = 0
        try:
            return self._recurse(start, self._known, _MAX_DEPTH)
        except _TooDeepError:
            return self._through_graph(start)

    def _recurse(self, node: Node, known: dict[Node, Collection[Label]], depth: int) -> Collection[Label]:
        if not depth:
            raise _TooDeepError
        found: dict[Label, None] = {}
        for label, target in self._edges(node):
            if target is None:
                found[label] = None
                continue
            tails = known.get(target)
            if tails is None:
                self._step()
                tails = known[target] = self._recurse(target, known, depth - 1)
            for tail in tails:
                found[label + tail] = None
            if len(found) > MAX_RESULTS:
                raise _too_many()
        return found or ()

    def _step(self) -> None:
        self._steps += 1
        if self._steps > MAX_STEPS:
            raise LimitError(f"the search took more than the limit of {MAX_STEPS:,} steps")

    def _through_graph(self, start: Node) -> Collection[Label]:
        """Without recursion. Dead ends are cut first, so any loop that is met lies on a path."""
        graph = self._live_graph(start)
        found: dict[Label, None] = {}
        labels: list[Any] = []
        target: Any
        on_path: dict[Node, int] = {start: 0}
        stack: list[Iterator[tuple[Label, Node | None]]] = [iter(graph[start])] if graph else []
        while stack:
            self._step()
            for label, target in stack[-1]:
                if target is None:
                    found[reduce(add, [*labels, label])] = None
                elif target not in on_path:
                    labels.append(label)
                    on_path[target] = len(labels)
                    stack.append(iter(graph[target]))
                    break
                elif message := self._endless([*labels[on_path[target] :], label]):
                    raise LimitError(message)
            else:
                stack.pop()
                on_path.popitem()
                del labels[-1:]
            if len(found) > MAX_RESULTS:
                raise _too_many()
        return found

    def _live_graph(self, start: Node) -> dict[Node, list[tuple[Label, Node | None]]]:
        edges: dict[Node, Sequence[tuple[Label, Node | None]]] = {}
        sources: dict[Node | None, list[Node]] = {start: []}
        nodes = [start]
        for node in nodes:
            self._step()
            edges[node] = self._edges(node)
            for _, target in edges[node]:
                if target is not None and target not in sources:
                    nodes.append(target)
                sources.setdefault(target, []).append(node)
        live: set[Node | None] = {None}
        pending = list(sources.get(None, ()))
        while pending:
            node = pending.pop()
            if node not in live:
                live.add(node)
                pending += sources[node]
        # Edges that stay nearest the start come first, which brings a loop to light early.
        order: dict[Node | None, int] = {node: place for place, node in enumerate(nodes)}
        return {
            node: sorted((edge for edge in edges[node] if edge[1] in live), key=lambda e: order.get(e[1], -1))
            for node in nodes
            if node in live
        }


def _too_many() -> LimitError:
    return LimitError(f"there are more than the limit of {MAX_RESULTS:,} results")
