"""Names a set of pairs in the author's own words."""

from __future__ import annotations

from workbench.automata.bitmasks import bits
from workbench.rules.pairs import EDGE, show_symbol
from workbench.rules.resolution import ResolvedRules

_MAX_REMOVED = 4
_LISTED = 3
_MAX_WORDS = 8


class PairLabeller:
    def __init__(self, resolved: ResolvedRules) -> None:
        self._pairs = pairs = resolved.pairs
        terms: dict[int, str] = {}
        for name, members in resolved.sets.items():
            lexical, surface = pairs.with_lexical(members), pairs.with_surface(members)
            for mask, text in ((lexical & surface, name), (lexical, f"{name}:"), (surface, f":{name}")):
                terms.setdefault(mask, text)
        for symbol, mask in pairs.by_lexical.items():
            terms.setdefault(mask, f"{show_symbol(symbol)}:")
        for symbol, mask in pairs.by_surface.items():
            terms.setdefault(mask, f":{show_symbol(symbol)}")
        self._terms = {mask: text for mask, text in terms.items() if mask.bit_count() > 1}

    def words(self, mask: int, taken: int = 0, unseen: int = 0) -> list[str]:
        """`taken` pairs have labels of their own, so "other Vowel" can leave them out; `unseen` do not
        count.
        """
        words = []
        left = mask & ~EDGE
        while left:
            options = [
                (fresh.bit_count() - 1 - removed.bit_count() - bool(term & taken & ~mask) / 2, term, removed)
                for term in self._terms
                if (fresh := term & left).bit_count() > 1
                if (removed := term & ~(mask | taken | unseen)).bit_count() <= _MAX_REMOVED
            ]
            gain, term, removed = max(options, key=lambda option: option[0], default=(0, 0, 0))
            if gain <= 0 or (left.bit_count() <= _LISTED and term & ~(mask | unseen)):
                break
            less = f" − {self._listed(removed)}" if removed else ""
            words.append(f"{'other ' * bool(term & taken & ~mask)}{self._terms[term]}{less}")
            left &= ~term
        words += map(self._pairs.show, bits(left))
        if len(words) > _MAX_WORDS + 1:
            words[_MAX_WORDS:] = [f"and {len(words) - _MAX_WORDS} more"]
        return words

    def _listed(self, mask: int) -> str:
        return " ".join(map(self._pairs.show, bits(mask)))
