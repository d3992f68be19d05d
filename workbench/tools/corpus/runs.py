"""Splits a run of letters into words. The lexicon decides, so no language needs rules of its own here."""

from __future__ import annotations

import re
from collections.abc import Callable

from workbench.formats.running_text import APOSTROPHES, HYPHENS
from workbench.tools.corpus.tokens import Token

_STOP = "."
_STOP_OUTSIDE_NUMBER = re.compile(r"(?<!\d)\.|\.(?!\d)")
# A longer run is no word, and trying each way to split it would take long.
_MAX_SPLIT_LENGTH = 100


class RunSplitter:
    """`word` analyses a text as one token."""

    def __init__(self, word: Callable[[str], Token]) -> None:
        self._word = word

    def split(self, run: str) -> list[Token]:
        """The tokens whose texts make up `run`. It stays whole if the dictionary has it so."""
        whole = self._word(run)
        if run.isalnum() or len(run) == 1 or len(run) > _MAX_SPLIT_LENGTH:
            return [whole]
        if whole.is_in_dictionary or whole.is_address:
            return [whole]
        if whole.analyses:
            return self._split_at_enclitic(whole) or [whole]
        return self._split_unknown(whole)

    def _split_unknown(self, whole: Token) -> list[Token]:
        run = whole.text
        if run[-1] == _STOP or run[-1] in APOSTROPHES:
            return [*self.split(run[:-1]), Token(run[-1])]
        if run[0] in APOSTROPHES:
            return [Token(run[0]), *self.split(run[1:])]
        if not whole.is_word and not _has_hyphen(run):
            # A number, such as 3.14.
            return [whole]
        if stops := [stop.start() for stop in _STOP_OUTSIDE_NUMBER.finditer(run)]:
            return self._split_at_each(run, stops)
        return (
            self._split_at_apostrophe(run)
            or self._split_at_enclitic(whole)
            or self._split_at_hyphens(run)
            or [whole]
        )

    def _split_at_apostrophe(self, run: str) -> list[Token] | None:
        """Takes off a known word that ends or starts with an apostrophe, as in l'homme and dog's."""
        for place in _places_of(APOSTROPHES, run):
            elided = self._word(run[: place + 1])
            if elided.analyses:
                return [elided, *self.split(run[place + 1 :])]
            clitic = self._word(run[place:])
            if clitic.analyses:
                return [*self.split(run[:place]), clitic]
        return None

    def _split_at_enclitic(self, whole: Token) -> list[Token] | None:
        """Takes off a dictionary word that starts with a hyphen, as in dit-il and donne-m'en."""
        run = whole.text
        for start in _places_of(HYPHENS, run, 1):
            apostrophes = _places_of(APOSTROPHES, run, start)
            end = apostrophes[0] + 1 if apostrophes else len(run)
            enclitic = self._word(run[start:end])
            if not enclitic.is_in_dictionary:
                continue
            host, *others = self.split(run[:start])
            tokens = [_narrowed(host, whole), *others, enclitic]
            if end < len(run):
                tokens += self.split(run[end:])
            return tokens
        return None

    def _split_at_hyphens(self, run: str) -> list[Token] | None:
        """Takes a compound apart if all its words are known."""
        if not _has_hyphen(run):
            return None
        tokens = self._split_at_each(run, _places_of(HYPHENS, run))
        if any(token.is_unknown for token in tokens):
            return None
        return tokens

    def _split_at_each(self, run: str, places: list[int]) -> list[Token]:
        """The sign at each place becomes a token, and what stands between them is split further."""
        tokens = []
        start = 0
        for place in places:
            tokens += self.split(run[start:place])
            tokens.append(Token(run[place]))
            start = place + 1
        return tokens + self.split(run[start:])


def _places_of(characters: str, run: str, start: int = 0) -> list[int]:
    return [place for place in range(start, len(run)) if run[place] in characters]


def _has_hyphen(run: str) -> bool:
    return any(hyphen in run for hyphen in HYPHENS)


def _narrowed(host: Token, whole: Token) -> Token:
    """The first word of a run, with only the analyses that one of the whole run starts with, if any does.

    So est is the verb in est-ce, and not the point of the compass.
    """
    meant = []
    for analysis in host.analyses:
        if any(longer.gloss.startswith(analysis.gloss) for longer in whole.analyses):
            meant.append(analysis)
    if not meant:
        return host
    return Token(host.text, tuple(meant))
