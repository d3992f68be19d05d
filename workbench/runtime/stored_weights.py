"""Reads the weights of a built file in Python. A block is decoded when a key is first sought in it."""

from __future__ import annotations

import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from workbench.lexicon.weights import TaggedCost
from workbench.model.lazy import LazyDict
from workbench.model.weights import (
    CELL_SEPARATOR,
    FORM,
    POS,
    UNLISTED,
    Cost,
    WeightLine,
    WeightTable,
    cells_of,
    key_columns,
    key_of,
)
from workbench.runtime.container import Container
from workbench.runtime.entry_kinds import StoredEntry
from workbench.runtime.head_index import head_hash, slots_of
from workbench.runtime.layout import Section, Trait
from workbench.runtime.rows import WeightBlockRow, WeightKindRow, WeightLineRow, WeightTableRow
from workbench.runtime.weight_records import Record, column_names, decode_block, signed_cost

_BITS_IN_A_BYTE = 8
_SEPARATOR = CELL_SEPARATOR.encode()


class _Line(NamedTuple):
    """A row of WEIGHT_LINES. Its `selector` is a string for a part of speech, or a kind for an entry."""

    selector: int
    tagged: TaggedCost


class StoredWeights:
    """The weights of a file that has some. Whatever points out of bounds raises one of MALFORMED."""

    def __init__(self, container: Container, string: Callable[[int], str]) -> None:
        self.string = LazyDict(string).__getitem__
        self.is_decomposed = Trait.DECOMPOSED in Trait(container.settings().traits)
        self.lines = LazyDict(self._decode_line)
        self._pos_numbers: dict[str, int] = {}
        self._keys = container.section(Section.WEIGHT_KEYS)
        self._tables = LazyDict(container.table)
        self._kinds_with_weights = LazyDict(self._has_weights)
        rows = [WeightTableRow(*cells) for cells in self._tables[Section.WEIGHT_TABLES]]
        self._of_entries, *self.tables = [StoredLines(self, row) for row in rows]

    def entry_cost(self, stored: StoredEntry) -> Cost | None:
        kind, symbols = stored
        if not self._kinds_with_weights[kind]:
            return None
        for line in self._of_entries.lines_of(symbols):
            if line.selector == kind:
                return line.tagged.cost
        return None

    def head_cost(self, table: WeightTableRow, lemma: str, pos: str) -> Cost | None:
        """What a table's index has for a head, which must be that of some entry. None if it is not listed."""
        hashed = head_hash(lemma, self._pos_numbers.get(pos, 0), table.seed)
        is_listed = 0
        for slot in slots_of(hashed, table.bit_segment):
            row, place = divmod(table.first_bit + slot, _BITS_IN_A_BYTE)
            is_listed ^= self._head_bits[row] >> place & 1
        if not is_listed:
            return None
        number = 0
        for slot in slots_of(hashed, table.slot_segment):
            number ^= self._head_lines[table.first_slot + slot]
        return self.lines[number].tagged.cost

    @cached_property
    def _head_bits(self) -> Sequence[int]:
        return self._tables[Section.WEIGHT_HEAD_BITS].column()

    @cached_property
    def _head_lines(self) -> Sequence[int]:
        return self._tables[Section.WEIGHT_HEAD_LINES].column()

    def note_pos(self, number: int) -> None:
        """An index goes by the string of a part of speech, which is learnt as the kinds are decoded."""
        self._pos_numbers[self.string(number)] = number

    def records(self, block: int) -> Iterator[Record]:
        blocks = self._tables[Section.WEIGHT_BLOCKS]
        start = WeightBlockRow(*blocks[block]).start
        end = WeightBlockRow(*blocks[block + 1]).start
        return decode_block(bytes(self._keys[start:end]))

    def _has_weights(self, kind: int) -> bool:
        return bool(WeightKindRow(*self._tables[Section.WEIGHT_KINDS][kind]).has_weights)

    def _decode_line(self, number: int) -> _Line:
        row = WeightLineRow(*self._tables[Section.WEIGHT_LINES][number])
        tag_table = self._tables[Section.WEIGHT_TAGS]
        tags = [self.string(tag_table[row.first_tag + offset][0]) for offset in range(row.tag_count)]
        return _Line(row.selector, TaggedCost(tuple(tags), signed_cost(row.cost)))


