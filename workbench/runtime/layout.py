"""The container of a built file: a header, then sections, most of them tables of unsigned numbers.

docs/tlx-format.md is the specification, and c/format.h names the same sections and columns.
"""

from __future__ import annotations

import mmap
import struct
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from enum import IntEnum, IntFlag, auto
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import shown_path

MAGIC = b"\x89TLX\r\n\x1a\n"
VERSION = 1
SUFFIX = ".tlx"

PADDING = 4
"""Zero bytes at the end, so that a reader may fetch four bytes wherever a narrower number stands."""

ESCAPES = 15, 3
"""In a node's first byte, the counts of arcs and of exits which say that the true count follows."""

WORD_END = 1 << 31
"""The bit of an outlook that stands for the end of the word."""

MAX_ENTRY = 10_000
"""Characters of lexical symbols. Past them, a reader takes the graph to have a loop that it should not."""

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
"""What reading nonsense raises."""

FLAG_OPERATIONS = "PNCRDU"

_HEADER = struct.Struct("<8sIIII")
_CHECKED_FROM = 16


class Section(IntEnum):
    SETTINGS = 0
    STRINGS = auto()
    TEXT = auto()
    PAIRS = auto()
    TYPED = auto()
    SPELLINGS = auto()
    DECOMPOSITIONS = auto()
    NODES = auto()
    LANDMARKS = auto()
    EXITS = auto()
    JUNCTIONS = auto()
    FILTERS = auto()
    KINDS = auto()
    FLAGS = auto()
    GRAMMAR = auto()


class Trait(IntFlag):
    DECOMPOSED = 1
    DERIVES = 2
    DERIVED_UNCHECKED = 4
    DICTIONARY_UNCHECKED = 8


class Settings(NamedTuple):
    traits: int
    label_width: int
    exit_width: int
    far_width: int
    deletions: int
    first_spare: int
    dictionary_exits: int
    lexicons: int
    features: int
    join: int
    tag_mark: int


class JunctionRow(NamedTuple):
    dictionary: int
    derivational: int
    endings: int
    ends: int
    filter: int
    next: int
    after_next: int
    wide_next: int
    wide_after_next: int


class KindRow(NamedTuple):
    lexicon: int
    derivational: int
    first_flag: int
    flags: int
    run: int
    place: int
    form_cut: int
    form_end: int
    lemma_cut: int
    lemma_end: int
    pos: int
    before: int
    after: int
    details: int


def width_of(number: int) -> int:
    return (number.bit_length() + 7) // 8


def packed(numbers: Iterable[int], width: int) -> bytes:
    return b"".join([number.to_bytes(width, "little") for number in numbers])


def table(rows: Sequence[Sequence[int]], columns: int) -> bytes:
    """Each column is as wide as its largest number needs."""
    widths = [width_of(max((row[column] for row in rows), default=0)) for column in range(columns)]
    cells = (cell.to_bytes(width, "little") for row in rows for cell, width in zip(row, widths, strict=True))
    return struct.pack("<IB", len(rows), columns) + bytes(widths) + b"".join(cells)


def container(sections: Mapping[Section, bytes]) -> bytes:
    parts = [sections[each] for each in Section]
    bounds = list(accumulate(map(len, parts), initial=_HEADER.size + 4 * (len(parts) + 1)))
    body = packed([bounds[-1] + PADDING, len(parts), *bounds], 4) + b"".join(parts) + bytes(PADDING)
    return MAGIC + packed([VERSION, zlib.crc32(body)], 4) + body


def is_built(path: Path) -> bool:
    """Whether a file is named as a built one, or starts like one."""
    return not path.is_dir() if path.suffix.lower() == SUFFIX else has_magic(path)


def has_magic(path: Path) -> bool:
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as file:
                return file.read(len(MAGIC)) == MAGIC
    return False


class Table:
    def __init__(self, data: memoryview) -> None:
        self._rows, columns = struct.unpack_from("<IB", data)
        self._data = data[5 + columns :]
        self._bounds = list(pairwise(accumulate(data[5 : 5 + columns], initial=0)))
        self._stride = sum(data[5 : 5 + columns])
        if self._rows * self._stride != len(self._data) or (not self._stride and self._rows > 1 << 16):
            raise ValueError("a table has the wrong size")

    def __len__(self) -> int:
        return int(self._rows)

    def __getitem__(self, row: int) -> list[int]:
        if not 0 <= row < self._rows:
            raise IndexError(row)
        data = self._data[row * self._stride :]
        return [int.from_bytes(data[start:end], "little") for start, end in self._bounds]

    def __iter__(self) -> Iterator[list[int]]:
        return map(self.__getitem__, range(self._rows))


class Container:
    """The bytes of a file whose header and checksum are right."""

    @classmethod
    def mapped(cls, path: Path) -> Container:
        with path.open("rb") as file:
            is_empty = not file.read(1)
            return cls(b"" if is_empty else mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ), path)

    def __init__(self, data: bytes | mmap.mmap, path: Path) -> None:
        self.data = memoryview(data)
        self.path = path
        head = bytes(self.data[: _HEADER.size])
        if not head or not MAGIC.startswith(head[: len(MAGIC)]):
            raise self.refusal("is not a built file", "Make one with workbench build.")
        if len(head) < _HEADER.size:
            raise self.refusal("is cut short")
        _, version, self.checksum, size, count = _HEADER.unpack(head)
        if version > VERSION:
            problem = f"has format version {version}, and this workbench reads up to {VERSION}"
            raise self.refusal(problem, "Upgrade twolevel-workbench, or build it again.")
        if len(self.data) < size:
            raise self.refusal(f"is cut short: it has {len(self.data):,} of its {size:,} bytes")
        if not version or count != len(Section) or zlib.crc32(self.data[_CHECKED_FROM:]) != self.checksum:
            raise self.refusal("is damaged: its checksum is wrong")

    def section(self, section: Section) -> memoryview:
        start, end = struct.unpack_from("<II", self.data, _HEADER.size + 4 * section)
        return self.data[start:end]

    def table(self, section: Section) -> Table:
        return Table(self.section(section))

    def refusal(self, problem: str, remedy: str = "Copy it again, or build it again.") -> WorkbenchError:
        return WorkbenchError(f"'{shown_path(self.path)}' {problem}. {remedy}")
