"""Looks words up in a built file in plain Python, for where the C extension could not be compiled."""

from __future__ import annotations

from bisect import bisect_left
from functools import partial

from workbench.engine.search import MAX_STEPS, Search
from workbench.lexicon import flags
from workbench.model.diagnostics import LimitError
from workbench.model.lazy import LazyDict
from workbench.runtime.kinds import Stored
from workbench.runtime.layout import MAX_ENTRY, JunctionRow
from workbench.runtime.tables import Tables

StoredPath = tuple[Stored, ...]

_Place = tuple[int, flags.FlagSettings, str]
"""A junction, the flags, and the part of the word that is still to be read."""

_Ways = tuple[list[tuple[int, int, str]], list[tuple[int, int, int]]]
"""From a node, given the next character: arcs (target, characters read, lexical symbol), and exits (kind,
junction, outlook for the character after)."""

_Step = tuple[_Ways, _Ways]
"""Without derivation, and with it."""

_STRANGE: tuple[int, list[tuple[int, int]]] = 0, []
_NODES_KEPT = 60_000
# Alignments can part and meet again. Noting each visit prevents repeats, but pays only in a long walk.
_PLAIN_WALK = 200


class PythonReader:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._searches = [Search(partial(self._edges, derive), self._endless) for derive in (False, True)]
        self._steps = LazyDict[int, LazyDict[str, _Step]](lambda node: LazyDict(partial(self._step, node)))

    def paths(self, word: str, derive: bool) -> list[StoredPath]:
        """In the order of their analyses. The word is in the file's normal form."""
        tables, search = self._tables, self._searches[derive]
        if len(self._steps) > _NODES_KEPT:
            self._steps.clear()
        found = {path for each in tables.readings(word) for path in search.paths((0, flags.UNSET, each))}
        return sorted(found, key=self._order) if len(found) > 1 else list(found)

    def _order(self, path: StoredPath) -> tuple[object, ...]:
        rows = self._tables.kind_rows
        return sum(rows[kind].derivational for kind, _ in path), *map(self._tables.rank, path)

    def _edges(self, derive: bool, place: _Place) -> list[tuple[StoredPath, _Place | None]]:
        tables, steps, (number, settings, rest) = self._tables, self._steps, place
        here = tables.junctions[number]
        edges: list[tuple[StoredPath, _Place | None]] = [((), None)] if here.ends and not rest else []
        visits = [(root, 0, "") for root in (here.dictionary, here.derivational * derive) if root]
        seen = set()
        for count, (node, at, symbols) in enumerate(visits):
            if count > _PLAIN_WALK:
                if len(symbols) > MAX_ENTRY or count > MAX_STEPS:
                    raise LimitError(f"the search took more than the limit of {MAX_STEPS:,} steps")
                if (node, at, symbols) in seen:
                    continue
                seen.add((node, at, symbols))
            arcs, exits = steps[node][rest[at : at + 1]][derive]
            for target, read, symbol in arcs:
                visits.append((target, at + read, symbols + symbol))
            for kind, target, after_next in exits:
                if after_next & tables.typed.get(rest[at + 1 : at + 2], _STRANGE)[0]:
                    after = self._pass(here, settings, kind)
                    if after is not None:
                        edges.append((((kind, symbols),), (target, after, rest[at:])))
        return edges

    def _step(self, node: int, character: str) -> _Step:
        tables, limits = self._tables, self._tables.settings
        labels, targets, rows = tables.node(node)
        outlook, ranges = tables.typed.get(character, _STRANGE)

        def arcs(first: int, stop: int, read: int) -> list[tuple[int, int, str]]:
            found = range(bisect_left(labels, first), bisect_left(labels, stop))
            return [(targets[arc], read, tables.lexical[labels[arc]]) for arc in found]

        plain = arcs(0, limits.deletions, 0) + [arc for first, stop in ranges for arc in arcs(first, stop, 1)]
        exits = [(kind, to, tables.junctions[to]) for kind, to in map(tables.exits.__getitem__, rows)]
        return (
            (plain, [(kind, to, at.after_next) for kind, to, at in exits if at.next & outlook]),
            (
                plain + arcs(limits.first_spare, len(tables.lexical), 0),
                [(kind, to, at.wide_after_next) for kind, to, at in exits if at.wide_next & outlook],
            ),
        )

    def _pass(self, here: JunctionRow, settings: flags.FlagSettings, kind: int) -> flags.FlagSettings | None:
        tables = self._tables
        row = tables.kind_rows[kind]
        if here.filter and not tables.filters[(here.filter - 1) * tables.settings.lexicons + row.lexicon]:
            return None
        return flags.after(settings, tables.kinds[kind].extras.flags) if row.flags else settings

    def _endless(self, loop: list[StoredPath]) -> str:
        entries = [stored for path in loop for stored in path]
        if not any(entry.form or entry.gloss for entry in map(self._tables.entry, entries)):
            return ""
        names = " -> ".join(self._tables.kinds[kind].lexicon for kind, _ in [*entries, entries[0]])
        return f"the results are endless, because the loop {names} can repeat freely"
