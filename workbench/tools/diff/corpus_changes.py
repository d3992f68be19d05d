"""How the coverage of a corpus differs between two versions of a description."""

from __future__ import annotations

from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.formats.corpora import Corpus
from workbench.tools.corpus.coverage import Coverage, WordStatus, WordType, measure
from workbench.tools.corpus.tokeniser import Tokeniser


class StatusShift(NamedTuple):
    """A word of the corpus, the number of its tokens, and its status in each version."""

    word: str
    tokens: int
    old: WordStatus
    new: WordStatus


class CorpusChange(NamedTuple):
    """The coverage by each version, and the words whose status changed, commonest first."""

    old: Coverage
    new: Coverage
    shifts: list[StatusShift]

    @property
    def has_loss(self) -> bool:
        return any(shift.new == "unknown" for shift in self.shifts)


def compare_on_corpus(old: Tokeniser, new: Tokeniser, corpus: Corpus) -> CorpusChange:
    before = measure(corpus, old)
    after = measure(corpus, new)
    shifts = []
    for key in before.words.keys() | after.words.keys():
        shift = _shift(before.words.get(key), after.words.get(key))
        if shift is not None:
            shifts.append(shift)
    shifts.sort(key=lambda shift: (-shift.tokens, shift.word))
    return CorpusChange(before, after, shifts)


def tokeniser_of(version: Compiled) -> Tokeniser:
    return Tokeniser(Engine(version), "fallback")


def _shift(old: WordType | None, new: WordType | None) -> StatusShift | None:
    if old is not None and new is not None:
        if old.status == new.status:
            return None
        return StatusShift(new.word, new.count, old.status, new.status)
    # A word that only one version has was split by the other, into parts that are known.
    if old is not None and old.status == "unknown":
        return StatusShift(old.word, old.count, "unknown", "dictionary")
    if new is not None and new.status == "unknown":
        return StatusShift(new.word, new.count, "dictionary", "unknown")
    return None
