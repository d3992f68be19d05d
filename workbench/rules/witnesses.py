"""Finds short words with a given property, by walking automata side by side. Each search has a budget."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator

from workbench.automata.bitmasks import bits
from workbench.automata.dfa import Dfa
from workbench.rules.machine import Machine, State
from workbench.rules.pair_classes import PairAutomaton, PairClasses, labels_of
from workbench.rules.pairs import EDGE, Alignment, Pairs

MAX_VISITS = 20_000


class GaveUpError(Exception):
    """The budget ran out, so nothing is known."""


def representatives(pairs: Pairs, classes: PairClasses) -> int:
    """One pair for each class, a plain letter where there is one: the others would lead to the same
    states.
    """

    def oddness(pair: int) -> tuple[bool, bool]:
        lexical, surface = pairs.sides[pair]
        return lexical != surface, not lexical.islower()

    return sum(1 << min(bits(members), key=oddness) for members in classes if members != EDGE)


def marked_words(
    machine: Machine, steps: int, places: Dfa, classes: PairClasses, centre: int
) -> Iterator[Alignment]:
    """The words that `machine` accepts with a pair of `centre` at one of `places`, shortest first.

    The other pairs come from `steps`. The edge's bit in `centre` stands for no pair at all.
    """
    labels, dead = labels_of(classes), places.dead
    start = machine.start(), 0
    queue: deque[tuple[State, int, Alignment]] = deque([(*start, ())])
    seen = {start}
    while queue:
        state, place, word = queue.popleft()
        if state.final and places.finals[place]:
            yield word
        row = places.rows[place]
        moves: list[tuple[State, int, Alignment]] = [
            (target, row[0], (pair,))
            for pair, target in machine.steps(state, centre & ~EDGE)
            if row[0] != dead
        ]
        moves += [(state, row[0], ())] * (centre & EDGE)
        moves += (
            (state.after[pair], row[labels[pair]], (pair,))
            for pair in bits(state.alive & steps)
            if row[labels[pair]] != dead
        )
        for target, reached, more in moves:
            if reached != dead and (target, reached) not in seen:
                seen.add((target, reached))
                queue.append((target, reached, word + more))
        if len(seen) > MAX_VISITS:
            raise GaveUpError


def overlap(one: PairAutomaton, other: PairAutomaton) -> bool:
    """Whether two automata, each over its own classes, share a word. It builds no product."""
    (first, ours), (second, theirs) = one, other
    labels = [(a, b) for a, mine in enumerate(ours) for b, yours in enumerate(theirs) if mine & yours]
    dead = first.dead, second.dead
    pending, seen = [(0, 0)], {(0, 0)}
    for here, there in pending:
        if first.finals[here] and second.finals[there]:
            return True
        if here != dead[0] and there != dead[1]:
            row, other_row = first.rows[here], second.rows[there]
            fresh = {(row[a], other_row[b]) for a, b in labels} - seen
            seen |= fresh
            pending += fresh
    return False


def differences(one: Machine, other: Machine, steps: int) -> Iterator[Alignment]:
    """Words over the pairs of `steps` that just one of two machines accepts, shortest first."""
    start = one.start(), other.start()
    queue: deque[tuple[tuple[State | None, ...], Alignment]] = deque([(start, ())])
    seen: set[tuple[State | None, ...]] = {start}
    while queue:
        states, word = queue.popleft()
        if sum(bool(state and state.final) for state in states) == 1:
            yield word
        for pair in bits(steps):
            targets = tuple(
                [state.after[pair] if state and state.alive >> pair & 1 else None for state in states]
            )
            if any(targets) and targets not in seen:
                seen.add(targets)
                queue.append((targets, (*word, pair)))
        if len(seen) > MAX_VISITS:
            raise GaveUpError
