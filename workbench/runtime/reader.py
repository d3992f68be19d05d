"""Looks words up in a built file in plain Python, for where the C extension could not be compiled."""

from __future__ import annotations

from bisect import bisect_left
from functools import partial

from workbench.engine import flags
from workbench.engine.paths import MAX_STEPS, Search
from workbench.model.diagnostics import LimitError
from workbench.runtime.kinds import Stored
from workbench.runtime.layout import MAX_ENTRY, WORD_END
from workbench.runtime.tables import Tables

ENDLESS = "the results are endless, because a loop of entries can repeat freely"

StoredPath = tuple[Stored, ...]

_Place = tuple[int, flags.Settings, str]
"""A junction, the flags, and the part of the word that is still to be read."""

_STRANGE: tuple[int, list[range]] = 0, []


class PythonReader:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._searches = [Search(partial(self._edges, derive), self._endless) for derive in (False, True)]

    def paths(self, word: str, derive: bool) -> list[StoredPath]:
        """In the order of their analyses. The word is in the file's normal form."""
        tables, search = self._tables, self._searches[derive]
        found = {path for each in tables.readings(word) for path in search.paths((0, flags.UNSET, each))}
        return sorted(found, key=self._order) if len(found) > 1 else list(found)

    def _order(self, path: StoredPath) -> tuple[object, ...]:
        rows = self._tables.kind_rows
        return sum(rows[kind].derivational for kind, _ in path), *map(self._tables.rank, path)

    def _edges(self, derive: bool, place: _Place) -> list[tuple[StoredPath, _Place | None]]:
        tables, (number, settings, rest) = self._tables, place
        here, limits, lexical = tables.junctions[number], tables.settings, tables.lexical
        deletions = range(0 if derive else limits.derivational_deletions, limits.deletions)
        typed = [*(tables.typed.get(each, _STRANGE) for each in rest), *[(WORD_END, [])] * 2]
        edges: list[tuple[StoredPath, _Place | None]] = [((), None)] if here.ends and not rest else []
        visits = [(root, 0, "") for root in (here.dictionary, here.derivational * derive) if root]
        seen = set()
        while visits:
            start, at, symbols = visits.pop()
            node = tables.node(start)
            for kind, target in map(tables.exits.__getitem__, node.exits):
                following = tables.junctions[target]
                first, second = following[-2:] if derive else following[-4:-2]
                if not (first & typed[at][0] and second & typed[at + 1][0]):
                    continue
                row = tables.kind_rows[kind]
                if here.filter and not tables.filters[(here.filter - 1) * limits.lexicons + row.lexicon]:
                    continue
                after = flags.after(settings, tables.kinds[kind].extras.flags) if row.flags else settings
                if after is not None:
                    edges.append((((kind, symbols),), (target, after, rest[at:])))
            for wanted in (deletions, *typed[at][1]):
                low, high = bisect_left(node.labels, wanted.start), bisect_left(node.labels, wanted.stop)
                for arc in range(low, high):
                    visit = (
                        node.targets[arc],
                        at + (wanted is not deletions),
                        symbols + lexical[node.labels[arc]],
                    )
                    if visit not in seen:
                        seen.add(visit)
                        visits.append(visit)
            if len(symbols) > MAX_ENTRY or len(seen) > MAX_STEPS:
                raise LimitError(f"the search took more than the limit of {MAX_STEPS:,} steps")
        return edges

    def _endless(self, loop: list[StoredPath]) -> str:
        entries = (self._tables.entry(stored) for path in loop for stored in path)
        return ENDLESS if any(entry.form or entry.gloss for entry in entries) else ""
