"""A token, and how the text of one is looked up."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from workbench.engine.engine import Engine
from workbench.engine.input_spellings import small_letters
from workbench.formats.running_text import is_address
from workbench.model.diagnostics import LimitError
from workbench.model.results import Analysis
from workbench.model.specs import Derive

# Typesetting puts ligatures into words, and no lexicon has them.
_WITHOUT_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})
_CURLY_APOSTROPHE = "’"
_WORDS_KEPT = 1 << 16


class Token(NamedTuple):
    """A word, a number, an address or punctuation. Only a word has analyses, and an unknown one has none."""

    text: str
    analyses: tuple[Analysis, ...] = ()
    is_address: bool = False

    @property
    def is_word(self) -> bool:
        """Whether it is known, or else has a letter and no digit, and is no web or mail address."""
        if self.analyses:
            return True
        if self.is_address:
            return False
        return any(map(str.isalpha, self.text)) and not any(map(str.isdigit, self.text))

    @property
    def is_unknown(self) -> bool:
        return not self.analyses and self.is_word

    @property
    def is_in_dictionary(self) -> bool:
        """Whether it has an analysis that is not derived."""
        return any(not analysis.derived for analysis in self.analyses)


class WordLookup:
    """Asks a description about text as it is found. `small` puts a word in its small letters."""

    def __init__(self, engine: Engine, derive: Derive) -> None:
        self.small = small_letters(engine.compiled.description)
        self.word = lru_cache(_WORDS_KEPT)(self._word)
        self.reads = lru_cache(_WORDS_KEPT)(self._reads)
        self._engine = engine
        self._derive = derive

    def spelling(self, text: str) -> str:
        """The text less the invisible characters that the description passes over."""
        if text.isascii():
            return text
        return unicodedata.normalize("NFC", self._engine.compiled.symbols.cleaned(text))

    def is_in_dictionary(self, text: str) -> bool:
        try:
            return any(self._engine.recognize(each, derive="never") for each in self._spellings(text))
        except LimitError:
            return False

    def begins_entry(self, text: str) -> bool:
        """False only if no word of the dictionary begins so."""
        try:
            return any(map(self._engine.begins_word, self._spellings(text)))
        except LimitError:
            return False

    def _reads(self, sign: str) -> bool:
        """Whether a word may have a sign, or a space, in it."""
        return sign == _CURLY_APOSTROPHE or self._engine.reads_character(sign)

    def _word(self, text: str) -> Token:
        """The text as one token, with the analyses of the first of its spellings that has any."""
        if is_address(text) and not self.is_in_dictionary(text):
            return Token(text, is_address=True)
        try:
            for spelling in self._spellings(text):
                if analyses := self._engine.recognize(spelling, derive=self._derive):
                    return Token(text, tuple(analyses))
        except LimitError:
            pass
        return Token(text)

    def _spellings(self, text: str) -> Iterator[str]:
        """As written, in small letters, and then both with ' in place of ’."""
        plain = text.translate(_WITHOUT_LIGATURES)
        yield plain
        small = self.small(plain)
        if small != plain:
            yield small
            if " " in plain and plain[1:] != small[1:]:
                # A phrase may begin a sentence and also have a name in it: Eau de Cologne.
                yield self.small(plain[0]) + plain[1:]
        if _CURLY_APOSTROPHE in plain:
            yield from self._spellings(plain.replace(_CURLY_APOSTROPHE, "'"))
