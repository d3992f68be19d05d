"""Splits a run of letters into words. The lexicon decides, so no language needs rules of its own here."""

from __future__ import annotations

import re
from typing import NamedTuple

from workbench.engine.input_spellings import small_letters
from workbench.formats.running_text import APOSTROPHES, HYPHENS
from workbench.model.analyser import Analyser
from workbench.model.description import Description
from workbench.model.diagnostics import LimitError
from workbench.model.results import Analysis
from workbench.model.specs import Derive

_PLAIN = str.maketrans({"\u00ad": "", "ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})
_MAX_SPLIT_LENGTH = 100


class Token(NamedTuple):
    """A word, a number or punctuation. Only a word has analyses, and an unknown one has none."""

    text: str
    analyses: tuple[Analysis, ...] = ()

    @property
    def is_word(self) -> bool:
        return bool(self.analyses) or (
            any(map(str.isalpha, self.text)) and not any(map(str.isdigit, self.text))
        )


class Tokeniser:
    def __init__(self, analyser: Analyser, description: Description, derive: Derive) -> None:
        self.small = small_letters(description)
        self._analyser = analyser
        self._derive = derive

    def word(self, text: str) -> Token:
        """As written or, failing that, in small letters; and then with a word processor's ’ as '."""
        plain = text.translate(_PLAIN)
        try:
            analyses = self._analyser.recognize(plain, derive=self._derive)
            if not analyses and plain != (small := self.small(plain)):
                analyses = self._analyser.recognize(small, derive=self._derive)
        except LimitError:
            return Token(text)
        if not analyses and "’" in text:
            return Token(text, self.word(text.replace("’", "'")).analyses)
        return Token(text, tuple(analyses))

    def split(self, run: str) -> list[Token]:
        """The tokens' texts make up `run`. It stays whole if the dictionary has it so."""
        whole = self.word(run)
        if _is_listed(whole) or run.isalnum() or len(run) > _MAX_SPLIT_LENGTH:
            return [whole]
        if whole.analyses:
            return self._off_enclitic(whole) or [whole]
        if run[-1] == ".":
            return [*self.split(run[:-1]), Token(".")]
        if run[-1] in APOSTROPHES:
            return [*self.split(run[:-1]), Token(run[-1])]
        if run[0] in APOSTROPHES:
            return [Token(run[0]), *self.split(run[1:])]
        if not whole.is_word and not any(hyphen in run for hyphen in HYPHENS):
            return [whole]
        if "." in run:
            return self._parts(run, ".")
        for at in (at for at, character in enumerate(run) if character in APOSTROPHES):
            if (elided := self.word(run[: at + 1])).analyses:
                return [elided, *self.split(run[at + 1 :])]
            if (clitic := self.word(run[at:])).analyses:
                return [*self.split(run[:at]), clitic]
        if parts := self._off_enclitic(whole):
            return parts
        if any(hyphen in run for hyphen in HYPHENS):
            parts = self._parts(run, HYPHENS)
            if all(part.analyses or not part.is_word for part in parts):
                return parts
        return [whole]

    def _off_enclitic(self, whole: Token) -> list[Token]:
        """An enclitic is a dictionary word that starts with a hyphen. It ends the run, or is elided.

        What the whole is analysed as tells which analyses of its first word are meant.
        """
        run = whole.text
        for at in (at for at in range(1, len(run)) if run[at] in HYPHENS):
            end = next((n + 1 for n in range(at, len(run)) if run[n] in APOSTROPHES), len(run))
            if _is_listed(enclitic := self.word(run[at:end])):
                host, *others = self.split(run[:at])
                meant = [a for a in host.analyses if any(b.gloss.startswith(a.gloss) for b in whole.analyses)]
                host = Token(host.text, tuple(meant) or host.analyses)
                return [host, *others, enclitic, *(self.split(run[end:]) if run[end:] else ())]
        return []

    def _parts(self, run: str, gaps: str) -> list[Token]:
        pieces = re.split(f"([{gaps}])", run)
        return [
            token
            for at, piece in enumerate(pieces)
            for token in ([Token(piece)] if at % 2 else self.split(piece))
        ]


def _is_listed(token: Token) -> bool:
    return any(not analysis.derived for analysis in token.analyses)
