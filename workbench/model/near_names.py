"""Offers the name that a mistyped one was probably meant to be.

It stands apart from `wording`, which every command imports, so that only its callers load difflib.
"""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches

_LEAST_SIMILARITY = 0.6


def did_you_mean(word: str, candidates: Iterable[str]) -> str:
    """A sentence that offers the nearest candidate, whatever its case; empty when none is near."""
    by_folded = {candidate.casefold(): candidate for candidate in candidates if candidate != word}
    nearest = get_close_matches(word.casefold(), by_folded, n=1, cutoff=_LEAST_SIMILARITY)
    if not nearest:
        return ""
    return f"Did you mean '{by_folded[nearest[0]]}'?"
