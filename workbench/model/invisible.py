"""The characters that text may hold without showing them, and that are no part of a word's spelling.

They come with text from web pages, word processors and PDF files. A description that needs one, as Persian
needs the zero-width non-joiner, lists it in its alphabet or its input spellings, and it is then kept.
"""

from __future__ import annotations

import re

_RANGES = (
    (0x00AD, 0x00AD),  # the soft hyphen
    (0x034F, 0x034F),  # the combining grapheme joiner
    (0x061C, 0x061C),  # the Arabic letter mark
    (0x180B, 0x180F),  # Mongolian variation selectors, and the vowel separator
    (0x200B, 0x200F),  # the zero-width space, non-joiner and joiner; the two direction marks
    (0x202A, 0x202E),  # embeddings and overrides of direction
    (0x2060, 0x2064),  # the word joiner, and invisible operators
    (0x2066, 0x2069),  # isolates of direction
    (0xFE00, 0xFE0F),  # variation selectors
    (0xFEFF, 0xFEFF),  # the zero-width no-break space, or byte-order mark
)

INVISIBLE = frozenset(chr(code) for first, last in _RANGES for code in range(first, last + 1))

DIRECTION_MARKS = frozenset("\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")
"""Those that only say which way text is laid out. Right-to-left text has them beside stops and numbers."""

_ANY_INVISIBLE = "[" + "".join(f"{chr(first)}-{chr(last)}" for first, last in _RANGES) + "]"


def has_invisible(text: str) -> bool:
    return not text.isascii() and re.search(_ANY_INVISIBLE, text) is not None


def without_invisible(text: str, kept: frozenset[str] = frozenset()) -> str:
    """`text` less its invisible characters, except for those that are `kept`."""
    if text.isascii() or INVISIBLE.isdisjoint(text):
        return text
    return "".join([character for character in text if character in kept or character not in INVISIBLE])
