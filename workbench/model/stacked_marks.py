"""Combining marks that stand on one letter, and whose order does not matter.

Unicode gives each mark a combining class, by where on the letter it goes. Marks of different classes spell
the same word in any order, and normalising sorts them. But a description writes them in the order of its
morphemes: an Arabic stem ends in shadda and its ending is a vowel, which sorts first. So a reader of a word
takes the marks of such a *stack* in whichever order the description asks for them.

Marks of one class do keep their order, and so does a mark of class 0, which counts as a letter here.
"""

from __future__ import annotations

from collections.abc import Iterator
from unicodedata import combining


def has_stack(text: str) -> bool:
    """Whether some letter has marks of more than one class."""
    if text.isascii():
        return False
    previous = 0
    for current in map(combining, text):
        if previous and current and current != previous:
            return True
        previous = current
    return False


def next_characters(text: str) -> Iterator[tuple[str, str]]:
    """Each character that may be read first, with the text that it leaves."""
    if not text:
        return
    yield text[0], text[1:]
    classes_seen = {combining(text[0])}
    if 0 in classes_seen:
        return
    for position in range(1, len(text)):
        mark_class = combining(text[position])
        if mark_class == 0:
            return
        if mark_class not in classes_seen:
            classes_seen.add(mark_class)
            yield text[position], text[:position] + text[position + 1 :]


def after_text(text: str, start: str) -> str | None:
    """What is left of `text` when `start` has been read from it, or None if it cannot be."""
    if text.startswith(start):
        return text[len(start) :]
    for character in start:
        rest = dict(next_characters(text)).get(character)
        if rest is None:
            return None
        text = rest
    return text
