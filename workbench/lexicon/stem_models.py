"""The ways in which the words of a lexicon inflect, as models for words that it lacks.

The entries of `stop` and of `admit` differ only in their first letters. Each adds ^ to its lemma, and goes on
to the same class. So the two words have one *model*, and a new lemma can be given entries like theirs.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from math import log
from typing import NamedTuple
from unicodedata import normalize

from workbench.lexicon.index import LexiconIndex
from workbench.lexicon.word_shapes import LetterRuns, WordShapes
from workbench.model.patterns import holds_reshaped_stems

# In a lexicon of so many words, a model that only one of them has is that word's own irregularity.
_LARGE_LEXICON = 1000
# A part of speech with a smaller share of such a lexicon is a closed class, and gets no new words.
_OPEN_SHARE = 0.01
# In analysis, a model with a smaller share is tried only after the letters that its own words have there.
_RARE_SHARE = 0.001
# What it costs that a lemma has a capital where no word of its part of speech has, or the other way round.
_OTHER_CASE_COST = log(100)
_KEPT = 1 << 12


class StemPattern(NamedTuple):
    """A stem is the lemma less `removed` and with `added` at its end. It is otherwise just like `entry`."""

    entry: int
    removed: str
    added: str


@dataclass(frozen=True, slots=True, eq=False)
class StemModel:
    """The patterns of all the entries of one word. `pos` is empty where glosses leave it to the endings."""

    pos: str
    patterns: tuple[StemPattern, ...] = field(repr=False)

    def suits(self, lemma: str) -> bool:
        return all(lemma.endswith(each.removed) and lemma != each.removed for each in self.patterns)


class _Group(NamedTuple):
    """Words are compared only with those of their part of speech, and names only with names."""

    pos: str
    has_capital: bool


class StemModels:
    """`marks` are the symbols that never stand for themselves, such as a mark of stress."""

    def __init__(self, index: LexiconIndex, marks: Collection[str]) -> None:
        self._index = index
        self._marks = marks
        words = list(self._words_and_models())
        if len(words) >= _LARGE_LEXICON:
            words = _productive(words)
        self.all = list(dict.fromkeys(model for _, model in words))
        self._word_count = len(words)
        self._last_letters = _last_letters_of_rare_models(words)

        groups: dict[_Group, list[tuple[str, StemModel]]] = {}
        for lemma, model in words:
            groups.setdefault(_Group(model.pos, lemma[0].isupper()), []).append((lemma, model))
        runs = LetterRuns([lemma for lemma, _ in words])
        self._shapes = {group: WordShapes(members, runs) for group, members in groups.items()}
        self._group_cost = lru_cache(_KEPT)(self._find_group_cost)

    def patterns_after(self, letter: str) -> Iterator[tuple[StemModel, StemPattern]]:
        """The patterns worth trying where the letters that a stem shares with its lemma end in this one."""
        for model in self.all:
            for pattern in model.patterns:
                letters = self._last_letters.get(pattern)
                if letters is None or letter in letters:
                    yield model, pattern

    def cost(self, lemma: str, model: StemModel) -> float | None:
        """The negative logarithm of the chance that a new word has this lemma and model, if it can have."""
        if not model.suits(lemma):
            return None
        has_capital = lemma[0].isupper()
        for capital, surcharge in ((has_capital, 0.0), (not has_capital, _OTHER_CASE_COST)):
            group = _Group(model.pos, capital)
            shapes = self._shapes.get(group)
            if shapes is not None and model in shapes.classes:
                return surcharge + self._group_cost(lemma, group) + shapes.class_cost(lemma, model)
        return None

    def _find_group_cost(self, lemma: str, group: _Group) -> float:
        shapes = self._shapes[group]
        return log(self._word_count / len(shapes)) + shapes.spelling_cost(lemma)

    def _words_and_models(self) -> Iterator[tuple[str, StemModel]]:
        index = self._index
        models: dict[Hashable, StemModel] = {}
        reshaped = set(filter(holds_reshaped_stems, index.classes.lexicon_names))
        for lemma, stems in index.stems_by_lemma.items():
            # The model of buku-buku would give every new stem the ending -buku.
            if reshaped:
                stems = [entry for entry in stems if index.lexicon_of(entry) not in reshaped]
            for entries in self._words(stems):
                patterns = tuple([self._pattern(entry, lemma) for entry in entries])
                if all(pattern.removed != lemma for pattern in patterns):
                    key = tuple([self._likeness(pattern, lemma) for pattern in patterns])
                    if key not in models:
                        models[key] = StemModel(index.part_of_speech(entries[0]), patterns)
                    yield lemma, models[key]

    def _words(self, stems: list[int]) -> list[list[int]]:
        """A lemma's entries by part of speech. Those that do not state it are taken for a word each."""
        if len(stems) == 1:
            return [stems]
        words: dict[str | int, list[int]] = {}
        for entry in stems:
            words.setdefault(self._index.part_of_speech(entry) or entry, []).append(entry)
        return list(words.values())

    def _likeness(self, pattern: StemPattern, lemma: str) -> Hashable:
        """All that two entries must share for the one to stand for the other."""
        index = self._index
        entry = pattern.entry
        extras = index.extras(entry)
        gloss = index.gloss_text(entry).replace(index.notation.written_lemma(lemma), "", 1)
        place = index.lexicon_of(entry), index.continuation(entry)
        return pattern.removed, pattern.added, place, gloss, extras.features, extras.flags

    def _pattern(self, entry: int, lemma: str) -> StemPattern:
        """A mark within the shared letters is left out, since its place in a new word is unknown."""
        form = self._index.form(entry)
        if form.startswith(lemma):
            return StemPattern(entry, "", form[len(lemma) :])
        shared_in_lemma = 0
        shared_in_form = 0
        for place, character in enumerate(form):
            if lemma.startswith(character, shared_in_lemma):
                shared_in_lemma += 1
                shared_in_form = place + 1
            elif character not in self._marks:
                break
        return StemPattern(entry, lemma[shared_in_lemma:], form[shared_in_form:])


def _productive(words: list[tuple[str, StemModel]]) -> list[tuple[str, StemModel]]:
    by_model = Counter(model for _, model in words)
    by_pos = Counter(model.pos for _, model in words)
    least = _OPEN_SHARE * len(words)
    return [(lemma, model) for lemma, model in words if by_model[model] > 1 and by_pos[model.pos] >= least]


def _last_letters_of_rare_models(words: list[tuple[str, StemModel]]) -> dict[StemPattern, set[str]]:
    """Most models are rare, and trying each at every letter of a word would take most of the time."""
    by_model = Counter(model for _, model in words)
    last_letters: dict[StemPattern, set[str]] = {}
    for lemma, model in words:
        if by_model[model] < _RARE_SHARE * len(words):
            for pattern in model.patterns:
                # The rules may read an accent as a symbol of its own.
                letter = lemma.removesuffix(pattern.removed)[-1]
                last_letters.setdefault(pattern, set()).update(letter, normalize("NFD", letter)[-1])
    return last_letters