class StoredLines:
    """One table, which answers as `lexicon.weights.Lines` does.

    A stored key differs from the model's in two ways: the part of speech is in the line instead, and a form
    is in the file's normal form. A table with an index of heads answers only for stars, and for the heads of
    entries that have been decoded.
    """

    def __init__(self, weights: StoredWeights, row: WeightTableRow) -> None:
        self.columns = column_names(row.columns)
        self._weights = weights
        self._row = row
        self._block_numbers = range(row.first_block, row.first_block + row.block_count)
        self._blocks = LazyDict(self._decode_block)
        self._first_cells = LazyDict(self._find_first_cells)
        self._has_decomposed_forms = weights.is_decomposed and FORM in self.columns

    def with_key(self, key: str) -> list[TaggedCost]:
        pos = ""
        if POS in self.columns:
            key, _, pos = key.rpartition(CELL_SEPARATOR)
        if self._row.bit_segment and key != UNLISTED:
            cost = self._weights.head_cost(self._row, key, pos)
            return [] if cost is None else [TaggedCost((), cost)]
        if self._has_decomposed_forms:
            form, separator, lemma = key.partition(CELL_SEPARATOR)
            key = unicodedata.normalize("NFD", form) + separator + lemma
        string = self._weights.string
        return [line.tagged for line in self.lines_of(key) if string(line.selector) == pos]

    def lines_of(self, stored_key: str) -> list[_Line]:
        key = stored_key.encode(errors="surrogatepass")
        later = bisect_right(self._first_keys, key)
        if later == 0:
            return []
        numbers = self._blocks[self._block_numbers[later - 1]].get(key, ())
        return [self._weights.lines[number] for number in numbers]

    def as_written(self, heads: Iterable[tuple[str, str]]) -> WeightTable:
        """The whole table. `heads` are the part of speech and the lemma of every entry that has them."""
        has_stored_cells = key_columns(self.columns) not in ((), (POS,))
        lines = []
        for block in self._block_numbers:
            for key, number in self._weights.records(block):
                line = self._weights.lines[number]
                cells = [unicodedata.normalize("NFC", key.decode())] if has_stored_cells else []
                if POS in self.columns:
                    cells.append(self._weights.string(line.selector))
                lines.append(WeightLine(cells_of(key_of(cells), self.columns), *line.tagged))
        if self._row.bit_segment:
            for head in {(lemma, pos)[: len(self.columns)] for pos, lemma in heads}:
                lines += [WeightLine(head, *tagged) for tagged in self.with_key(key_of(head))]
        return WeightTable.of(self.columns, lines)

    def has_first_cell(self, cell: str) -> bool:
        """It decodes only the blocks that could have the cell, alone or with another after it."""
        if self._has_decomposed_forms:
            cell = unicodedata.normalize("NFD", cell)
        key = cell.encode(errors="surrogatepass")
        first = max(bisect_right(self._first_keys, key) - 1, 0)
        last = bisect_right(self._first_keys, key + _SEPARATOR)
        return any(key in self._first_cells[block] for block in self._block_numbers[first : last + 1])

    def _find_first_cells(self, block: int) -> set[bytes]:
        return {key.partition(_SEPARATOR)[0] for key in self._blocks[block]}

    @cached_property
    def _first_keys(self) -> list[bytes]:
        keys = []
        for block in self._block_numbers:
            first = next(self._weights.records(block), None)
            if first is None:
                raise ValueError("a block of weights is empty")
            keys.append(first.key)
        return keys

    def _decode_block(self, block: int) -> dict[bytes, list[int]]:
        by_key: dict[bytes, list[int]] = {}
        for key, number in self._weights.records(block):
            by_key.setdefault(key, []).append(number)
        return by_key
