"""The graph of a built file while it is being made, and its reduction.

A *letter node* has arcs that read a pair, and exits that end an entry. An exit leads to a *junction*, which
is a continuation class in one state of the rules, and which leads on to the letter nodes of what may follow.
"""

from __future__ import annotations

from typing import NamedTuple

# Every graph starts with these two nodes. DEAD is 0, so it is the only node that is false.
DEAD = 0
ACCEPT = 1

NO_FILTER = 0

# Reduction stops when a pass merges no more than this share of the nodes.
_WORTH_ANOTHER_PASS = 0.002


class JunctionTargets(NamedTuple):
    """The nodes at which a junction's entries start, and ACCEPT if the word may end. Any may be DEAD."""

    dictionary: int = DEAD
    derivational: int = DEAD
    endings: int = DEAD
    word_end: int = DEAD


class Graph:
    """A node is a number, by which `labels` and `targets` are indexed. There may be millions.

    A letter node has a target for each label. The label of an arc is the number of a pair. That of an exit is
    negative: it is `~kind`, the complement of the number of the entry's kind.
    """

    def __init__(self) -> None:
        self.labels: list[tuple[int, ...]] = [(), ()]
        self.targets: list[tuple[int, ...]] = [(), ()]
        self.junctions: set[int] = set()
        self.start = DEAD

    def add_node(self, labels: tuple[int, ...] = (), targets: tuple[int, ...] = ()) -> int:
        self.labels.append(labels)
        self.targets.append(targets)
        return len(self.labels) - 1

    def add_junction(self, filter_number: int, targets: JunctionTargets) -> int:
        """The filter names a set of lexicons, outside which the junction takes no entry."""
        # With the filter as its one label, a junction is merged by the same test as a letter node.
        node = self.add_node((filter_number,), targets)
        self.junctions.add(node)
        return node

    def filter_of(self, junction: int) -> int:
        return self.labels[junction][0]

    def junction_targets(self, junction: int) -> JunctionTargets:
        return JunctionTargets(*self.targets[junction])

    def arcs(self, node: int) -> zip[tuple[int, int]]:
        """The label and the target of each arc and each exit of a letter node."""
        return zip(self.labels[node], self.targets[node], strict=True)

    def bottom_up(self) -> list[int]:
        """The nodes that the start leads to, each after its targets where no loop prevents that."""
        targets = self.targets
        seen = bytearray(len(targets))
        seen[DEAD] = True
        seen[ACCEPT] = True
        order: list[int] = []
        # A node's complement lies under its targets on the stack, and so comes up when they are done.
        stack = [self.start]
        while stack:
            node = stack.pop()
            if node < 0:
                order.append(~node)
            elif not seen[node]:
                seen[node] = True
                stack.append(~node)
                stack += targets[node]
        return order

    def reduce(self) -> None:
        """Drop dead ends, and merge nodes that have the same arcs. Each pass settles all but the loops."""
        replacements = list(range(len(self.labels)))
        nodes = self.bottom_up()
        while True:
            kept = self._merge_equal(nodes, replacements)
            self.start = replacements[self.start]
            some_died = any(replacements[node] == DEAD for node in nodes)
            many_merged = len(nodes) - len(kept) > len(nodes) * _WORTH_ANOTHER_PASS
            nodes = kept
            if not some_died and not many_merged:
                break
        for node in nodes:
            self.targets[node] = tuple([replacements[target] for target in self.targets[node]])
        if self.start == DEAD:
            # A language with no words still has a junction to start at.
            self.start = self.add_junction(NO_FILTER, JunctionTargets())

    def _merge_equal(self, nodes: list[int], replacements: list[int]) -> list[int]:
        """One pass, bottom up. It notes what replaces each node, and returns the nodes that stay."""
        labels = self.labels
        targets = self.targets
        # Every node comes through here, and `map` keeps the loop over its targets in C.
        replacement_of = replacements.__getitem__
        first_with_arcs: dict[tuple[tuple[int, ...], tuple[int, ...]], int] = {}
        for node in nodes:
            own_targets = tuple(map(replacement_of, targets[node]))
            if DEAD in own_targets and node not in self.junctions:
                arcs = zip(labels[node], own_targets, strict=True)
                labels[node] = tuple([label for label, target in arcs if target != DEAD])
                own_targets = tuple(filter(None, own_targets))
            targets[node] = own_targets
            if any(own_targets):
                replacements[node] = first_with_arcs.setdefault((labels[node], own_targets), node)
            else:
                replacements[node] = DEAD
        return list(first_with_arcs.values())
