"""Finds what may be words in running text, with no knowledge of any language."""

from __future__ import annotations

import re
import unicodedata
from functools import cache
from itertools import groupby

APOSTROPHES = "'’ʼ"
HYPHENS = "-‐‑"

# The zero-width non-joiner and joiner, and the soft hyphen.
_JOINERS = "\u200c\u200d\u00ad"
_CODE_POINTS_WITH_MARKS = range(0x300, 0x1F000)
_ADDRESS = re.compile(r"(?<!\S)(?:[^\s:]*+://|\(?www\.|[^\s@]++@\w)\S*")


@cache
def word_pattern() -> re.Pattern[str]:
    """The pattern of a run: letters, marks and digits, joined by hyphens, apostrophes and stops.

    A run may begin with an apostrophe, and may end with an apostrophe or a stop. Only a description can
    tell whether those belong to a word.
    """
    # A class this wide is searched item by item: so it lists ranges, and ASCII never gets to it.
    mark = rf"(?=[^\x00-\x7f])[{_ranges_of_marks()}{_JOINERS}](?<=\S.)"
    letters = rf"(?:[^\W_]++|{mark})++"
    return re.compile(f"[{APOSTROPHES}]?{letters}(?:[{HYPHENS}{APOSTROPHES}.·]{letters})*+[{APOSTROPHES}.]?")


def without_addresses(line: str) -> str:
    """The line less its web and mail addresses, whose parts are no words."""
    # These tests are far quicker than the pattern, and few lines pass them.
    if "://" in line or "@" in line or "www." in line:
        return _ADDRESS.sub("", line)
    return line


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
