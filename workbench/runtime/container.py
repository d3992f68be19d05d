"""Reads and writes the container of a built file: a header, then sections, most of them tables of numbers."""

from __future__ import annotations

import mmap
import struct
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from pathlib import Path

from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import shown_path
from workbench.runtime.layout import MAGIC, SECTION_COUNTS, VERSION, Section, Settings

MALFORMED = (
    ArithmeticError,
    AttributeError,
    LookupError,
    TypeError,
    ValueError,
    RecursionError,
    struct.error,
    zlib.error,
)
"""The errors that reading a damaged file may raise, if its checksum is right."""

# The magic bytes, the version, the checksum, the file's size and the count of sections.
_HEADER = struct.Struct("<8sIIII")
_CHECKED_FROM = 16
# The bounds of the sections follow the header.
_SECTION_BOUNDS = struct.Struct("<II")
_WIDEST = 4
# Zeros end the file, so that a reader may fetch the widest number wherever a narrower one stands.
_PADDING = bytes(_WIDEST)

# The counts of rows and of columns.
_TABLE_HEAD = struct.Struct("<IB")
# Rows of zeros take no bytes, so a table's size does not bound their count.
_MAX_EMPTY_ROWS = 1 << 16


class Table:
    """The rows of a section, each decoded when it is asked for."""

    def __init__(self, section: memoryview) -> None:
        row_count, column_count = _TABLE_HEAD.unpack_from(section)
        rows_start = _TABLE_HEAD.size + column_count
        widths = section[_TABLE_HEAD.size : rows_start]
        self._row_count: int = row_count
        self._row_size = sum(widths)
        bounds = pairwise(accumulate(widths, initial=0))
        # A row is read as one number, from which a shift and a mask take each cell.
        self._cell_bits = [(8 * start, (1 << 8 * (end - start)) - 1) for start, end in bounds]
        self._rows = section[rows_start:]
        if row_count * self._row_size != len(self._rows):
            raise ValueError("a table has the wrong size")
        if self._row_size == 0 and row_count > _MAX_EMPTY_ROWS:
            raise ValueError("a table has too many empty rows")

    def __len__(self) -> int:
        return self._row_count

    def __getitem__(self, row: int) -> list[int]:
        cells = self.as_number(row)
        return [cells >> shift & mask for shift, mask in self._cell_bits]

    def as_number(self, row: int) -> int:
        if not 0 <= row < self._row_count:
            raise IndexError(row)
        start = row * self._row_size
        return int.from_bytes(self._rows[start : start + self._row_size], "little")

    def mask_of(self, columns: Iterable[int]) -> int:
        """The bits that some columns have in a row `as_number`."""
        return sum(mask << shift for shift, mask in map(self._cell_bits.__getitem__, columns))

    def column(self) -> Sequence[int]:
        """All the cells of a table that has one column."""
        size = self._row_size
        if size == 1:
            return self._rows
        if size == 2:
            return struct.unpack(f"<{self._row_count}H", self._rows)
        return [cell for [cell] in self]

    def __iter__(self) -> Iterator[list[int]]:
        for row in range(self._row_count):
            yield self[row]


class Container:
    """The bytes of a file whose header and checksum are right. Any other raises WorkbenchError."""

    def __init__(self, data: bytes | mmap.mmap, path: Path) -> None:
        self.data = memoryview(data)
        self.path = path
        self.checksum = self._verified_checksum()
        _, self.version, _, _, self._section_count = _HEADER.unpack_from(self.data)

    @classmethod
    def mapped(cls, path: Path) -> Container:
        """Map a file into memory, where all processes that open it share one copy."""
        with path.open("rb") as file:
            if not file.read(1):
                # An empty file cannot be mapped.
                return cls(b"", path)
            return cls(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ), path)

    def section(self, section: Section) -> memoryview:
        start, end = _SECTION_BOUNDS.unpack_from(self.data, _HEADER.size + _WIDEST * section)
        return self.data[start:end]

    def table(self, section: Section) -> Table:
        """A table that the file's version does not have yet has no rows."""
        if section >= self._section_count:
            return Table(memoryview(encode_column([])))
        return Table(self.section(section))

    def settings(self) -> Settings:
        return Settings(*self.table(Section.SETTINGS)[0])

    def error(self, problem: str, remedy: str = "Copy it again, or build it again.") -> WorkbenchError:
        """An error that names this file. `problem` is what follows the name, such as "is damaged"."""
        return WorkbenchError(f"'{shown_path(self.path)}' {problem}. {remedy}")

    def _verified_checksum(self) -> int:
        header = bytes(self.data[: _HEADER.size])
        if not header or not MAGIC.startswith(header[: len(MAGIC)]):
            raise self.error("is not a built file", "Make one with workbench build.")
        if len(header) < _HEADER.size:
            raise self.error("is cut short")
        _, version, stored_checksum, size, section_count = _HEADER.unpack(header)
        if version > VERSION:
            problem = f"has format version {version}, and this workbench reads up to {VERSION}"
            raise self.error(problem, "Upgrade twolevel-workbench, or build it again.")
        if len(self.data) < size:
            raise self.error(f"is cut short: it has {len(self.data):,} of its {size:,} bytes")
        checksum = zlib.crc32(self.data[_CHECKED_FROM:])
        if section_count != SECTION_COUNTS.get(version) or checksum != stored_checksum:
            raise self.error("is damaged: its checksum is wrong")
        return checksum


def width_of(number: int) -> int:
    """The bytes that a number needs. Zero needs none."""
    return (number.bit_length() + 7) // 8


def encode_numbers(numbers: Iterable[int], width: int) -> bytes:
    """Raises OverflowError if one is too large for the width."""
    return b"".join([number.to_bytes(width, "little") for number in numbers])


def encode_table(rows: Sequence[Sequence[int]], column_count: int) -> bytes:
    """Each column is as wide as its largest number needs."""
    widths = []
    for column in range(column_count):
        largest = max((row[column] for row in rows), default=0)
        widths.append(width_of(largest))
    parts = [_TABLE_HEAD.pack(len(rows), column_count), bytes(widths)]
    for row in rows:
        for cell, width in zip(row, widths, strict=True):
            parts.append(cell.to_bytes(width, "little"))
    return b"".join(parts)


def encode_column(numbers: Iterable[int]) -> bytes:
    """A table of one column."""
    return encode_table([(number,) for number in numbers], 1)


def encode_file(sections: Mapping[Section, bytes]) -> bytes:
    parts = [sections[section] for section in Section]
    first_start = _HEADER.size + _WIDEST * (len(parts) + 1)
    bounds = list(accumulate(map(len, parts), initial=first_start))
    size = bounds[-1] + len(_PADDING)
    checked = encode_numbers([size, len(parts), *bounds], _WIDEST) + b"".join(parts) + _PADDING
    return MAGIC + encode_numbers([VERSION, zlib.crc32(checked)], _WIDEST) + checked
