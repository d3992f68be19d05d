"""Where a rule's contexts hold, as an automaton of *marked words*.

A marked word is a row of pairs with one mark in it, which stands where the centre would. The context
`a _ b` holds in "c a MARK b", so its automaton accepts that word. Sets of positions can then be joined
and subtracted like any other languages, which is how several contexts and `except` are compiled.

A context sees an edge at each end of the word. Both edges are folded into the start and final states
here, so no position outside them can ever be marked. That frees label 0, the edge's, to be the mark.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from workbench.automata import dfa
from workbench.automata.bitmasks import mask_of
from workbench.automata.budget import Budget, charging, current_budget
from workbench.automata.dfa import Dfa
from workbench.rules.pair_classes import PairAutomaton, PairClasses, labels_meeting, partition, refined
from workbench.rules.patterns import EMPTY_STRING, Pattern, PatternCompiler, masks_in, with_masks

_EDGE_LABEL = 0

MARK_LABEL = 0
"""The label of the mark in an automaton of marked words."""


class ContextPattern(NamedTuple):
    """A context with its names looked up: what must stand just before a centre, and just after it."""

    left: Pattern
    right: Pattern


class Environment(NamedTuple):
    """The positions where some context holds and no exception does, looking past the `hidden` pairs."""

    contexts: tuple[ContextPattern, ...]
    exceptions: tuple[ContextPattern, ...]
    hidden: int

    def masks(self) -> set[int]:
        """The sets of pairs that its automaton must tell apart."""
        masks = {self.hidden}
        for context in self.contexts + self.exceptions:
            masks |= masks_in(context.left, context.right)
        return masks


ANYWHERE = Environment(contexts=(ContextPattern(EMPTY_STRING, EMPTY_STRING),), exceptions=(), hidden=0)


class _Shape(NamedTuple):
    """An environment whose sets hold labels in place of pairs, and the number of labels.

    That is all that its automaton depends on. The many subrules of one `where` have only a few shapes.
    """

    environment: Environment
    width: int


class _Shaped(NamedTuple):
    """An environment's own classes, and its shape over them."""

    classes: PairClasses
    shape: _Shape


@dataclass(slots=True)
class _Built:
    """A shape's automaton, the steps that it took, and the last budget that has paid them."""

    automaton: Dfa
    steps: int
    paid_by: Budget


class Environments:
    """Builds each environment's automaton once, over its own few classes, and lends it to finer ones.

    `anything` is the set of all the pairs.
    """

    def __init__(self, anything: int) -> None:
        self._anything = anything
        self._shaped: dict[Environment, _Shaped] = {}
        self._built: dict[_Shape, _Built] = {}

    def classes(self, environments: Iterable[Environment], masks: Iterable[int] = ()) -> PairClasses:
        """The fewest classes of pairs that serve for all the environments, and for `masks` too."""
        all_masks = set(masks)
        for environment in environments:
            all_masks |= environment.masks()
        return partition(self._anything, all_masks)

    def positions(self, environments: Iterable[Environment], classes: PairClasses) -> Dfa:
        """The marked words whose mark stands in any of the environments, read over `classes`."""
        automata = []
        for environment in environments:
            automaton, coarse_classes = self._automaton_of(environment)
            automata.append(refined(automaton, coarse_classes, classes))
        return dfa.union_of_all(automata, len(classes))

    def includes(self, wide: Environment, narrow: Environment) -> bool:
        """Whether `wide` holds at every position where `narrow` does."""
        classes = self.classes([wide, narrow])
        return dfa.difference(self.positions([narrow], classes), self.positions([wide], classes)).is_empty

    def _automaton_of(self, environment: Environment) -> PairAutomaton:
        if environment not in self._shaped:
            classes = self.classes([environment])
            self._shaped[environment] = _Shaped(classes, _shape_of(environment, classes))
        classes, shape = self._shaped[environment]
        budget = current_budget()
        built = self._built.get(shape)
        if built is None:
            spent_before = budget.spent
            with charging(budget):
                automaton = _positions_of(shape)
            built = self._built[shape] = _Built(automaton, budget.spent - spent_before, budget)
        elif built.paid_by is not budget:
            # Each rule pays for it, so that it does not matter which is the first to need it.
            built.paid_by = budget
            budget.charge(built.steps)
        return PairAutomaton(built.automaton, classes)


def _shape_of(environment: Environment, classes: PairClasses) -> _Shape:
    labels = {mask: mask_of(labels_meeting(classes, mask)) for mask in environment.masks()}

    def in_labels(contexts: tuple[ContextPattern, ...]) -> tuple[ContextPattern, ...]:
        return tuple(
            ContextPattern(with_masks(left, labels), with_masks(right, labels)) for left, right in contexts
        )

    contexts, exceptions, hidden = environment
    return _Shape(Environment(in_labels(contexts), in_labels(exceptions), labels[hidden]), len(classes))


def _positions_of(shape: _Shape) -> Dfa:
    environment = shape.environment
    compiler = PatternCompiler(tuple(1 << label for label in range(shape.width)))

    def any_of(contexts: tuple[ContextPattern, ...]) -> Dfa:
        automata = [_marked_words(context, environment.hidden, compiler) for context in contexts]
        return dfa.union_of_all(automata, compiler.width)

    positions = any_of(environment.contexts)
    if environment.exceptions:
        positions = dfa.difference(positions, any_of(environment.exceptions))
    return positions


def _marked_words(context: ContextPattern, hidden: int, compiler: PatternCompiler) -> Dfa:
    """The marked words whose mark stands in one context.

    One automaton reads what is before the mark, and if it accepts there, another reads what is after.
    Their states are numbered in one series, with a dead state last. Neither sees a hidden pair.
    """
    before = compiler.ending_with(context.left)
    after = compiler.starting_with(context.right)
    after_start = len(before.rows)
    dead = after_start + len(after.rows)
    hidden_labels = labels_meeting(compiler.classes, hidden)

    def successors(state: int) -> list[int]:
        if state == dead:
            return [dead] * compiler.width
        if state < after_start:
            row = list(before.rows[state])
            row[MARK_LABEL] = after_start if before.finals[state] else dead
        else:
            row = [after_start + target for target in after.rows[state - after_start]]
            row[MARK_LABEL] = dead
        for label in hidden_labels:
            row[label] = state
        return row

    def is_final(state: int) -> bool:
        if not after_start <= state < dead:
            return False
        past_last_edge = after.rows[state - after_start][_EDGE_LABEL]
        return after.finals[past_last_edge]

    past_first_edge = before.rows[0][_EDGE_LABEL]
    return dfa.explore(past_first_edge, successors, is_final)
