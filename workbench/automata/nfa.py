"""The operations that go through a nondeterministic automaton.

Each takes deterministic automata, joins copies of them, and makes the result deterministic again. That
last step can need exponentially many states, so any of them may raise TooLargeError.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from workbench.automata.budget import spend
from workbench.automata.dfa import MAX_STATES, Dfa, TooManyStatesError, empty_string, explore

_NOWHERE = -1
"""The target of a label that leads to no state."""

# What it costs to work out a closure, in the steps of a budget.
_STEPS_PER_CLOSURE = 50
_STEPS_PER_MEMBER = 3

_MAX_KEPT_MEMBERS = 2_000_000

_States = tuple[int, ...]
"""A set of states, in ascending order. A bitmask would make each set as long as the whole automaton."""


class _Copy(NamedTuple):
    """Where a copied automaton lies in an `_Nfa`: its start, and the states that were final in it."""

    start: int
    ends: list[int]


class _Nfa:
    """Copies of deterministic automata, joined by links that read nothing. It starts in state 0.

    `rows[state][label]` is the one state that a label leads to, or _NOWHERE. So all the choice is in
    `links`, which has the states that a state is linked to.
    """

    def __init__(self, width: int) -> None:
        self.width = width
        self.rows: list[list[int]] = []
        self.links: dict[int, set[int]] = {}
        self.finals: set[int] = set()

    def add(self, automaton: Dfa, *, final: bool, first_label: int = 0) -> _Copy:
        """Copy `automaton`, less its edges into the dead state and its labels below `first_label`.

        With `final`, its final states are final here too.
        """
        start = len(self.rows)
        size = len(automaton.rows)
        if start + size > MAX_STATES:
            raise TooManyStatesError
        spend(3 * size, self.width)
        dead = automaton.dead
        numbers = [_NOWHERE if state == dead else start + state for state in range(size)]
        for row in automaton.rows:
            self.rows.append([numbers[target] for target in row[first_label:]])
        ends = [start + state for state in range(size) if automaton.finals[state]]
        if final:
            self.finals.update(ends)
        return _Copy(start, ends)

    def link(self, sources: Iterable[int], target: int) -> None:
        for source in sources:
            self.links.setdefault(source, set()).add(target)

    def fork(self, targets: set[int]) -> int:
        """A state that stands for all of `targets`."""
        if len(targets) == 1:
            return min(targets)
        spend(1, self.width)
        state = len(self.rows)
        self.rows.append([_NOWHERE] * self.width)
        self.links[state] = targets - {_NOWHERE}
        return state

    def splice(self, sources: Iterable[int], filler: Dfa, target: int, *, first_label: int = 0) -> None:
        """Let any word of `filler` lead from each of `sources` to `target`."""
        copy = self.add(filler, final=False, first_label=first_label)
        self.link(sources, copy.start)
        self.link(copy.ends, target)

    def determinise(self) -> Dfa:
        """The subset construction: each state of the result is a set of these, closed under the links."""
        row_of = self.rows.__getitem__
        closures = _Closures(self.links, self._sinks())

        def successors(states: _States) -> Iterable[_States]:
            if not states:
                return [states] * self.width
            spend(len(states), self.width)
            # This is the inner loop of the construction, and `zip` and `map` keep it in C.
            targets_by_label = zip(*map(row_of, states), strict=True)
            return map(closures.__getitem__, targets_by_label)

        return explore(closures[(0,)], successors, lambda states: not self.finals.isdisjoint(states))

    def _sinks(self) -> set[int]:
        """The states that accept whatever follows: final ones that every label leads back to."""
        return {state for state in self.finals if self.rows[state].count(state) == self.width}


class _Closures(dict[tuple[int, ...], _States]):
    """For some targets, the set of them and of all that their links lead to, worked out on first use."""

    def __init__(self, links: dict[int, set[int]], sinks: set[int]) -> None:
        self._links = links
        self._linked = set(links)
        self._sinks = sinks
        self._kept_members = 0

    def __missing__(self, targets: tuple[int, ...]) -> _States:
        reached = set(targets)
        reached.discard(_NOWHERE)
        pending = list(reached & self._linked)
        for state in pending:
            for linked in self._links[state]:
                if linked not in reached:
                    reached.add(linked)
                    if linked in self._linked:
                        pending.append(linked)
        members = len(targets) + len(reached) + 2 * len(pending)
        spend(1, _STEPS_PER_CLOSURE + _STEPS_PER_MEMBER * members)
        # All the sets that hold a sink accept everything, so the lowest sink can stand for them all.
        # In `?* x ?*`, this spares tracking further matches of x after the first.
        closure = tuple(sorted(reached)) if reached.isdisjoint(self._sinks) else (min(self._sinks),)
        self._kept_members += members
        if self._kept_members > _MAX_KEPT_MEMBERS:
            self.clear()
            self._kept_members = 0
        self[targets] = closure
        return closure


def concatenation(left: Dfa, right: Dfa) -> Dfa:
    """A word of `left` followed by a word of `right`."""
    nfa = _Nfa(left.width)
    first = nfa.add(left, final=False)
    second = nfa.add(right, final=True)
    nfa.link(first.ends, second.start)
    return nfa.determinise()


def star(automaton: Dfa) -> Dfa:
    """Any number of words of `automaton` in a row, none included."""
    nfa = _Nfa(automaton.width)
    # The loop goes through a state of its own, since the automaton's start may be reached within a word.
    hub = nfa.add(empty_string(automaton.width), final=True).start
    nfa.splice([hub], automaton, hub)
    return nfa.determinise()


def interleaving(automaton: Dfa, filler: Dfa) -> Dfa:
    """The words of `automaton` with words of `filler` put in anywhere, the two ends included."""
    nfa = _Nfa(automaton.width)
    nfa.add(automaton, final=True)
    dead = automaton.dead
    for state in range(len(automaton.rows)):
        if state != dead:
            nfa.splice([state], filler, state)
    return nfa.determinise()


def substitution(automaton: Dfa, filler: Dfa) -> Dfa:
    """The words of `automaton` with each label 0 replaced by a word of `filler`.

    Label 0 goes from both, so the result is one narrower, and the other labels move down by one.
    """
    nfa = _Nfa(automaton.width - 1)
    nfa.add(automaton, final=True, first_label=1)
    # The edges with label 0 that have the same target can share one copy of the filler.
    sources_by_target: dict[int, list[int]] = {}
    for state, row in enumerate(automaton.rows):
        sources_by_target.setdefault(row[0], []).append(state)
    dead = automaton.dead
    for target, sources in sources_by_target.items():
        if target != dead:
            nfa.splice(sources, filler, target, first_label=1)
    return nfa.determinise()


def blurring(automaton: Dfa, groups: Iterable[Sequence[int]]) -> Dfa:
    """The words of `automaton`, with any label free to be replaced by another of its group."""
    nfa = _Nfa(automaton.width)
    nfa.add(automaton, final=True)
    rows = list(nfa.rows)
    for group in groups:
        spend(2 * len(rows), len(group))
        for row in rows:
            target = nfa.fork({row[label] for label in group})
            for label in group:
                row[label] = target
    return nfa.determinise()
