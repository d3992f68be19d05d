"""Finds new names for the lexical symbols that other symbols would spell when they are written in a row.

HFST keeps c and h apart from a symbol ch. Our forms are text, which is split by longest match. So such a
symbol is written {ch} on the lexical side, and the forms that have c and h stay as the author wrote them.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import accumulate


def new_spellings(forms: Sequence[Sequence[str]], symbols: Collection[str]) -> dict[str, str]:
    """The new name of each lexical symbol that needs one. `forms` are the lexicon's, as rows of symbols."""
    spellings: dict[str, str] = {}
    # With a long symbol out of the way, a shorter one may be misread in its place.
    while misread := _misread_symbols(forms, symbols, spellings):
        taken = "\n".join([*symbols, *spellings.values(), *map("".join, forms)])
        for symbol in sorted(misread):
            name = f"‹{symbol}›" if "{" in symbol else f"{{{symbol}}}"
            while name in taken:
                name = f"‹{name}›"
            spellings[symbol] = name
    return spellings


def _misread_symbols(
    forms: Iterable[Sequence[str]], symbols: Collection[str], spellings: dict[str, str]
) -> set[str]:
    names = {spellings.get(symbol, symbol) for symbol in symbols}
    longest_first = sorted((name for name in names if len(name) > 1), key=len, reverse=True)
    if not longest_first:
        return set()
    pattern = re.compile("|".join(map(re.escape, longest_first)))
    misread: set[str] = set()
    for form in forms:
        row = [spellings.get(symbol, symbol) for symbol in form] if spellings else form
        if pattern.findall("".join(row)) != [symbol for symbol in row if len(symbol) > 1]:
            misread.update(_false_matches(pattern, row))
    return misread - set(spellings.values())


def _false_matches(pattern: re.Pattern[str], row: Sequence[str]) -> Iterator[str]:
    symbol_at = dict(zip(accumulate(map(len, row), initial=0), row, strict=False))
    for match in pattern.finditer("".join(row)):
        # A match that starts within a symbol only follows from an earlier false one.
        if symbol_at.get(match.start(), match[0]) != match[0]:
            yield match[0]
