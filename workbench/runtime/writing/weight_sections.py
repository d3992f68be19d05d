"""Makes the sections that hold a description's weights. None is in the graph, where stems that inflect alike
would then stop sharing their nodes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.engine.input_spellings import plain_spelling
from workbench.lexicon.gloss import written_tags
from workbench.lexicon.index import Path
from workbench.lexicon.weights import HEAD_COLUMNS, WrittenLines, written_lines
from workbench.model.numbering import Numbering
from workbench.model.weights import FORM, POS, UNLISTED, Cost, key_of
from workbench.runtime.container import encode_column, encode_table
from workbench.runtime.entry_kinds import EntryKind, StoredEntry
from workbench.runtime.head_index import SEGMENTS, filled_slots, head_hash
from workbench.runtime.layout import Section
from workbench.runtime.rows import (
    WeightBlockRow,
    WeightCharacterRow,
    WeightKindRow,
    WeightLineRow,
    WeightTableRow,
)
from workbench.runtime.weight_records import Record, column_bits, encode_block, key_prefix, stored_cost

# A search reads through half a block, and each block costs about ten bytes.
_KEYS_IN_A_BLOCK = 16
# An index takes a bit or so for every head of the lexicon, which a table that lists few does not repay.
_MAX_HEADS_PER_LISTED = 20
_BITS_IN_A_BYTE = 8


class _Head(NamedTuple):
    """`pos` is empty in a table that goes by lemma alone."""

    lemma: str
    pos: str


class _Line(NamedTuple):
    """A row of WEIGHT_LINES. An entry's own weight has a `kind`, and any other may have a `pos`."""

    kind: int
    pos: str
    tags: tuple[str, ...]
    cost: Cost


class _Table(NamedTuple):
    """Bit n of `star_counts` is set if some line starts with just n stars. `lines` have their keys.

    If it is to have an index, `heads` has every head of the lexicon, and the sum of its lines if it has any.
    Those lines are then not among `lines`.
    """

    columns: tuple[str, ...]
    star_counts: int
    lines: list[tuple[bytes, _Line]]
    heads: dict[_Head, Cost | None] | None = None


