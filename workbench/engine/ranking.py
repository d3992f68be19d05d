"""Puts results in order of their weights. It is used only for a description that has some.

Every sort here is stable, so results that tie stay in the order that they would have without weights.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.results import Analysis, Form
from workbench.model.weights import Cost, cost_of
from workbench.rules.pairs import Pairs
from workbench.rules.symbols import Symbols, nfc


class Rank(NamedTuple):
    """What the analyses of a word sort by. runtime/c/ranking.c has the same order."""

    derived: bool
    yields_to_own_case: bool
    cost: Cost


class Capitals:
    """Counts the capitals of lexical forms. The A of lAr, which is never written so, is none."""

    def __init__(self, pairs: Pairs, symbols: Symbols) -> None:
        self._codes = set()
        for symbol in pairs.by_lexical:
            if len(nfc(symbol)) == 1 and symbol.isupper() and not pairs.is_abstract(symbol):
                self._codes.add(symbols.encode(symbol))

    def count(self, coded: str) -> int:
        return len([code for code in coded if code in self._codes])


class Ranking:
    def __init__(self, index: LexiconIndex, capitals: Capitals, other_case: Cost | None) -> None:
        self._index = index
        self._capitals = capitals
        self._other_case = other_case

    def of_word(self, word: str, analyses: dict[Path, Analysis]) -> dict[Path, Analysis]:
        """The analyses of a typed word, the likeliest first."""
        if len(analyses) < 2:
            return analyses
        typed_capitals = sum(map(str.isupper, word))
        if typed_capitals == 0:
            # This is the same order, for less work.
            return dict(sorted(analyses.items(), key=lambda item: by_weight(item[1])))
        ranks = {path: self._rank(path, analysis, typed_capitals) for path, analysis in analyses.items()}
        return {path: analyses[path] for path in sorted(ranks, key=ranks.__getitem__)}

    def _rank(self, path: Path, analysis: Analysis, typed_capitals: int) -> Rank:
        cost = cost_of(analysis.weight or 0)
        if self._capitals.count(self._index.coded_lexical_form(path)) >= typed_capitals:
            return Rank(analysis.derived, False, cost)
        if self._other_case is None:
            return Rank(analysis.derived, True, cost)
        return Rank(analysis.derived, False, cost + self._other_case)


def by_weight(analysis: Analysis) -> tuple[bool, float]:
    """The key that sorts analyses whatever their letter case, as suits the first word of a sentence."""
    return analysis.derived, analysis.weight or 0


def ranked_surfaces(forms: Iterable[Form]) -> list[str]:
    """The distinct surface forms, each ranked by its likeliest analysis. Those that tie are alphabetical."""
    ordered = sorted(forms, key=lambda form: (by_weight(form.analysis), form.surface))
    return list(dict.fromkeys(form.surface for form in ordered))


def ranked_paradigm(forms: Iterable[Form]) -> list[Form]:
    """The forms that share a gloss come together, the likeliest first. Of two that are equal, it stays."""
    cells: dict[str, list[Form]] = {}
    for form in forms:
        cells.setdefault(form.analysis.gloss, []).append(form)
    ranked: list[Form] = []
    for cell in cells.values():
        ranked += dict.fromkeys(sorted(cell, key=lambda form: by_weight(form.analysis)))
    return ranked
