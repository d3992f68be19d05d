"""Deterministic automata, and the operations on them that need no subset construction.

An automaton reads *labels*, the numbers from 0 up to its width. What a label stands for is the caller's
affair. The operands of an operation must have the same width.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

MAX_STATES = 50_000
MAX_STEPS = 150_000_000

_STEPS_PER_ROW = 8
"""What handling a row costs besides its transitions, each of which is one step."""

State = TypeVar("State", bound=Hashable)


class TooManyStatesError(Exception):
    """A construction passed MAX_STATES."""


class TooManyStepsError(TooManyStatesError):
    """The constructions within one `budget` passed MAX_STEPS."""


# A context variable, so that each thread of a server has its own count. It is None outside any budget.
_steps_spent: ContextVar[int | None] = ContextVar("steps", default=None)


@contextmanager
def budget() -> Iterator[None]:
    """Bound the time and memory of all the work in the block, which a limit on states alone does not.

    A block within another counts apart from it. Work is counted in steps and not in seconds, so a
    description passes or fails alike on every machine.
    """
    token = _steps_spent.set(0)
    try:
        yield
    finally:
        _steps_spent.reset(token)


def spend(rows: int, width: int) -> None:
    """Charge a pass over some rows to the current budget, if there is one."""
    spent = _steps_spent.get()
    if spent is None:
        return
    spent += rows * (width + _STEPS_PER_ROW)
    _steps_spent.set(spent)
    if spent > MAX_STEPS:
        raise TooManyStepsError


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
    numbers = {start: 0}
    states = [start]
    rows = []
    for state in states:  # The list grows as it is read: it is the queue of a breadth-first search.
        row = []
        for target in successors(state):
            number = numbers.get(target)
            if number is None:
                number = numbers[target] = len(states)
                states.append(target)
            row.append(number)
        rows.append(row)
        spend(2, len(row))  # One pass made the successors, and one numbered them.
        if len(states) > MAX_STATES:
            raise TooManyStatesError
    return _minimal(rows, [is_final(state) for state in states])


def _minimal(rows: Sequence[Sequence[int]], finals: Sequence[bool]) -> Dfa:
    """Merge the states that accept the same words, by Moore's refinement.

    The states start in two blocks, final and not. A state's *signature* is its block and the blocks of
    its successors, and each round splits the blocks by signature, until none splits. A round costs
    states x labels, and there are as many rounds as the longest suffix needed to tell two states apart.

    Blocks are numbered in the order of their first states, which keeps the breadth-first order of `rows`.
    """
    blocks = [0 if final == finals[0] else 1 for final in finals]
    block_count = len(set(blocks))
    while True:
        spend(len(rows), len(rows[0]))
        # Much of the time of compiling is spent here, and `map` keeps the loop over a row in C.
        block_of = blocks.__getitem__
        numbers: dict[tuple[int, ...], int] = {}
        refined = [
            numbers.setdefault((block, *map(block_of, row)), len(numbers))
            for block, row in zip(blocks, rows, strict=True)
        ]
        if len(numbers) == block_count:
            break
        blocks = refined
        block_count = len(numbers)
    # Each block has one signature, which less the block's own number is its row.
    block_rows = tuple(signature[1:] for signature in numbers)
    block_finals = dict(zip(blocks, finals, strict=True))
    return Dfa(block_rows, tuple(block_finals.values()))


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
