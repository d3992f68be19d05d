"""Lines a lexical form up with a surface form, pair by pair: as the rules allow, or as nearly as can be."""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from itertools import count

from workbench.automata.bitmasks import bits
from workbench.engine.compiled import Compiled
from workbench.engine.input_spellings import InputSpellings
from workbench.rules.machine import Machine, State
from workbench.rules.pair_classes import labels_of
from workbench.rules.pairs import Alignment

_MAX_STEPS = 20_000


class Aligner:
    """Forms are coded. A surface form of None stands for any; a given one may use input spellings."""

    def __init__(self, compiled: Compiled) -> None:
        self._pairs = pairs = compiled.rules.pairs
        self._symbols = symbols = compiled.symbols
        self._constraints = compiled.rules.constraints
        self._machine = Machine(pairs, self._constraints)
        self._spellings = InputSpellings(compiled.description, symbols)
        self._by_code = {symbols.encode(symbol): mask for symbol, mask in pairs.by_lexical.items()}
        self._surfaces = {pair: symbols.normal(surface) for pair, (_, surface) in pairs.sides.items()}

    def accepted(self, coded: str, surface: str) -> Alignment | None:
        pending: list[tuple[State, str, str | None, Alignment]]
        pending = [(self._machine.start(), coded, each, ()) for each in self._readings(surface)]
        seen = set()
        while pending:
            state, lexical, rest, pairs = pending.pop()
            if not lexical and not rest and state.final:
                return pairs
            for pair, after, left in self._moves(lexical, rest, state.alive):
                if (place := (state.after[pair], after, left)) not in seen:
                    seen.add(place)
                    pending.append((*place, (*pairs, pair)))
        return None

    def nearest(self, coded: str, surface: str | None) -> Iterator[Alignment]:
        """Alignments over the feasible pairs, those that the fewest automata reject first.

        Of several that leave every automaton in the same state, only one is given.
        """
        tables = [(c.automaton.rows, labels_of(c.classes), c.automaton.dead) for c in self._constraints]
        tick = count()
        start = (0,) * len(tables)
        queue: list[tuple[int, int, int, tuple[int, ...] | None, str, str | None, Alignment]]
        queue = [(0, 0, next(tick), start, coded, each, ()) for each in self._readings(surface)]
        seen: set[tuple[tuple[int, ...], str, str | None]] = set()
        while queue and len(seen) < _MAX_STEPS:
            _, changes, _, states, lexical, rest, pairs = heapq.heappop(queue)
            if states is None:
                yield pairs
                continue
            if (states, lexical, rest) in seen:
                continue
            seen.add((states, lexical, rest))
            if not lexical and not rest:
                broken = sum(
                    not c.automaton.finals[s] for c, s in zip(self._constraints, states, strict=True)
                )
                heapq.heappush(queue, (broken, changes, next(tick), None, "", rest, pairs))
            for pair, after, left in self._moves(lexical, rest, self._pairs.anything):
                moved = tuple(
                    [rows[s][labels[pair]] for (rows, labels, _), s in zip(tables, states, strict=True)]
                )
                broken = sum([state == table[2] for state, table in zip(moved, tables, strict=True)])
                changed = changes + (self._pairs.sides[pair][0] != self._pairs.sides[pair][1])
                heapq.heappush(queue, (broken, changed, next(tick), moved, after, left, (*pairs, pair)))

    def _readings(self, surface: str | None) -> list[str | None]:
        return [None] if surface is None else [*self._spellings.readings(self._symbols.normal(surface))]

    def _moves(self, lexical: str, rest: str | None, allowed: int) -> Iterator[tuple[int, str, str | None]]:
        """Each pair that fits next, with what is then left of the two forms."""
        mask = self._pairs.insertions | (self._by_code.get(lexical[0], 0) if lexical else 0)
        for pair in bits(mask & allowed):
            text = self._surfaces[pair]
            after = lexical[1:] if self._pairs.sides[pair][0] else lexical
            if rest is None:
                yield pair, after, None
            elif rest.startswith(text) or (
                len(rest) >= len(text)
                and all(b in self._spellings.characters(a) for a, b in zip(rest, text, strict=False))
            ):
                yield pair, after, rest[len(text) :]
