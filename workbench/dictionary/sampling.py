"""The dictionary whole if it can be listed, and otherwise a sample that has every entry."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple
from zlib import crc32

from workbench.dictionary.listing import MAX_FORMS, ListedForm, Lister
from workbench.dictionary.routes import Routes
from workbench.dictionary.spelling import FEW_SPELLINGS, SpellingGuide
from workbench.engine.compiled import Compiled
from workbench.lexicon.index import Path
from workbench.lexicon.walk import Place, Walk
from workbench.model.lazy import LazyDict
from workbench.rules.machine import RuleState
from workbench.rules.symbols import nfc

_PATHS_WANTED = 200_000
_FEWEST_ENDINGS = 2
_MOST_ENDINGS = 512
# One entry in this many is favoured, and gets this many times more endings.
_FAVOUR = 64
_MAX_ENTRIES_TRIED = 20_000


class DictionaryForms(NamedTuple):
    """With `bounded`, the dictionary is endless or too large, and `forms` are a sample of it."""

    forms: Iterator[ListedForm]
    bounded: bool


def dictionary(compiled: Compiled) -> DictionaryForms:
    sampler = Sampler(compiled)
    whole = sampler.whole()
    if whole is not None:
        return DictionaryForms(iter(whole), bounded=False)
    sample = sampler.sample()
    forms = ((surface, path) for path, surfaces in sample.items() for surface in surfaces)
    return DictionaryForms(forms, bounded=True)


class _TooManyEntriesError(Exception):
    """A search has spent its budget."""


class _BudgetedSpelling(SpellingGuide):
    """Ends a walk when it has been offered more entries than its `budget`."""

    budget = 0

    def entries(self, lexicon: str, state: RuleState) -> Iterable[int]:
        self.budget -= self.index.classes.size(lexicon)
        if self.budget < 0:
            raise _TooManyEntriesError
        return super().entries(lexicon, state)


class Sampler:
    """Takes each entry, by the shortest way to it, with its shortest endings.

    A few entries get many more endings. Their forms pick them, and shares are powers of two, so that two
    versions of a description have nearly the same sample.
    """

    def __init__(self, compiled: Compiled) -> None:
        self._compiled = compiled
        self._index = compiled.lexicon
        self._routes = Routes(compiled.lexicon)
        self._guide = _BudgetedSpelling(compiled.lexicon, compiled.new_speller(), FEW_SPELLINGS)
        self._walk = Walk(self._guide)
        self._spelt_endings = LazyDict(self._spell_ending)
        self._hopeless: set[Place[RuleState]] = set()

    def whole(self, compiled: Compiled | None = None) -> list[ListedForm] | None:
        """All the forms, or None if they are endless or too many. `compiled` may have other rules."""
        if self._routes.size is None or self._routes.size > MAX_FORMS:
            return None
        return Lister(compiled or self._compiled).all_forms()

    def sample(self) -> dict[Path, list[str]]:
        """Paths with their surface forms, of which the rules may leave none."""
        index = self._index
        parser = self._compiled.parser
        share = self._share_of_endings()
        sample: dict[Path, list[str]] = {}
        for way, entry, node in self._routes.entries():
            beginning = (*way, entry)
            spellings = self._guide.spell(index.coded_lexical_form(beginning), self._guide.start)
            wanted = share * _FAVOUR if _is_favoured(index.form(entry)) else share
            for ending in self._routes.endings(node, min(_MOST_ENDINGS, wanted)):
                path = beginning + ending
                if parser is None or parser.admitted((path,)):
                    forms = [
                        text + rest
                        for state, text in spellings
                        for rest in self._spelt_endings[state, ending]
                    ]
                    sample[path] = [nfc(form) for form in _shortest(forms)]
        return sample

    def unspellable_stems(self, spelt: set[int]) -> set[int]:
        """The entries not in `spelt` that can start a word, but have no spelling whatever their ending."""
        index = self._index
        stems = set()
        for way, entry, node in self._routes.entries():
            coded = index.coded_form(entry)
            if entry in spelt or not coded or index.coded_lexical_form(way):
                continue
            place = self._routes.place(node)
            states = [state for state, _ in self._guide.spell(coded, self._guide.start)]
            if not self._may_end([Place(place.continuation, state, place.settings) for state in states]):
                stems.add(entry)
        return stems

    def _share_of_endings(self) -> int:
        """How many endings an entry gets: a power of two that keeps the sample near its wanted size."""
        even_share = _PATHS_WANTED // (len(self._index.entries) + 1)
        share = _FEWEST_ENDINGS
        while 2 * share <= even_share:
            share *= 2
        return share

    def _may_end(self, starts: list[Place[RuleState]]) -> bool:
        """A search that takes too long gives the benefit of the doubt."""
        self._guide.budget = _MAX_ENTRIES_TRIED
        explored = []
        try:
            for place, steps in self._walk.explore(starts, avoid=self._hopeless):
                if any(step.target is None for step in steps):
                    return True
                explored.append(place)
        except _TooManyEntriesError:
            return True
        self._hopeless.update(explored)
        return False

    def _spell_ending(self, key: tuple[RuleState, Path]) -> list[str]:
        state, ending = key
        spellings = self._guide.spell(self._index.coded_lexical_form(ending), state)
        return _shortest([text + last for reached, text in spellings for last in self._guide.at_end(reached)])


def _is_favoured(form: str) -> bool:
    return bool(form) and crc32(form.encode()) % _FAVOUR == 0


def _shortest(forms: list[str]) -> list[str]:
    if len(forms) <= FEW_SPELLINGS:
        return forms
    return sorted(dict.fromkeys(forms), key=len)[:FEW_SPELLINGS]
