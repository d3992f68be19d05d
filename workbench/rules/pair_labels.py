"""Names a set of pairs in the author's own words, for the arrows of a diagram and the heads of a table."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from workbench.automata.bitmasks import bits
from workbench.rules.pairs import EDGE, show_symbol
from workbench.rules.resolution import ResolvedRules

_MAX_REMOVED = 4
"""The most pairs that may be taken away from a term, as in "Vowel − a e"."""

_FEW_PAIRS = 3
"""So few pairs are listed, rather than named by a term that says too much."""

_MAX_WORDS = 8


class _Candidate(NamedTuple):
    """A term that could name some of the pairs.

    Attributes:
        term: The pairs that the term stands for.
        removed: Those of them that must be listed after a minus sign.
        needs_other: It has pairs that are named elsewhere, and so needs "other" before it.
        gain: How many words it saves over listing the pairs.
    """

    term: int
    removed: int
    needs_other: bool
    gain: float


class PairLabeller:
    """Covers a set of pairs greedily with *terms*: `Vowel`, `Vowel:`, `:Vowel`, `a:` and `:a`."""

    def __init__(self, resolved: ResolvedRules) -> None:
        self._pairs = resolved.pairs
        # Of the terms that stand for the same pairs, the first is kept. One pair is its own best name.
        self._terms: dict[int, str] = {}
        for mask, text in _all_terms(resolved):
            if mask.bit_count() > 1 and mask not in self._terms:
                self._terms[mask] = text

    def words(self, mask: int, taken: int = 0, unseen: int = 0) -> list[str]:
        """Terms and pairs that together name the pairs of `mask`.

        The `taken` pairs have labels of their own, so "other Vowel" can leave them out. It does not
        matter whether a term covers the `unseen` pairs.
        """
        words = []
        unnamed = mask & ~EDGE
        while unnamed:
            candidates = self._candidates(unnamed, mask, taken, unseen)
            best = max(candidates, key=lambda candidate: candidate.gain, default=None)
            if best is None or best.gain <= 0:
                break
            is_exact = not best.term & ~(mask | unseen)
            if unnamed.bit_count() <= _FEW_PAIRS and not is_exact:
                break
            words.append(self._written(best))
            unnamed &= ~best.term
        words += self._shown(unnamed)
        # "and 1 more" would be no shorter than the word itself.
        if len(words) > _MAX_WORDS + 1:
            return [*words[:_MAX_WORDS], f"and {len(words) - _MAX_WORDS} more"]
        return words

    def _candidates(self, unnamed: int, mask: int, taken: int, unseen: int) -> Iterator[_Candidate]:
        unwanted = ~(mask | taken | unseen)
        for term in self._terms:
            covered = (term & unnamed).bit_count()
            if covered < 2:
                continue
            removed = term & unwanted
            if removed.bit_count() > _MAX_REMOVED:
                continue
            needs_other = bool(term & taken & ~mask)
            gain: float = covered - 1 - removed.bit_count()
            if needs_other:
                gain -= 0.5  # Enough to lose a tie, and no more.
            yield _Candidate(term, removed, needs_other, gain)

    def _written(self, candidate: _Candidate) -> str:
        text = self._terms[candidate.term]
        if candidate.needs_other:
            text = f"other {text}"
        if candidate.removed:
            text += f" − {' '.join(self._shown(candidate.removed))}"
        return text

    def _shown(self, mask: int) -> list[str]:
        return [self._pairs.show(pair) for pair in bits(mask)]


def _all_terms(resolved: ResolvedRules) -> Iterator[tuple[int, str]]:
    """The pairs and the text of each term, with the author's own sets first."""
    pairs = resolved.pairs
    for name, symbols in resolved.sets.items():
        lexical = pairs.with_lexical(symbols)
        surface = pairs.with_surface(symbols)
        yield lexical & surface, name
        yield lexical, f"{name}:"
        yield surface, f":{name}"
    for symbol, mask in pairs.by_lexical.items():
        yield mask, f"{show_symbol(symbol)}:"
    for symbol, mask in pairs.by_surface.items():
        yield mask, f":{show_symbol(symbol)}"
