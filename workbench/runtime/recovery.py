"""Reads the lexicon back out of a built file's graph, which is why the file need not hold it twice."""

from __future__ import annotations

from workbench.model.lazy import LazyDict
from workbench.runtime.kinds import Stored
from workbench.runtime.layout import MAX_ENTRY, Section
from workbench.runtime.tables import Tables

_MAX_VISITS = 100_000_000

_Nodes = tuple[int, ...]


def spelt_entries(tables: Tables) -> set[Stored]:
    """Every entry that the rules can spell.

    One entry lies along many rows of pairs, so the walk takes together all the nodes that the same lexical
    symbols lead to.
    """
    lexical, exits, read_node = tables.lexical, tables.exits, tables.node

    def ways_on(nodes: _Nodes) -> tuple[set[int], list[tuple[str, _Nodes]]]:
        kinds: set[int] = set()
        children: dict[str, set[int]] = {}
        pending = list(nodes)
        for start in pending:
            labels, targets, rows = read_node(start)
            for row in rows:
                kinds.add(exits[row][0])
            for label, target in zip(labels, targets, strict=True):
                if symbol := lexical[label]:
                    children.setdefault(symbol, set()).add(target)
                elif target not in pending:
                    pending.append(target)
        return kinds, [(symbol, tuple(sorted(each))) for symbol, each in children.items()]

    known = LazyDict(ways_on)
    roots = {root for row in tables.container.table(Section.JUNCTIONS) for root in row[:2]}
    found: set[Stored] = set()
    stack = [("", tuple(sorted(roots)))]
    for _ in range(_MAX_VISITS):
        if not stack:
            return found
        symbols, nodes = stack.pop()
        kinds, children = known[nodes]
        for kind in kinds:
            found.add((kind, symbols))
        for symbol, child in children:
            stack.append((symbols + symbol, child))
        if len(symbols) > MAX_ENTRY:
            break
    raise ValueError("the entries do not end")
