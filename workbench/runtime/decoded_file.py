"""Decodes the tables and nodes of a built file in Python, each part when it is first asked for."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

from workbench.engine.input_spellings import Variants
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import NO_EXTRAS, Entry, Extras, Flag
from workbench.model.stages import Direction
from workbench.runtime.container import Container
from workbench.runtime.entry_kinds import UNCHANGED, EntryKind, StoredEntry, SymbolEdit, folded
from workbench.runtime.layout import (
    ARCS_ESCAPE,
    COUNT_WIDTH,
    EXITS_ESCAPE,
    EXITS_SHIFT,
    FAR_LINKS,
    FLAG_OPERATIONS,
    LINK_WIDTH_SHIFT,
    WORD_END,
    Section,
)
from workbench.runtime.rows import ExitRow, FlagRow, JunctionRow, KindRow, TypedRow
from workbench.runtime.stored_weights import StoredWeights

_DIRECTIONS: dict[str | None, Direction | None] = {
    None: None,
    "recognition": "recognition",
    "generation": "generation",
}


class LetterNode(NamedTuple):
    """Its arcs, as ascending `labels` and as many offsets of their `targets`; and its rows of EXITS."""

    labels: list[int]
    targets: list[int]
    exits: list[int]


class TypedCharacter(NamedTuple):
    """The outlook of a character in the input, and the ranges of the labels that read it."""

    outlook: int
    labels: tuple[range, ...] = ()


UNKNOWN_CHARACTER = TypedCharacter(outlook=0)


class DecodedFile:
    """`exits`, `junctions`, `kind_rows` and `kinds` are indexed by row. `weights` is None if it has none.

    Whatever points out of bounds raises one of `container.MALFORMED`.
    """

    def __init__(self, container: Container) -> None:
        self.container = container
        self.settings = container.settings()
        self._nodes = container.section(Section.NODES)
        self._text = container.section(Section.TEXT)
        tables = LazyDict(container.table)
        self._string_starts = tables[Section.STRINGS]
        self._string = LazyDict(self._decode_string).__getitem__
        self._flag_names = LazyDict[int, Any](lambda number: json.loads(self._string(number)))
        self._flag_rows = LazyDict[int, FlagRow](lambda row: FlagRow(*tables[Section.FLAGS][row]))
        self._landmarks = LazyDict[int, int](lambda row: tables[Section.LANDMARKS][row][0])
        self._filters = LazyDict[int, bool](lambda row: bool(tables[Section.FILTERS][row][0]))
        self.exits = LazyDict[int, ExitRow](lambda row: ExitRow(*tables[Section.EXITS][row]))
        self.junctions = LazyDict[int, JunctionRow](lambda row: JunctionRow(*tables[Section.JUNCTIONS][row]))
        self.kind_rows = LazyDict[int, KindRow](lambda row: KindRow(*tables[Section.KINDS][row]))
        self.kinds = LazyDict(self._decode_kind)
        self.weights = StoredWeights(container, self._string) if len(tables[Section.WEIGHT_TABLES]) else None

    @cached_property
    def lexical_symbols(self) -> list[str]:
        """The lexical symbol of each label. That of an insertion is empty."""
        return [self._string(number) for [number] in self.container.table(Section.PAIRS)]

    @cached_property
    def typed_characters(self) -> dict[str, TypedCharacter]:
        """Each character that some label reads. The empty string stands for the end of the word."""
        characters = {"": TypedCharacter(WORD_END)}
        for cells in self.container.table(Section.TYPED):
            row = TypedRow(*cells)
            character = chr(row.code_point)
            known = characters.get(character, UNKNOWN_CHARACTER)
            labels = range(row.first_label, row.first_label + row.label_count)
            characters[character] = TypedCharacter(known.outlook | row.outlook, (*known.labels, labels))
        return characters

    @cached_property
    def variants(self) -> Variants:
        """Applies the input spellings that change a word's length."""
        longer: dict[str, list[str]] = {}
        for typed, meant in self.container.table(Section.SPELLINGS):
            longer.setdefault(self._string(typed), []).append(self._string(meant))
        return Variants(longer)

    def filter_admits(self, number: int, lexicon: int) -> bool:
        """Whether a junction with this filter takes the entries of a lexicon. Filters count from 1."""
        return self._filters[(number - 1) * self.settings.lexicons + lexicon]

    def node(self, offset: int) -> LetterNode:
        settings = self.settings
        first_byte = self._nodes[offset]
        offset += 1
        # The escape of a field has all its bits set, so it is also the field's mask.
        arc_count = first_byte & ARCS_ESCAPE
        exit_count = (first_byte >> EXITS_SHIFT) & EXITS_ESCAPE
        link_width = first_byte >> LINK_WIDTH_SHIFT
        if arc_count == ARCS_ESCAPE:
            [arc_count], offset = self._numbers(offset, 1, COUNT_WIDTH)
        if exit_count == EXITS_ESCAPE:
            [exit_count], offset = self._numbers(offset, 1, COUNT_WIDTH)
        if link_width == FAR_LINKS:
            link_width = settings.far_width
        labels, offset = self._numbers(offset, arc_count, settings.label_width)
        links, offset = self._numbers(offset, arc_count, link_width)
        exits, end = self._numbers(offset, exit_count, settings.exit_width)
        # An odd link names a landmark, and an even one gives a distance from the node's end.
        targets = [self._landmarks[link >> 1] if link & 1 else end + (link >> 1) for link in links]
        return LetterNode(labels, targets, exits)

    def entry(self, stored: StoredEntry) -> Entry:
        kind, symbols = stored
        entry = self.kinds[kind].entry(symbols)
        if self.weights is not None and (cost := self.weights.entry_cost(stored)) is not None:
            return replace(entry, extras=replace(entry.extras, cost=cost))
        return entry

    def head(self, stored: StoredEntry) -> tuple[str, str]:
        """An entry's part of speech and lemma. Either may be empty."""
        number, symbols = stored
        kind = self.kinds[number]
        return kind.pos, kind.lemma.apply(symbols)

    def lexicon_of(self, stored: StoredEntry) -> str:
        kind, _ = stored
        return self.kinds[kind].lexicon

    def written_order(self, stored: StoredEntry) -> tuple[int, bytes, int]:
        """The key that sorts entries into the order in which they were written."""
        number, symbols = stored
        kind = self.kinds[number]
        return kind.run, folded(kind.lemma.apply(symbols)), kind.place

    def one_of_each_gloss(self, entries: Iterable[StoredEntry]) -> list[StoredEntry]:
        """Enough of some entries to show every lexicon, part of speech and tag that they have."""
        kinds = self.container.table(Section.KINDS)
        # A large language has thousands of kinds, so their rows are compared without being taken apart.
        pos, details, gloss = (
            kinds.mask_of(map(KindRow._fields.index, names))
            for names in (["pos"], ["details"], ["lexicon", "before", "after"])
        )
        chosen = {}
        for stored in sorted(entries):
            kind, _ = stored
            row = kinds.as_number(kind)
            # The part of speech of a bare lemma depends on what follows it, which is among its details.
            chosen[row & (gloss if row & pos else gloss | details)] = stored
        return list(chosen.values())

    def _decode_string(self, number: int) -> str:
        start = self._string_starts[number][0]
        end = self._string_starts[number + 1][0]
        return str(self._text[start:end], "utf-8")

    def _numbers(self, offset: int, count: int, width: int) -> tuple[list[int], int]:
        """Some numbers of one width in NODES, and the offset after them."""
        nodes = self._nodes
        end = offset + count * width
        if end > len(nodes):
            raise IndexError(end)
        if end == offset:
            return [0] * count, end
        if width == 1:
            return list(nodes[offset:end]), end
        return [int.from_bytes(nodes[at : at + width], "little") for at in range(offset, end, width)], end

    def _decode_flags(self, kind: KindRow, stored: int | list[list[object]]) -> tuple[Flag, ...]:
        """A kind's details list its flags, or give the string that names the numbers in its rows of FLAGS."""
        if not isinstance(stored, int):
            return tuple(Flag(*map(str, parts)) for parts in stored)
        features, values = self._flag_names[stored]
        flags = []
        for number in range(kind.first_flag, kind.first_flag + kind.flag_count):
            row = self._flag_rows[number]
            feature = str(features[row.feature])
            flags.append(Flag(FLAG_OPERATIONS[row.operation], feature, str(values[row.value - 1])))
        return tuple(flags)

    def _decode_kind(self, number: int) -> EntryKind:
        row = self.kind_rows[number]
        if self.weights is not None:
            self.weights.note_pos(row.pos)
        # The JSON of a damaged file may hold anything, so each name is made a string.
        lexicon, continuation, features, flags, fields, *rest = json.loads(self._string(row.details))
        rare = dict(*rest)
        written_cut, written_end = rare.get("written", UNCHANGED)
        extras = Extras(
            features=tuple(map(str, features)),
            flags=self._decode_flags(row, flags),
            fields=tuple((str(name), str(value)) for name, value in fields),
            direction=_DIRECTIONS[rare.get("for")],
        )
        if extras == NO_EXTRAS:
            # The lexicon tells this one by identity, which is quicker.
            extras = NO_EXTRAS
        return EntryKind(
            lexicon=str(lexicon),
            continuation=str(continuation),
            extras=extras,
            written_gloss=SymbolEdit(int(written_cut), str(written_end)),
            run=row.run,
            place=row.place,
            form=SymbolEdit(row.form_cut, self._string(row.form_end)),
            lemma=SymbolEdit(row.lemma_cut, self._string(row.lemma_end)),
            pos=self._string(row.pos),
            before=self._string(row.before),
            after=self._string(row.after),
        )
