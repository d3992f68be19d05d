"""Finds witnesses: short alignments with a given property, by walking automata side by side.

The searches are breadth first and visit each combination of states once, so they give the shortest
alignment that reaches each combination, not every alignment. Those that run a machine have a budget.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator

from workbench.automata.bitmasks import bits, mask_of
from workbench.automata.dfa import Dfa
from workbench.rules.environments import MARK_LABEL
from workbench.rules.machine import Machine, RuleState
from workbench.rules.pair_classes import PairAutomaton, PairClasses, labels_meeting, labels_of
from workbench.rules.pairs import EDGE, Alignment, Pairs

MAX_VISITS = 20_000


class GaveUpError(Exception):
    """A search passed MAX_VISITS, so nothing is known about the witnesses that it has not yet given."""


def representatives(pairs: Pairs, classes: PairClasses) -> int:
    """One pair of each class, since the others would lead to the same states.

    A small letter that stands for itself is preferred, so that witnesses look like words.
    """

    def oddness(pair: int) -> tuple[bool, bool]:
        lexical, surface = pairs.sides[pair]
        return lexical != surface, not lexical.islower()

    return mask_of(min(bits(members), key=oddness) for members in classes if members != EDGE)


def marked_words(
    machine: Machine, steps: int, places: Dfa, classes: PairClasses, centre: int
) -> Iterator[Alignment]:
    """The alignments that `machine` accepts with a pair of `centre` at one of `places`, shortest first.

    `places` is an automaton of marked words over `classes`. The pairs other than the centre come from
    `steps`. The edge's bit in `centre` stands for no pair at all, as where an insertion is not made.
    """
    labels = labels_of(classes)
    dead = places.dead

    def moves(state: RuleState, place: int) -> Iterator[tuple[RuleState, int, Alignment]]:
        """The next state of the machine and of `places`, with the pairs read on the way there."""
        row = places.rows[place]
        # Where the machine reads the centre, `places` reads the mark.
        past_mark = row[MARK_LABEL]
        if past_mark != dead:
            for pair in bits(state.alive & centre & ~EDGE):
                yield state.after[pair], past_mark, (pair,)
            if centre & EDGE:
                yield state, past_mark, ()
        for pair in bits(state.alive & steps):
            next_place = row[labels[pair]]
            if next_place != dead:
                yield state.after[pair], next_place, (pair,)

    start = machine.start()
    queue: deque[tuple[RuleState, int, Alignment]] = deque([(start, 0, ())])
    seen = {(start, 0)}
    while queue:
        state, place, alignment = queue.popleft()
        if state.final and places.finals[place]:
            yield alignment
        for next_state, next_place, read in moves(state, place):
            if (next_state, next_place) not in seen:
                seen.add((next_state, next_place))
                queue.append((next_state, next_place, alignment + read))
        if len(seen) > MAX_VISITS:
            raise GaveUpError


def overlap(first: PairAutomaton, second: PairAutomaton) -> bool:
    """Whether two automata share a word. It stops at the first, and builds no product."""
    left, right = first.automaton, second.automaton
    # The two labels under which the automata read one and the same pair.
    label_pairs = [
        (left_label, right_label)
        for left_label, members in enumerate(first.classes)
        for right_label in labels_meeting(second.classes, members)
    ]
    left_dead, right_dead = left.dead, right.dead
    queue = [(0, 0)]
    seen = {(0, 0)}
    for left_state, right_state in queue:
        if left.finals[left_state] and right.finals[right_state]:
            return True
        if left_state == left_dead or right_state == right_dead:
            continue
        left_row, right_row = left.rows[left_state], right.rows[right_state]
        targets = {(left_row[left_label], right_row[right_label]) for left_label, right_label in label_pairs}
        queue += targets - seen
        seen |= targets
    return False


def differences(first: Machine, second: Machine, steps: int) -> Iterator[Alignment]:
    """Alignments of the pairs `steps` that just one of two machines accepts, shortest first."""
    step_pairs = list(bits(steps))
    # A machine that has refused a pair is in the state None, and the other goes on alone.
    start = first.start(), second.start()
    queue: deque[tuple[RuleState | None, RuleState | None, Alignment]] = deque([(*start, ())])
    seen: set[tuple[RuleState | None, RuleState | None]] = {start}
    while queue:
        first_state, second_state, alignment = queue.popleft()
        if _is_final(first_state) != _is_final(second_state):
            yield alignment
        for pair in step_pairs:
            targets = _after(first_state, pair), _after(second_state, pair)
            if any(targets) and targets not in seen:
                seen.add(targets)
                queue.append((*targets, (*alignment, pair)))
        if len(seen) > MAX_VISITS:
            raise GaveUpError


def _is_final(state: RuleState | None) -> bool:
    return state is not None and state.final


def _after(state: RuleState | None, pair: int) -> RuleState | None:
    if state is None or not state.alive >> pair & 1:
        return None
    return state.after[pair]
