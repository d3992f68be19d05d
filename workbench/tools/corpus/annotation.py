"""Divides running text into sentences of analysed tokens."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from workbench.formats.running_text import word_pattern
from workbench.tools.corpus.tokens import Token, Tokeniser

_STOPS = frozenset(".!?…。؟।")
_CLOSING_CATEGORIES = ("Pe", "Pf")  # Unicode's closing brackets and final quotation marks
_MAX_SENTENCE = 500  # tokens, so that a text with no stops is not held whole
_RUNS_KEPT = 1 << 16


@dataclass(slots=True)
class SpacedToken:
    """A token in its sentence. The end of a line counts as a space."""

    token: Token
    space_after: bool = False


Sentence = list[SpacedToken]


def sentences(lines: Iterable[str], tokeniser: Tokeniser) -> Iterator[Sentence]:
    """A sentence ends at an empty line, or after a stop that is followed by a space and no small letter."""
    pieces = re.compile(rf"(?P<run>{word_pattern().pattern})|(?P<space>\s+)|(?P<sign>\S)")
    split = lru_cache(_RUNS_KEPT)(tokeniser.split)
    sentence: Sentence = []
    after_stop = False
    for line in lines:
        if sentence and not line.strip():
            yield sentence
            sentence = []
        for piece in pieces.finditer(unicodedata.normalize("NFC", line) + "\n"):
            if piece["space"]:
                if sentence:
                    sentence[-1].space_after = True
                continue
            if _starts_anew(sentence, piece, after_stop=after_stop):
                yield sentence
                sentence = []
            tokens = split(piece["run"]) if piece["run"] else [Token(piece["sign"])]
            sentence += map(SpacedToken, tokens)
            if tokens[-1].text in _STOPS:
                after_stop = True
            elif after_stop:
                after_stop = _trails_stop(sentence, piece)
    if sentence:
        yield sentence


def _starts_anew(sentence: Sentence, piece: re.Match[str], *, after_stop: bool) -> bool:
    """Whether the sentence so far is over before this piece of text."""
    if not sentence or not sentence[-1].space_after:
        return False
    if len(sentence) >= _MAX_SENTENCE:
        return True
    return after_stop and not _is_closing_sign(piece) and not piece[0][0].islower()


def _trails_stop(sentence: Sentence, piece: re.Match[str]) -> bool:
    """Whether the piece just added closes a bracket or a quotation, and so leaves the stop in force."""
    # A straight quotation mark that starts a sentence is an opening one.
    return len(sentence) > 1 and (_is_closing_sign(piece) or piece[0] == '"')


def _is_closing_sign(piece: re.Match[str]) -> bool:
    sign = piece["sign"]
    return sign is not None and unicodedata.category(sign) in _CLOSING_CATEGORIES


def text_of(sentence: Sentence) -> str:
    """The sentence on one line, with a single space wherever it had any."""
    pieces = []
    for spaced in sentence:
        pieces.append(spaced.token.text)
        if spaced.space_after:
            pieces.append(" ")
    return "".join(pieces).rstrip()
