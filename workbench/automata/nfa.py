"""The operations that go through a nondeterministic automaton.

Each takes deterministic automata, joins copies of them, and makes the result deterministic again. That
last step can need exponentially many states, so any of them may raise TooManyStatesError.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import or_
from typing import NamedTuple

from workbench.automata.bitmasks import bits, mask_of
from workbench.automata.dfa import MAX_STATES, Dfa, TooManyStatesError, empty_string, explore, spend

_STATES_PER_EXTRA_STEP = 2000
"""A set of states is a long integer, so work on it costs a step more for each so many states."""


class _Copy(NamedTuple):
    """Where a copied automaton lies in an `_Nfa`: its start, and the states that were final in it."""

    start: int
    ends: list[int]


class _Nfa:
    """Copies of deterministic automata, joined by links that read nothing. It starts in state 0.

    A set of states is a bitmask. `rows[state][label]` is the set that a label leads to, and
    `links[state]` the set that the state is linked to.
    """

    def __init__(self, width: int) -> None:
        self.width = width
        self.rows: list[list[int]] = []
        self.links: dict[int, int] = {}
        self.finals = 0

    def add(self, automaton: Dfa, *, final: bool, first_label: int = 0) -> _Copy:
        """Copy `automaton`, less its edges into the dead state and its labels below `first_label`.

        With `final`, its final states are final here too.
        """
        start = len(self.rows)
        size = len(automaton.rows)
        if start + size > MAX_STATES:
            raise TooManyStatesError
        spend(size, self.width)
        dead = automaton.dead
        masks = [0 if state == dead else 1 << (start + state) for state in range(size)]
        for row in automaton.rows:
            self.rows.append([masks[target] for target in row[first_label:]])
        ends = [start + state for state in range(size) if automaton.finals[state]]
        if final:
            self.finals |= mask_of(ends)
        return _Copy(start, ends)

    def link(self, sources: Iterable[int], target: int) -> None:
        for source in sources:
            self.links[source] = self.links.get(source, 0) | 1 << target

    def splice(self, sources: Iterable[int], filler: Dfa, target: int, *, first_label: int = 0) -> None:
        """Let any word of `filler` lead from each of `sources` to `target`."""
        copy = self.add(filler, final=False, first_label=first_label)
        self.link(sources, copy.start)
        self.link(copy.ends, target)

    def determinise(self) -> Dfa:
        """The subset construction: each state of the result is a set of these, closed under the links."""
        rows = self.rows
        finals = self.finals
        closures = _Closures(self.links, self._sinks())
        cost_per_member = 1 + len(rows) // _STATES_PER_EXTRA_STEP

        def successors(states: int) -> list[int]:
            spend(states.bit_count() * cost_per_member, self.width)
            targets = [0] * self.width
            for state in bits(states):
                # This is the inner loop of the construction, and `map` keeps it in C.
                targets = list(map(or_, targets, rows[state]))
            return [closures[target] for target in targets]

        return explore(closures[1 << 0], successors, lambda states: bool(states & finals))

    def _sinks(self) -> int:
        """The states that accept whatever follows: final ones that every label leads back to."""
        sinks = 0
        for state in bits(self.finals):
            if all(targets >> state & 1 for targets in self.rows[state]):
                sinks |= 1 << state
        return sinks


class _Closures(dict[int, int]):
    """For a set of states, the set with all that its links lead to. Each is worked out on first use."""

    def __init__(self, links: dict[int, int], sinks: int) -> None:
        self._links = links
        self._linked = mask_of(links)
        self._sinks = sinks

    def __missing__(self, states: int) -> int:
        closure = states
        pending = states & self._linked
        while pending:
            reached = 0
            for state in bits(pending):
                reached |= self._links[state]
            pending = reached & ~closure & self._linked
            closure |= reached
        if closure & self._sinks:
            # All the sets that hold a sink accept everything, so the lowest sink can stand for them all.
            # In `?* x ?*`, this spares tracking further matches of x after the first.
            closure = self._sinks & -self._sinks
        self[states] = closure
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
    for group in groups:
        for row in nfa.rows:
            targets = 0
            for label in group:
                targets |= row[label]
            for label in group:
                row[label] = targets
    return nfa.determinise()
