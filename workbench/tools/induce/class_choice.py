"""Picks the class with which a stem gives the most of a lemma's listed forms, and no wrong one.

A form is wrong if the list lacks it, but fills its slot for some lemma of the same part of speech. So a list
with no genitives at all does not rule out the classes that have them.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from workbench.model.lexicon import END
from workbench.rules.machine import RuleState
from workbench.rules.symbols import nfc
from workbench.tools.induce.paradigms import Cell
from workbench.tools.induce.stem_classes import StemClass, TagSet
from workbench.tools.induce.stem_search import StemSearch
from workbench.tools.induce.stem_sites import Prefixed

_Spellings = tuple[tuple[RuleState, str, Prefixed], ...]


class Goal(NamedTuple):
    """What an entry is to give.

    Of the `listed` forms of its lemma, it is to give as many of the `wanted` ones as it can. If one of them
    is `required`, an entry that does not give that one is of no use. In the `unknown_slots` no form is wrong.
    """

    pos: str
    listed: frozenset[Cell]
    wanted: frozenset[Cell]
    unknown_slots: frozenset[TagSet]
    required: Cell | None = None

    def without_start(self, length: int) -> Goal:
        """The same goal with so many letters taken off the start of every form."""
        listed = _without_start(self.listed, length)
        wanted = listed if self.wanted is self.listed else _without_start(self.wanted, length)
        if self.required is None:
            return Goal(self.pos, listed, wanted, self.unknown_slots)
        form, tags = self.required
        return Goal(self.pos, listed, wanted, self.unknown_slots, (form[length:], tags))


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


class _ClassTags(NamedTuple):
    """`all` the tags that a class gives, and those of each ending less any that prefixes give."""

    all: set[str]
    by_ending: set[TagSet]


class ClassChooser:
    """Every answer is kept, since thousands of lemmas inflect alike and so ask the same question."""

    def __init__(self, search: StemSearch, slots: Mapping[str, set[TagSet]]) -> None:
        """`slots` has those that the list fills, for each part of speech."""
        self._search = search
        self._prefix_tags = search.sites.prefix_tags
        self._slots = slots
        self._by_ending: dict[str, list[StemClass]] = {}
        self._class_tags: dict[StemClass, _ClassTags] = {}
        for stem_class in search.classes.all:
            self._class_tags[stem_class] = _ClassTags(
                all={tag for ending in stem_class.endings for tag in ending.tags},
                by_ending={ending.tags - self._prefix_tags for ending in stem_class.endings},
            )
            # Any class may follow a stem from which nothing was cut.
            for letters in {"", *(ending.letters for ending in stem_class.endings)}:
                self._by_ending.setdefault(letters, []).append(stem_class)
        self.choose = cache(self._choose)
        self._candidates = cache(self._find_candidates)
        self._is_in_some_slot = cache(self._find_in_some_slot)

    def is_ending(self, letters: str) -> bool:
        """Whether a lemma may lose these letters to become the stem of some class."""
        return letters in self._by_ending

    def _choose(
        self, goal: Goal, spellings: _Spellings, cut_ending: str, own_tags: TagSet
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
        # Prefixes may give any of their tags, so those tell nothing of the class.
        from_endings = {slot - own_tags - self._prefix_tags for slot in sought if own_tags <= slot}
        candidates = []
        for stem_class in self._by_ending[cut_ending]:
            tags = self._class_tags[stem_class]
            # A class that gives one of the stem's own tags would put it in the gloss twice.
            if not from_endings.isdisjoint(tags.by_ending) and own_tags.isdisjoint(tags.all):
                candidates.append(stem_class)
        return candidates

    def _given_forms(
        self, stem_class: StemClass, goal: Goal, spellings: _Spellings, own_tags: TagSet
    ) -> _GivenForms | None:
        """What a stem gives with a class, or None if any of it is wrong."""
        filled_slots = self._slots[goal.pos]
        listed = set()
        unconfirmed = 0
        for state, stem_text, (settings, prefix_tags) in spellings:
            if prefix_tags and not self._is_in_some_slot(goal.pos, prefix_tags):
                # The list says nothing of any word with these prefixes, and there may be thousands.
                unconfirmed += 1
                continue
            if not prefix_tags.isdisjoint(own_tags):
                return None
            tags_so_far = prefix_tags | own_tags
            for ending_text, ending_tags in self._search.endings(stem_class.name, state, settings):
                slot = ending_tags | tags_so_far
                cell = (nfc(stem_text + ending_text), slot)
                if cell in goal.listed:
                    listed.add(cell)
                elif slot in filled_slots and slot not in goal.unknown_slots:
                    return None
                else:
                    unconfirmed += 1
        return _GivenForms(listed, unconfirmed)

    def _find_in_some_slot(self, pos: str, tags: TagSet) -> bool:
        return any(tags <= slot for slot in self._slots[pos])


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
