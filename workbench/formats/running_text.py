"""Finds what may be words in running text, with no knowledge of any language."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import groupby

APOSTROPHES = "'’ʼ"
HYPHENS = "-‐‑"

# The zero-width non-joiner and joiner, the soft hyphen, and the word joiner.
_JOINERS = "\u200c\u200d\u00ad\u2060"
_CODE_POINTS_WITH_MARKS = range(0x300, 0x1F000)
_THIN_SPACES = "\u2009\u202f"
_CHUNK = re.compile(rf"\S+(?:(?<=\d)[{_THIN_SPACES}](?=\d{{3}})\S+)*")
# As in 1,000 and 10:30 and 1/2. The last two signs are Arabic's.
_WITHIN_NUMBER = rf"(?<=\d)[,:/{_THIN_SPACES}\u066b\u066c](?=\d)"
# Only a text in which every word begins a phrase gets so far. The limit keeps its memory bounded.
_MAX_STRETCH = 500

# An address does not end in punctuation, and has a bracket only together with its partner.
_BRACKETED = r"\([^\s()]*+\)"
_PATH = rf"""(?:[.,;:!?'’]*+(?:[^\s<>()\[\]"«»“”…。、，.,;:!?'’]|{_BRACKETED}))*+"""
_ADDRESS = re.compile(
    rf"""
    (?<![\w+%-]) (?<![\w+%-]\.)
    (?: (?:[A-Za-z][A-Za-z0-9+]*+:// | (?i:www)\.(?=\w)) {_PATH}
      | (?:mailto:)? \w[\w+%-]*+ (?:\.[\w+%-]++)*+ @ \w[\w-]*+ (?:\.\w[\w-]*+)*+
      # A bare name could be two words with no space after the stop. So it needs a usual ending, or a path.
      | (?:[A-Za-z0-9][A-Za-z0-9-]*+\.)+ (?:com|org|net|edu|gov|info|co\.uk|ac\.uk|[a-z]{{2,3}}(?=/\w))
        (?![\w-]) (?:(?:\.[a-z]{{2}}\b)? (?:/{_PATH})?)
    )
    """,
    re.VERBOSE,
)

GoesOn = Callable[[str, str], bool]
"""Tells whether a token may begin in some text, and go on across a space into the chunk that follows."""


@cache
def word_pattern() -> re.Pattern[str]:
    """The pattern of a run: letters, marks and digits, joined by hyphens, apostrophes and stops.

    A run may begin with an apostrophe, and may end with an apostrophe or a stop. Only a description can
    tell whether those belong to a word. A number is one run, whatever divides its digits.
    """
    # A class this wide is searched item by item: so it lists ranges, and ASCII never gets to it.
    mark = rf"(?=[^\x00-\x7f])[{_ranges_of_marks()}{_JOINERS}](?<=\S.)"
    letters = rf"(?:[^\W_]++|{mark})++"
    link = f"(?:[{HYPHENS}{APOSTROPHES}.·]|{_WITHIN_NUMBER})"
    return re.compile(f"[{APOSTROPHES}]?{letters}(?:{link}{letters})*+[{APOSTROPHES}.]?")


def is_address(text: str) -> bool:
    return _may_have_address(text) and _ADDRESS.fullmatch(text) is not None


def pieces_of(chunk: str) -> list[str]:
    """The addresses, runs and single signs that make up a chunk."""
    if not _may_have_address(chunk):
        return _piece_pattern().findall(chunk)
    pieces = []
    done = 0
    for address in _ADDRESS.finditer(chunk):
        pieces += _piece_pattern().findall(chunk[done : address.start()])
        pieces.append(address[0])
        done = address.end()
    return pieces + _piece_pattern().findall(chunk[done:])


def chunks_of(line: str) -> list[str]:
    """What stands between spaces. A thin space between the thousands of a number divides nothing."""
    if any(space in line for space in _THIN_SPACES):
        return _CHUNK.findall(line)
    return line.split()


def stretches_by_line(lines: Iterable[str], goes_on: GoesOn | None) -> Iterator[list[str]]:
    """Divides text into *stretches*, which no token crosses: chunks, or several joined by single spaces.

    A stretch comes with the line on which it starts, and none passes an empty line. Only an empty line gives
    an empty list.
    """
    if goes_on is None:
        yield from map(chunks_of, lines)
        return
    # The last of these may yet go on, so they are held until the next line has a stretch of its own.
    held: list[str] = []
    for line in lines:
        chunks = chunks_of(line)
        stretches: list[str] = []
        for chunk in chunks:
            earlier = stretches or held
            if earlier and len(earlier[-1]) < _MAX_STRETCH and goes_on(earlier[-1], chunk):
                earlier[-1] += " " + chunk
            else:
                stretches.append(chunk)
        if stretches or not chunks:
            if held:
                yield held
            held = stretches
        if not chunks:
            yield []
    if held:
        yield held


def _may_have_address(text: str) -> bool:
    """This is far quicker than the pattern, and few chunks pass it."""
    return "@" in text or "://" in text or "." in text[:-2]


@cache
def _piece_pattern() -> re.Pattern[str]:
    return re.compile(f"{word_pattern().pattern}|.")


def _ranges_of_marks() -> str:
    """The combining marks as ranges for a character class. Python's patterns have no name for them."""
    ranges = []
    for is_mark, stretch in groupby(map(chr, _CODE_POINTS_WITH_MARKS), _is_mark):
        if is_mark:
            marks = list(stretch)
            ranges.append(f"{marks[0]}-{marks[-1]}")
    return "".join(ranges)


def _is_mark(character: str) -> bool:
    return unicodedata.category(character)[0] == "M"
