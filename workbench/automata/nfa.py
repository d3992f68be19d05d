"""Operations that go through a nondeterministic automaton. A set of states is an integer bitmask."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import or_

from workbench.automata.bitmasks import bits
from workbench.automata.dfa import MAX_STATES, Dfa, TooManyStatesError, empty_string, explore, spend


class _Nfa:
    """Copies of deterministic automata, joined by links that read nothing. It starts in state 0."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.rows: list[list[int]] = []
        self.links: dict[int, int] = {}
        self.finals = 0

    def add(self, automaton: Dfa, *, final: bool, first_class: int = 0) -> int:
        """Copy `automaton`, less its edges into the dead state, and return the copy's start."""
        offset, dead = len(self.rows), automaton.dead
        if offset + len(automaton.rows) > MAX_STATES:
            raise TooManyStatesError
        spend(len(automaton.rows), self.width)
        masks = [0 if state == dead else 1 << (offset + state) for state in range(len(automaton.rows))]
        self.rows += [[masks[target] for target in row[first_class:]] for row in automaton.rows]
        if final:
            self.finals |= sum(1 << state for state in _finals(automaton, offset))
        return offset

    def link(self, sources: Iterable[int], target: int) -> None:
        for source in sources:
            self.links[source] = self.links.get(source, 0) | 1 << target

    def determinise(self) -> Dfa:
        rows, finals = self.rows, self.finals
        linked = sum(1 << state for state in self.links)
        # A set that holds a state which accepts whatever follows needs no other member.
        sinks = sum(1 << s for s in bits(finals) if all(mask >> s & 1 for mask in rows[s]))
        closed: dict[int, int] = {}

        def close(mask: int) -> int:
            whole, fresh = mask, mask & linked
            while fresh:
                reached = 0
                for state in bits(fresh):
                    reached |= self.links[state]
                fresh = reached & ~whole & linked
                whole |= reached
            closed[mask] = whole = sinks & -sinks if whole & sinks else whole
            return whole

        def successors(mask: int) -> list[int]:
            spend(mask.bit_count() * (1 + len(rows) // 2000), self.width)
            row = [0] * self.width
            for state in bits(mask):
                row = list(map(or_, row, rows[state]))
            return [closed[target] if target in closed else close(target) for target in row]

        return explore(close(1), successors, lambda mask: bool(mask & finals))


def _finals(automaton: Dfa, offset: int) -> list[int]:
    return [offset + state for state, final in enumerate(automaton.finals) if final]


def concatenation(left: Dfa, right: Dfa) -> Dfa:
    nfa = _Nfa(left.width)
    nfa.add(left, final=False)
    nfa.link(_finals(left, 0), nfa.add(right, final=True))
    return nfa.determinise()


def star(automaton: Dfa) -> Dfa:
    nfa = _Nfa(automaton.width)
    nfa.add(empty_string(automaton.width), final=True)
    start = nfa.add(automaton, final=False)
    nfa.link([0], start)
    nfa.link(_finals(automaton, start), 0)
    return nfa.determinise()


def interleaving(automaton: Dfa, filler: Dfa) -> Dfa:
    """The strings of `automaton` with strings of `filler` put in anywhere, the two ends included."""
    nfa = _Nfa(automaton.width)
    nfa.add(automaton, final=True)
    dead = automaton.dead
    for state in range(len(automaton.rows)):
        if state != dead:
            start = nfa.add(filler, final=False)
            nfa.link([state], start)
            nfa.link(_finals(filler, start), state)
    return nfa.determinise()


def substitution(automaton: Dfa, filler: Dfa) -> Dfa:
    """Replace class 0 by the strings of `filler`. Class 0 goes from both, so the rest move down by one."""
    nfa = _Nfa(automaton.width - 1)
    nfa.add(automaton, final=True, first_class=1)
    sources: dict[int, list[int]] = {}
    for state, row in enumerate(automaton.rows):
        sources.setdefault(row[0], []).append(state)
    dead = automaton.dead
    for target, states in sources.items():
        if target != dead:
            start = nfa.add(filler, final=False, first_class=1)
            nfa.link(states, start)
            nfa.link(_finals(filler, start), target)
    return nfa.determinise()


def blurring(automaton: Dfa, groups: Iterable[Sequence[int]]) -> Dfa:
    """Let each class stand for every class of its group."""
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
