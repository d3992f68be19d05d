"""Writes a transducer as AT&T text: an analyser, whose input is the surface form."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from workbench.formats.combining_marks import starts_with_mark, symbols_of
from workbench.formats.transducers import Arc, Transducer
from workbench.lexicon.gloss import earliest_lemma_start
from workbench.model.lazy import LazyDict

# These are plain tuples and dictionaries, since a large lexicon makes millions of them.
_Label = tuple[str, str]
"""A symbol of the surface form and one of the gloss. Either may be empty."""

_Transition = tuple[str, str, int]
"""The two sides of a label, and the state that it leads to."""

_Tree = dict[_Label | int, "_Tree"]
"""Rows of labels that share their beginnings. A key that is a number is the state at which a row ends."""


def att_lines(transducer: Transducer) -> Iterator[str]:
    """The nodes keep their numbers as states. After them come the one final state and those within arcs.

    AT&T text has one symbol on each side of a transition. So each node's arcs are spelt out as a tree,
    and equal branches, of any trees, share their states.
    """
    final = len(transducer)
    inner_states = _InnerStates(first=final + 1)
    for node, arcs in enumerate(transducer):
        yield from _lines(node, inner_states.transitions_from(_tree_of(arcs, final)))
    for transitions, state in inner_states.numbers.items():
        yield from _lines(state, transitions)
    yield str(final)


class _InnerStates:
    """Numbers the states within arcs. Two that have the same transitions are one."""

    def __init__(self, first: int) -> None:
        self.numbers: dict[tuple[_Transition, ...], int] = {}
        self._first = first

    def transitions_from(self, tree: _Tree) -> tuple[_Transition, ...]:
        transitions = []
        for key, branch in tree.items():
            if isinstance(key, int):
                transitions.append(("", "", key))
            else:
                surface, gloss = key
                transitions.append((surface, gloss, self._state_of(branch)))
        return tuple(sorted(transitions))

    def _state_of(self, tree: _Tree) -> int:
        transitions = self.transitions_from(tree)
        if len(transitions) == 1:
            surface, gloss, target = transitions[0]
            if not surface and not gloss:
                # A state that only passes on to another is not needed.
                return target
        return self.numbers.setdefault(transitions, self._first + len(self.numbers))


def _tree_of(arcs: Iterable[Arc], final: int) -> _Tree:
    root: _Tree = {}
    for surface, gloss, target in arcs:
        tree = root
        for label in _labels(surface, gloss):
            tree = tree.setdefault(label, {})
        tree[final if target is None else target] = {}
    return root


def _labels(surface: str, gloss: str) -> Iterator[_Label]:
    """Pair a stem with itself in its gloss, so that words which begin or end alike can share states."""
    stem_start = 0
    if surface:
        stem_start = max(0, gloss.find(surface[:2], earliest_lemma_start(gloss)))
    if starts_with_mark(gloss[stem_start:]):
        # A letter of the gloss must not be parted from its marks.
        stem_start = 0
    for symbol in symbols_of(gloss[:stem_start]):
        yield "", symbol
    yield from zip_longest(symbols_of(surface), symbols_of(gloss[stem_start:]), fillvalue="")


def _lines(state: int, transitions: Iterable[_Transition]) -> Iterator[str]:
    for surface, gloss, target in transitions:
        yield f"{state}\t{target}\t{_NAMES[surface]}\t{_NAMES[gloss]}"


def _name(symbol: str) -> str:
    """A symbol as HFST spells it. foma has no such names, and HFST would split the line at a bare space."""
    return symbol.replace(" ", "@_SPACE_@").replace("\t", "@_TAB_@") or "@0@"


_NAMES = LazyDict(_name)
