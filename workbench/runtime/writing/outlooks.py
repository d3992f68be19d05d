"""Finds the surface characters that can follow each node, by which a reader passes over hopeless junctions.

An *outlook* is a set of characters, as the bits of one number.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from workbench.runtime.layout import WORD_END
from workbench.runtime.writing.composition import LabelledPair
from workbench.runtime.writing.graph import ACCEPT, Graph

# The bits below that of the word's end.
_CHARACTER_BITS = WORD_END.bit_length() - 1


class Outlooks(NamedTuple):
    """By node, the outlook for the next character, and for the one after it."""

    next: list[int]
    after_next: list[int]


def character_bits(graph: Graph, nodes: Sequence[int], pairs: Sequence[LabelledPair]) -> dict[str, int]:
    """The bit of each surface character, and 0 for the empty side of a deletion.

    There are too few bits for an alphabet, so the commonest characters share theirs with rare ones.
    """
    label_uses = Counter(
        chain.from_iterable(graph.labels[node] for node in nodes if node not in graph.junctions)
    )
    character_uses: Counter[str] = Counter()
    for label, pair in enumerate(pairs):
        if pair.surface:
            character_uses[pair.surface] += label_uses[label]
    bits = {"": 0}
    for rank, (character, _) in enumerate(character_uses.most_common()):
        bits[character] = 1 << (rank % _CHARACTER_BITS)
    return bits


def find_outlooks(
    graph: Graph, nodes: Sequence[int], label_bits: Sequence[int], *, derived: bool
) -> Outlooks:
    """`nodes` are all that the start leads to, and `label_bits` has the bit of each label's character."""
    # Exits, deletions and the links of a junction are *silent*: they read no character.
    silent_sources: defaultdict[int, list[int]] = defaultdict(list)
    reading_arcs = []
    next_outlooks = _only_the_end(graph)
    for node in nodes:
        if node in graph.junctions:
            for target in _followed_targets(graph, node, derived):
                silent_sources[target].append(node)
            continue
        for label, target in graph.arcs(node):
            if label >= 0 and label_bits[label]:
                next_outlooks[node] |= label_bits[label]
                reading_arcs.append((node, target))
            else:
                silent_sources[target].append(node)
    _spread(next_outlooks, silent_sources)

    after_next_outlooks = _only_the_end(graph)
    for node, target in reading_arcs:
        after_next_outlooks[node] |= next_outlooks[target]
    _spread(after_next_outlooks, silent_sources)
    return Outlooks(next_outlooks, after_next_outlooks)


def _followed_targets(graph: Graph, junction: int, derived: bool) -> Sequence[int]:
    targets = graph.junction_targets(junction)
    if derived:
        return targets
    # The joined endings read nothing that the dictionary's entries do not.
    return targets.dictionary, targets.word_end


def _only_the_end(graph: Graph) -> list[int]:
    """An outlook for each node, all of them empty but that of ACCEPT."""
    outlooks = [0] * len(graph.labels)
    outlooks[ACCEPT] = WORD_END
    return outlooks


def _spread(outlooks: list[int], silent_sources: Mapping[int, list[int]]) -> None:
    """Add to each node's outlook those of all the nodes that it reaches in silence."""
    pending = list(silent_sources)
    while pending:
        target = pending.pop()
        if target not in silent_sources:
            continue
        for source in silent_sources[target]:
            if outlooks[target] & ~outlooks[source]:
                outlooks[source] |= outlooks[target]
                pending.append(source)
