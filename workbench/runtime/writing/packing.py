"""Lays out a reduced graph as bytes: its letter nodes, and the tables of landmarks, exits and junctions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain

from workbench.model.numbering import Numbering
from workbench.runtime.container import encode_numbers, width_of
from workbench.runtime.layout import (
    ARCS_ESCAPE,
    COUNT_WIDTH,
    EXITS_ESCAPE,
    EXITS_SHIFT,
    FAR_LINKS,
    LINK_WIDTH_SHIFT,
)
from workbench.runtime.rows import ExitRow, JunctionRow
from workbench.runtime.writing.graph import DEAD, Graph
from workbench.runtime.writing.outlooks import find_outlooks

# A node that is named this often earns its row among the landmarks, while links to those fit in two bytes.
_POPULAR = 4
_MAX_POPULAR = 1 << 15

# Offset 0 holds a node with no arcs, which junctions name where they have none.
_EMPTY_NODE = b"\0"


class PackedGraph:
    """`nodes` is the NODES section. `landmarks`, `exits` and `junctions` are the rows of their tables.

    What only derived words can take is numbered apart, so that a search of the dictionary passes it over.
    Such exits come after the first `dictionary_exits`. Such deletions get spare labels, after all the others:
    each of the first `spare_count` labels has one.
    """

    def __init__(self, graph: Graph, order: Sequence[int], label_bits: Sequence[int], derives: bool) -> None:
        """`order` is `graph.bottom_up()`. `label_bits` has each label's outlook, which is 0 for a deletion.

        `derives` tells whether the description has derivational lexicons.
        """
        self._graph = graph
        self._outlooks = find_outlooks(graph, order, label_bits, derived=False)
        self._wide_outlooks = find_outlooks(graph, order, label_bits, derived=True)

        self.first_spare = len(label_bits)
        self.spare_count = label_bits.count(0) if derives else 0
        last_label = max(0, self.first_spare + self.spare_count - 1)
        self.label_width = max(1, width_of(last_label))

        # A reader starts at the first row of JUNCTIONS.
        junctions = [node for node in order if node in graph.junctions and node != graph.start]
        junction_numbers = Numbering(graph.start, *junctions)
        children = _letter_nodes_bottom_up(graph, junction_numbers.in_order)

        dictionary_exits, derived_exits = self._distinct_exits(children)
        self._exit_numbers = Numbering(*dictionary_exits, *derived_exits)
        self.exits = [ExitRow(~label, junction_numbers[target]) for label, target in self._exit_numbers]
        self.dictionary_exits = len(dictionary_exits)
        self.exit_width = max(1, width_of(len(self.exits)))

        self._landmark_numbers = _choose_landmarks(children)
        self.far_width = 3
        try:
            self.nodes, offsets = self._lay_out(children)
        except OverflowError:
            self.far_width = 4
            self.nodes, offsets = self._lay_out(children)
        self.landmarks = [offsets[node] for node in self._landmark_numbers]
        self.junctions = [self._junction_row(node, offsets) for node in junction_numbers]

    def _only_derived_words_pass(self, node: int) -> bool:
        return self._outlooks.next[node] == 0

    def _distinct_exits(self, nodes: Iterable[int]) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
        """The label and target of the exits that dictionary words can take, and then of the others."""
        exits: dict[tuple[int, int], None] = {}
        for node in nodes:
            for label, target in self._graph.arcs(node):
                if label < 0:
                    exits[label, target] = None
        dictionary_exits = []
        derived_exits = []
        for label, target in exits:
            if self._only_derived_words_pass(target):
                derived_exits.append((label, target))
            else:
                dictionary_exits.append((label, target))
        return dictionary_exits, derived_exits

    def _lay_out(self, nodes: Iterable[int]) -> tuple[bytes, dict[int, int]]:
        """The NODES section, and the offset of each node. Raises OverflowError if `far_width` is too small.

        Nodes are written from the end of the section to its start, so each distance is known in time.
        """
        records = []
        size = 0
        from_end: dict[int, int] = {}
        for node in nodes:
            arcs = []
            exits = []
            for label, target in self._graph.arcs(node):
                if label < 0:
                    exits.append(self._exit_numbers[label, target])
                    continue
                if label < self.spare_count and self._only_derived_words_pass(target):
                    label += self.first_spare
                arcs.append((label, self._link(target, size, from_end)))
            record = self._encode_node(sorted(arcs), sorted(exits))
            records.append(record)
            size += len(record)
            from_end[node] = size
        section = _EMPTY_NODE + b"".join(reversed(records))
        offsets = {node: len(section) - distance for node, distance in from_end.items()}
        offsets[DEAD] = 0
        return section, offsets

    def _link(self, target: int, size: int, from_end: dict[int, int]) -> int:
        """The smaller link, by distance or by landmark, from a node that has `size` bytes after it."""
        landmark = self._landmark_numbers.get(target)
        if landmark is None:
            return 2 * (size - from_end[target])
        if target not in from_end:
            return 2 * landmark + 1
        return min(2 * (size - from_end[target]), 2 * landmark + 1)

    def _encode_node(self, arcs: list[tuple[int, int]], exits: list[int]) -> bytes:
        """`arcs` has the label and the link of each."""
        links = [link for _, link in arcs]
        arcs_field = min(len(arcs), ARCS_ESCAPE)
        exits_field = min(len(exits), EXITS_ESCAPE)
        width_field = min(width_of(max(links, default=0)), FAR_LINKS)
        record = bytes([arcs_field | exits_field << EXITS_SHIFT | width_field << LINK_WIDTH_SHIFT])
        if arcs_field == ARCS_ESCAPE:
            record += encode_numbers([len(arcs)], COUNT_WIDTH)
        if exits_field == EXITS_ESCAPE:
            record += encode_numbers([len(exits)], COUNT_WIDTH)
        record += encode_numbers([label for label, _ in arcs], self.label_width)
        record += encode_numbers(links, self.far_width if width_field == FAR_LINKS else width_field)
        if exits:
            record += encode_numbers(exits, self.exit_width)
        return record

    def _junction_row(self, junction: int, offsets: dict[int, int]) -> JunctionRow:
        targets = self._graph.junction_targets(junction)
        return JunctionRow(
            dictionary=offsets[targets.dictionary],
            derivational=offsets[targets.derivational],
            endings=offsets[targets.endings],
            ends=int(targets.word_end != DEAD),
            filter=self._graph.filter_of(junction),
            next=self._outlooks.next[junction],
            after_next=self._outlooks.after_next[junction],
            wide_next=self._wide_outlooks.next[junction],
            wide_after_next=self._wide_outlooks.after_next[junction],
        )


def _letter_nodes_bottom_up(graph: Graph, junctions: Sequence[int]) -> dict[int, list[int]]:
    """The letter nodes, each with the targets of its arcs, and after those where no loop prevents that.

    Exits are not followed, so that the nodes of one entry stay together.
    """
    stack = []
    for junction in reversed(junctions):
        targets = graph.junction_targets(junction)
        stack += [targets.endings, targets.derivational, targets.dictionary]
    entered: dict[int, list[int]] = {DEAD: []}
    finished = {}
    # A node's complement lies under its children on the stack, and so comes up when they are done.
    while stack:
        node = stack.pop()
        if node < 0:
            finished[~node] = entered[~node]
        elif node not in entered:
            entered[node] = [target for label, target in graph.arcs(node) if label >= 0]
            stack.append(~node)
            stack += entered[node]
    return finished


def _choose_landmarks(children: dict[int, list[int]]) -> dict[int, int]:
    """The row of each landmark. `children` is in the order in which the nodes will be written."""
    uses = Counter(chain.from_iterable(children.values()))
    chosen = [node for node, count in uses.most_common(_MAX_POPULAR) if count >= _POPULAR]
    written = set()
    for node, targets in children.items():
        for target in targets:
            if target not in written:
                # This arc closes a loop, and a distance only leads forward.
                chosen.append(target)
        written.add(node)
    return {node: row for row, node in enumerate(dict.fromkeys(chosen))}
