"""Guesses the stems of a word that the lexicon lacks, from its lemma or from any of its forms.

A guess is never added to the lexicon. Its path goes through the entry that it is modelled on, so the classes,
the flags and the word grammar treat it as they treat that entry, and the rules spell its own letters.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import product
from math import inf, log
from typing import NamedTuple

from workbench.engine.analyses import NewStem
from workbench.engine.compiled import Compiled
from workbench.engine.input_spellings import InputSpellings
from workbench.engine.ranking import by_weight
from workbench.engine.recognizer import Recognizer, WordPlace
from workbench.engine.stem_reader import StemEnd, StemReader
from workbench.lexicon import flags
from workbench.lexicon.endings import Endings
from workbench.lexicon.flags import FlagSettings
from workbench.lexicon.index import Path
from workbench.lexicon.stem_models import StemModel, StemModels, StemPattern
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import Flag
from workbench.model.results import Analysis
from workbench.rules.speller import Speller

# A guess is worth giving if it is a hundredth as likely as the best, and among the few likeliest words.
_PLAUSIBLE = log(100)
_MAX_WORDS = 5

# What it costs to take a capital for that of a sentence's first word.
_SMALL_LETTERS_COST = 1.0
_LEAST_NATIVE_LETTERS = 2
_MAX_PREFIX_PATHS = 2000
_MAX_FORMS_COUNTED = 100
_LEMMAS_KEPT = 64
_COMPLETIONS_KEPT = 1 << 13


class _Guess(NamedTuple):
    """A path of a word, in which `stem` takes the place of its model."""

    path: Path
    stem: NewStem


class _Inflections(Guide[None]):
    def entries(self, lexicon: str, state: None) -> Iterable[int]:
        return self.index.entries_without_lemma(lexicon)


class _Kind(NamedTuple):
    """All that the search for a stem's endings depends on. Many patterns have one kind."""

    lexicon: str
    continuation: str
    flags: tuple[Flag, ...]


class _Patterns(NamedTuple):
    """Patterns by the coded text that they add, and each beginning of those texts with the codes after it."""

    by_addition: dict[str, dict[_Kind, list[tuple[StemModel, StemPattern]]]]
    beginnings: dict[str, dict[str, None]]


class _Completion(NamedTuple):
    """One pattern of a model, with the paths of the endings that can follow it in a word."""

    model: StemModel
    pattern: StemPattern
    endings: list[Path]


