"""Makes text fit to be looked at, in any script. Pages, diagrams and messages all come through here.

Left alone, a screen reverses a whole row of right-to-left symbols, so that `ת:ט <=> ה _ ס` swaps its sides
and its contexts. Here each right-to-left *word* is isolated: it reads from right to left within itself,
and keeps its place in the line. A combining mark with no letter to sit on is given a dotted circle.

This is for eyes only. What a program reads, or a user pastes into a file, must not come through here.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from workbench.model.lazy import LazyDict

DOTTED_CIRCLE = "\u25cc"

_OPEN_ISOLATE = "\u2067"
_CLOSE_ISOLATE = "\u2069"
_ISOLATED = re.compile(f"{_OPEN_ISOLATE}([^{_OPEN_ISOLATE}{_CLOSE_ISOLATE}]*){_CLOSE_ISOLATE}")

_RIGHT_TO_LEFT_CLASSES = ("R", "AL", "AN")
_JOINERS = "\u200c\u200d"


def _kind_of(code: int) -> str:
    """R for a right-to-left character, M for a mark, J for a joiner and a for any other letter or digit.

    A dotted circle is O, and ASCII punctuation stands for itself. The patterns below are
    matched against a text's row of kinds.
    """
    character = chr(code)
    category = unicodedata.category(character)
    if category.startswith("M"):
        # A variation selector has no shape of its own.
        return "J" if "VARIATION" in unicodedata.name(character, "") else "M"
    if unicodedata.bidirectional(character) in _RIGHT_TO_LEFT_CLASSES:
        return "R"
    if character in _JOINERS:
        return "J"
    if character == DOTTED_CIRCLE:
        return "O"
    if category[0] in "LN":
        return "a"
    return character if character.isascii() else "?"


_KINDS = LazyDict(_kind_of)

_LONE_MARKS = "(?<![RMJOa])M+"

# A lexical form is one word with its boundaries and archiphonemes. A space, colon or bracket ends it.
_GROUP = r"\{[Ra]+\}"
_WITHIN_WORD = rf"""(?:[-+=^<>#.'"MJOa]|{_GROUP})"""
_WORD_START = rf"""(?:(?<![^\s'"(])\+)?(?:{_GROUP}\+?){{0,4}}(?:OM+|{_LONE_MARKS})?"""
_WORD_END = rf"(?:[MJ]|\+?{_GROUP}|\+O?M)*"
_WORD = rf"(?>{_WORD_START}R(?:{_WITHIN_WORD}*R)*{_WORD_END})"

# Spaces separate the symbols of a rule. They join words only where these can be nothing but a phrase:
# in quotes, in a lemma, in a comment, or as all of the text or its heading.
_PHRASE = rf"{_WORD}(?:,? {_WORD})+"
_LONG_WORD = "R[MJ]*R[RMJ]*"
_RIGHT_TO_LEFT = (
    rf'(?<="){_PHRASE}(?=")|(?<=a\(){_PHRASE}(?=\))|(?<=// ){_PHRASE}'
    rf"|\A{_LONG_WORD}(?: {_LONG_WORD})+(?=: |\Z)|{_WORD}"
)


class Part(NamedTuple):
    """Some text. If it `is_lone`, it is combining marks with no letter before them."""

    text: str
    is_lone: bool = False


class Piece(NamedTuple):
    """A right-to-left word, or what lies between two."""

    parts: list[Part]
    is_right_to_left: bool = False


def pieces(text: str) -> Iterator[Piece]:
    # A message may have been displayed already, and now be part of a page.
    text = _ISOLATED.sub(r"\1", text)
    kinds = text.translate(_KINDS)
    done = 0
    if "R" in kinds:
        for word in re.finditer(_RIGHT_TO_LEFT, kinds):
            yield Piece(_parts(text, kinds, done, word.start()))
            yield Piece(_parts(text, kinds, word.start(), word.end()), is_right_to_left=True)
            done = word.end()
    yield Piece(_parts(text, kinds, done, len(text)))


def _parts(text: str, kinds: str, start: int, end: int) -> list[Part]:
    parts = []
    for marks in re.compile(_LONE_MARKS).finditer(kinds, start, end):
        parts += [Part(text[start : marks.start()]), Part(text[marks.start() : marks.end()], is_lone=True)]
        start = marks.end()
    return [*parts, Part(text[start:end])]


def displayed(text: str) -> str:
    """`text` for a terminal or a picture, where only characters can do the work."""
    if text.isascii():
        return text
    shown = ""
    for piece in pieces(text):
        inner = "".join(DOTTED_CIRCLE + part.text if part.is_lone else part.text for part in piece.parts)
        shown += f"{_OPEN_ISOLATE}{inner}{_CLOSE_ISOLATE}" if piece.is_right_to_left else inner
    return shown
