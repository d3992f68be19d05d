"""Tells which dictionary forms a planned change would gain and lose, without listing the whole dictionary."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from workbench.dictionary.listing import MAX_FORMS, Lister
from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.patterns.origins import entries_made_of
from workbench.lexicon.reachability import Reachability
from workbench.model.diagnostics import LimitError
from workbench.tools.editing.changes import ChangedEntries, PlannedChange


class GlossedWord(NamedTuple):
    surface: str
    gloss: str


@dataclass(frozen=True)
class Effect:
    """The lists are sorted. With `bounded`, the forms are endless or too many, and some were left out."""

    gained: list[GlossedWord]
    lost: list[GlossedWord]
    bounded: bool


class _WordsThrough(NamedTuple):
    """The words that use some entries. With `bounded`, some are left out."""

    words: set[GlossedWord]
    bounded: bool


def effect_of(change: PlannedChange) -> Effect:
    before = _words_through(change.removed)
    after = _words_through(change.added)
    # Other entries may give the same word, and it is then neither gained nor lost.
    return Effect(
        gained=_absent_from(change.removed.compiled, after.words - before.words),
        lost=_absent_from(change.added.compiled, before.words - after.words),
        bounded=before.bounded or after.bounded,
    )


def _words_through(changed: ChangedEntries) -> _WordsThrough:
    """Only the lexicons that can come before or after the entries are listed, so a stem costs a few forms."""
    if not changed.entries:
        return _WordsThrough(set(), bounded=False)
    index = changed.compiled.lexicon
    entries = set(entries_made_of(index, changed.entries))
    own: dict[str, list[int]] = {}
    for entry in sorted(entries):
        own.setdefault(index.lexicon_of(entry), []).append(entry)
    around = _lexicons_around(entries, index)

    def entries_to_list(lexicon: str) -> Iterable[int]:
        if lexicon in own:
            return own[lexicon]
        if lexicon in around:
            return index.entries_of(lexicon)
        return ()

    lister = Lister(changed.compiled, entries_to_list)
    forms = list(islice(lister.forms(), MAX_FORMS))
    words = set()
    for surface, path in forms:
        if any(entry in entries for entry in path):
            words.add(GlossedWord(surface, changed.compiled.analyses.of(path).gloss))
    return _WordsThrough(words, bounded=lister.bounded or len(forms) == MAX_FORMS)


def _lexicons_around(entries: set[int], index: LexiconIndex) -> set[str]:
    """The lexicons that a word can go through before or after one of these entries."""
    reachability = Reachability(index)
    own_lexicons = set(map(index.lexicon_of, entries))
    around: set[str] = set()
    for entry in entries:
        around |= reachability.lexicons_after(index.continuation(entry))
    for lexicon in index.classes.lexicon_names:
        continuations = index.continuations_of(lexicon)
        if any(own_lexicons & reachability.lexicons_after(name) for name in continuations):
            around.add(lexicon)
    return around


def _absent_from(compiled: Compiled, words: set[GlossedWord]) -> list[GlossedWord]:
    engine = Engine(compiled)
    return sorted(word for word in words if not _is_in_dictionary(word, engine))


def _is_in_dictionary(word: GlossedWord, engine: Engine) -> bool:
    try:
        return word.surface in engine.synthesize(word.gloss, derive="never")
    except LimitError:
        # The gloss has too many forms, so the question is put the other way round.
        analyses = engine.recognize(word.surface, derive="never")
        return any(analysis.gloss == word.gloss for analysis in analyses)
