"""Makes the graph of states small: no entry leads to a dead end, and no two states go on alike."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from workbench.lexicon.patterns.expansion import Arc, Batch, Copy, State
from workbench.model.numbering import Numbering


def merged(states: Sequence[State]) -> list[State]:
    """The states under the same numbers. Arcs lead only to the first of those that go on alike."""
    distances = _distances(states)
    live = {number: number for number in distances}
    trimmed = [_redirected(state, live) for state in states]
    first_alike = _first_alike(trimmed, distances)
    return [_redirected(state, first_alike) for state in trimmed]


def _arcs(state: State) -> list[Arc]:
    return [arc for member in state.members if isinstance(member, Copy) for arc in member.arcs]


def _distances(states: Sequence[State]) -> dict[int, int]:
    """For each state from which a word can leave the pattern, the fewest entries that this takes."""
    sources: list[list[int]] = [[] for _ in states]
    for number, state in enumerate(states):
        for arc in _arcs(state):
            sources[arc.target].append(number)
    pending = [
        number
        for number, state in enumerate(states)
        if any(isinstance(member, str) for member in state.members)
    ]
    distances = dict.fromkeys(pending, 0)
    for number in pending:
        for source in sources[number]:
            if source not in distances:
                distances[source] = distances[number] + 1
                pending.append(source)
    return distances


def _redirected(state: State, targets: dict[int, int]) -> State:
    """The state with new targets for its arcs, less the arcs that have none."""
    members: list[Copy | str] = []
    for member in state.members:
        if isinstance(member, str):
            members.append(member)
            continue
        arcs = tuple(Arc(arc.batch, targets[arc.target]) for arc in member.arcs if arc.target in targets)
        if arcs:
            members.append(member._replace(arcs=arcs))
    return State(state.pattern, members)


def _first_alike(states: Sequence[State], distances: dict[int, int]) -> dict[int, int]:
    """Moore's algorithm: groups are split until all the states of each lead to the same groups."""
    batches = Numbering[Batch]()
    arcs = [sorted((batches[arc.batch], arc.target) for arc in _arcs(state)) for state in states]
    signatures: list[Hashable] = []
    for number, state in enumerate(states):
        names = frozenset(member for member in state.members if isinstance(member, str))
        # Without the distance, a long row would take a round for each of its slots.
        signatures.append((names, distances.get(number), tuple(batch for batch, _ in arcs[number])))
    count = 0
    while True:
        firsts: dict[Hashable, int] = {}
        groups = [firsts.setdefault(signature, number) for number, signature in enumerate(signatures)]
        if len(firsts) == count:
            return dict(enumerate(groups))
        count = len(firsts)
        signatures = [
            (group, *[groups[target] for _, target in its_arcs])
            for group, its_arcs in zip(groups, arcs, strict=True)
        ]
