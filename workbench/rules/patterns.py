"""Resolved expressions, and their automata over the classes of pairs that they can tell apart."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from typing import Any

from workbench.automata import dfa, nfa
from workbench.automata.dfa import Dfa
from workbench.rules.pair_classes import PairClasses

EMPTY_STRING = ("sequence",)

Pattern = int | tuple[Any, ...]
"""A set of pairs, or an operator followed by its operands. Plain data, so that it can key the cache."""


def masks_in(pattern: Pattern) -> Iterator[int]:
    if isinstance(pattern, int):
        yield pattern
    else:
        for operand in pattern[1:]:
            yield from masks_in(operand)


class Builder:
    """Builds automata over one partition, and each distinct part only once."""

    def __init__(self, classes: PairClasses) -> None:
        self.classes = classes
        self.width = len(classes)
        self.everything = dfa.everything(self.width)
        self._built: dict[Pattern, Dfa] = {}

    def labels(self, mask: int) -> list[int]:
        return [label for label, members in enumerate(self.classes) if members & mask]

    def automaton(self, pattern: Pattern) -> Dfa:
        if pattern not in self._built:
            self._built[pattern] = self._build(pattern)
        return self._built[pattern]

    def _build(self, pattern: Pattern) -> Dfa:
        if isinstance(pattern, int):
            return dfa.one_of(self.width, self.labels(pattern))
        operator, parts = pattern[0], [self.automaton(operand) for operand in pattern[1:]]
        match operator.split():
            case ["sequence"]:
                return self._sequence(*parts)
            case ["repeat", least]:
                return self._sequence(*parts * int(least), nfa.star(parts[0]))
            case ["repeat", least, most]:
                optional = dfa.union(parts[0], self._sequence())
                return self._sequence(*parts * int(least), *[optional] * (int(most) - int(least)))
            case ["~"]:
                return dfa.complement(parts[0])
            case ["$"]:
                return self._containing(parts[0])
            case ["$."]:
                return self._containing_once(parts[0])
        combine = {"|": dfa.union, "&": dfa.intersection, "-": dfa.difference, "/": nfa.interleaving}
        return reduce(combine[operator], parts)

    def _sequence(self, *parts: Dfa) -> Dfa:
        return reduce(nfa.concatenation, parts) if parts else dfa.empty_string(self.width)

    def _containing(self, part: Dfa) -> Dfa:
        return self._sequence(self.everything, self._sequence(part, self.everything))

    def _containing_once(self, part: Dfa) -> Dfa:
        """A second occurrence either starts later than the first, or starts with it and ends later."""
        more = dfa.difference(self.everything, self._sequence())
        starts_here = self._sequence(part, self.everything)
        starts_later = dfa.intersection(starts_here, self._sequence(more, starts_here))
        ends_later = dfa.intersection(part, self._sequence(part, more))
        return dfa.difference(self._containing(part), self._containing(dfa.union(starts_later, ends_later)))