class Guesser:
    def __init__(
        self, compiled: Compiled, speller: Speller, spellings: InputSpellings, recognizer: Recognizer
    ) -> None:
        """`recognizer` is the one without derivation."""
        index = compiled.lexicon
        self._index = index
        self._symbols = compiled.symbols
        self._parser = compiled.parser
        self._analyses = compiled.analyses
        self._spellings = spellings
        self._recognizer = recognizer
        self._trees = index.letter_trees.by_class(derived=False)
        marks = set(compiled.rules.pairs.abstract_symbols())
        self._models = StemModels(index, marks)
        self._reader = StemReader(speller, spellings, marks)
        self._endings = Endings(Walk(_Inflections(index), obey_flags=False), _MAX_FORMS_COUNTED)
        self._ending_costs = LazyDict(self._find_ending_cost)
        self._stem_lexicons = {
            index.lexicon_of(each.entry) for model in self._models.all for each in model.patterns
        }
        self._patterns = LazyDict(self._find_patterns)
        self._ranked_models = lru_cache(_LEMMAS_KEPT)(self._rank_models)
        # Words share their endings.
        self._completions = lru_cache(_COMPLETIONS_KEPT)(self._find_completions)

    def for_lemma(self, lemma: str) -> Iterator[list[NewStem]]:
        """The stems that a lemma would have by each model, the likeliest model first."""
        foreign = self._foreign_beginning(lemma, self._is_lexical)
        for model, cost in self._ranked_models(lemma):
            stems = [self._new_stem(lemma, pattern, cost, foreign) for pattern in model.patterns]
            if all(
                stem.form.startswith(foreign) and self._is_lexical(stem.form[len(foreign) :])
                for stem in stems
            ):
                yield stems

    def for_paradigm(self, lemma: str) -> list[NewStem]:
        """The stems of the likeliest model, for each part of speech that the lemma may well have."""
        chosen: dict[str | None, list[NewStem]] = {}
        least_cost = inf
        for stems in self.for_lemma(lemma):
            least_cost = min(least_cost, stems[0].cost)
            if stems[0].cost > least_cost + _PLAUSIBLE:
                break
            chosen.setdefault(stems[0].gloss.pos, stems)
        return [stem for stems in chosen.values() for stem in stems]

    def analyses(self, word: str, is_wanted: Callable[[Analysis], bool]) -> list[Analysis]:
        """The plausible guesses among those that are wanted, the likeliest first."""
        analyses = []
        words: set[tuple[str | None, str | None]] = set()
        least_cost = inf
        for path, stem in self._all_guesses(word):
            if stem.cost > least_cost + _PLAUSIBLE:
                break
            if self._parser is not None and not self._parser.admitted([path]):
                continue
            analysis = self._analyses.of(path, form=word, new_stem=stem)
            if is_wanted(analysis) and len(words | {(analysis.lemma, analysis.pos)}) <= _MAX_WORDS:
                words.add((analysis.lemma, analysis.pos))
                least_cost = min(least_cost, stem.cost)
                analyses.append(analysis)
        # Stems that differ only in their marks would say the same thing several times.
        distinct: dict[str, Analysis] = {}
        for analysis in sorted(analyses, key=by_weight):
            distinct.setdefault(analysis.gloss, analysis)
        return list(distinct.values())

    def _rank_models(self, lemma: str) -> list[tuple[StemModel, float]]:
        costs = {}
        for model in self._models.all:
            cost = self._models.cost(lemma, model)
            if cost is not None:
                costs[model] = cost
        return [(model, costs[model]) for model in sorted(costs, key=costs.__getitem__)]

    def _foreign_beginning(self, text: str, is_readable: Callable[[str], bool]) -> str:
        """The text up to its last letter that the rules cannot read, as a loanword may have."""
        for length in range(len(text) - _LEAST_NATIVE_LETTERS, 0, -1):
            letter = text[length - 1]
            if letter.isalpha() and not is_readable(letter):
                return text[:length]
        return ""

    def _is_lexical(self, text: str) -> bool:
        return self._symbols.known.issuperset(self._symbols.encode(text))

    def _all_guesses(self, word: str) -> list[_Guess]:
        """Every way to read a word as a new stem with its inflections, the likeliest first."""
        guesses = list(self._guesses(word, 0))
        small = word.lower()
        if small != word and self._may_stand_for(word, small):
            guesses += self._guesses(small, _SMALL_LETTERS_COST)
        return sorted(guesses, key=lambda guess: (guess.stem.cost, guess.path))

    def _may_stand_for(self, word: str, other: str) -> bool:
        if len(word) != len(other):
            return False
        return all(
            meant in self._spellings.characters(typed) for typed, meant in zip(word, other, strict=True)
        )

    def _guesses(self, word: str, surcharge: float) -> Iterator[_Guess]:
        foreign = self._foreign_beginning(word, self._reader.reads)
        for place, prefixes in self._places_before_stems(
            word[len(foreign) :], only_null=bool(foreign)
        ).items():
            if self._stem_lexicons.isdisjoint(place.tree.lexicons):
                continue
            for letters, end in self._reader.beginnings(place.state, place.unread):
                completions = self._completions(place.tree.lexicons, place.settings, letters[-1], end)
                for model, pattern, endings in completions:
                    lemma = foreign + self._symbols.decode(letters + pattern.removed)
                    cost = self._models.cost(lemma, model)
                    if cost is not None and self._is_new(lemma, model):
                        stem = self._new_stem(
                            lemma, pattern, cost + self._ending_costs[model] + surcharge, foreign
                        )
                        for prefix, ending in product(prefixes, endings):
                            yield _Guess((*prefix, pattern.entry, *ending), stem)

    def _find_completions(
        self, lexicons: frozenset[str], settings: FlagSettings, last_code: str, end: StemEnd
    ) -> list[_Completion]:
        """The ways to finish a word after the letters that its stem shares with its lemma."""
        by_addition, beginnings = self._patterns[last_code]
        completions = []
        for added, (state, unread) in self._reader.continuations(end, beginnings):
            for kind, patterns in by_addition.get(added, {}).items():
                after_flags = flags.after(settings, kind.flags)
                if kind.lexicon not in lexicons or after_flags is None:
                    continue
                place = WordPlace(self._trees[kind.continuation], state, after_flags, unread)
                endings = [path for path in self._recognizer.paths_from(place) if self._only_inflects(path)]
                if endings:
                    completions += [_Completion(model, pattern, endings) for model, pattern in patterns]
        return completions

    def _find_patterns(self, last_code: str) -> _Patterns:
        index = self._index
        by_addition: dict[str, dict[_Kind, list[tuple[StemModel, StemPattern]]]] = {}
        for model, pattern in self._models.patterns_after(self._symbols.expand(last_code)[-1]):
            entry = pattern.entry
            kind = _Kind(index.lexicon_of(entry), index.continuation(entry), index.flags(entry))
            by_kind = by_addition.setdefault(self._symbols.encode(pattern.added), {})
            by_kind.setdefault(kind, []).append((model, pattern))
        return _Patterns(by_addition, _beginnings_of(by_addition))

    def _only_inflects(self, ending: Path) -> bool:
        """A clitic may follow a guessed stem, but no second stem: any word would then be a compound."""
        return not any(self._index.lemma(entry)[:1].isalnum() for entry in ending)

    def _is_new(self, lemma: str, model: StemModel) -> bool:
        """That the lexicon has `go` rules out a regular verb `go`, with the past `goed`."""
        index = self._index
        if not index.notation.can_hold(lemma):
            return False
        return all(index.part_of_speech(stem) != model.pos for stem in index.stems_by_lemma.get(lemma, ()))

    def _places_before_stems(self, word: str, *, only_null: bool) -> dict[WordPlace, list[Path]]:
        """The start of the word, and each place that null entries and inflectional prefixes lead to."""
        places: dict[WordPlace, list[Path]] = {}
        pending: list[tuple[WordPlace, Path]] = [(start, ()) for start in self._recognizer.starts(word)]
        for place, path in pending:
            places.setdefault(place, []).append(path)
            for entries, target in self._recognizer.edges(place, dead_ends=True):
                if target is None or len(pending) >= _MAX_PREFIX_PATHS:
                    continue
                [entry] = entries
                if self._index.has_lemma(entry) or (only_null and self._index.form(entry)):
                    continue
                if entry not in path:
                    pending.append((target, (*path, entry)))
        return places

    def _new_stem(self, lemma: str, pattern: StemPattern, cost: float, foreign: str) -> NewStem:
        gloss = self._index.gloss(pattern.entry)
        form = lemma.removesuffix(pattern.removed) + pattern.added
        return NewStem(pattern.entry, form, gloss.with_lemma(lemma), cost, foreign)

    def _find_ending_cost(self, model: StemModel) -> float:
        """The more forms a word has, the less likely is any one of them."""
        places = [Place(self._index.continuation(pattern.entry), None) for pattern in model.patterns]
        return log(max(1, sum(len(self._endings.of(place)) for place in places)))


def _beginnings_of(texts: Iterable[str]) -> dict[str, dict[str, None]]:
    """Each beginning of some text, with the characters that follow it in any."""
    beginnings: dict[str, dict[str, None]] = {"": {}}
    for text in texts:
        for length, character in enumerate(text):
            beginnings[text[:length]][character] = None
            beginnings.setdefault(text[: length + 1], {})
    return beginnings
