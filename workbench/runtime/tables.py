"""Decodes the parts of a built file, each when it is first asked for."""

from __future__ import annotations

import json
from functools import cached_property
from typing import NamedTuple

from workbench.engine.input_spellings import Variants
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import NO_EXTRAS, Entry, Extras, Flag
from workbench.runtime.kinds import Kind, Stored, edited, folded
from workbench.runtime.layout import ESCAPES, WORD_END, Container, JunctionRow, KindRow, Section, Settings


class Node(NamedTuple):
    """`exits` are rows of EXITS."""

    labels: list[int]
    targets: list[int]
    exits: list[int]


class Tables:
    """Whatever points out of bounds raises one of layout.MALFORMED."""

    def __init__(self, container: Container) -> None:
        self.container = container
        self.settings = Settings(*container.table(Section.SETTINGS)[0])
        self._nodes = container.section(Section.NODES)
        rows = LazyDict(container.table)
        self._bounds, self._text = rows[Section.STRINGS], container.section(Section.TEXT)
        self._landmarks = LazyDict[int, int](lambda row: rows[Section.LANDMARKS][row][0])
        self.exits = LazyDict[int, list[int]](lambda row: rows[Section.EXITS][row])
        self.junctions = LazyDict[int, JunctionRow](lambda row: JunctionRow(*rows[Section.JUNCTIONS][row]))
        self.kind_rows = LazyDict[int, KindRow](lambda row: KindRow(*rows[Section.KINDS][row]))
        self.filters = LazyDict[int, bool](lambda row: bool(rows[Section.FILTERS][row][0]))
        self.kinds = LazyDict(self._kind)

    def string(self, number: int) -> str:
        return str(self._text[self._bounds[number][0] : self._bounds[number + 1][0]], "utf-8")

    @cached_property
    def lexical(self) -> list[str]:
        """The lexical symbol of each label."""
        return [self.string(number) for [number] in self.container.table(Section.PAIRS)]

    @cached_property
    def typed(self) -> dict[str, tuple[int, list[tuple[int, int]]]]:
        """For each character, and for the end of the word, its outlook and the ranges of labels that
        read it.
        """
        found: dict[str, tuple[int, list[tuple[int, int]]]] = {"": (WORD_END, [])}
        for character, outlook, first, count in self.container.table(Section.TYPED):
            bits, ranges = found.get(chr(character), (0, []))
            found[chr(character)] = bits | outlook, [*ranges, (first, first + count)]
        return found

    @cached_property
    def readings(self) -> Variants:
        longer: dict[str, list[str]] = {}
        for typed, meant in self.container.table(Section.SPELLINGS):
            longer.setdefault(self.string(typed), []).append(self.string(meant))
        return Variants(longer)

    def node(self, at: int) -> Node:
        nodes, settings = self._nodes, self.settings
        head, at = nodes[at], at + 1
        arcs, exits, link_width = head & 15, head >> 4 & 3, head >> 6 if head < 192 else settings.far_width
        if arcs == ESCAPES[0]:
            [arcs], at = self._numbers(at, 1, 3)
        if exits == ESCAPES[1]:
            [exits], at = self._numbers(at, 1, 3)
        labels, at = self._numbers(at, arcs, settings.label_width)
        links, at = self._numbers(at, arcs, link_width)
        rows, at = self._numbers(at, exits, settings.exit_width)
        return Node(labels, [self._landmarks[n >> 1] if n & 1 else at + (n >> 1) for n in links], rows)

    def entry(self, stored: Stored) -> Entry:
        kind, symbols = self.kinds[stored[0]], stored[1]
        gloss = kind.before + edited(symbols, kind.lemma_cut, kind.lemma_end) + kind.after
        return Entry(edited(symbols, kind.form_cut, kind.form_end), kind.continuation, gloss, kind.extras)

    def rank(self, stored: Stored) -> tuple[int, bytes, int]:
        """Sorts entries into the order in which they were written."""
        kind = self.kinds[stored[0]]
        return kind.run, folded(edited(stored[1], kind.lemma_cut, kind.lemma_end)), kind.place

    def _numbers(self, at: int, count: int, width: int) -> tuple[list[int], int]:
        end = at + count * width
        if end > len(self._nodes):
            raise IndexError(end)
        if width < 2 or not count:
            return list(self._nodes[at:end]) or [0] * count, end
        return [int.from_bytes(self._nodes[n : n + width], "little") for n in range(at, end, width)], end

    def _kind(self, number: int) -> Kind:
        row, string = self.kind_rows[number], self.string
        lexicon, continuation, features, flags, fields = json.loads(string(row.details))
        extras = Extras(
            tuple(map(str, features)),
            tuple(Flag(*map(str, each)) for each in flags),
            tuple((str(name), str(value)) for name, value in fields),
        )
        return Kind(
            *(
                str(lexicon),
                str(continuation),
                NO_EXTRAS if extras == NO_EXTRAS else extras,
                row.run,
                row.place,
            ),
            *(row.form_cut, string(row.form_end), row.lemma_cut, string(row.lemma_end)),
            *(string(row.pos), string(row.before), string(row.after)),
        )
