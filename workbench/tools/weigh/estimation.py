"""Estimates how likely each head is, and each cell within its part of speech.

A count that several analyses fit equally well is shared among them by expectation-maximisation: evenly at
first, and then in proportion to what the other counts make of each.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from workbench.tools.weigh.matching import Candidate, Cell, Head, Match

_ROUNDS = 4
# What is never met counts as this much of one occurrence, at most.
_UNSEEN = 0.5
# A head with no more than this was met about once.
_ONCE = 1.5


class Share(NamedTuple):
    """The part of a count that goes to one analysis of a form. `form` is empty for the count of a lemma."""

    form: str
    candidate: Candidate
    occurrences: float


class Estimate:
    """Costs are negative natural logarithms of probabilities. `heads` and `cells` are the counts."""

    def __init__(
        self, shares: Sequence[Share], lexicon: Collection[Head], cells: Mapping[str, Collection[Cell]]
    ) -> None:
        """`lexicon` has the heads that the entries have, and `cells` the cells of each part of speech."""
        self.shares = shares
        self.heads: defaultdict[Head, float] = defaultdict(float)
        self.cells: defaultdict[Cell, float] = defaultdict(float)
        for _, candidate, count in shares:
            for head in candidate.heads:
                self.heads[head] += count
            if candidate.cell is not None:
                self.cells[candidate.cell] += count
        self._total = 1 + sum(share.occurrences for share in shares)
        self.unseen = _unseen_counts(self.heads, lexicon)
        self._cell_totals = {}
        for pos, known in cells.items():
            self._cell_totals[pos] = math.fsum(self.cells.get(cell, 0) + _UNSEEN for cell in known)

    def unlisted_cost(self, pos: str) -> float:
        return math.log(self._total / self.unseen.get(pos, _UNSEEN))

    def head_cost(self, head: Head) -> float:
        return math.log(self._total / (self.heads.get(head, 0) + self.unseen.get(head.pos, _UNSEEN)))

    def cell_cost(self, cell: Cell) -> float:
        return math.log(self._cell_totals[cell.pos] / (self.cells.get(cell, 0) + _UNSEEN))

    def cost(self, candidate: Candidate) -> float:
        cost = sum(map(self.head_cost, candidate.heads))
        if candidate.cell is not None:
            cost += self.cell_cost(candidate.cell)
        return cost


def estimate(
    matches: Sequence[tuple[Match, float]], lexicon: Collection[Head], cells: Mapping[str, Collection[Cell]]
) -> Estimate:
    """Each match has some candidates, and comes with its count, in which one occurrence is 1."""
    shares = []
    for match, count in matches:
        shares += [Share(match.form, each, count / len(match.candidates)) for each in match.candidates]
    current = Estimate(shares, lexicon, cells)
    for _ in range(_ROUNDS):
        shares = [share for match, count in matches for share in _shared_out(match, count, current)]
        current = Estimate(shares, lexicon, cells)
    return current


def _shared_out(match: Match, count: float, current: Estimate) -> list[Share]:
    if len(match.candidates) == 1:
        return [Share(match.form, match.candidates[0], count)]
    costs = [current.cost(candidate) for candidate in match.candidates]
    lowest = min(costs)
    odds = [math.exp(lowest - cost) for cost in costs]
    scale = count / sum(odds)
    return [Share(match.form, each, part * scale) for each, part in zip(match.candidates, odds, strict=True)]


def _unseen_counts(counts: Mapping[Head, float], lexicon: Collection[Head]) -> dict[str, float]:
    """What a head that was never met counts as, by part of speech.

    By Good and Turing's estimate, all such heads together are as likely as those that were met once.
    """
    met_once = Counter(head.pos for head, count in counts.items() if count <= _ONCE)
    never_met = Counter(head.pos for head in lexicon if head not in counts)
    return {pos: min(_UNSEEN, (met_once[pos] + 1) / number) for pos, number in never_met.items() if pos}
