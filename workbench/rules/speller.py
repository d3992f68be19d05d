"""The one interface through which the rules spell a lexical form, a symbol at a time.

    state = speller.start()
    for move in speller.moves(state, code):     # each way to spell the next lexical symbol
        ... move.surface, move.target
    speller.insertions(state)                   # what may be written with no lexical symbol
    state.final                                 # whether the word may end here

Generation, listing, alignment, export and the built file all spell through it. Recognition goes the other
way, from the surface, and takes from it the same `pairs` and states.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from workbench.model.expressions import NULL
from workbench.rules.machine import Machine, RuleState
from workbench.rules.symbols import Symbols

_MOVES_KEPT = 1 << 16


class CodedPair(NamedTuple):
    """A feasible pair as a search reads it: the `code` of its lexical symbol, and its `surface` text in the
    normal form in which it is matched. A null side is empty."""

    code: str
    surface: str


class Move(NamedTuple):
    """One step of the rules: the number of a feasible pair, its surface text, and the state after it."""

    pair: int
    surface: str
    target: RuleState


class Speller:
    def __init__(self, machine: Machine, symbols: Symbols) -> None:
        self.machine = machine
        self.symbols = symbols
        self.pairs = {
            pair: CodedPair(symbols.encode(lexical), symbols.normal(surface))
            for pair, (lexical, surface) in machine.pairs.sides.items()
        }
        self._surfaces = {pair: surface for pair, (_, surface) in machine.pairs.sides.items()}
        self._by_code = {symbols.encode(symbol): mask for symbol, mask in machine.pairs.by_lexical.items()}
        self._moves = lru_cache(_MOVES_KEPT)(self._find_moves)

    def start(self) -> RuleState:
        return self.machine.start()

    def moves(self, state: RuleState, code: str) -> tuple[Move, ...]:
        """The ways in which the rules allow a coded lexical symbol to be spelt next."""
        return self._moves(state, code)

    def insertions(self, state: RuleState) -> tuple[Move, ...]:
        return self._moves(state, NULL)

    def pairs_for(self, code: str) -> int:
        """The set of the feasible pairs that have a lexical symbol, whether or not the rules allow them."""
        return self._by_code.get(code, 0)

    def _find_moves(self, state: RuleState, code: str) -> tuple[Move, ...]:
        steps = self.machine.steps(state, self.pairs_for(code))
        return tuple([Move(pair, self._surfaces[pair], target) for pair, target in steps])
