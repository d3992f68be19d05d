"""Groups the feasible pairs into the classes that an automaton can tell apart.

A rule such as `y:i <=> Consonant _ +:0` treats most pairs alike, so its automaton needs a few columns
and not one for each pair. The number of a class is called its *label*.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from workbench.automata.bitmasks import bits
from workbench.automata.budget import spend
from workbench.automata.dfa import Dfa
from workbench.rules.pairs import EDGE

PairClasses = tuple[int, ...]
"""Disjoint sets of pairs, by label."""

_PAIRS_PER_EXTRA_STEP = 1000
"""A set of pairs is a long integer, so work on it costs a step more for each so many pairs."""


class PairAutomaton(NamedTuple):
    """An automaton whose column n reads the pairs of `classes[n]`."""

    automaton: Dfa
    classes: PairClasses


def partition(anything: int, masks: Iterable[int]) -> PairClasses:
    """The fewest classes of the pairs `anything` such that each of `masks` is a union of classes.

    Class 0 is the edge alone. The rest are sorted, so that the order of `masks` does not matter.
    """
    pairs = anything & ~EDGE
    if not pairs:
        return (EDGE,)
    classes = [pairs]
    for mask in set(masks):
        spend(2 * _steps_per_set(pairs), len(classes))
        classes = [half for members in classes for half in (members & mask, members & ~mask) if half]
    return (EDGE, *sorted(classes))


@lru_cache(maxsize=4096)
def labels_of(classes: PairClasses) -> dict[int, int]:
    """The label of each pair's class, by the pair's number. The result is shared: do not change it."""
    return {pair: label for label, members in enumerate(classes) for pair in bits(members)}


def labels_meeting(classes: PairClasses, mask: int) -> list[int]:
    """The labels of the classes that have a pair in `mask`."""
    spend(_steps_per_set(mask), len(classes))
    return [label for label, members in enumerate(classes) if members & mask]


def _steps_per_set(mask: int) -> int:
    return 2 + mask.bit_length() // _PAIRS_PER_EXTRA_STEP


def refined(automaton: Dfa, coarse: PairClasses, fine: PairClasses) -> Dfa:
    """An automaton over the classes `coarse`, made to read `fine`, each of which lies within one of them."""
    if coarse == fine:
        return automaton
    spend(len(automaton.rows), len(fine))
    columns = [labels_meeting(coarse, members)[0] for members in fine]
    rows = tuple(tuple([row[column] for column in columns]) for row in automaton.rows)
    return Dfa(rows, automaton.finals)
