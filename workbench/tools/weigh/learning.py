"""Makes three tables of weights from counts: for lemmas, for tags, and for the forms that defy those two."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from workbench.engine.engine import Engine
from workbench.formats.tagged_counts import Observed
from workbench.model.diagnostics import LimitError, WorkbenchError
from workbench.model.weights import (
    COLUMNS,
    LEMMA,
    POS,
    TAGS,
    UNLISTED,
    Cost,
    WeightLine,
    WeightTable,
    cost_of,
)
from workbench.tools.weigh.estimation import Estimate, estimate
from workbench.tools.weigh.matching import Candidate, Cell, Match, Matcher

# Counts are too rough for more, and few distinct weights keep a built file small.
_DECIMALS = 1
# A form gets a line only if its usual analysis was met this much more often than the one that is first.
_MIN_LEAD = 1.5
# This is added to both sides of a ratio of counts, either of which may be 0.
_PRIOR = 0.5

_Tags = tuple[str, ...]


class Tally(NamedTuple):
    """How much of what was counted is used, is not in the description, or fits none of its analyses.

    `untagged` is the part of `used` that has a form, but neither a lemma nor tags.
    """

    used: float
    unknown: float
    unfitting: float
    untagged: float


class Learnt(NamedTuple):
    """Both lists have the commonest first. With `adds_to_others`, the description has weights already."""

    tables: list[WeightTable]
    tally: Tally
    unknown: list[Observed]
    unfitting: list[Observed]
    adds_to_others: bool


def learn(engine: Engine, counts: Mapping[Observed, float]) -> Learnt:
    """Raises WorkbenchError if nothing that was counted is of use."""
    engine.compiled.require_lexicon()
    if not counts:
        raise WorkbenchError("there are no words to learn from")
    matcher = Matcher(engine)
    # Frequencies may be given per million, and then the lowest stands for one occurrence.
    unit = min(1, *counts.values())
    matches: list[tuple[Match, float]] = []
    unknown = []
    unfitting = []
    used = 0.0
    untagged = 0.0
    for observed in sorted(
        counts, key=lambda each: (-counts[each], each.form, each.lemma, sorted(each.labels))
    ):
        match = matcher.match(observed)
        if match is None:
            unknown.append(observed)
        elif not match.candidates:
            unfitting.append(observed)
        else:
            matches.append((match, counts[observed] / unit))
            used += counts[observed]
            if not observed.lemma and not observed.labels:
                untagged += counts[observed]
    if not matches:
        raise WorkbenchError(_why_nothing_fits(has_known_words=bool(unfitting)))

    estimated = estimate(matches, matcher.lexicon_heads(), matcher.cells)
    tables = [
        WeightTable.of((LEMMA, POS), _head_lines(estimated)),
        WeightTable.of((POS, TAGS), _cell_lines(estimated, matcher.cells)),
        WeightTable.of(COLUMNS, _FormLines(engine, matcher, estimated).lines()),
    ]
    tally = Tally(
        used,
        sum(counts[observed] for observed in unknown),
        sum(counts[observed] for observed in unfitting),
        untagged,
    )
    return Learnt(
        [table for table in tables if len(table)],
        tally,
        unknown,
        unfitting,
        engine.compiled.weights is not None,
    )


def _why_nothing_fits(*, has_known_words: bool) -> str:
    if not has_known_words:
        return "the description has none of these words; if a column is misread, name them with --columns"
    return (
        "no analysis has these lemmas or tags; use the description's own tags, or map them to standard ones"
    )


def _rounded(weight: float) -> Cost:
    return cost_of(round(weight, _DECIMALS))


def _head_lines(estimated: Estimate) -> Iterator[WeightLine]:
    yield WeightLine((UNLISTED, UNLISTED), (), _rounded(estimated.unlisted_cost(UNLISTED)))
    for pos in sorted(estimated.unseen):
        yield WeightLine((UNLISTED, pos), (), _rounded(estimated.unlisted_cost(pos)))
    for head in estimated.heads:
        cost = _rounded(estimated.head_cost(head))
        if head.pos and cost != _rounded(estimated.unlisted_cost(head.pos)):
            yield WeightLine(head, (), cost)


def _cell_lines(estimated: Estimate, cells: Mapping[str, set[Cell]]) -> Iterator[WeightLine]:
    for pos in sorted({cell.pos for cell in estimated.cells if cell.pos}):
        costs = {cell.tags: _rounded(estimated.cell_cost(cell)) for cell in cells[pos]}
        if list(costs) == [()]:
            continue
        # The star is for a word with no tags, and for tags that were never met.
        costs[()] = _rounded(estimated.cell_cost(Cell(pos, ())))
        yield from _adding_up_to((pos,), costs)


def _adding_up_to(cells: tuple[str, ...], costs: Mapping[_Tags, Cost]) -> list[WeightLine]:
    """Lines that give each set of tags its cost. A word with PL GEN also pays the line for PL, so the line
    for both has only the difference. The line with no tags is the star, paid only where no other is."""
    lines: list[WeightLine] = []
    for tags in sorted(costs, key=lambda tags: (len(tags), tags)):
        held = set(tags)
        paid = sum(line.cost for line in lines if line.tags and held.issuperset(line.tags))
        lines.append(WeightLine(cells, tags, costs[tags] - paid))
    if not costs.get(()):
        return [line for line in lines if line.cost]
    return lines


class _FormLines:
    """Finds where the counts of a form speak against what its lemma and its tags would make of it."""

    def __init__(self, engine: Engine, matcher: Matcher, estimated: Estimate) -> None:
        self._engine = engine
        self._candidates = matcher.candidates
        self._estimated = estimated
        self._counts: defaultdict[str, defaultdict[Candidate, float]] = defaultdict(
            lambda: defaultdict(float)
        )
        for form, candidate, count in estimated.shares:
            if form:
                self._counts[form][candidate] += count
        # What to add to an analysis of a form.
        self._corrections: defaultdict[str, defaultdict[Candidate, float]] = defaultdict(
            lambda: defaultdict(float)
        )

    def lines(self) -> Iterator[WeightLine]:
        seen = {candidate for counts in self._counts.values() for candidate in counts}
        for candidate in seen:
            if not candidate.derived:
                self._set_back_rarer_forms(candidate)
        for form in self._counts:
            self._put_usual_analysis_first(form)
        for form, corrections in self._corrections.items():
            yield from self._lines_of(form, corrections)

    def _set_back_rarer_forms(self, candidate: Candidate) -> None:
        """Where a gloss has several forms, such as brothers and brethren, each pays for being rarer."""
        try:
            forms = self._engine.synthesize(candidate.gloss, derive="never")
        except LimitError:
            return
        counts = {form: self._counts[form].get(candidate, 0) if form in self._counts else 0 for form in forms}
        highest = max(counts.values(), default=0)
        for form, count in counts.items():
            if count < highest:
                self._corrections[form][candidate] += math.log((highest + _PRIOR) / (count + _PRIOR))

    def _put_usual_analysis_first(self, form: str) -> None:
        counts = self._counts[form]
        usual = max(counts, key=counts.__getitem__)
        rivals = [candidate for candidate in self._candidates[form] if candidate != usual]
        if not rivals:
            return
        first = min(rivals, key=lambda rival: self._cost(form, rival))
        behind = self._cost(form, usual) - self._cost(form, first)
        # Rounding may reverse two that are close.
        if behind > -(10**-_DECIMALS) and counts[usual] - counts.get(first, 0) >= _MIN_LEAD:
            lead = math.log((counts[usual] + _PRIOR) / (counts.get(first, 0) + _PRIOR))
            self._corrections[form][usual] -= behind + lead

    def _cost(self, form: str, candidate: Candidate) -> float:
        cost = self._estimated.cost(candidate)
        if form in self._corrections:
            cost += self._corrections[form].get(candidate, 0)
        return cost

    def _lines_of(self, form: str, corrections: Mapping[Candidate, float]) -> Iterator[WeightLine]:
        """The form's other analyses count too, since they may have all the tags of one that is corrected."""
        by_head: defaultdict[tuple[str, str], dict[_Tags, Cost]] = defaultdict(dict)
        for candidate in self._candidates[form]:
            if candidate.root and candidate.cell is not None and candidate.cell.pos:
                costs = by_head[candidate.root, candidate.cell.pos]
                if candidate in corrections or candidate.cell.tags not in costs:
                    costs[candidate.cell.tags] = _rounded(corrections.get(candidate, 0))
        for (root, pos), costs in by_head.items():
            yield from _adding_up_to((form, root, pos), costs)
