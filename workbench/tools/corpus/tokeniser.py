"""The one tokeniser of running text. It takes the longest entry, even across spaces and signs."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from workbench.engine.engine import Engine
from workbench.formats.running_text import GoesOn, pieces_of
from workbench.model.specs import Derive
from workbench.tools.corpus.runs import RunSplitter
from workbench.tools.corpus.tokens import Token, WordLookup

_SPACE = " "
# No entry is looked for in a longer text than this.
_MAX_ENTRY_LENGTH = 120
# Looking a word up costs less than asking whether one begins so, but a long chain would take very many.
_PARTS_TRIED_UNASKED = 2
_ANSWERS_KEPT = 1 << 16


class SpacedToken(NamedTuple):
    """A token in its text. The end of a line counts as a space."""

    token: Token
    space_after: bool = False


class Tokeniser:
    """First each run is split by itself. Then neighbouring tokens are joined where they make one entry.

    `word` analyses a text that is known to be one token, and `spelling` gives it less the invisible
    characters that do not count.
    """

    def __init__(self, engine: Engine, derive: Derive) -> None:
        lookup = WordLookup(engine, derive)
        self.word = lookup.word
        self.spelling = lookup.spelling
        self.reads_spaces = lookup.reads(_SPACE)
        self._open_beginnings = lru_cache(_ANSWERS_KEPT)(self._find_open_beginnings)
        self._lookup = lookup
        self._split_run = lru_cache(_ANSWERS_KEPT)(RunSplitter(lookup.word).split)
        self._begins_entry = lru_cache(_ANSWERS_KEPT)(lookup.begins_entry)

    def type_of(self, text: str) -> str:
        """What all the ways of writing one word have in common, whatever their letter case."""
        return self._lookup.small(self.spelling(text))

    def split(self, stretch: str) -> list[SpacedToken]:
        """The tokens that make up a stretch of running text, after which there is a space."""
        if stretch.isalnum():
            return [SpacedToken(self.word(stretch), space_after=True)]
        parts = self._parts(stretch)
        tokens = []
        start = 0
        while start < len(parts):
            token, start = self._longest_from(parts, start)
            tokens.append(SpacedToken(token, parts[start - 1].space_after))
        return tokens

    def goes_on(self, stretch: str, chunk: str) -> bool:
        """Whether an entry may begin in a stretch, and go on into the chunk after it."""
        beginnings = self._open_beginnings(stretch)
        if not beginnings:
            return False
        following = self.word(chunk) if chunk.isalnum() else self._parts(chunk)[0].token
        if following.is_unknown:
            # The whole may be a derived word, of which the dictionary has no more than the beginning.
            return True
        return any(self._begins_entry(beginning + following.text) for beginning in beginnings)

    def _find_open_beginnings(self, stretch: str) -> list[str]:
        """The ends of a stretch that, with the space after them, are the beginning of an entry."""
        beginnings = []
        rest = ""
        for token, space_after in reversed(self._parts(stretch)):
            rest = token.text + _SPACE + rest if space_after else token.text + rest
            if len(rest) > _MAX_ENTRY_LENGTH or not self._may_be_in_entry(token):
                break
            if self._begins_entry(rest):
                beginnings.append(rest)
        return beginnings

    def _parts(self, stretch: str) -> list[SpacedToken]:
        """The tokens before any are joined."""
        parts: list[SpacedToken] = []
        for chunk in stretch.split(_SPACE):
            tokens: list[Token] = []
            for piece in pieces_of(chunk):
                if piece.isalnum():
                    tokens.append(self.word(piece))
                else:
                    tokens += self._split_run(piece)
            parts += map(SpacedToken, tokens[:-1])
            parts.append(SpacedToken(tokens[-1], space_after=True))
        return parts

    def _longest_from(self, parts: Sequence[SpacedToken], start: int) -> tuple[Token, int]:
        """The longest token that begins with one of the parts, and the index of the part after it."""
        longest = parts[start].token
        end = start + 1
        if _is_invisible(longest) or not self._may_be_in_entry(longest):
            return longest, end
        text = longest.text
        for index in range(start + 1, len(parts)):
            last = parts[index].token
            if not self._may_be_in_entry(last):
                break
            if parts[index - 1].space_after:
                text += _SPACE
                if not self.reads_spaces or not self._begins_entry(text):
                    break
            elif index - start > _PARTS_TRIED_UNASKED and not self._begins_entry(text):
                break
            text += last.text
            if _is_invisible(last):
                continue
            if len(text) > _MAX_ENTRY_LENGTH:
                break
            joined = self._joined(text, last)
            if joined.analyses:
                longest = joined
                end = index + 1
        return longest, end

    def _joined(self, text: str, last: Token) -> Token:
        """Several parts as one token. It may be derived only where the `last` of them would be unknown.

        Otherwise a description that makes compounds with spaces would turn a sentence into one word.
        """
        if (last.is_unknown and _SPACE in text) or self._lookup.is_in_dictionary(text):
            return self.word(text)
        return Token(text)

    def _may_be_in_entry(self, token: Token) -> bool:
        """This spares looking up most words together with the punctuation after them."""
        return len(token.text) > 1 or token.text.isalnum() or self._lookup.reads(token.text)


def _is_invisible(token: Token) -> bool:
    """A zero-width space, say. It may stand within an entry, but at either end it is a token of its own."""
    return len(token.text) == 1 and not token.text.isprintable()


def goes_on_in_any(tokenisers: Sequence[Tokeniser]) -> GoesOn | None:
    """What keeps together the text that any of them may join. None if a space always ends a token."""
    tests = [tokeniser.goes_on for tokeniser in tokenisers if tokeniser.reads_spaces]
    if not tests:
        return None
    if len(tests) == 1:
        return tests[0]
    return lambda stretch, chunk: any(goes_on(stretch, chunk) for goes_on in tests)
