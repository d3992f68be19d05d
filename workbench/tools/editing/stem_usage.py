"""Counts how a lexicon's stems use its classes, so that a new word can be entered as those like it are.

An entry whose lemma starts with its form is a *stem*. Any other entry with a lemma is a *listed form*, as
`mice` is of the lemma mouse. A stem is irregular if its word has a listed form too.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from typing import NamedTuple

from workbench.lexicon.entry_search import EntrySearch
from workbench.lexicon.index import LexiconIndex
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END


class ClassUse(NamedTuple):
    """A class and a part of speech. That is empty where a stem's gloss leaves it to the endings."""

    continuation: str
    pos: str


class StemHabit(NamedTuple):
    """The lexicon in which a stem stands, and the tags that its gloss has after the lemma."""

    lexicon: str
    tags: tuple[str, ...]


class StemUsage:
    """Derivational entries count for nothing."""

    def __init__(self, index: LexiconIndex, search: EntrySearch) -> None:
        self._index = index
        # There may be a million stems, so the keys are plain pairs, which are equal to a ClassUse.
        self._stems: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
        self._irregular_lemmas: defaultdict[str, set[str]] = defaultdict(set)
        self._listed_classes: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._habits = LazyDict(self._find_habit)
        for entry in index.entries:
            lemma = index.lemma(entry)
            if not lemma or index.is_derivational(entry):
                continue
            pos = index.part_of_speech(entry)
            if search.spells_its_lemma(entry):
                self._stems[index.continuation(entry), pos].append(entry)
            else:
                self._irregular_lemmas[pos].add(lemma)
                self._listed_classes[pos][index.continuation(entry)] += 1

    def count(self, use: ClassUse) -> int:
        return len(self._stems[use])

    def count_irregular(self, use: ClassUse) -> int:
        irregular = self._irregular_lemmas[use.pos]
        return sum(1 for entry in self._stems[use] if self._index.lemma(entry) in irregular)

    def commonest_habit(self, use: ClassUse) -> StemHabit | None:
        """None if there are no such stems."""
        return self._habits[use]

    def class_for_listed_forms(self, pos: str) -> str:
        """The one that most listed forms of this part of speech have, or END if there are none."""
        counts = self._listed_classes[pos]
        return max(counts, key=counts.__getitem__, default=END)

    def _find_habit(self, use: ClassUse) -> StemHabit | None:
        index = self._index
        counts = Counter(
            (index.lexicon_of(entry), index.tags_after_lemma(entry)) for entry in self._stems[use]
        )
        if not counts:
            return None
        return StemHabit(*max(counts, key=counts.__getitem__))
