"""The graph of a built file, and its reduction.

A *letter node* has arcs that read a pair, and exits that end an entry. An exit leads to a *junction*, which
is a continuation class in one state of the rules, and which leads on to the letter nodes of what may follow.
"""

from __future__ import annotations

from dataclasses import dataclass, field

DEAD, ACCEPT = 0, 1
"""Two nodes that every graph starts with."""

_WORTH_ANOTHER_PASS = 0.002


@dataclass(slots=True)
class Graph:
    """For each node, its labels and as many targets.

    In a letter node, a label is the number of a pair, or for an exit the complement of its kind's number.
    A junction's targets are the nodes of its dictionary entries, its derivational entries and its joined
    endings, then ACCEPT; any may be DEAD. Its one label is the number of a set of lexicons, outside which it
    takes no exit.
    """

    labels: list[tuple[int, ...]] = field(default_factory=lambda: [(), ()])
    targets: list[tuple[int, ...]] = field(default_factory=lambda: [(), ()])
    junctions: set[int] = field(default_factory=set)
    start: int = DEAD

    def add(self, labels: tuple[int, ...] = (), targets: tuple[int, ...] = ()) -> int:
        self.labels.append(labels)
        self.targets.append(targets)
        return len(self.labels) - 1

    def bottom_up(self) -> list[int]:
        """The nodes that the start leads to, each after its targets where no loop prevents that."""
        targets = self.targets
        seen = bytearray(len(targets))
        seen[DEAD] = seen[ACCEPT] = 1
        order: list[int] = []
        stack = [self.start]
        while stack:
            node = stack.pop()
            if node < 0:
                order.append(~node)
            elif not seen[node]:
                seen[node] = 1
                stack.append(~node)
                stack += targets[node]
        return order

    def reduce(self) -> None:
        """Drop dead ends, and merge nodes that have the same arcs. Each pass settles all but the loops."""
        labels, targets, junctions = self.labels, self.targets, self.junctions
        same = list(range(len(labels)))
        current = same.__getitem__
        order = self.bottom_up()
        while True:
            register: dict[tuple[tuple[int, ...], tuple[int, ...]], int] = {}
            for node in order:
                own = tuple(map(current, targets[node]))
                if DEAD in own and node not in junctions:
                    labels[node] = tuple([a for a, to in zip(labels[node], own, strict=True) if to])
                    own = tuple(filter(None, own))
                targets[node] = own
                same[node] = register.setdefault((labels[node], own), node) if any(own) else DEAD
            died = not all(map(current, order))
            before, order = len(order), list(register.values())
            self.start = same[self.start]
            if not died and before - len(order) <= before * _WORTH_ANOTHER_PASS:
                break
        for node in order:
            targets[node] = tuple(map(current, targets[node]))
        if self.start == DEAD:
            self.start = self.add((0,), (DEAD,) * 4)
            junctions.add(self.start)
