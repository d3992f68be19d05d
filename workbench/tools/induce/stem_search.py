"""Finds the lexical forms that a new stem could have, and spells them between their affixes.

`induce` and the browser tool's proposals both find their stems here. A stem is first sought in its lemma: cut
short, and perhaps with a mark. Failing that, the rules are run backwards over its forms, which finds a root
behind prefixes (`fik` in ninafika) and a symbol with several spellings (`lin{T}u` in lintu and linnun).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache

from workbench.dictionary.spelling import SpellingGuide
from workbench.engine.compiled import Compiled
from workbench.engine.search import MAX_RESULTS
from workbench.engine.stem_reader import StemEnd, StemReader
from workbench.lexicon.endings import Endings
from workbench.lexicon.flags import FlagSettings
from workbench.lexicon.walk import Place, Walk
from workbench.rules.machine import RuleState
from workbench.rules.symbols import nfc
from workbench.tools.induce.ending_filter import EndingFilter
from workbench.tools.induce.stem_classes import StemClasses, TagSet
from workbench.tools.induce.stem_sites import Prefixed, StemSite, StemSites

StemSpellings = list[tuple[RuleState, str, Prefixed]]
"""The ways to spell a word up to the end of its stem. There are millions, so they are plain tuples."""

_MARK_PLACES = 6
"""A mark is tried at so many places, from the end of the stem."""

_FORMS_READ = 3
_READINGS_KEPT = 1 << 12


class StemSearch:
    def __init__(self, compiled: Compiled) -> None:
        speller = compiled.new_speller()
        self.classes = StemClasses(compiled)
        self.sites = StemSites(compiled.lexicon, speller, self.classes)
        self._symbols = compiled.symbols
        self._guide = SpellingGuide(compiled.lexicon, speller)
        self._endings = Endings(Walk(self._guide), MAX_RESULTS)
        self._reader = StemReader(speller, compiled.new_input_spellings(), self.classes.boundaries)
        self._abstract_codes = set(map(self._symbols.encode, compiled.rules.pairs.abstract_symbols()))
        self.endings = cache(self._spell_endings)
        self._endings_spelt_as = EndingFilter(speller, self.classes.coded_endings).letters_for
        self._readings = lru_cache(_READINGS_KEPT)(self._read)

    def spell(self, site: StemSite, stem: str) -> StemSpellings:
        """A stem after each of the beginnings of its site."""
        coded = self._symbols.encode(stem)
        spellings = []
        for before, start, prefixed in site.beginnings:
            for state, text in self._guide.spell(coded, before):
                spellings.append((state, start + text, prefixed))
        return spellings

    def forms(self, site: StemSite, stem: str, continuation: str) -> tuple[str, ...]:
        """All the words that a stem has with a class."""
        forms = []
        for state, start, prefixed in self.spell(site, stem):
            forms += [nfc(start + text) for text, _ in self.endings(continuation, state, prefixed.settings)]
        return tuple(dict.fromkeys(forms))

    def most_forms(self, site: StemSite, stem: str, forms: Iterable[str]) -> int:
        """A quick bound on how many of some forms a stem can give, with any class."""
        starts = {self._symbols.normal(text) for _, text, _ in self.spell(site, stem)}
        count = 0
        for form in map(self._symbols.normal, forms):
            if any(form.startswith(start) and self._endings_spelt_as(form[len(start) :]) for start in starts):
                count += 1
        return count

    def with_marks(self, stem: str) -> Iterator[str]:
        """A stem with one mark in it, nearest the end first. No mark stands before the first letter."""
        for place in range(len(stem), max(0, len(stem) - _MARK_PLACES), -1):
            for mark in self.classes.marks:
                yield stem[:place] + mark + stem[place:]

    def open_stems(self, site: StemSite, lemma: str, forms: Sequence[str]) -> dict[str, list[str]]:
        """The stems that the rules find in some of the first `forms`, the plainest first.

        Where there are no prefixes, the lemma must have the stem too. Behind prefixes a lemma is often no
        word at all, so there it does not count. Each stem comes with the letters of the endings that could
        make the lemma of it; no letters stand for any ending.
        """
        words = [self._symbols.normal(form) for form in list(dict.fromkeys(forms))[:_FORMS_READ]]
        lemma = self._symbols.normal(lemma)
        found: dict[str, set[str]] = {}
        if site.has_prefixes:
            found = {stem: {""} for word in words for stem in self._stems_behind_prefixes(site, word)}
        else:
            # One form may show one alternation of a stem, and another a second.
            for together in dict.fromkeys([*[(word,) for word in words], tuple(words)]):
                for stem, endings in self._shared_stems(site, [lemma, *together]):
                    found.setdefault(stem, set()).update(endings)
        ordered = self._plainest_first(found, [lemma, *words])
        return {self._symbols.decode(stem): sorted(found[stem]) for stem in ordered}

    def stems_in_lemma(self, lemma: str) -> list[str]:
        """The stems that the rules could spell as any part of a lemma, whatever stands around them."""
        lemma = self._symbols.normal(lemma)
        found: set[str] = set()
        for start in range(len(lemma)):
            found.update(coded for coded, _ in self._readings(self._guide.start, lemma[start:]))
        return list(map(self._symbols.decode, self._plainest_first(found, [lemma])))

    def _plainest_first(self, coded_stems: Iterable[str], words: list[str]) -> list[str]:
        def oddness(coded: str) -> tuple[int, bool, int, str]:
            abstract = sum(1 for code in coded if code in self._abstract_codes)
            letters = self._symbols.expand(coded)
            return abstract, not any(letters in word for word in words), len(coded), coded

        return sorted(coded_stems, key=oddness)

    def _shared_stems(self, site: StemSite, words: list[str]) -> Iterator[tuple[str, set[str]]]:
        """The coded stems that may leave of all these words just an ending, with the first word's endings."""
        for state in {beginning.state for beginning in site.beginnings}:
            for coded, ends in self._reader.shared_beginnings(state, words):
                if all(self._endings_spelt_as(end.unread) for end in ends):
                    yield coded, self._endings_spelt_as(ends[0].unread)

    def _stems_behind_prefixes(self, site: StemSite, word: str) -> set[str]:
        """The coded stems that may leave of a word just some affixes."""
        stems: set[str] = set()
        for state, prefix, _ in site.beginnings:
            start = self._symbols.normal(prefix)
            if word.startswith(start):
                readings = self._readings(state, word[len(start) :])
                stems.update(coded for coded, end in readings if self._endings_spelt_as(end.unread))
        return stems

    def _read(self, state: RuleState, unread: str) -> list[tuple[str, StemEnd]]:
        return list(self._reader.beginnings(state, unread))

    def _spell_endings(
        self, continuation: str, state: RuleState, settings: FlagSettings
    ) -> list[tuple[str, TagSet]]:
        endings = self._endings.of(Place(continuation, state, settings))
        return [(text, self.classes.tags(path)) for text, path in endings]
