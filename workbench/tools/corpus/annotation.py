"""Running text to sentences of analysed tokens."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache

from workbench.formats.running_text import word_pattern
from workbench.tools.corpus.tokens import Token, Tokeniser

Sentence = list[tuple[Token, bool]]
"""Each token, and whether a space follows it."""

_STOPS = frozenset(".!?…。؟।")
_MAX_SENTENCE = 500
_KEPT = 1 << 16


def sentences(lines: Iterable[str], tokeniser: Tokeniser) -> Iterator[Sentence]:
    """A sentence ends at an empty line, or after a stop that is followed by a space and no small letter."""
    pieces = re.compile(rf"({word_pattern().pattern})|(\s+)|\S")
    split = lru_cache(_KEPT)(tokeniser.split)
    sentence: Sentence = []
    stopped = False
    for line in lines:
        if sentence and not line.strip():
            yield sentence
            sentence = []
        for match in pieces.finditer(unicodedata.normalize("NFC", line) + "\n"):
            if match[2]:
                sentence[-1:] = [(token, True) for token, _ in sentence[-1:]]
                continue
            closes = unicodedata.category(match[0][0]) in ("Pe", "Pf") and not match[1]
            over = (stopped and not closes and not match[0][0].islower()) or len(sentence) >= _MAX_SENTENCE
            if sentence and sentence[-1][1] and over:
                yield sentence
                sentence = []
            sentence += ((token, False) for token in (split(match[0]) if match[1] else [Token(match[0])]))
            stopped = sentence[-1][0].text in _STOPS or (
                stopped and (closes or match[0] == '"') and len(sentence) > 1
            )
    if sentence:
        yield sentence


def text_of(sentence: Sentence) -> str:
    return "".join(token.text + " " * space for token, space in sentence).rstrip()
