"""Deterministic automata, and the operations on them that need no subset construction.

An automaton reads *labels*, the numbers from 0 up to its width. What a label stands for is the caller's
affair. The operands of an operation must have the same width.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from operator import itemgetter
from typing import TypeVar

from workbench.automata.budget import TooLargeError, spend

MAX_STATES = 50_000

_PASSES_TO_EXPLORE = 5
"""Making a row and numbering its targets takes as long as this many plain passes over it."""

_STEPS_TO_START = 500
"""What a construction costs however small it is."""

State = TypeVar("State", bound=Hashable)


class TooManyStatesError(TooLargeError):
    """A construction passed MAX_STATES."""


@dataclass(frozen=True, slots=True)
class Dfa:
    """A complete automaton that starts in state 0.

    `rows[state][label]` is the next state, and `finals[state]` tells whether a word may end there.

    Every operation returns it minimal and numbered breadth first, so two automata are equal exactly
    when their languages are.
    """

    rows: tuple[tuple[int, ...], ...]
    finals: tuple[bool, ...]

    @property
    def width(self) -> int:
        """The number of labels."""
        return len(self.rows[0])

    @property
    def is_empty(self) -> bool:
        """Whether it accepts no word. Every state can be reached, so one final state is enough."""
        return not any(self.finals)

    @property
    def dead(self) -> int | None:
        """The state from which nothing is accepted. A minimal automaton has at most one.

        This looks through the rows, so ask once, outside a loop.
        """
        for state, row in enumerate(self.rows):
            if not self.finals[state] and row.count(state) == len(row):
                return state
        return None

    def accepts(self, labels: Iterable[int]) -> bool:
        state = 0
        for label in labels:
            state = self.rows[state][label]
        return self.finals[state]


def explore(
    start: State, successors: Callable[[State], Iterable[State]], is_final: Callable[[State], bool]
) -> Dfa:
    """The minimal automaton of the states that can be reached from `start`.

    A state is any hashable value, and `successors` gives its next state for each label in turn. Every
    construction goes through here, which is what keeps all automata in the one normal form.
    """
    spend(1, _STEPS_TO_START)
    numbers = _Numbering(start)
    states = numbers.states
    rows = []
    for state in states:  # The list grows as it is read: it is the queue of a breadth-first search.
        row = tuple(map(numbers.__getitem__, successors(state)))
        rows.append(row)
        spend(_PASSES_TO_EXPLORE, len(row))
        if len(states) > MAX_STATES:
            raise TooManyStatesError
    return _minimal(rows, [is_final(state) for state in states])


class _Numbering(dict[State, int]):
    """Gives a state the next number when it is first looked up. `states` has them in that order."""

    def __init__(self, start: State) -> None:
        self.states = [start]
        self[start] = 0

    def __missing__(self, state: State) -> int:
        number = self[state] = len(self.states)
        self.states.append(state)
        return number


def _minimal(rows: Sequence[tuple[int, ...]], finals: Sequence[bool]) -> Dfa:
    """Merge the states that accept the same words. The rest keep the breadth-first order of `rows`."""
    blocks = _blocks(rows, finals)
    first_states = list(dict.fromkeys(blocks))
    if len(first_states) == len(rows):
        return Dfa(tuple(rows), tuple(finals))
    spend(2 * len(first_states), len(rows[0]))
    numbers = {state: number for number, state in enumerate(first_states)}
    number_of = [numbers[block] for block in blocks].__getitem__
    return Dfa(
        tuple([tuple(map(number_of, rows[state])) for state in first_states]),
        tuple([finals[state] for state in first_states]),
    )


def _blocks(rows: Sequence[tuple[int, ...]], finals: Sequence[bool]) -> list[int]:
    """For each state, the first state that accepts the same words, found by Moore's refinement.

    The states start in two blocks, final and not. A state's *signature* is its block and the blocks of
    its successors, and each round splits the blocks by signature, until none splits. A round costs
    states x labels, and there are as many rounds as the longest suffix needed to tell two states apart.
    """
    if len(set(finals)) == 1:
        return [0] * len(rows)
    spend(2 * len(rows), len(rows[0]))
    # Much of the time of compiling is spent here. Going by columns keeps a whole round in C, and labels
    # that have the same column need only one.
    columns = [itemgetter(*column) for column in set(zip(*rows, strict=True))]
    blocks: list[int] = list(finals)
    block_count = 2
    while True:
        spend(len(rows), len(columns))
        signatures = zip(blocks, *[gather(blocks) for gather in columns], strict=True)
        first_states: dict[tuple[int, ...], int] = {}
        blocks = list(map(first_states.setdefault, signatures, count()))
        if len(first_states) in (block_count, len(rows)):
            return blocks
        block_count = len(first_states)


def nothing(width: int) -> Dfa:
    """The automaton that accepts no word."""
    return Dfa(rows=((0,) * width,), finals=(False,))


def everything(width: int) -> Dfa:
    """The automaton that accepts every word."""
    return complement(nothing(width))


def empty_string(width: int) -> Dfa:
    """The automaton that accepts only the word of no labels."""
    start, dead = 0, 1
    return explore(start, lambda _: [dead] * width, lambda state: state == start)


def one_of(width: int, labels: Iterable[int]) -> Dfa:
    """The words of length one whose label is among `labels`."""
    start, final, dead = 0, 1, 2
    rows = {start: [dead] * width, final: [dead] * width, dead: [dead] * width}
    for label in labels:
        rows[start][label] = final
    return explore(start, lambda state: rows[state], lambda state: state == final)


def complement(automaton: Dfa) -> Dfa:
    """The words that `automaton` rejects."""
    return Dfa(automaton.rows, tuple(not final for final in automaton.finals))


def union(left: Dfa, right: Dfa) -> Dfa:
    """The words that either automaton accepts."""
    return _product(left, right, lambda in_left, in_right: in_left or in_right)


def union_of_all(automata: Sequence[Dfa], width: int) -> Dfa:
    """The words that any of the automata accepts.

    They are joined by halves. One at a time, the growing result would be rebuilt for each of them.
    """
    if not automata:
        return nothing(width)
    if len(automata) == 1:
        return automata[0]
    middle = (len(automata) + 1) // 2
    return union(union_of_all(automata[:middle], width), union_of_all(automata[middle:], width))


def intersection(left: Dfa, right: Dfa) -> Dfa:
    """The words that both automata accept."""
    return _product(left, right, lambda in_left, in_right: in_left and in_right)


def difference(left: Dfa, right: Dfa) -> Dfa:
    """The words that `left` accepts and `right` does not."""
    return _product(left, right, lambda in_left, in_right: in_left and not in_right)


def _product(left: Dfa, right: Dfa, accept: Callable[[bool, bool], bool]) -> Dfa:
    """Run two automata side by side. `accept` makes one verdict of their two."""

    def successors(states: tuple[int, int]) -> Iterable[tuple[int, int]]:
        left_state, right_state = states
        return zip(left.rows[left_state], right.rows[right_state], strict=True)

    def is_final(states: tuple[int, int]) -> bool:
        left_state, right_state = states
        return accept(left.finals[left_state], right.finals[right_state])

    return explore((0, 0), successors, is_final)
