"""Lines a lexical form up with a surface form, pair by pair: as the rules allow, or as nearly as can be."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from workbench.automata.bitmasks import bits
from workbench.engine.compiled import Compiled
from workbench.model.expressions import NULL
from workbench.rules.machine import RuleState
from workbench.rules.pair_classes import labels_of
from workbench.rules.pairs import Alignment

_MAX_STEPS = 20_000


class _Unread(NamedTuple):
    """What is left of the coded lexical form and of the surface form. A surface of None stands for any."""

    lexical: str
    surface: str | None

    @property
    def is_empty(self) -> bool:
        return not self.lexical and not self.surface


class _Automaton(NamedTuple):
    """One constraint, laid out for stepping by the number of a pair."""

    rows: Sequence[Sequence[int]]
    label_of_pair: Sequence[int] | dict[int, int]
    finals: Sequence[bool]
    dead: int | None


class _Candidate(NamedTuple):
    """A partial alignment in the queue of `nearest`. The first three fields are the order of the queue.

    `states` has the state of each automaton, and is None once the alignment is complete.
    """

    rejections: int
    changes: int
    arrival: int
    states: tuple[int, ...] | None
    unread: _Unread
    pairs: Alignment


class Aligner:
    """Lexical forms are coded. A surface form may use input spellings."""

    def __init__(self, compiled: Compiled) -> None:
        self._speller = compiled.new_speller()
        self._pairs = compiled.rules.pairs
        self._constraints = compiled.rules.constraints
        self._spellings = compiled.new_input_spellings()

    def accepted(self, coded: str, surface: str) -> Alignment | None:
        """An alignment that all the rules accept, if there is one."""
        start = self._speller.start()
        pending: list[tuple[RuleState, _Unread, Alignment]] = [
            (start, unread, ()) for unread in self._starts(coded, surface)
        ]
        seen = set()
        while pending:
            state, unread, pairs = pending.pop()
            if unread.is_empty and state.final:
                return pairs
            for pair, left in self._fitting_pairs(unread, state.alive):
                reached = state.after[pair]
                if (reached, left) not in seen:
                    seen.add((reached, left))
                    pending.append((reached, left, (*pairs, pair)))
        return None

    def nearest(self, coded: str, surface: str | None) -> Iterator[Alignment]:
        """Alignments over the feasible pairs, those that the fewest automata reject first.

        A `surface` of None stands for any. Of several alignments that leave every automaton in the same
        state, only one is given. The automata are run one by one, since their intersection would stop at
        the first that rejects.
        """
        automata = self._automata()
        arrivals = count()
        start = (0,) * len(automata)
        queue = [
            _Candidate(0, 0, next(arrivals), start, unread, ()) for unread in self._starts(coded, surface)
        ]
        seen: set[tuple[tuple[int, ...], _Unread]] = set()
        while queue and len(seen) < _MAX_STEPS:
            _, changes, _, states, unread, pairs = heappop(queue)
            if states is None:
                yield pairs
                continue
            if (states, unread) in seen:
                continue
            seen.add((states, unread))
            running = list(zip(automata, states, strict=True))
            if unread.is_empty:
                rejections = len([state for automaton, state in running if not automaton.finals[state]])
                heappush(queue, _Candidate(rejections, changes, next(arrivals), None, unread, pairs))
            for pair, left in self._fitting_pairs(unread, self._pairs.anything):
                after, rejections = _step_all(running, pair)
                lexical_side, surface_side = self._pairs.sides[pair]
                changes_after = changes if lexical_side == surface_side else changes + 1
                candidate = _Candidate(rejections, changes_after, next(arrivals), after, left, (*pairs, pair))
                heappush(queue, candidate)

    def _automata(self) -> list[_Automaton]:
        automata = []
        for constraint in self._constraints:
            dfa = constraint.automaton
            automata.append(_Automaton(dfa.rows, labels_of(constraint.classes), dfa.finals, dfa.dead))
        return automata

    def _starts(self, coded: str, surface: str | None) -> list[_Unread]:
        if surface is None:
            return [_Unread(coded, None)]
        return [_Unread(coded, reading) for reading in self._spellings.readings(surface)]

    def _fitting_pairs(self, unread: _Unread, allowed: int) -> Iterator[tuple[int, _Unread]]:
        """Each of the `allowed` pairs that fits next, with what is then left of the two forms."""
        candidates = self._speller.pairs_for(NULL)
        if unread.lexical:
            candidates |= self._speller.pairs_for(unread.lexical[0])
        for pair in bits(candidates & allowed):
            code, text = self._speller.pairs[pair]
            if unread.surface is None:
                yield pair, _Unread(unread.lexical[len(code) :], None)
            else:
                for rest in sorted(self._spellings.after(unread.surface, text)):
                    yield pair, _Unread(unread.lexical[len(code) :], rest)


def _step_all(running: list[tuple[_Automaton, int]], pair: int) -> tuple[tuple[int, ...], int]:
    """The state of each automaton after a pair, and how many of them have then rejected the alignment."""
    states = []
    rejections = 0
    for automaton, state in running:
        target = automaton.rows[state][automaton.label_of_pair[pair]]
        states.append(target)
        if target == automaton.dead:
            rejections += 1
    return tuple(states), rejections
