"""How a built file stores the lines of its tables of weights: sorted, in blocks, with each key given by
what it adds to the start of the one before. docs/tlx-format.md specifies it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from enum import IntFlag
from os.path import commonprefix
from typing import NamedTuple

from workbench.model import weights
from workbench.model.weights import Cost

PREFIX_BYTES = 4

_HALF_BITS = 4
_HALF_MASK = 15
_LONG_HEAD = 0xFF
_VARINT_BITS = 7
_VARINT_MORE = 1 << _VARINT_BITS
_MAX_VARINT_BYTES = 5


class Columns(IntFlag):
    """What a table goes by. The table of the entries' own weights has none of these."""

    FORM = 1
    LEMMA = 2
    POS = 4
    TAGS = 8
    CASE = 16


_COLUMN_NAMES = {
    Columns.FORM: weights.FORM,
    Columns.LEMMA: weights.LEMMA,
    Columns.POS: weights.POS,
    Columns.TAGS: weights.TAGS,
    Columns.CASE: weights.CASE,
}


class Record(NamedTuple):
    """A key in UTF-8, and a row of WEIGHT_LINES. A key with several lines has a record for each."""

    key: bytes
    line: int


def column_bits(names: tuple[str, ...]) -> int:
    return sum(bit for bit, name in _COLUMN_NAMES.items() if name in names)


def column_names(bits: int) -> tuple[str, ...]:
    return tuple(name for bit, name in _COLUMN_NAMES.items() if bits & bit)


def stored_cost(cost: Cost) -> int:
    """Cells have no sign, so the lowest bit holds it."""
    return 2 * abs(cost) + int(cost < 0)


def signed_cost(cell: int) -> Cost:
    return -(cell >> 1) if cell & 1 else cell >> 1


def key_prefix(key: bytes) -> int:
    """The first bytes of a key, as a number that sorts as they do."""
    return int.from_bytes(key[:PREFIX_BYTES].ljust(PREFIX_BYTES, b"\0"), "big")


def encode_block(records: Iterable[Record]) -> bytes:
    block = bytearray()
    previous = b""
    for key, line in records:
        shared = len(commonprefix([previous, key]))
        added = len(key) - shared
        if shared < _HALF_MASK and added <= _HALF_MASK:
            block.append(shared << _HALF_BITS | added)
        else:
            block += bytes([_LONG_HEAD]) + _varint(shared) + _varint(added)
        block += key[shared:] + _varint(line)
        previous = key
    return bytes(block)


def decode_block(block: bytes) -> Iterator[Record]:
    """A damaged block raises IndexError or ValueError."""
    key = b""
    at = 0
    while at < len(block):
        head = block[at]
        at += 1
        if head == _LONG_HEAD:
            shared, at = _read_varint(block, at)
            added, at = _read_varint(block, at)
        else:
            shared = head >> _HALF_BITS
            added = head & _HALF_MASK
        key = key[:shared] + block[at : at + added]
        line, at = _read_varint(block, at + added)
        yield Record(key, line)


def _varint(number: int) -> bytes:
    encoded = bytearray()
    while number >= _VARINT_MORE:
        encoded.append(number % _VARINT_MORE | _VARINT_MORE)
        number >>= _VARINT_BITS
    encoded.append(number)
    return bytes(encoded)


def _read_varint(block: bytes, start: int) -> tuple[int, int]:
    """A number, and the offset after it."""
    number = 0
    for count in range(_MAX_VARINT_BYTES):
        byte = block[start + count]
        number |= (byte % _VARINT_MORE) << (_VARINT_BITS * count)
        if byte < _VARINT_MORE:
            return number, start + count + 1
    raise ValueError("a number does not end")
