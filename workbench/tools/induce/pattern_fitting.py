"""Finds the stems of listed lemmas in a description that has patterns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from workbench.engine.compiled import Compiled
from workbench.model.lexicon import Entry
from workbench.tools.induce.class_choice import Rank
from workbench.tools.induce.fitting import Fit, gloss_of
from workbench.tools.induce.paradigms import Cell, Paradigm, wrong_word
from workbench.tools.induce.pattern_stems import PatternStems
from workbench.tools.induce.stem_classes import TagSet
from workbench.tools.induce.stem_search import StemSearch
from workbench.tools.induce.trial import EntryTrial, PlacedEntry

_LEMMAS_IN_A_TRIAL = 50


class PatternFitter:
    def __init__(
        self, compiled: Compiled, search: StemSearch, slots: Mapping[str, set[TagSet]], lexicon: str | None
    ) -> None:
        """`slots` has those that the list fills, for each part of speech. `lexicon` is the user's choice."""
        self._compiled = compiled
        self._stems = PatternStems(compiled, search)
        self._slots = slots
        self._lexicon = lexicon
        written = compiled.lexicon.written
        stem_glosses = [written.gloss_text(entry) for entry in written.entries if written.has_lemma(entry)]
        self._affix_tags = compiled.lexicon.used_labels - written.notation.labels_in_all(stem_glosses)

    def stems(self, paradigms: Sequence[Paradigm]) -> list[Fit | None]:
        """For each lemma, the entry that gives the most of its forms and no wrong one."""
        fits = []
        for start in range(0, len(paradigms), _LEMMAS_IN_A_TRIAL):
            fits += self._fit_together(paradigms[start : start + _LEMMAS_IN_A_TRIAL])
        return fits

    def _fit_together(self, paradigms: Sequence[Paradigm]) -> list[Fit | None]:
        notation = self._compiled.lexicon.notation
        candidates: list[dict[int, Fit]] = []
        entries: list[PlacedEntry] = []
        for paradigm in paradigms:
            candidates.append({})
            for fit in self._candidates(paradigm):
                candidates[-1][len(entries)] = fit
                entry = Entry(fit.form, fit.continuation, gloss_of(fit, paradigm, notation), fit.extras)
                entries.append(PlacedEntry(fit.lexicon, entry))
        trial = EntryTrial(self._compiled, entries)
        return [self._best(each, fits, trial) for each, fits in zip(paradigms, candidates, strict=True)]

    def _candidates(self, paradigm: Paradigm) -> list[Fit]:
        """Entries that are not yet known to give any form."""
        shared_tags = frozenset.intersection(*[tags for _, tags in paradigm.rows]) - self._affix_tags
        fits = []
        for kind, form in self._stems.candidates(paradigm.lemma, paradigm.pos, self._lexicon):
            own_tags = shared_tags | {paradigm.pos} if kind.pos else frozenset[str]()
            rank = Rank(0, is_native=True, certainty=0)
            fits.append(Fit(form, kind.continuation, kind.lexicon, kind.extras, own_tags, frozenset(), rank))
        return fits

    def _best(self, paradigm: Paradigm, candidates: Mapping[int, Fit], trial: EntryTrial) -> Fit | None:
        # To read the few listed forms is much quicker than to list the words of every candidate.
        read: dict[int, set[Cell]] = {}
        for form in {form for form, _ in paradigm.rows}:
            for number, slot in trial.readings(form):
                if number in candidates and (form, slot) in paradigm.rows:
                    read.setdefault(number, set()).add((form, slot))
        for number in sorted(read, key=lambda number: (-len(read[number]), number)):
            words = trial.words(number)
            if read[number] <= set(words) and wrong_word(words, paradigm, self._slots[paradigm.pos]) is None:
                return candidates[number]._replace(covers=frozenset(read[number]))
        return None
