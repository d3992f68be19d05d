"""Proposes entries for a new word from a few of its forms, which carry no tags."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from workbench.dictionary.listing import Lister
from workbench.engine.compiled import Compiled
from workbench.lexicon.entry_search import EntrySearch
from workbench.model.diagnostics import WorkbenchError
from workbench.model.lexicon import Entry
from workbench.rules.symbols import nfc
from workbench.tools.editing.stem_usage import ClassUse, StemHabit, StemUsage
from workbench.tools.induce.stem_classes import StemClass, StemClasses

MAX_PROPOSALS = 5

_PLACES_FOR_A_MARK = 6
"""A mark is tried at this many places, counted from the end of the stem."""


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
        self._classes = StemClasses(compiled)
        self._usage = StemUsage(compiled.lexicon.written, search)
        self._lister = Lister(compiled)
        self._has_patterns = compiled.lexicon.written is not compiled.lexicon

    def propose(self, typed: Sequence[str], pos: str = "") -> list[Proposal]:
        """The classes that give most of the typed forms, the commonest first. The first form is the lemma.

        Raises WorkbenchError if no class gives even the lemma.
        """
        if self._has_patterns:
            raise WorkbenchError("no class is proposed where there are patterns: write the entry yourself")
        typed = list(dict.fromkeys(map(nfc, typed)))
        lemma = typed[0]
        if not self._notation.can_hold(lemma):
            raise WorkbenchError(f"'{lemma}' cannot be a lemma")
        candidates = list(self._candidates(typed, pos))
        if not candidates:
            reason = self._symbols.complaint(lemma) or "write the entry yourself"
            raise WorkbenchError(f"no class gives '{lemma}': {reason}")
        fewest_missed = min(len(candidate.fit.missed) for candidate in candidates)
        best = [candidate for candidate in candidates if len(candidate.fit.missed) == fewest_missed]
        best.sort(key=lambda candidate: (-self._peers(candidate), len(candidate.fit.forms)))
        return [self._proposal(candidate, lemma) for candidate in best[:MAX_PROPOSALS]]

    def _candidates(self, typed: list[str], wanted_pos: str) -> Iterator[_Candidate]:
        for stem_class in self._classes.all:
            uses = self._uses(stem_class, wanted_pos)
            if not uses:
                continue
            fit = self._best_fit(stem_class, typed)
            if fit is not None:
                yield from (_Candidate(use, fit) for use in uses)

    def _uses(self, stem_class: StemClass, wanted_pos: str) -> list[ClassUse]:
        """The class with each part of speech that a stem of it could have; or with the wanted one only."""
        uses = []
        for pos in sorted(stem_class.parts_of_speech):
            if pos in self._classes.homes and wanted_pos in ("", pos):
                uses.append(ClassUse(stem_class.name, pos))
        # Where stems are glossed `cat` and endings `<n><pl>`, the part of speech is a tag of the endings.
        left_to_endings = ClassUse(stem_class.name, "")
        in_endings = not wanted_pos or any(wanted_pos in ending.tags for ending in stem_class.endings)
        if in_endings and self._usage.count(left_to_endings):
            uses.append(left_to_endings)
        return uses

    def _best_fit(self, stem_class: StemClass, typed: list[str]) -> _Fit | None:
        """Of the stems that give the lemma, if any do, the first that misses fewest typed forms."""
        lemma = typed[0]
        fits = []
        for stem in self._possible_stems(lemma, stem_class):
            forms = self._forms(stem, stem_class)
            if lemma in forms:
                fits.append(_Fit(stem, forms, tuple(form for form in typed if form not in forms)))
        return min(fits, key=lambda fit: len(fit.missed), default=None)

    def _possible_stems(self, lemma: str, stem_class: StemClass) -> list[str]:
        """The lemma less any ending of the class, longest first; and after all those, each with a mark."""
        plain = [lemma]
        for letters in sorted({ending.letters for ending in stem_class.endings}, key=len):
            if letters and letters != lemma and lemma.endswith(letters):
                plain.append(lemma.removesuffix(letters))
        marked = []
        for stem in plain:
            places = range(len(stem), -1, -1)
            for place in places[:_PLACES_FOR_A_MARK]:
                marked += [stem[:place] + mark + stem[place:] for mark in self._classes.marks]
        return plain + marked

    def _forms(self, stem: str, stem_class: StemClass) -> tuple[str, ...]:
        forms = []
        for state, start in self._lister.spell(self._symbols.encode(stem)):
            for ending, _ in self._lister.endings(stem_class.name, state):
                forms.append(nfc(start + ending))
        return tuple(dict.fromkeys(forms))

    def _peers(self, candidate: _Candidate) -> int:
        if candidate.fit.missed:
            return self._usage.count_irregular(candidate.use)
        return self._usage.count(candidate.use)

    def _proposal(self, candidate: _Candidate, lemma: str) -> Proposal:
        use, fit = candidate
        habit = self._usage.commonest_habit(use) or StemHabit(self._classes.homes[use.pos], tags=())
        stem = Entry(fit.stem, use.continuation, self._gloss(lemma, use.pos, habit.tags))
        listed_class = self._usage.class_for_listed_forms(use.pos)
        listed = tuple(Entry(form, listed_class, self._gloss(lemma, use.pos)) for form in fit.missed)
        return Proposal(stem, habit.lexicon, fit.forms, listed, self._peers(candidate))

    def _gloss(self, lemma: str, pos: str, tags: Sequence[str] = ()) -> str:
        if not pos:
            return lemma
        return self._notation.build(lemma, pos, tags)
