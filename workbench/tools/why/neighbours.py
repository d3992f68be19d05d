"""Finds the dictionary's words that are one letter away from a word that may be mistyped."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from workbench.engine.engine import Engine
from workbench.lexicon.index import Path
from workbench.rules.symbols import nfc
from workbench.tools.why.loose_search import Tick

_MAX_NEIGHBOURS = 5
_MAX_WORD_LENGTH = 30
_MAX_LETTERS = 100


def neighbours(engine: Engine, word: str, surface_characters: Iterable[str], tick: Tick) -> list[str]:
    word = nfc(word)
    candidates = [word.capitalize()]
    if len(word) <= _MAX_WORD_LENGTH:
        letters = sorted(character for character in surface_characters if not character.isupper())
        candidates += _edits(word, letters[:_MAX_LETTERS])
    # Input spellings make several edits into one word, so words are told apart by their paths.
    found: dict[frozenset[Path], str] = {}
    for candidate in dict.fromkeys(candidates):
        tick()
        paths = engine.paths(candidate, "never")
        if paths:
            found.setdefault(frozenset(paths), candidate)
        if len(found) == _MAX_NEIGHBOURS:
            break
    return list(found.values())


def _edits(word: str, letters: list[str]) -> Iterator[str]:
    """The word with two letters swapped, then with one left out, one put in, and one replaced."""
    for at in range(len(word) - 1):
        yield word[:at] + word[at + 1] + word[at] + word[at + 2 :]
    for at in range(len(word)):
        yield word[:at] + word[at + 1 :]
    for at in range(len(word) + 1):
        for letter in letters:
            yield word[:at] + letter + word[at:]
    for at in range(len(word)):
        for letter in letters:
            yield word[:at] + letter + word[at + 1 :]
