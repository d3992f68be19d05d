"""Sets of small numbers kept as integers: the number n is a member if bit n is set."""

from __future__ import annotations

from collections.abc import Iterable, Iterator


def bits(mask: int) -> Iterator[int]:
    """The members of a set, lowest first."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def mask_of(members: Iterable[int]) -> int:
    """The set of some numbers."""
    mask = 0
    for member in members:
        mask |= 1 << member
    return mask


def union_of(masks: Iterable[int]) -> int:
    """The numbers that are in any of the sets."""
    union = 0
    for mask in masks:
        union |= mask
    return union
