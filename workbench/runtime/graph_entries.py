"""Reads the lexicon back out of a built file's graph, which is why the file need not hold it twice."""

from __future__ import annotations

from functools import partial

from workbench.model.lazy import LazyDict
from workbench.runtime.decoded_file import DecodedFile
from workbench.runtime.entry_kinds import StoredEntry
from workbench.runtime.layout import MAX_ENTRY, Section
from workbench.runtime.rows import JunctionRow

_MAX_VISITS = 100_000_000

_Nodes = tuple[int, ...]
"""The offsets of some letter nodes, in ascending order."""


def entries_in_graph(file: DecodedFile) -> set[StoredEntry]:
    """Every entry that the rules can spell. Raises ValueError if a damaged file has no end of them.

    One entry lies along many rows of pairs, so the walk takes together all the nodes that the same lexical
    symbols lead to.
    """
    ways_on = LazyDict(partial(_ways_on, file))
    entries: set[StoredEntry] = set()
    pending = [("", _roots(file))]
    for _ in range(_MAX_VISITS):
        if not pending:
            return entries
        symbols, nodes = pending.pop()
        if len(symbols) > MAX_ENTRY:
            break
        kinds, children = ways_on[nodes]
        for kind in kinds:
            entries.add((kind, symbols))
        for symbol, child in children:
            pending.append((symbols + symbol, child))
    raise ValueError("the entries do not end")


def _roots(file: DecodedFile) -> _Nodes:
    """The nodes at which entries start. Joined endings are left out, since they are not the lexicon's own."""
    roots = set()
    for cells in file.container.table(Section.JUNCTIONS):
        junction = JunctionRow(*cells)
        roots.add(junction.dictionary)
        roots.add(junction.derivational)
    return tuple(sorted(roots))


def _ways_on(file: DecodedFile, nodes: _Nodes) -> tuple[set[int], list[tuple[str, _Nodes]]]:
    """The kinds of the entries that end at some nodes, and the nodes that each lexical symbol leads to."""
    lexical_symbols = file.lexical_symbols
    kinds: set[int] = set()
    children: dict[str, set[int]] = {}
    # An insertion has no lexical symbol, so its target joins these nodes.
    reached = list(nodes)
    for offset in reached:
        labels, targets, exits = file.node(offset)
        for row in exits:
            kinds.add(file.exits[row].kind)
        for label, target in zip(labels, targets, strict=True):
            symbol = lexical_symbols[label]
            if symbol:
                children.setdefault(symbol, set()).add(target)
            elif target not in reached:
                reached.append(target)
    return kinds, [(symbol, tuple(sorted(child))) for symbol, child in children.items()]