class WeightSections:
    """Collects the rows of the sections, which stay empty for a description without weights."""

    def __init__(self, compiled: Compiled, strings: Numbering[str]) -> None:
        self._compiled = compiled
        self._strings = strings
        self._tables: list[WeightTableRow] = []
        self._blocks: list[WeightBlockRow] = []
        self._keys = bytearray()
        self._lines: list[WeightLineRow] = []
        self._tags: list[int] = []
        self._first_tags: dict[tuple[str, ...], int] = {(): 0}
        self._kinds: list[WeightKindRow] = []
        self._characters: list[WeightCharacterRow] = []
        self._head_bits: list[int] = []
        self._head_lines: list[int] = []

    def add_weights(self, kinds: Sequence[EntryKind], paths: Mapping[StoredEntry, Path]) -> None:
        """`paths` has all that is stored as an entry, with the entry or the run of endings that it is."""
        of_entries = self._table_of_entries(paths)
        tables = [of_entries, *map(self._table, written_lines(self._compiled.description))]
        numbers = _line_numbers(tables)
        self._lines = [self._line_row(line) for line in numbers.in_order]
        for table in tables:
            self._add_table(table, numbers)
        self._blocks.append(WeightBlockRow(prefix=0, start=len(self._keys)))

        with_weights = {line.kind for _, line in of_entries.lines}
        examples = {number: path for (number, _), path in paths.items()}
        for number, kind in enumerate(kinds):
            self._add_kind(kind, examples[number], has_weights=number in with_weights)

    def add_characters(self, typed: Iterable[str]) -> None:
        """`typed` are the characters that a word with an analysis can have."""
        plain = plain_spelling(self._compiled.description)
        for character in sorted(typed):
            if character.isupper() or plain(character) != character:
                string = self._strings[plain(character)]
                self._characters.append(WeightCharacterRow(ord(character), string, int(character.isupper())))

    def encoded(self) -> dict[Section, bytes]:
        return {
            Section.WEIGHT_TABLES: encode_table(self._tables, len(WeightTableRow._fields)),
            Section.WEIGHT_BLOCKS: encode_table(self._blocks, len(WeightBlockRow._fields)),
            Section.WEIGHT_KEYS: bytes(self._keys),
            Section.WEIGHT_LINES: encode_table(self._lines, len(WeightLineRow._fields)),
            Section.WEIGHT_TAGS: encode_column(self._tags),
            Section.WEIGHT_KINDS: encode_table(self._kinds, len(WeightKindRow._fields)),
            Section.WEIGHT_CHARACTERS: encode_table(self._characters, len(WeightCharacterRow._fields)),
            Section.WEIGHT_HEAD_BITS: encode_column(_as_bytes(self._head_bits)),
            Section.WEIGHT_HEAD_LINES: encode_column(self._head_lines),
        }

    def _table_of_entries(self, paths: Mapping[StoredEntry, Path]) -> _Table:
        index = self._compiled.lexicon
        costs = {}
        for entry in index.entries_with_extras:
            if (cost := index.extras(entry).cost) is not None:
                costs[entry] = cost
        lines = []
        for (kind, symbols), path in paths.items():
            if not costs.keys().isdisjoint(path):
                total = sum(costs.get(entry, 0) for entry in path)
                lines.append((symbols.encode(), _Line(kind, "", (), total)))
        return _Table(columns=(), star_counts=0, lines=lines)

    def _table(self, written: WrittenLines) -> _Table:
        star_counts = 0
        lines = []
        for block in written.tables:
            for line in block:
                star_counts |= 1 << line.cells.count(UNLISTED)
                cells = list(line.cells)
                pos = cells.pop() if POS in written.columns else ""
                if FORM in written.columns:
                    cells[0] = self._compiled.symbols.normal(cells[0])
                lines.append((key_of(cells).encode(), _Line(0, pos, line.tags, line.cost)))
        table = _Table(written.columns, star_counts, lines)
        if written.columns in HEAD_COLUMNS and not self._compiled.lexicon.notation.tag_mark:
            return self._with_heads_apart(table)
        return table

    def _with_heads_apart(self, table: _Table) -> _Table:
        """Only an entry's own head is ever sought in such a table, so its index need not tell any other."""
        index = self._compiled.lexicon
        heads: dict[_Head, Cost | None] = {}
        for entry in index.entries:
            if lemma := index.lemma(entry):
                heads[_Head(lemma, index.part_of_speech(entry) if POS in table.columns else "")] = None
        other_lines = []
        for key, line in table.lines:
            head = _Head(key.decode(), line.pos)
            if head in heads:
                heads[head] = (heads[head] or 0) + line.cost
            else:
                other_lines.append((key, line))
        listed = len([cost for cost in heads.values() if cost is not None])
        if listed * _MAX_HEADS_PER_LISTED <= len(heads):
            return table
        return table._replace(lines=other_lines, heads=heads)

    def _add_table(self, table: _Table, numbers: Numbering[_Line]) -> None:
        records = sorted(Record(key, numbers[line]) for key, line in table.lines)
        # The records of one key stay in one block.
        by_key = [list(group) for _, group in groupby(records, key=lambda record: record.key)]
        starts = range(0, len(by_key), _KEYS_IN_A_BLOCK)
        columns = column_bits(table.columns)
        row = WeightTableRow(columns, table.star_counts, len(self._blocks), len(starts))
        if table.heads is not None:
            row = self._add_index(row, table.heads, numbers)
        self._tables.append(row)
        for start in starts:
            block = [record for group in by_key[start : start + _KEYS_IN_A_BLOCK] for record in group]
            self._blocks.append(WeightBlockRow(key_prefix(block[0].key), len(self._keys)))
            self._keys += encode_block(block)

    def _add_index(
        self, row: WeightTableRow, heads: Mapping[_Head, Cost | None], numbers: Numbering[_Line]
    ) -> WeightTableRow:
        """Gives the row back with the index's place in it. Nearly every seed will do."""
        seed = 0
        while True:
            costs = {head_hash(lemma, self._strings[pos], seed): cost for (lemma, pos), cost in heads.items()}
            bits = filled_slots({hashed: int(cost is not None) for hashed, cost in costs.items()})
            lines = {hashed: numbers[_bare_line(cost)] for hashed, cost in costs.items() if cost is not None}
            slots = filled_slots(lines)
            if bits is not None and slots is not None and len(costs) == len(heads):
                break
            seed += 1
        row = row._replace(
            seed=seed,
            first_bit=len(self._head_bits),
            bit_segment=len(bits) // SEGMENTS,
            first_slot=len(self._head_lines),
            slot_segment=len(slots) // SEGMENTS,
        )
        self._head_bits += bits
        self._head_lines += slots
        return row

    def _add_kind(self, kind: EntryKind, example: Path, *, has_weights: bool) -> None:
        index = self._compiled.lexicon
        tags: tuple[str, ...] = ()
        for entry in example:
            gloss = index.gloss(entry)
            tags += written_tags(gloss) if index.notation.tag_mark else gloss.tags
        tags_before = index.gloss(example[0]).tags_before
        self._kinds.append(
            WeightKindRow(self._first_tag(tags), len(tags), tags_before, kind.capitals, int(has_weights))
        )

    def _line_row(self, line: _Line) -> WeightLineRow:
        selector = self._strings[line.pos] if line.pos else line.kind
        return WeightLineRow(selector, self._first_tag(line.tags), len(line.tags), stored_cost(line.cost))

    def _first_tag(self, tags: tuple[str, ...]) -> int:
        if tags not in self._first_tags:
            self._first_tags[tags] = len(self._tags)
            self._tags += [self._strings[tag] for tag in tags]
        return self._first_tags[tags]


def _bare_line(cost: Cost) -> _Line:
    return _Line(0, "", (), cost)


def _line_numbers(tables: Sequence[_Table]) -> Numbering[_Line]:
    """The lowest numbers take one byte. They go to the lines of indexes, and then to the commonest others."""
    of_heads: set[Cost] = set()
    for table in tables:
        if table.heads is not None:
            of_heads.update(cost for cost in table.heads.values() if cost is not None)
    counts = Counter(line for table in tables for _, line in table.lines)
    commonest_first = sorted(counts, key=lambda line: (-counts[line], line))
    return Numbering(*dict.fromkeys([*map(_bare_line, sorted(of_heads)), *commonest_first]))


def _as_bytes(bits: Sequence[int]) -> list[int]:
    """Eight bits to a number, the lowest first."""
    numbers = []
    for start in range(0, len(bits), _BITS_IN_A_BYTE):
        numbers.append(sum(bit << place for place, bit in enumerate(bits[start : start + _BITS_IN_A_BYTE])))
    return numbers
