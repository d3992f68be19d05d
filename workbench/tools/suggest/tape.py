"""Finds where a context holds in many aligned words at once.

The search weighs thousands of contexts, and compiling each would take far too long. So the words are laid
end to end, a set of places is one integer, and a term is a mask and a shift. This only guides the search:
whatever is proposed has been compiled and run like any other rule.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from functools import partial
from typing import Literal

from workbench.automata.bitmasks import bits, union_of
from workbench.model.lazy import LazyDict
from workbench.rules.environments import Environment
from workbench.rules.pair_classes import partition
from workbench.rules.pairs import EDGE_NUMBER, Alignment, Pairs
from workbench.rules.patterns import Operation, Pattern, PatternCompiler, Repetition, masks_in

Side = Literal["left", "right"]


class Tape:
    """Each row takes a bit for each edge and pair, a blank, and a last bit that is the row's *flag*.

    A *site* is the bit of a pair. A *gap* is the place before a pair or edge, and has that one's bit.
    """

    def __init__(self, rows: Iterable[Alignment], pairs: Pairs) -> None:
        self._anything = pairs.anything
        self._starts: list[int] = []
        self._rows = list(rows)
        size = sum(len(row) + 4 for row in self._rows) // 8 + 1
        places: dict[int, bytearray] = LazyDict(lambda _pair: bytearray(size))
        self.flags = 0
        place = 0
        for row in self._rows:
            self._starts.append(place)
            for pair in (EDGE_NUMBER, *row, EDGE_NUMBER):
                places[pair][place >> 3] |= 1 << (place & 7)
                place += 1
            self.flags |= 2 << place
            place += 2
        self._sites = {pair: int.from_bytes(marks, "little") for pair, marks in places.items()}
        self._all_gaps = ((1 << place) - 1) & ~self.flags
        self.sites_of = LazyDict(self._find_sites)
        written = self.sites_of[pairs.anything]
        self.inner_gaps = written & (written << 1)
        self._reached: dict[tuple[Pattern, Side, int], int] = {}

    def site(self, row: int, index: int) -> int:
        """The site of a row's pair, which is also the gap before it."""
        return 2 << (self._starts[row] + index)

    def flag(self, row: int) -> int:
        return 8 << (self._starts[row] + len(self._rows[row]))

    def extent(self, row: int) -> int:
        """All the sites and gaps of a row."""
        return self.flag(row) - (1 << self._starts[row])

    def places(self, sites: int) -> list[tuple[int, int]]:
        """The row and the index of each site."""
        found = []
        for place in bits(sites):
            row = bisect_right(self._starts, place) - 1
            found.append((row, place - self._starts[row] - 1))
        return found

    def rows_with(self, sites: int) -> int:
        """The flags of the rows that have any of these sites: a carry runs from each up to the flag."""
        return (sites + self._all_gaps) & self.flags

    def holds(self, environment: Environment, *, at_gaps: bool = False) -> int:
        """The sites in an environment, or else the gaps."""
        found = [0, 0]
        for kind, contexts in enumerate((environment.contexts, environment.exceptions)):
            for left, right in contexts:
                after_left = self._from_anywhere(left, "right", environment.hidden)
                before_right = self._from_anywhere(right, "left", environment.hidden)
                found[kind] |= after_left & (before_right if at_gaps else before_right >> 1)
        return found[0] & ~found[1]

    def past(self, pattern: Pattern, gaps: int, side: Side, hidden: int) -> int:
        """The gaps reached by going over a pattern towards one side. `gaps` must be `past_hidden` already."""
        if isinstance(pattern, int):
            return self.past_sites(self.sites_of[pattern & ~hidden], gaps, side, hidden)
        if not gaps:
            return 0
        if isinstance(pattern, Repetition):
            return self._past_repetition(pattern, gaps, side, hidden)
        if pattern.operator == "|":
            return union_of(self.past(operand, gaps, side, hidden) for operand in pattern.operands)
        if pattern.operator != "sequence":
            return self._past_automaton(pattern, gaps, side, hidden)
        for operand in pattern.operands if side == "right" else reversed(pattern.operands):
            gaps = self.past(operand, gaps, side, hidden)
        return gaps

    def past_sites(self, sites: int, gaps: int, side: Side, hidden: int) -> int:
        return self.past_hidden(_step(sites, gaps, side), side, hidden)

    def past_hidden(self, gaps: int, side: Side, hidden: int) -> int:
        """These gaps, and those that only hidden pairs divide from them."""
        fresh = gaps if hidden else 0
        while fresh:
            fresh = _step(self.sites_of[hidden], fresh, side) & ~gaps
            gaps |= fresh
        return gaps

    def _find_sites(self, mask: int) -> int:
        return union_of(sites for pair, sites in self._sites.items() if mask >> pair & 1)

    def _from_anywhere(self, pattern: Pattern, side: Side, hidden: int) -> int:
        key = pattern, side, hidden
        if key not in self._reached:
            self._reached[key] = self.past(pattern, self._all_gaps, side, hidden)
        return self._reached[key]

    def _past_repetition(self, pattern: Repetition, gaps: int, side: Side, hidden: int) -> int:
        for _ in range(pattern.least):
            gaps = self.past(pattern.operand, gaps, side, hidden)
        fresh = gaps
        times = pattern.least
        while fresh and times != pattern.most:
            fresh = self.past(pattern.operand, fresh, side, hidden) & ~gaps
            gaps |= fresh
            times += 1
        return gaps

    def _past_automaton(self, pattern: Operation, gaps: int, side: Side, hidden: int) -> int:
        """Complements and intersections have no short cut. Leftwards, the automaton is run backwards."""
        classes = partition(self._anything, masks_in(pattern))
        automaton = PatternCompiler(classes).automaton(pattern)
        arcs = [
            (state, classes[label], target)
            for state, row in enumerate(automaton.rows)
            for label, target in enumerate(row)
        ]
        starts, ends = [0], [state for state, final in enumerate(automaton.finals) if final]
        if side == "left":
            starts, ends = ends, starts
            arcs = [(target, mask, state) for state, mask, target in arcs]
        reached = [gaps if state in starts else 0 for state in range(len(automaton.rows))]
        past = partial(self.past, side=side, hidden=hidden)
        before = None
        while reached != before:
            before = list(reached)
            for state, mask, target in arcs:
                reached[target] |= past(mask, reached[state])
        return union_of(reached[state] for state in ends)


def _step(sites: int, gaps: int, side: Side) -> int:
    if side == "right":
        return (gaps & sites) << 1
    return (gaps >> 1) & sites
