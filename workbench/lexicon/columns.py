"""How the entries of a description are stored. Other packages ask the index instead."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Collection, Iterable, Sequence
from copy import copy

from workbench.lexicon.special_tags import SpecialTags
from workbench.model.lexicon import NO_EXTRAS, Entry, Extras, Flag, Lexicon
from workbench.model.source import Span
from workbench.model.stages import Direction
from workbench.rules.symbols import Symbols


class Columns:
    """A list for each part of an entry, indexed by the entry's number. Numbers follow the written order.

    A million entries thus cost no million objects, and a whole column can be checked by one call into C.
    Few entries have extras or flags, so those two are dictionaries. `glosses` lack their hidden tags, and
    `written_glosses` has those that had any.
    """

    def __init__(self, blocks: Sequence[Lexicon], symbols: Symbols, special_tags: SpecialTags) -> None:
        self.special_tags = special_tags
        self.blocks = blocks
        self.lexicons: list[str] = []
        self.forms: list[str] = []
        self.continuations: list[str] = []
        self.glosses: list[str] = []
        self.written_glosses: dict[int, str] = {}
        self.extras: dict[int, Extras] = {}
        self.flags: dict[int, tuple[Flag, ...]] = {}
        # A lexicon has a range of numbers for its own block, and one for each block that extends it.
        self.ranges: dict[str, list[range]] = {}
        self.absent: frozenset[int] = frozenset()
        self._block_starts: list[int] = []
        for block in blocks:
            self._add_block(block)
        self.coded_forms = list(symbols.encode_all(self.forms))
        self._hide_tags(range(len(self.forms)))

    def append(self, lexicon: str, entry: Entry, coded_form: str) -> int:
        """Number an entry that belongs to no block, and so to no range."""
        number = len(self.forms)
        self.lexicons.append(lexicon)
        self.forms.append(entry.form)
        self.coded_forms.append(coded_form)
        self.continuations.append(entry.continuation)
        self.glosses.append(entry.gloss)
        self._hide_tags([number])
        if entry.extras != NO_EXTRAS:
            self._set_extras(number, entry.extras)
        return number

    def written_gloss(self, entry: int) -> str:
        return self.written_glosses.get(entry, self.glosses[entry])

    def glosses_outside(self, blocks: Collection[int]) -> list[str]:
        """The glosses of all the blocks but those with these identities."""
        glosses = []
        for block, start in zip(self.blocks, self._block_starts, strict=True):
            if id(block) not in blocks:
                glosses += self.glosses[start : start + len(block.entries)]
        return glosses

    def absent_from(self, direction: Direction) -> set[int]:
        """The entries that do not hold in a direction, by their own word or by a tag."""
        absent = {entry for entry, extras in self.extras.items() if extras.direction not in (None, direction)}
        if tags := self.special_tags.absent_from[direction]:
            absent.update(
                entry for entry in range(len(self.forms)) if tags.found_in(self.written_gloss(entry))
            )
        return absent

    def without(self, absent: Collection[int]) -> Columns:
        """The same columns, and so the same numbers, with some entries in no range."""
        view = copy(self)
        view.absent = frozenset(absent)
        view.ranges = dict(self.ranges)
        for entry in sorted(absent):
            lexicon = self.lexicons[entry]
            ranges = view.ranges[lexicon]
            if ranges is self.ranges[lexicon]:
                ranges = view.ranges[lexicon] = list(ranges)
            place = bisect_right(ranges, entry, key=lambda numbers: numbers.start) - 1
            around = range(ranges[place].start, entry), range(entry + 1, ranges[place].stop)
            ranges[place : place + 1] = [numbers for numbers in around if numbers]
        return view

    def span_of(self, entry: int) -> Span:
        block = bisect_right(self._block_starts, entry) - 1
        return self.blocks[block].entries.span_of(entry - self._block_starts[block])

    def _add_block(self, block: Lexicon) -> None:
        name = block.name.text
        entries = block.entries
        start = len(self.forms)
        self._block_starts.append(start)
        self.ranges.setdefault(name, []).append(range(start, start + len(entries)))
        self.lexicons += [name] * len(entries)
        self.forms += entries.forms
        self.continuations += entries.continuations
        self.glosses += entries.glosses
        for row, extras in entries.extras:
            self._set_extras(start + row, extras)

    def _hide_tags(self, entries: Iterable[int]) -> None:
        if not self.special_tags.hidden:
            return
        for entry in entries:
            shown = self.special_tags.shown(self.glosses[entry])
            if shown != self.glosses[entry]:
                self.written_glosses[entry] = self.glosses[entry]
                self.glosses[entry] = shown

    def _set_extras(self, entry: int, extras: Extras) -> None:
        self.extras[entry] = extras
        if extras.flags:
            self.flags[entry] = extras.flags
