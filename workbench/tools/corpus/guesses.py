"""Gives guessed analyses to the unknown words of a text that has been tokenised already.

Guessing comes last because nearly any text can be guessed at, which tells nothing of where a word ends.
"""

from __future__ import annotations

from functools import lru_cache

from workbench.engine.engine import Engine
from workbench.model.diagnostics import LimitError
from workbench.tools.corpus.annotation import Sentence
from workbench.tools.corpus.tokens import Token

_WORDS_KEPT = 1 << 14


class Guesses:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._guessed = lru_cache(_WORDS_KEPT)(self._guess)

    def in_sentence(self, sentence: Sentence) -> Sentence:
        return [spaced._replace(token=self.for_token(spaced.token)) for spaced in sentence]

    def for_token(self, token: Token) -> Token:
        if token.analyses or not token.is_word:
            return token
        return self._guessed(token.text)

    def _guess(self, text: str) -> Token:
        try:
            # Derivation has been tried, if the user wanted it.
            return Token(text, tuple(self._engine.recognize(text, derive="never", guess=True)))
        except LimitError:
            return Token(text)
