"""Proposes entries for a new word from a few of its forms, which carry no tags."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.lexicon.entry_search import EntrySearch
from workbench.model.diagnostics import WorkbenchError
from workbench.model.lexicon import Entry, Extras
from workbench.rules.symbols import nfc
from workbench.tools.editing.stem_usage import ClassUse, StemUsage
from workbench.tools.induce.pattern_stems import PatternStems, StemKind
from workbench.tools.induce.stem_classes import StemClass
from workbench.tools.induce.stem_search import StemSearch
from workbench.tools.induce.stem_sites import StemSite
from workbench.tools.induce.trial import EntryTrial, PlacedEntry

MAX_PROPOSALS = 5

_OpenStems = dict[str, list[str]]
"""What `StemSearch.open_stems` gives."""


@dataclass(frozen=True)
class Proposal:
    """A stem for a lexicon, with all the `forms` that it would have.

    Attributes:
        listed: An entry for each typed form that the stem would not have. Its gloss has no tags yet.
        peers: The number of stems of that class and part of speech. If there are `listed` entries, only
            the stems that have listed forms too are counted.
    """

    stem: Entry
    lexicon: str
    forms: tuple[str, ...]
    listed: tuple[Entry, ...]
    peers: int


class _Fit(NamedTuple):
    """A stem in some class: the `forms` that it has there, and the typed ones that are `missed`."""

    site: StemSite
    stem: str
    forms: tuple[str, ...]
    missed: tuple[str, ...]


class _Candidate(NamedTuple):
    use: ClassUse
    fit: _Fit


class Proposer:
    def __init__(self, compiled: Compiled, search: EntrySearch) -> None:
        self._symbols = compiled.symbols
        self._notation = compiled.lexicon.notation
        self._compiled = compiled
        self._search = StemSearch(compiled)
        self._classes = self._search.classes
        self._usage = StemUsage(compiled.lexicon.written, search)
        self._pattern_stems = None
        if compiled.lexicon.written is not compiled.lexicon:
            self._pattern_stems = PatternStems(compiled, self._search)

    def propose(self, typed: Sequence[str], pos: str = "") -> list[Proposal]:
        """The classes that give most of the typed forms, the commonest first. The first form is the lemma.

        Raises WorkbenchError if no class gives even the lemma.
        """
        typed = list(dict.fromkeys(map(nfc, typed)))
        lemma = typed[0]
        if not self._notation.can_hold(lemma):
            raise WorkbenchError(f"'{lemma}' cannot be a lemma")
        if self._pattern_stems is not None:
            return self._by_patterns(self._pattern_stems, typed, pos)
        candidates = list(self._candidates(typed, pos))
        if not candidates:
            reason = self._symbols.complaint(lemma) or "write the entry yourself"
            raise WorkbenchError(f"no class gives '{lemma}': {reason}")
        fewest_missed = min(len(candidate.fit.missed) for candidate in candidates)
        best = [candidate for candidate in candidates if len(candidate.fit.missed) == fewest_missed]
        best.sort(key=lambda candidate: (-self._peers(candidate), len(candidate.fit.forms)))
        return [self._proposal(candidate, lemma) for candidate in best[:MAX_PROPOSALS]]

    def _by_patterns(self, stems: PatternStems, typed: list[str], pos: str) -> list[Proposal]:
        """Only an entry that gives all the forms is proposed, since no pattern has a place for the others."""
        lemma = typed[0]
        candidates = list(stems.candidates(lemma, pos))
        entries = [
            PlacedEntry(
                kind.lexicon, Entry(form, kind.continuation, self._gloss(lemma, kind.pos), kind.extras)
            )
            for kind, form in candidates
        ]
        trial = EntryTrial(self._compiled, entries)
        # A lemma need not be a word, as a root is not.
        giving = [{number for number, _ in trial.readings(form)} for form in typed[1:] or typed]
        giving_lemma = {number for number, _ in trial.readings(lemma)}
        proposals: dict[StemKind, Proposal] = {}
        for number in sorted(
            set.intersection(*giving), key=lambda number: (number not in giving_lemma, number)
        ):
            kind, _ = candidates[number]
            if kind not in proposals and len(proposals) < MAX_PROPOSALS:
                forms = tuple(dict.fromkeys(form for form, _ in trial.words(number)))
                proposals[kind] = Proposal(entries[number].entry, kind.lexicon, forms, (), stems.counts[kind])
        if not proposals:
            raise WorkbenchError(
                f"no part of '{lemma}', entered in the patterns as the other stems are, gives these forms: "
                "write the entry yourself"
            )
        return list(proposals.values())

    def _candidates(self, typed: list[str], wanted_pos: str) -> Iterator[_Candidate]:
        lemma, *others = typed
        open_stems = cache(lambda site: self._search.open_stems(site, lemma, others or typed))
        best_fit = cache(lambda site, stem_class: self._best_fit(site, stem_class, typed, open_stems))
        for stem_class in self._classes.all:
            for use in self._uses(stem_class, wanted_pos):
                fits = [best_fit(site, stem_class) for site in self._sites(use)]
                if found := [fit for fit in fits if fit is not None]:
                    yield _Candidate(use, min(found, key=lambda fit: (len(fit.missed), len(fit.forms))))

    def _sites(self, use: ClassUse) -> list[StemSite]:
        """Those in the lexicon where such stems usually stand, and then any that words enter otherwise."""
        habit = self._usage.commonest_habit(use)
        sites = self._search.sites.of(use.pos, habit.lexicon) if habit else []
        if not use.pos:
            return sites
        known = {site.beginnings for site in sites}
        return sites + [site for site in self._search.sites.of(use.pos) if site.beginnings not in known]

    def _uses(self, stem_class: StemClass, wanted_pos: str) -> list[ClassUse]:
        """The class with each part of speech that a stem of it could have; or with the wanted one only."""
        uses = []
        for pos in sorted(stem_class.parts_of_speech):
            is_in_stems = pos in self._classes.homes and pos not in self._classes.pos_in_endings
            if (is_in_stems or self._usage.count(ClassUse(stem_class.name, pos))) and wanted_pos in ("", pos):
                uses.append(ClassUse(stem_class.name, pos))
        # Where stems are glossed `cat` and endings `<n><pl>`, the part of speech is a tag of the endings.
        left_to_endings = ClassUse(stem_class.name, "")
        in_endings = not wanted_pos or any(wanted_pos in ending.tags for ending in stem_class.endings)
        if in_endings and self._usage.count(left_to_endings):
            uses.append(left_to_endings)
        return uses

    def _best_fit(
        self,
        site: StemSite,
        stem_class: StemClass,
        typed: list[str],
        open_stems: Callable[[StemSite], _OpenStems],
    ) -> _Fit | None:
        """Of the stems that are of use, if any are, the first that misses fewest typed forms."""
        lemma = typed[0]
        fits = []
        for stem in self._possible_stems(lemma, stem_class, open_stems(site)):
            forms = self._search.forms(site, stem, stem_class.name)
            missed = tuple(form for form in typed if form not in forms)
            if not site.has_prefixes:
                if lemma not in missed:
                    fits.append(_Fit(site, stem, forms, missed))
            # Behind prefixes the lemma need not be a word, and a whole word cannot be listed as an entry.
            elif set(missed) <= {lemma} and (len(missed) < len(typed) or lemma.startswith(stem)):
                fits.append(_Fit(site, stem, forms, ()))
        if site.has_prefixes:
            return max(fits, key=lambda fit: self._shows_lemma(fit, lemma), default=None)
        return min(fits, key=lambda fit: len(fit.missed), default=None)

    def _shows_lemma(self, fit: _Fit, lemma: str) -> tuple[bool, bool]:
        """Whether the lemma is a form of a stem, and whether it is the end of one, as fika is of ninafika."""
        return lemma in fit.forms, any(form.endswith(lemma) for form in fit.forms)

    def _possible_stems(self, lemma: str, stem_class: StemClass, open_stems: _OpenStems) -> list[str]:
        """The lemma less any ending of the class, longest first; each of those with a mark; and the rest."""
        plain = [lemma]
        for letters in sorted({ending.letters for ending in stem_class.endings}, key=len):
            if letters and letters != lemma and lemma.endswith(letters):
                plain.append(lemma.removesuffix(letters))
        marked = [marked for stem in plain for marked in self._search.with_marks(stem)]
        # No letters stand for any ending.
        endings = {"", *(ending.letters for ending in stem_class.endings)}
        found = [stem for stem, cut_endings in open_stems.items() if not endings.isdisjoint(cut_endings)]
        return list(dict.fromkeys([*plain, *marked, *found]))

    def _peers(self, candidate: _Candidate) -> int:
        if candidate.fit.missed:
            return self._usage.count_irregular(candidate.use)
        return self._usage.count(candidate.use)

    def _proposal(self, candidate: _Candidate, lemma: str) -> Proposal:
        use, fit = candidate
        habit = self._usage.commonest_habit(use)
        gloss = self._gloss(lemma, use.pos, habit.tags if habit else ())
        stem = Entry(fit.stem, use.continuation, gloss, Extras(flags=fit.site.flags))
        listed_class = self._usage.class_for_listed_forms(use.pos)
        listed = tuple(Entry(form, listed_class, self._gloss(lemma, use.pos)) for form in fit.missed)
        return Proposal(stem, fit.site.lexicon, fit.forms, listed, self._peers(candidate))

    def _gloss(self, lemma: str, pos: str, tags: Sequence[str] = ()) -> str:
        if not pos:
            return lemma
        return self._notation.build(lemma, pos, tags)
