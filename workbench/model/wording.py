"""Puts numbers and the user's own text into messages, and measures text for a terminal."""

from __future__ import annotations

import unicodedata

_ZERO_WIDTH_CATEGORIES = ("Mn", "Me", "Cf")
_WIDE_CLASSES = ("W", "F")


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun, such as "1 rule" or "1,200 rules". Give `plural` if adding s is wrong."""
    if number == 1:
        return f"1 {noun}"
    return f"{number:,} {plural or noun + 's'}"


def quoted(text: str) -> str:
    """`text` in quotes, with the names of any characters that a reader could miss or mistake."""
    if len(text) == 1 and not text.isascii():
        # A lone letter may be the look-alike of another, as Cyrillic с is of Latin c.
        doubtful = [text]
    else:
        doubtful = [character for character in dict.fromkeys(text) if is_invisible(character)]
    if not doubtful:
        return f"'{text}'"
    names = ", ".join(character_name(character) for character in doubtful)
    return f"'{made_visible(text)}' ({names})"


def made_visible(text: str) -> str:
    """`text` with the replacement character in place of each invisible one."""
    return "".join("\ufffd" if is_invisible(character) else character for character in text)


def character_name(character: str) -> str:
    """The code point and Unicode name, such as "U+200B ZERO WIDTH SPACE"."""
    return f"U+{ord(character):04X} {unicodedata.name(character, 'control character')}"


def is_invisible(character: str) -> bool:
    """Whether it is a control or format character, or any separator but the ordinary space."""
    return character != " " and unicodedata.category(character).startswith(("C", "Z"))


def display_width(text: str) -> int:
    """The number of terminal cells that `text` fills: none for a mark or a control of direction, and two
    for a wide character."""
    if text.isascii():
        return len(text)
    width = 0
    for character in text:
        if unicodedata.category(character) in _ZERO_WIDTH_CATEGORIES:
            continue
        if unicodedata.east_asian_width(character) in _WIDE_CLASSES:
            width += 2
        else:
            width += 1
    return width
