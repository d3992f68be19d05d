"""The rows of a pattern as a graph of steps.

Where a row takes pieces of a lexicon's entries (parts, copies or glosses), all its slots of that name are
*bound*: they hold one entry. The first of them chooses it, and a Release after the last lets it go.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import assert_never

from workbench.lexicon.patterns.shapes import Cut, Shapes
from workbench.model.patterns import Affix, Pattern, RowItem, Slot, SlotChoice, SlotRepeat, SlotRow, leaves


@dataclass(frozen=True, slots=True, eq=False)
class Take:
    """Fills a slot. `cuts` are made one after the other. With `may_gloss`, a part that comes before any
    other of its entry carries the gloss, since no slot of the row takes the gloss whole.
    """

    slot: Slot
    following: Step
    is_bound: bool = False
    may_gloss: bool = False
    cuts: tuple[Cut, ...] = ()
    is_divided: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Insert:
    affix: Affix
    following: Step


@dataclass(frozen=True, slots=True, eq=False)
class Fork:
    options: list[Step] = field(default_factory=list)


@dataclass(frozen=True, slots=True, eq=False)
class Release:
    """The entry that is bound to `name` has had its last slot, and goes on to its continuation class."""

    name: str
    following: Step


Step = Take | Insert | Fork | Release | None
"""None is the end of the row."""


class RowGraph:
    """`start` is the first step of the pattern, and `takes` has all those that fill slots."""

    def __init__(self, pattern: Pattern, shapes: Shapes) -> None:
        self.pattern = pattern
        self.agreeing = tuple(name.text for name in pattern.agreeing)
        self.takes: list[Take] = []
        self._shapes = shapes
        self.start = Fork([self._steps(row, None, {}) for row in pattern.rows])

    def _steps(self, item: RowItem, following: Step, bound: dict[str, bool]) -> Step:
        """`bound` has the names that an enclosing row binds, each with its `may_gloss`."""
        match item:
            case Affix():
                return Insert(item, following)
            case Slot():
                if item.is_piece and item.name.text not in bound:
                    release = Release(item.name.text, following)
                    return self._take(item, release, {item.name.text: True})
                return self._take(item, following, bound)
            case SlotRow(items):
                return self._sequence(items, following, bound)
            case SlotChoice(options):
                return Fork([self._steps(option, following, bound) for option in options])
            case SlotRepeat(repeated, times):
                # Leaving a slot out comes first, so that a paradigm begins with its barest form.
                fork = Fork([following])
                once = self._steps(repeated, following if times == "?" else fork, bound)
                fork.options.append(once)
                return once if times == "+" else fork
        assert_never(item)

    def _sequence(self, items: tuple[RowItem, ...], following: Step, bound: dict[str, bool]) -> Step:
        slots: dict[str, list[Slot]] = {}
        places: dict[str, set[int]] = {}
        for place, item in enumerate(items):
            for leaf in leaves(item):
                if isinstance(leaf, Slot) and leaf.name.text not in bound:
                    slots.setdefault(leaf.name.text, []).append(leaf)
                    places.setdefault(leaf.name.text, set()).add(place)
        bound = dict(bound)
        released_after: dict[int, list[str]] = {}
        for name, its_slots in slots.items():
            # A name that only one item has is bound further in.
            if len(places[name]) > 1 and any(slot.is_piece for slot in its_slots):
                bound[name] = not any(map(_places_gloss, its_slots))
                released_after.setdefault(max(places[name]), []).append(name)
        for place in reversed(range(len(items))):
            for name in reversed(released_after.get(place, [])):
                following = Release(name, following)
            following = self._steps(items[place], following, bound)
        return following

    def _take(self, slot: Slot, following: Step, bound: dict[str, bool]) -> Take:
        name = slot.name.text
        division = self.pattern.division_of(name) if slot.part else None
        cuts = []
        if division is not None:
            cuts.append(self._shapes.part(division.parts, slot.part))
        if slot.shape is not None:
            cuts.append(self._shapes.copied(slot.shape))
        take = Take(slot, following, name in bound, bound.get(name, False), tuple(cuts), division is not None)
        self.takes.append(take)
        return take


def _places_gloss(slot: Slot) -> bool:
    return slot.side == "gloss" or not slot.is_piece
