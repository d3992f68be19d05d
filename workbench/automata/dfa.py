"""Deterministic automata, and the operations on them that need no subset construction."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

MAX_STATES = 50_000
MAX_STEPS = 150_000_000

State = TypeVar("State", bound=Hashable)


class TooManyStatesError(Exception):
    """A construction passed MAX_STATES."""


class TooManyStepsError(TooManyStatesError):
    """The constructions within one `budget` passed MAX_STEPS."""


_steps: ContextVar[int | None] = ContextVar("steps", default=None)


@contextmanager
def budget() -> Iterator[None]:
    """Bounds the time and memory of all the work in the block, which few states alone do not.

    A block within another counts apart from it.
    """
    token = _steps.set(0)
    try:
        yield
    finally:
        _steps.reset(token)


def spend(states: int, width: int) -> None:
    """Count a pass over some rows. A step is one transition, and a row costs a few besides."""
    if (spent := _steps.get()) is not None:
        _steps.set(spent := spent + states * (width + 8))
        if spent > MAX_STEPS:
            raise TooManyStepsError


@dataclass(frozen=True, slots=True)
class Dfa:
    """A complete automaton that starts in state 0: ``rows[state][class]`` is the next state.

    Every operation returns it minimal and numbered breadth first, so two automata are equal
    exactly when their languages are.
    """

    rows: tuple[tuple[int, ...], ...]
    finals: tuple[bool, ...]

    @property
    def width(self) -> int:
        return len(self.rows[0])

    @property
    def is_empty(self) -> bool:
        return not any(self.finals)

    @property
    def dead(self) -> int | None:
        """The state from which nothing is accepted. A minimal automaton has at most one."""
        for state, row in enumerate(self.rows):
            if not self.finals[state] and row.count(state) == len(row):
                return state
        return None

    def accepts(self, classes: Iterable[int]) -> bool:
        state = 0
        for label in classes:
            state = self.rows[state][label]
        return self.finals[state]


def explore(
    start: State, successors: Callable[[State], Iterable[State]], is_final: Callable[[State], bool]
) -> Dfa:
    """The minimal automaton of the states reachable from `start`, given one successor for each class."""
    numbers = {start: 0}
    states = [start]
    rows = []
    for state in states:
        row = []
        for target in successors(state):
            number = numbers.get(target)
            if number is None:
                number = numbers[target] = len(states)
                states.append(target)
            row.append(number)
        rows.append(row)
        spend(2, len(row))
        if len(states) > MAX_STATES:
            raise TooManyStatesError
    return _minimal(rows, [is_final(state) for state in states])


def _minimal(rows: Sequence[Sequence[int]], finals: Sequence[bool]) -> Dfa:
    """Moore's refinement: states x classes a round, and as many rounds as the longest telling suffix.

    Blocks are numbered by their first state, which keeps the breadth-first order of `rows`.
    """
    blocks = [int(final != finals[0]) for final in finals]
    count = len(set(blocks))
    while True:
        spend(len(rows), len(rows[0]))
        block_of = blocks.__getitem__
        signatures: dict[tuple[int, ...], int] = {}
        refined = [
            signatures.setdefault((block, *map(block_of, row)), len(signatures))
            for block, row in zip(blocks, rows, strict=True)
        ]
        if len(signatures) == count:
            final_of = dict(zip(blocks, finals, strict=True))
            return Dfa(tuple(signature[1:] for signature in signatures), tuple(final_of.values()))
        blocks, count = refined, len(signatures)


def nothing(width: int) -> Dfa:
    return Dfa(((0,) * width,), (False,))


def everything(width: int) -> Dfa:
    return complement(nothing(width))


def empty_string(width: int) -> Dfa:
    return explore(0, lambda _: [1] * width, lambda state: state == 0)


def one_of(width: int, classes: Iterable[int]) -> Dfa:
    """The strings of length one whose class is among `classes`."""
    chosen = set(classes)
    first = [1 if label in chosen else 2 for label in range(width)]
    return explore(0, lambda state: first if state == 0 else [2] * width, lambda state: state == 1)


def complement(automaton: Dfa) -> Dfa:
    return Dfa(automaton.rows, tuple(not final for final in automaton.finals))


def union(left: Dfa, right: Dfa) -> Dfa:
    return _product(left, right, lambda a, b: a or b)


def intersection(left: Dfa, right: Dfa) -> Dfa:
    return _product(left, right, lambda a, b: a and b)


def difference(left: Dfa, right: Dfa) -> Dfa:
    return _product(left, right, lambda a, b: a and not b)


def _product(left: Dfa, right: Dfa, accept: Callable[[bool, bool], bool]) -> Dfa:
    return explore(
        (0, 0),
        lambda state: zip(left.rows[state[0]], right.rows[state[1]], strict=True),
        lambda state: accept(left.finals[state[0]], right.finals[state[1]]),
    )
