"""Picks the class with which a stem gives the most of a lemma's listed forms, and no wrong one.

A form is wrong if the list lacks it, but fills its slot for some lemma of the same part of speech. So a list
with no genitives at all does not rule out the classes that have them.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from workbench.dictionary.listing import Lister
from workbench.model.lexicon import END
from workbench.rules.machine import RuleState
from workbench.rules.symbols import nfc
from workbench.tools.induce.paradigms import Cell
from workbench.tools.induce.stem_classes import StemClass, StemClasses, TagSet

StemSpellings = tuple[tuple[RuleState, str], ...]
"""The ways to spell a stem: the rules' state after each, and its surface text."""


class Goal(NamedTuple):
    """What an entry is to give.

    Of the `listed` forms of its lemma, it is to give as many of the `wanted` ones as it can. If one of them
    is `required`, an entry that does not give that one is of no use.
    """

    pos: str
    listed: frozenset[Cell]
    wanted: frozenset[Cell]
    required: Cell | None = None

    def without_start(self, length: int) -> Goal:
        """The same goal with so many letters taken off the start of every form."""
        listed = _without_start(self.listed, length)
        wanted = listed if self.wanted is self.listed else _without_start(self.wanted, length)
        if self.required is None:
            return Goal(self.pos, listed, wanted)
        form, tags = self.required
        return Goal(self.pos, listed, wanted, (form[length:], tags))


def _without_start(cells: frozenset[Cell], length: int) -> frozenset[Cell]:
    return frozenset([(form[length:], tags) for form, tags in cells])


class Rank(NamedTuple):
    """How well a class fits. The greater is the better, field by field.

    A class is native if it belongs to the lemma's part of speech. `certainty` is at most 0, and falls with
    each thing that the list gives no evidence for.
    """

    wanted_forms: int
    is_native: bool
    certainty: int


class ClassChoice(NamedTuple):
    """A class, and the wanted forms that the stem has with it."""

    continuation: str
    covers: frozenset[Cell]
    rank: Rank


class _GivenForms(NamedTuple):
    """The listed forms that a stem has with a class, and how many more it has in slots that no row fills."""

    listed: set[Cell]
    unconfirmed: int


class ClassChooser:
    """Every answer is kept, since thousands of lemmas inflect alike and so ask the same question."""

    def __init__(self, lister: Lister, stem_classes: StemClasses, slots: Mapping[str, set[TagSet]]) -> None:
        """`slots` has those that the list fills, for each part of speech."""
        self._lister = lister
        self._stem_classes = stem_classes
        self._slots = slots
        self._by_ending: dict[str, list[StemClass]] = {}
        for stem_class in stem_classes.all:
            # Any class may follow a stem from which nothing was cut.
            for letters in {"", *(ending.letters for ending in stem_class.endings)}:
                self._by_ending.setdefault(letters, []).append(stem_class)
        self.choose = cache(self._choose)
        self._candidates = cache(self._find_candidates)
        self._spelt_endings = cache(self._spell_endings)

    def is_ending(self, letters: str) -> bool:
        """Whether a lemma may lose these letters to become the stem of some class."""
        return letters in self._by_ending

    def _choose(
        self, goal: Goal, spellings: StemSpellings, cut_ending: str, own_tags: TagSet
    ) -> ClassChoice | None:
        """The best class for a stem, and among equals the first.

        `cut_ending` was taken off the lemma to make the stem, and `own_tags` are in the stem's own gloss.
        """
        sought = goal.wanted if goal.required is None else [goal.required]
        best = None
        for stem_class in self._candidates(cut_ending, own_tags, frozenset([tags for _, tags in sought])):
            given = self._given_forms(stem_class, goal, spellings, own_tags)
            if given is None:
                continue
            choice = _assess(stem_class, goal, given)
            if choice is not None and (best is None or choice.rank > best.rank):
                best = choice
        return best

    def _find_candidates(
        self, cut_ending: str, own_tags: TagSet, sought: frozenset[TagSet]
    ) -> list[StemClass]:
        """The classes that are worth spelling out, to fill some of the `sought` slots."""
        candidates = []
        for stem_class in self._by_ending[cut_ending]:
            if not any(ending.tags | own_tags in sought for ending in stem_class.endings):
                continue
            # A class that gives one of the stem's own tags would put it in the gloss twice.
            if all(ending.tags.isdisjoint(own_tags) for ending in stem_class.endings):
                candidates.append(stem_class)
        return candidates

    def _given_forms(
        self, stem_class: StemClass, goal: Goal, spellings: StemSpellings, own_tags: TagSet
    ) -> _GivenForms | None:
        """What a stem gives with a class, or None if any of it is wrong."""
        filled_slots = self._slots[goal.pos]
        listed = set()
        unconfirmed = 0
        for state, stem_text in spellings:
            for ending_text, ending_tags in self._spelt_endings(stem_class.name, state):
                slot = ending_tags | own_tags
                cell = (nfc(stem_text + ending_text), slot)
                if cell in goal.listed:
                    listed.add(cell)
                elif slot in filled_slots:
                    return None
                else:
                    unconfirmed += 1
        return _GivenForms(listed, unconfirmed)

    def _spell_endings(self, continuation: str, state: RuleState) -> list[Cell]:
        endings = self._lister.endings(continuation, state)
        return [(text, self._stem_classes.tags(path)) for text, path in endings]


def _assess(stem_class: StemClass, goal: Goal, given: _GivenForms) -> ClassChoice | None:
    """The rank of a class that gives no wrong form, or None if it is of no use for the goal."""
    covers = goal.wanted & given.listed
    if not covers or (goal.required is not None and goal.required not in covers):
        return None
    is_native = False
    certainty = -given.unconfirmed
    # END belongs to no part of speech, and is foreign to none.
    if stem_class.name != END:
        is_native = goal.pos in stem_class.parts_of_speech
        if not is_native:
            # One form is too little evidence for a foreign class that would add several.
            if len(given.listed) == 1 and given.unconfirmed > 1:
                return None
            certainty -= 1
    return ClassChoice(stem_class.name, covers, Rank(len(covers), is_native, certainty))
