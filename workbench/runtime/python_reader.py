"""Looks words up in a built file in plain Python, for where the C extension could not be compiled."""

from __future__ import annotations

from bisect import bisect_left
from functools import partial
from itertools import islice
from typing import NamedTuple

from workbench.engine.search import MAX_STEPS, Search
from workbench.lexicon import flags
from workbench.lexicon.flags import FlagSettings
from workbench.model.diagnostics import LimitError
from workbench.model.lazy import LazyDict
from workbench.model.stacked_marks import has_stack, next_characters
from workbench.runtime.decoded_file import UNKNOWN_CHARACTER, DecodedFile, LetterNode
from workbench.runtime.entry_kinds import StoredPath
from workbench.runtime.layout import MAX_ENTRY, Trait
from workbench.runtime.rows import JunctionRow

_START_JUNCTION = 0
_NODES_KEPT = 40_000
# Alignments can part and meet again. Noting each visit prevents repeats, but pays only after this many.
_UNNOTED_VISITS = 200

# The inner loop makes or unpacks these for every letter, so they are plain tuples.
_Place = tuple[int, FlagSettings, str]
"""A junction, the flags' settings, and the part of the word that is still to be read."""

_Visit = tuple[int, str, str]
"""A node's offset, the part of the word that is still to be read, and the lexical symbols on the way."""

_Arc = tuple[int, int, str]
"""The offset of its target, the count of characters that it reads, and its lexical symbol."""

_Exit = tuple[int, int, int]
"""The entry's kind, the junction after it, and that junction's outlook for the character after the next."""


class _WaysOn(NamedTuple):
    """What a node offers when a given character comes next."""

    arcs: list[_Arc]
    exits: list[_Exit]


