"""Lays out a reduced graph as bytes: its letter nodes, and the tables of landmarks, exits and junctions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain

from workbench.runtime.graph import DEAD, Graph
from workbench.runtime.layout import ESCAPES, WORD_END, packed, width_of

# A node that is named this often earns its row among the landmarks, while those fit in two bytes.
_POPULAR = 4
_MAX_LANDMARKS = 1 << 15


class Packing:
    """`outlooks` has for each label the bit of its surface character, or 0 for a deletion.

    What only derived words can take is numbered apart, so that a search of the dictionary passes it over:
    such deletions get `spare` labels after all the others, and such exits come after `dictionary_exits`.
    """

    def __init__(self, graph: Graph, outlooks: Sequence[int], derives: bool) -> None:
        self._graph = graph
        order = graph.bottom_up()
        # The start is junction 0. It is the last node bottom up.
        junctions = [order[-1], *(node for node in order[:-1] if node in graph.junctions)]
        numbers = {node: number for number, node in enumerate(junctions)}
        letters = self._bottom_up([root for node in junctions for root in graph.targets[node][:3]])
        (narrow, narrow_after), (wide, wide_after) = (
            self._outlooks(order, outlooks, each) for each in (False, True)
        )
        self._narrow, self._first_spare = narrow, len(outlooks)
        self.spare = outlooks.count(0) if derives else 0
        found = {each: None for node in letters for each in self._arcs(node) if each[0] < 0}
        exits = sorted(found, key=lambda each: not narrow[each[1]])
        self.dictionary_exits = sum(bool(narrow[target]) for _, target in exits)
        self._exit_numbers = {each: number for number, each in enumerate(exits)}
        self.exits = [(~label, numbers[target]) for label, target in exits]
        self.label_width = max(1, width_of(max(0, len(outlooks) + self.spare - 1)))
        self.exit_width = max(1, width_of(len(exits)))
        self._landmarks = self._choose_landmarks(letters)
        self.far_width = 3
        try:
            self.nodes, places = self._lay_out(letters)
        except OverflowError:
            self.far_width = 4
            self.nodes, places = self._lay_out(letters)
        self.landmarks = [(places[node],) for node in self._landmarks]
        self.junctions = [
            (
                *(places[root] for root in graph.targets[node][:3]),
                *(int(graph.targets[node][3] != DEAD), graph.labels[node][0]),
                *(each[node] for each in (narrow, narrow_after, wide, wide_after)),
            )
            for node in junctions
        ]

    def _arcs(self, node: int) -> zip[tuple[int, int]]:
        return zip(self._graph.labels[node], self._graph.targets[node], strict=True)

    def _children(self, node: int) -> list[int]:
        return [target for label, target in self._arcs(node) if label >= 0]

    def _bottom_up(self, roots: list[int]) -> list[int]:
        """Letter nodes only, so that each word's nodes stay together."""
        seen, order, stack = {DEAD}, [], roots[::-1]
        while stack:
            node = stack.pop()
            if node < 0:
                order.append(~node)
            elif node not in seen:
                seen.add(node)
                stack.append(~node)
                stack += self._children(node)
        return order

    def _choose_landmarks(self, letters: list[int]) -> dict[int, int]:
        """The nodes that close a loop are among them, since a distance only leads forward."""
        rank = {node: place for place, node in enumerate(letters)}
        children = list(map(self._children, letters))
        popular = Counter(chain.from_iterable(children)).most_common(_MAX_LANDMARKS)
        loops = (child for place, own in enumerate(children) for child in own if rank[child] >= place)
        chosen = dict.fromkeys(chain((node for node, count in popular if count >= _POPULAR), loops))
        return {node: number for number, node in enumerate(chosen)}

    def _lay_out(self, letters: list[int]) -> tuple[bytes, dict[int, int]]:
        """Nodes are written from the end of the section to its start, so each distance is known in time."""
        graph, landmarks = self._graph, self._landmarks
        from_end: dict[int, int] = {}
        records, size = [], 0
        for node in letters:
            arcs, exits = [], []
            for label, target in zip(graph.labels[node], graph.targets[node], strict=True):
                if label < 0:
                    exits.append(self._exit_numbers[label, target])
                    continue
                link = 2 * landmarks[target] + 1 if target in landmarks else 1 << 32
                link = min(link, 2 * (size - from_end[target])) if target in from_end else link
                apart = label < self.spare and not self._narrow[target]
                arcs.append((label + self._first_spare if apart else label, link))
            labels, links = zip(*sorted(arcs), strict=True) if arcs else ((), ())
            code = min(3, width_of(max(links, default=0)))
            counts = len(labels), len(exits)
            few_arcs, few_exits = map(min, counts, ESCAPES)
            record = (
                bytes([few_arcs | few_exits << 4 | code << 6])
                + packed([count for count, limit in zip(counts, ESCAPES, strict=True) if count >= limit], 3)
                + packed(labels, self.label_width)
                + packed(links, code if code < 3 else self.far_width)
                + packed(sorted(exits), self.exit_width)
            )
            records.append(record)
            size = from_end[node] = size + len(record)
        # Place 0 holds a node with no arcs, which junctions name where they have none.
        places = {node: 1 + size - distance for node, distance in from_end.items()}
        return b"\0" + b"".join(reversed(records)), {DEAD: 0, **places}

    def _outlooks(self, order: list[int], bits: Sequence[int], derive: bool) -> Iterator[list[int]]:
        """For each node, the surface characters that can come next; then those that can come after one."""
        graph = self._graph
        silent_sources: dict[int, list[int]] = {}
        spoken = []
        for node in order:
            if node in graph.junctions:
                for target in graph.targets[node][:: 1 if derive else 3]:
                    silent_sources.setdefault(target, []).append(node)
                continue
            for label, target in self._arcs(node):
                if label >= 0 and bits[label]:
                    spoken.append((node, bits[label], target))
                else:
                    silent_sources.setdefault(target, []).append(node)
        earlier = None
        for _ in range(2):
            found = [0, WORD_END] + [0] * (len(graph.labels) - 2)
            for node, bit, target in spoken:
                found[node] |= earlier[target] if earlier else bit
            pending = list(silent_sources)
            while pending:
                target = pending.pop()
                for node in silent_sources.get(target, ()):
                    if found[target] & ~found[node]:
                        found[node] |= found[target]
                        pending.append(node)
            yield (earlier := found)
