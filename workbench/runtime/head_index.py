"""Gives each head of a lexicon a number, without storing the heads, which are in the graph already.

A head's hash picks three slots, and their exclusive or is its number. That takes about 1.23 slots a head.
Any other key gets a number that means nothing. docs/tlx-format.md specifies the hash and the slots.
"""

from __future__ import annotations

from collections.abc import Mapping

SEGMENTS = 3

_MASK_32 = (1 << 32) - 1
_MASK_64 = (1 << 64) - 1
_FNV_OFFSET_BASIS = 0xCBF29CE484222325
_FNV_PRIME = 0x100000001B3
_MIXING_FACTOR = 0x9E3779B97F4A7C15
# With fewer slots than this, the keys can seldom all be given one of their own.
_SLOTS_PER_KEY = 1.23
_SPARE_SLOTS = 32


def head_hash(lemma: str, selector: int, seed: int) -> int:
    """`selector` is the string of the part of speech, or 0 in a table that goes by lemma alone."""
    state = _FNV_OFFSET_BASIS ^ (seed << 32 | selector)
    state = state * _MIXING_FACTOR & _MASK_64
    for byte in lemma.encode(errors="surrogatepass"):
        state = (state ^ byte) * _FNV_PRIME & _MASK_64
    state = (state ^ state >> 32) * _MIXING_FACTOR & _MASK_64
    return state ^ state >> 32


def slots_of(hashed: int, segment: int) -> tuple[int, int, int]:
    """One slot in each of three segments of this length."""
    third = (hashed * _MIXING_FACTOR & _MASK_64) >> 32
    return (
        (hashed & _MASK_32) * segment >> 32,
        segment + ((hashed >> 32) * segment >> 32),
        2 * segment + (third * segment >> 32),
    )


def filled_slots(numbers: Mapping[int, int]) -> list[int] | None:
    """Slots that give each hash its number, or None if these hashes allow none and another seed is needed."""
    segment = int(_SLOTS_PER_KEY * len(numbers) + _SPARE_SLOTS) // SEGMENTS
    users = [0] * (SEGMENTS * segment)
    # The exclusive or of the hashes that use a slot, which is the one hash when just one is left.
    combined = [0] * len(users)
    for hashed in numbers:
        for slot in slots_of(hashed, segment):
            users[slot] += 1
            combined[slot] ^= hashed

    # A hash that has a slot to itself can be served last, whatever the others need. So it is set aside.
    set_aside: list[tuple[int, int]] = []
    lone = [slot for slot, count in enumerate(users) if count == 1]
    while lone:
        own = lone.pop()
        if users[own] != 1:
            continue
        hashed = combined[own]
        set_aside.append((hashed, own))
        for slot in slots_of(hashed, segment):
            users[slot] -= 1
            combined[slot] ^= hashed
            if users[slot] == 1:
                lone.append(slot)
    if len(set_aside) < len(numbers):
        return None

    slots = [0] * len(users)
    for hashed, own in reversed(set_aside):
        first, second, third = slots_of(hashed, segment)
        slots[own] = numbers[hashed] ^ slots[first] ^ slots[second] ^ slots[third]
    return slots
