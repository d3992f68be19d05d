"""Finds all the answers to one input: the paths through a graph that is given a node at a time.

A path is the concatenation of its edges' labels, which are strings or tuples. The answer is whole,
or there is none: endless or too many paths raise an error.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from itertools import chain
from typing import Any, Generic, TypeVar

from workbench.model.diagnostics import LimitError

MAX_RESULTS = 100_000
MAX_STEPS = 1_000_000

_MAX_DEPTH = 120
_MAX_REMEMBERED = 50_000

# Recursion copies a node's paths into every node before it, which for many long paths would fill the
# memory. So the copies are measured, in items of a label, where there are more than a few.
_FEW_PATHS = 8
_ITEMS_PER_COPY = 12
_MAX_COPIED_ITEMS = 15_000_000

_STEPS_PER_EDGE = 2
_LABELS_JOINED_PER_STEP = 16

_REMEDY = "try a shorter input, or restrict the entries and pairs that multiply (workbench check finds some)"

Node = TypeVar("Node", bound=Hashable)
Label = TypeVar("Label", str, tuple[int, ...], tuple[tuple[int, str], ...])


class EndlessResultsError(LimitError):
    """A loop makes the results endless, and not merely too many."""


class _TooDeepError(Exception):
    """Recursion met a loop, a very long path, or many long ones."""


class Search(Generic[Node, Label]):
    """`edges` lists a node's (label, target) pairs, where the target None ends a path.

    `describe_loop` is given the labels of a loop that lies on some path. It returns what to tell the user,
    or nothing if going round changes no result. The paths from inner nodes are remembered between
    calls, since words share their endings.
    """

    def __init__(
        self,
        edges: Callable[[Node], Sequence[tuple[Label, Node | None]]],
        describe_loop: Callable[[list[Label]], str],
    ) -> None:
        self._edges: Callable[[Node], Sequence[tuple[Label, Node | None]]] = edges
        self._describe_loop: Callable[[list[Label]], str] = describe_loop
        self._remembered: dict[Node, Collection[Label]] = {}
        self._steps = 0
        self._copied_items = 0

    def paths(self, start: Node) -> Collection[Label]:
        if len(self._remembered) > _MAX_REMEMBERED or self._copied_items > _MAX_COPIED_ITEMS // 4:
            # A new table, not an emptied one: another thread may be in the middle of a search.
            self._remembered = {}
            self._copied_items = 0
        self._steps = 0
        try:
            return self._by_recursion(start, self._remembered, _MAX_DEPTH)
        except _TooDeepError:
            return self._by_graph(start)

    def _by_recursion(
        self, node: Node, remembered: dict[Node, Collection[Label]], depth_left: int
    ) -> Collection[Label]:
        """The quick way, which serves nearly every input."""
        if not depth_left:
            raise _TooDeepError
        paths: dict[Label, None] = {}
        edges = self._edges(node)
        self._steps += _STEPS_PER_EDGE * len(edges)
        for label, target in edges:
            if target is None:
                paths[label] = None
                continue
            tails = remembered.get(target)
            if tails is None:
                self._count_step()
                tails = self._by_recursion(target, remembered, depth_left - 1)
                remembered[target] = tails
            if len(tails) > _FEW_PATHS:
                self._count_copies(label, tails)
            for tail in tails:
                paths[label + tail] = None
            if len(paths) > MAX_RESULTS:
                raise too_many_results()
        if not paths:
            # Most nodes are dead ends, and the empty tuple takes no memory.
            return ()
        return paths

    def _by_graph(self, start: Node) -> Collection[Label]:
        """Without recursion. Dead ends are cut first, so any loop that is met lies on a path."""
        graph = self._live_graph(start)
        if not graph:
            return ()
        paths: dict[Label, None] = {}
        # The type checker cannot follow a label through this loop, since it may be of three types.
        labels: list[Any] = []
        target: Any
        # The nodes of the path so far, each with the number of labels before it.
        on_path: dict[Node, int] = {start: 0}
        stack: list[Iterator[tuple[Label, Node | None]]] = [iter(graph[start])]
        while stack:
            self._count_step()
            for label, target in stack[-1]:
                if target is None:
                    self._steps += len(labels) // _LABELS_JOINED_PER_STEP
                    paths[_joined([*labels, label])] = None
                elif target in on_path:
                    self._check_loop([*labels[on_path[target] :], label])
                else:
                    labels.append(label)
                    on_path[target] = len(labels)
                    stack.append(iter(graph[target]))
                    break
            else:
                # The node has no more edges, so the search steps back.
                stack.pop()
                on_path.popitem()
                if labels:
                    labels.pop()
            if len(paths) > MAX_RESULTS:
                raise too_many_results()
        return paths

    def _live_graph(self, start: Node) -> dict[Node, list[tuple[Label, Node | None]]]:
        """The nodes and edges that lie on some path."""
        edges: dict[Node, Sequence[tuple[Label, Node | None]]] = {}
        sources: dict[Node | None, list[Node]] = {start: [], None: []}
        nodes = [start]
        for node in nodes:
            self._count_step()
            edges[node] = self._edges(node)
            self._steps += _STEPS_PER_EDGE * len(edges[node])
            for _, target in edges[node]:
                if target is not None and target not in sources:
                    nodes.append(target)
                    sources[target] = []
                sources[target].append(node)

        live: set[Node | None] = {None}
        pending = list(sources[None])
        while pending:
            node = pending.pop()
            if node not in live:
                live.add(node)
                pending += sources[node]

        # Edges that stay nearest the start come first, which brings a loop to light early.
        order: dict[Node | None, int] = {node: position for position, node in enumerate(nodes)}
        order[None] = -1

        def order_of_target(edge: tuple[Label, Node | None]) -> int:
            _, target = edge
            return order[target]

        graph = {}
        for node in nodes:
            if node in live:
                live_edges = [(label, target) for label, target in edges[node] if target in live]
                graph[node] = sorted(live_edges, key=order_of_target)
        return graph

    def _check_loop(self, labels: list[Label]) -> None:
        message = self._describe_loop(labels)
        if message:
            raise EndlessResultsError(message)

    def _count_copies(self, label: Label, tails: Collection[Label]) -> None:
        """The first of the tails stands for the length of them all."""
        self._copied_items += len(tails) * (_ITEMS_PER_COPY + len(label) + len(next(iter(tails))))
        if self._copied_items > _MAX_COPIED_ITEMS:
            raise _TooDeepError

    def _count_step(self) -> None:
        self._steps += 1
        if self._steps > MAX_STEPS:
            raise LimitError(f"the search took more than the limit of {MAX_STEPS:,} steps; {_REMEDY}")


def _joined(labels: list[Any]) -> Any:
    if isinstance(labels[0], str):
        return "".join(labels)
    return tuple(chain.from_iterable(labels))


def too_many_results() -> LimitError:
    return LimitError(f"there are more than the limit of {MAX_RESULTS:,} results; {_REMEDY}")
