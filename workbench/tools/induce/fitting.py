"""Finds the entries that give exactly the listed forms of one lemma."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from os.path import commonprefix
from typing import NamedTuple

from workbench.dictionary.listing import Lister
from workbench.dictionary.spelling import Spellings
from workbench.engine.compiled import Compiled
from workbench.model.lazy import LazyDict
from workbench.tools.induce.class_choice import ClassChooser, Goal, Rank
from workbench.tools.induce.paradigms import Cell
from workbench.tools.induce.stem_classes import StemClasses, TagSet

_MARK_PLACES = 6
"""A mark is tried at so many places, from the end of the stem."""


class Fit(NamedTuple):
    """An entry. `own_tags` go in its gloss, and `covers` are the wanted forms that it gives."""

    form: str
    continuation: str
    own_tags: TagSet
    covers: frozenset[Cell]
    rank: Rank


class _Stem(NamedTuple):
    """A lexical form to try, the ending that was cut off the lemma to make it, and the tags for its gloss."""

    form: str
    cut_ending: str
    own_tags: TagSet


class Fitter:
    """Tries the stems that a lemma could have, each with the class that suits it best."""

    def __init__(
        self, compiled: Compiled, stem_classes: StemClasses, slots: Mapping[str, set[TagSet]]
    ) -> None:
        """`slots` has those that the list fills, for each part of speech."""
        self._symbols = compiled.symbols
        self._lister = Lister(compiled)
        self._stem_classes = stem_classes
        self._chooser = ClassChooser(self._lister, stem_classes, slots)
        # What a class may add to the gloss while it adds no letters, as SG is added to cat.
        self._null_ending_tags: set[TagSet] = set()
        for stem_class in stem_classes.all:
            self._null_ending_tags.update(ending.tags for ending in stem_class.endings if not ending.letters)

    def regular(self, lemma: str, pos: str, listed: frozenset[Cell]) -> Fit | None:
        """The stem and class that give the most of a lemma's forms."""
        # Tags that every form has and no ending gives, such as a gender, go in the entry's gloss.
        own_tags = frozenset.intersection(*[tags for _, tags in listed]) - self._stem_classes.ending_tags
        stems = []
        for length in range(len(lemma), -1, -1):
            if self._chooser.is_ending(lemma[length:]):
                stems.append(_Stem(lemma[:length], lemma[length:], own_tags))
        for slot in sorted([tags for form, tags in listed if form == lemma], key=sorted):
            stems += self._uncut_stems(lemma, slot)
        return self._best(list(dict.fromkeys(stems)), Goal(pos, listed, wanted=listed))

    def irregular(self, cell: Cell, pos: str, listed: frozenset[Cell], wanted: frozenset[Cell]) -> Fit | None:
        """An entry for one form. It may give other `wanted` forms too, as mice takes the genitive."""
        form, slot = cell
        return self._best(self._uncut_stems(form, slot), Goal(pos, listed, wanted, required=cell))

    def _uncut_stems(self, form: str, slot: TagSet) -> list[_Stem]:
        """A form as its own stem, with those of its tags that a null ending would not add."""
        choices = {slot - tags for tags in self._null_ending_tags if tags <= slot}
        ordered = sorted(choices, key=lambda own_tags: (-len(own_tags), sorted(own_tags)))
        return [_Stem(form, "", own_tags) for own_tags in ordered]

    def _best(self, stems: list[_Stem], goal: Goal) -> Fit | None:
        """Among equals the first wins. A stem with a mark wins only if it gives more forms."""
        trial = _Trial(goal, self._chooser)
        best = None
        for stem in stems:
            fit = trial.fit(stem, self._spell(stem))
            if fit is not None and (best is None or fit.rank > best.rank):
                best = fit
        if best is not None and len(best.covers) == len(goal.wanted):
            return best
        for stem in self._with_marks(stems):
            fit = trial.fit(stem, self._spell(stem))
            if fit is not None and (best is None or len(fit.covers) > len(best.covers)):
                best = fit
        return best

    def _spell(self, stem: _Stem) -> Spellings:
        return self._lister.spell(self._symbols.encode(stem.form))

    def _with_marks(self, stems: list[_Stem]) -> Iterator[_Stem]:
        """Each stem with one mark in it, nearest the end first. No mark stands before the first letter."""
        for form, cut_ending, own_tags in stems:
            for place in range(len(form), max(0, len(form) - _MARK_PLACES), -1):
                for mark in self._stem_classes.marks:
                    yield _Stem(form[:place] + mark + form[place:], cut_ending, own_tags)


class _Trial:
    """Tries stems against one goal.

    Lemmas that inflect alike differ only in a start that the stem and all the forms share. That is taken off
    before the class is chosen, so that they share one choice.
    """

    def __init__(self, goal: Goal, chooser: ClassChooser) -> None:
        self._chooser = chooser
        self._start_of_forms = commonprefix([form for form, _ in goal.listed])
        self._goal_without_start = LazyDict(goal.without_start)

    def fit(self, stem: _Stem, spellings: Spellings) -> Fit | None:
        start = commonprefix([self._start_of_forms, *[text for _, text in spellings]])
        length = len(start)
        rests = tuple([(state, text[length:]) for state, text in spellings])
        choice = self._chooser.choose(self._goal_without_start[length], rests, stem.cut_ending, stem.own_tags)
        if choice is None:
            return None
        covers = frozenset([(start + rest, tags) for rest, tags in choice.covers])
        return Fit(stem.form, choice.continuation, stem.own_tags, covers, choice.rank)
