"""Patterns, which are expressions with every name looked up, and the automata that match them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Literal, NamedTuple, TypeAlias, assert_never

from workbench.automata import dfa, nfa
from workbench.automata.dfa import Dfa
from workbench.rules.pair_classes import PairClasses, labels_meeting

PatternOperator = Literal["sequence", "|", "&", "-", "/", "~", "$", "$."]
"""An operator as the author writes it, or "sequence" for operands that stand side by side."""


class Operation(NamedTuple):
    """An operator and its operands. ~, $ and $. have one operand, and the others group from the left."""

    operator: PatternOperator
    operands: tuple[Pattern, ...]


class Repetition(NamedTuple):
    """The `operand` from `least` to `most` times. If `most` is None there is no upper bound."""

    operand: Pattern
    least: int
    most: int | None


Pattern: TypeAlias = int | Operation | Repetition
"""A regular expression over pairs. An integer is a set of pairs, and matches any one of them.

Patterns hold no names and no places, so two that are written differently but resolve alike are equal.
"""

EMPTY_STRING = Operation("sequence", ())


def masks_in(*patterns: Pattern) -> set[int]:
    """The sets of pairs that occur in some patterns."""
    masks = set()
    pending = list(patterns)
    while pending:
        pattern = pending.pop()
        if isinstance(pattern, int):
            masks.add(pattern)
        elif isinstance(pattern, Operation):
            pending += pattern.operands
        else:
            pending.append(pattern.operand)
    return masks


def with_masks(pattern: Pattern, replacements: Mapping[int, int]) -> Pattern:
    """The same pattern over other sets of pairs."""
    if isinstance(pattern, int):
        return replacements[pattern]
    if isinstance(pattern, Operation):
        operands = [with_masks(operand, replacements) for operand in pattern.operands]
        return Operation(pattern.operator, tuple(operands))
    return Repetition(with_masks(pattern.operand, replacements), pattern.least, pattern.most)


class PatternCompiler:
    """Builds the automata of patterns over one partition of the pairs, each distinct part only once.

    Every set of pairs in a pattern must be a union of `classes`.
    """

    def __init__(self, classes: PairClasses) -> None:
        self.classes = classes
        self.width = len(classes)
        self._everything = dfa.everything(self.width)
        self._automata: dict[Pattern, Dfa] = {}

    def automaton(self, pattern: Pattern) -> Dfa:
        """The words that match `pattern`."""
        automaton = self._automata.get(pattern)
        if automaton is not None:
            return automaton
        if isinstance(pattern, int):
            automaton = dfa.one_of(self.width, labels_meeting(self.classes, pattern))
        elif isinstance(pattern, Repetition):
            automaton = self._repeated(self.automaton(pattern.operand), pattern.least, pattern.most)
        else:
            operands = [self.automaton(operand) for operand in pattern.operands]
            automaton = self._combined(pattern.operator, operands)
        self._automata[pattern] = automaton
        return automaton

    def ending_with(self, pattern: Pattern) -> Dfa:
        """The words whose end matches `pattern`, as what precedes a centre must match a left context."""
        return nfa.concatenation(self._everything, self.automaton(pattern))

    def starting_with(self, pattern: Pattern) -> Dfa:
        """The words whose start matches `pattern`, as what follows a centre must match a right context."""
        return nfa.concatenation(self.automaton(pattern), self._everything)

    def _combined(self, operator: PatternOperator, operands: list[Dfa]) -> Dfa:
        match operator:
            case "sequence":
                return self._sequence(operands)
            case "|":
                return dfa.union_of_all(operands, self.width)
            case "&":
                return reduce(dfa.intersection, operands)
            case "-":
                return reduce(dfa.difference, operands)
            case "/":
                return reduce(nfa.interleaving, operands)
            case "~":
                return dfa.complement(operands[0])
            case "$":
                return self._containing(operands[0])
            case "$.":
                return self._containing_once(operands[0])
        assert_never(operator)

    def _sequence(self, parts: Sequence[Dfa]) -> Dfa:
        if not parts:
            return dfa.empty_string(self.width)
        return reduce(nfa.concatenation, parts)

    def _repeated(self, part: Dfa, least: int, most: int | None) -> Dfa:
        required = [part] * least
        if most is None:
            return self._sequence([*required, nfa.star(part)])
        optional = dfa.union(part, dfa.empty_string(self.width))
        return self._sequence(required + [optional] * (most - least))

    def _containing(self, part: Dfa) -> Dfa:
        # The right half is joined first: it has a state that accepts everything, which keeps the
        # subset construction of the left half small.
        return nfa.concatenation(self._everything, nfa.concatenation(part, self._everything))

    def _containing_once(self, part: Dfa) -> Dfa:
        """The words in which exactly one stretch matches `part`.

        A second match either starts later than the first, or starts with it and ends later.
        """
        something = dfa.difference(self._everything, dfa.empty_string(self.width))
        starts_here = nfa.concatenation(part, self._everything)
        starts_again = dfa.intersection(starts_here, nfa.concatenation(something, starts_here))
        ends_again = dfa.intersection(part, nfa.concatenation(part, something))
        return dfa.difference(self._containing(part), self._containing(dfa.union(starts_again, ends_again)))