class PythonReader:
    """Finds the paths of words, either with derivation or without it."""

    def __init__(self, file: DecodedFile, derived: bool) -> None:
        self._file = file
        self._derived = derived
        self._is_decomposed = bool(file.settings.traits & Trait.DECOMPOSED)
        self._search = Search(self._edges, self._describe_loop)
        self._ways_on = LazyDict(self._ways_by_character)

    def paths(self, word: str) -> list[StoredPath]:
        """The paths of a word that is in the file's normal form, in the order of their analyses."""
        if len(self._ways_on) > _NODES_KEPT:
            self._ways_on.clear()
        paths: set[StoredPath] = set()
        for variant in self._file.variants(word):
            paths.update(self._search.paths((_START_JUNCTION, flags.UNSET, variant)))
        if len(paths) > 1:
            return sorted(paths, key=self._analysis_order)
        return list(paths)

    def begins_word(self, text: str) -> bool:
        """Whether the dictionary's graph, flags aside, can read all of `text`. No word need end there."""
        if len(self._ways_on) > _NODES_KEPT:
            self._ways_on.clear()
        junctions = self._file.junctions
        visits = [(junctions[_START_JUNCTION].dictionary, variant) for variant in self._file.variants(text)]
        noted = set()
        for visit in visits:
            node, rest = visit
            if not rest:
                return True
            if not node or visit in noted:
                continue
            noted.add(visit)
            ways = self._ways_on[node][rest[0]]
            for target, length, _ in ways.arcs:
                visits.append((target, rest[length:]))
            exits = ways.exits
            if self._is_decomposed and has_stack(rest):
                for target, later_rest, _ in self._visits_by_later_marks((node, rest, "")):
                    visits.append((target, later_rest))
                exits = self._all_exits(node)
            for _, target, _ in exits:
                visits.append((junctions[target].dictionary, rest))
        return False

    def _analysis_order(self, path: StoredPath) -> tuple[object, ...]:
        kind_rows = self._file.kind_rows
        affix_count = sum(kind_rows[kind].derivational for kind, _ in path)
        return affix_count, *map(self._file.written_order, path)

    def _edges(self, place: _Place) -> list[tuple[StoredPath, _Place | None]]:
        """Each entry that can be read from a place, with the place after it; and the word's end."""
        number, settings, rest = place
        junction = self._file.junctions[number]
        typed_characters = self._file.typed_characters
        ways_on = self._ways_on
        edges: list[tuple[StoredPath, _Place | None]] = []
        if junction.ends and not rest:
            edges.append(((), None))
        stacked = self._is_decomposed and has_stack(rest)
        visits: list[_Visit] = []
        if junction.dictionary:
            visits.append((junction.dictionary, rest, ""))
        if junction.derivational and self._derived:
            visits.append((junction.derivational, rest, ""))
        noted = set()
        for count, visit in enumerate(visits):
            node, rest, symbols = visit
            if count > _UNNOTED_VISITS:
                if len(symbols) > MAX_ENTRY or count > MAX_STEPS:
                    raise LimitError(
                        f"the search took more than the limit of {MAX_STEPS:,} steps; "
                        "restrict the rules' insertions and deletions"
                    )
                if visit in noted:
                    continue
                noted.add(visit)
            ways = ways_on[node][rest[:1]]
            for target, length, symbol in ways.arcs:
                visits.append((target, rest[length:], symbols + symbol))
            exits = ways.exits
            if stacked:
                visits += self._visits_by_later_marks(visit)
                exits = self._all_exits(node)
            for kind, target, outlook in exits:
                if stacked or outlook & typed_characters.get(rest[1:2], UNKNOWN_CHARACTER).outlook:
                    settings_after = self._settings_after(junction, settings, kind)
                    if settings_after is not None:
                        edges.append((((kind, symbols),), (target, settings_after, rest)))
        return edges

    def _visits_by_later_marks(self, visit: _Visit) -> list[_Visit]:
        """Where the arcs lead that read a mark of a stack other than the one that comes first."""
        node, unread, symbols = visit
        visits = []
        for mark, rest in islice(next_characters(unread), 1, None):
            for target, length, symbol in self._ways_on[node][mark].arcs:
                if length:
                    visits.append((target, rest, symbols + symbol))
        return visits

    def _all_exits(self, offset: int) -> list[_Exit]:
        """Outlooks go by the order of a word's characters, so they rule nothing out before a stack."""
        exits = []
        for row in self._file.node(offset).exits:
            if self._derived or row < self._file.settings.dictionary_exits:
                kind, target = self._file.exits[row]
                exits.append((kind, target, 0))
        return exits

    def _ways_by_character(self, offset: int) -> LazyDict[str, _WaysOn]:
        return LazyDict(partial(self._find_ways, self._file.node(offset)))

    def _find_ways(self, node: LetterNode, character: str) -> _WaysOn:
        file = self._file
        typed = file.typed_characters.get(character, UNKNOWN_CHARACTER)
        arcs = self._arcs(node, range(file.settings.deletions), 0)
        for labels in typed.labels:
            arcs += self._arcs(node, labels, 1)
        if self._derived:
            arcs += self._arcs(node, range(file.settings.first_spare, len(file.lexical_symbols)), 0)
        exits = []
        for row in node.exits:
            kind, target = file.exits[row]
            junction = file.junctions[target]
            if self._derived:
                next_outlook, after_next_outlook = junction.wide_next, junction.wide_after_next
            else:
                next_outlook, after_next_outlook = junction.next, junction.after_next
            if next_outlook & typed.outlook:
                exits.append((kind, target, after_next_outlook))
        return _WaysOn(arcs, exits)

    def _arcs(self, node: LetterNode, labels: range, length: int) -> list[_Arc]:
        """A node's arcs that have one of the labels, each of which reads `length` characters."""
        symbols = self._file.lexical_symbols
        arcs = []
        for arc in range(bisect_left(node.labels, labels.start), bisect_left(node.labels, labels.stop)):
            arcs.append((node.targets[arc], length, symbols[node.labels[arc]]))
        return arcs

    def _settings_after(self, source: JunctionRow, settings: FlagSettings, kind: int) -> FlagSettings | None:
        """The flags' settings past an entry, or None if they or its junction's filter bar the way."""
        file = self._file
        row = file.kind_rows[kind]
        if source.filter and not file.filter_admits(source.filter, row.lexicon):
            return None
        if row.flag_count:
            return flags.after(settings, file.kinds[kind].extras.flags)
        return settings

    def _describe_loop(self, loop: list[StoredPath]) -> str:
        """What to tell the user of a loop, or nothing if going round it changes no result."""
        stored = [entry for path in loop for entry in path]
        if not any(entry.form or entry.gloss for entry in map(self._file.entry, stored)):
            return ""
        names = " -> ".join(map(self._file.lexicon_of, [*stored, stored[0]]))
        return f"the results are endless, because the loop {names} can repeat freely"
