"""Lines a lexical form up with a spelling that the rules do not give, with new pairs where it must."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.model.diagnostics import Report
from workbench.model.expressions import NULL
from workbench.model.lazy import LazyDict
from workbench.rules.cascade import cascade_of
from workbench.rules.machine import Machine, RuleState
from workbench.rules.pairs import FeasiblePair, Pairs
from workbench.rules.stages import Stage
from workbench.tools.suggest.letters import is_mark, looks_like_vowel

Columns = tuple[FeasiblePair, ...]

_ALIGNMENTS_KEPT = 6
_MAX_STEPS = 6000
_DEARER_AT_MOST = 22


class Taste(NamedTuple):
    """How to settle what the two forms leave open. Each taste may lead to other rules.

    Attributes:
        spells_boundaries: An extra letter at a boundary is +:e rather than 0:e.
        changes_early: Of two like letters, it is the first that is deleted.
    """

    spells_boundaries: bool
    changes_early: bool


TASTES = (Taste(True, True), Taste(False, False))


class _Unwritten(NamedTuple):
    """The surface text that is still to come, and the state of the later stages."""

    text: str
    state: RuleState


class FreeAligner:
    """Aligns at one stage, which may write whatever the `later` stages turn into the surface form."""

    def __init__(self, compiled: Compiled, stage: Stage, later: Sequence[Stage]) -> None:
        self._pairs = stage.rules.pairs
        self._feasible = set(self._pairs.sides.values())
        self._spellings = compiled.new_input_spellings()
        self._normal = compiled.symbols.normal
        if later:
            rules = cascade_of(later, Report()).rules
            self._later = Machine(rules.pairs, rules.constraints)
        else:
            written = [symbol for symbol in self._pairs.by_surface if symbol != NULL]
            self._later = Machine(Pairs((symbol, symbol) for symbol in written), ())
        self._next_symbols = LazyDict(self._find_next_symbols)

    def alignments(
        self, lexical: Sequence[str], surface: str, taste: Taste, shared: Counter[FeasiblePair]
    ) -> list[Columns]:
        """The few likeliest, best first. A new pair is likelier if it is `shared` with other words."""
        arrivals = count()
        queue: list[tuple[float, int, int, _Unwritten, Columns]] = [
            (0, next(arrivals), 0, _Unwritten(reading, self._later.start()), ())
            for reading in self._spellings.readings(surface)
        ]
        visits: Counter[tuple[int, _Unwritten]] = Counter()
        found: dict[Columns, float] = {}
        for _ in range(_MAX_STEPS):
            if not queue or len(found) == _ALIGNMENTS_KEPT:
                break
            cost, _, read, unwritten, columns = heappop(queue)
            if found and cost > min(found.values()) + _DEARER_AT_MOST:
                break
            visits[read, unwritten] += 1
            if visits[read, unwritten] > _ALIGNMENTS_KEPT:
                continue
            if read == len(lexical) and not unwritten.text and unwritten.state.final:
                found.setdefault(columns, cost)
            lateness = (read if taste.changes_early else -read) / 1000
            for pair, rest in self._steps(lexical[read : read + 1], unwritten):
                if pair == (NULL, NULL):
                    heappush(queue, (cost, next(arrivals), read, rest, columns))
                    continue
                price = self._price(pair, taste, shared)
                dearer = cost + price + (lateness if price else 0)
                read_after = read if pair.lexical == NULL else read + 1
                heappush(queue, (dearer, next(arrivals), read_after, rest, (*columns, pair)))
        return list(found)

    def _steps(
        self, ahead: Sequence[str], unwritten: _Unwritten
    ) -> Iterator[tuple[FeasiblePair, _Unwritten]]:
        for symbol in ahead:
            yield FeasiblePair(symbol, NULL), unwritten
        for written, rest in self._next_symbols[unwritten]:
            yield FeasiblePair(NULL, written), rest
            if written != NULL:
                for symbol in ahead:
                    yield FeasiblePair(symbol, written), rest

    def _find_next_symbols(self, unwritten: _Unwritten) -> list[tuple[str, _Unwritten]]:
        """What this stage may write next. NULL stands for something that a later stage inserts."""
        text, state = unwritten
        pairs = self._later.pairs
        found = []
        for pair, target in self._later.steps(state, pairs.anything):
            symbol, surface = pairs.sides[pair]
            for rest in sorted(self._spellings.after(text, self._normal(surface))):
                found.append((symbol, _Unwritten(rest, target)))
        if text and text[0] not in pairs.by_lexical:
            # A letter that the description does not write yet would go through the later stages as it is.
            found.append((text[0], _Unwritten(text[1:], state)))
        return found

    def _price(self, pair: FeasiblePair, taste: Taste, shared: Counter[FeasiblePair]) -> float:
        lexical, surface = pair
        if pair in self._feasible:
            if lexical == surface or (is_mark(lexical) and surface == NULL):
                return 0
            return 2 if self._pairs.is_abstract(lexical) and not is_mark(lexical) else 10
        if lexical == surface:
            return 5
        if surface == NULL:
            price = 12 if is_mark(lexical) else 26
        elif lexical == NULL:
            price = 27 if taste.spells_boundaries else 24
        elif is_mark(lexical):
            price = 25 if taste.spells_boundaries else 40
        elif looks_like_vowel(lexical) == looks_like_vowel(surface):
            price = 22
        else:
            price = 30
        return price - min(shared[pair], 4) / 2
