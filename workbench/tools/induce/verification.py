"""Checks fitted entries against the whole description before they are written.

Fitting has spelt every form of every entry, but knows nothing of the word grammar. That treats alike all the
entries that differ only in their letters, so one of each such kind is tried first, and the rest if it fails.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.model.diagnostics import LimitError
from workbench.model.lexicon import Entry
from workbench.tools.induce.fitting import Fit
from workbench.tools.induce.paradigms import Paradigm, wrong_word
from workbench.tools.induce.stem_classes import TagSet
from workbench.tools.induce.stem_sites import StemSites
from workbench.tools.induce.trial import EntryTrial, PlacedEntry


class FittedEntry(NamedTuple):
    """A `regular` one is its lemma's stem."""

    paradigm: Paradigm
    fit: Fit
    entry: Entry
    regular: bool


class Verifier:
    def __init__(self, compiled: Compiled, sites: StemSites, slots: Mapping[str, set[TagSet]]) -> None:
        self._compiled = compiled
        self._sites = sites
        self._slots = slots

    def faults(self, fitted: Sequence[FittedEntry]) -> dict[int, str]:
        """What is wrong with each entry that must not be written, by its place among them."""
        kinds: dict[Hashable, list[int]] = {}
        for number, (paradigm, fit, _, _) in enumerate(fitted):
            slots = frozenset([slot for _, slot in fit.covers])
            kind = paradigm.pos, fit.lexicon, fit.continuation, fit.extras, fit.own_tags, slots
            kinds.setdefault(kind, []).append(number)
        faults = self.faults_among(fitted, [numbers[0] for numbers in kinds.values()])
        suspects = [number for first, *others in kinds.values() if first in faults for number in others]
        return faults | self.faults_among(fitted, suspects)

    def faults_among(self, fitted: Sequence[FittedEntry], numbers: Iterable[int]) -> dict[int, str]:
        """The same for some of the entries, every one of which is tried."""
        placed = {}
        for number in numbers:
            paradigm, fit, entry, _ = fitted[number]
            lexicon = self._sites.entered_like(paradigm.pos, fit.lexicon)
            # A description with no lexicon that words enter has no more to say than fitting knew.
            if lexicon is not None:
                placed[number] = PlacedEntry(lexicon, entry)
        if not placed:
            return {}
        trial = EntryTrial(self._compiled, list(placed.values()))
        faults = {number: self._fault(fitted[number], trial, place) for place, number in enumerate(placed)}
        return {number: fault for number, fault in faults.items() if fault}

    def _fault(self, fitted: FittedEntry, trial: EntryTrial, place: int) -> str:
        paradigm, fit, entry, _ = fitted
        name = f'the entry {entry.form} {entry.continuation} "{entry.gloss}"'
        try:
            words = trial.words(place)
        except LimitError as error:
            return f"{name} cannot be checked: {error}"
        if lacking := fit.covers.difference(words):
            form = min(form for form, _ in lacking)
            return f"{name} fits the rules and classes, but the whole description does not give '{form}'"
        if wrong := wrong_word(words, paradigm, self._slots[paradigm.pos]):
            return f"{name} would also give '{wrong[0]}', which the list does not have"
        return ""
