"""Finds the entries that give exactly the listed forms of one lemma."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cache, partial
from os.path import commonprefix
from typing import NamedTuple

from workbench.lexicon.gloss import Notation
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END, NO_EXTRAS, Extras
from workbench.tools.induce.class_choice import ClassChooser, Goal, Rank
from workbench.tools.induce.paradigms import Cell, Paradigm
from workbench.tools.induce.stem_classes import TagSet
from workbench.tools.induce.stem_search import StemSearch
from workbench.tools.induce.stem_sites import StemSite


class Fit(NamedTuple):
    """An entry. `own_tags` go in its gloss, and `covers` are the wanted forms that it gives."""

    form: str
    continuation: str
    lexicon: str
    extras: Extras
    own_tags: TagSet
    covers: frozenset[Cell]
    rank: Rank


def gloss_of(fit: Fit, paradigm: Paradigm, notation: Notation) -> str:
    """It is the bare lemma where the endings give the part of speech."""
    if not fit.own_tags:
        return paradigm.lemma
    # The entry's own tags are a set, so they take their order from a row.
    row = paradigm.rows[min(fit.covers or paradigm.rows, key=fewest_tags_first)]
    return notation.build(paradigm.lemma, paradigm.pos, [tag for tag in row.tags if tag in fit.own_tags])


def fewest_tags_first(cell: Cell) -> tuple[int, str, list[str]]:
    form, tags = cell
    return len(tags), form, sorted(tags)


class _Stem(NamedTuple):
    """A lexical form to try, the ending that was cut off the lemma to make it, and the tags for its gloss."""

    site: StemSite
    form: str
    cut_ending: str
    own_tags: TagSet


class Fitter:
    """Tries the stems that a lemma could have, each with the class that suits it best."""

    def __init__(self, search: StemSearch, slots: Mapping[str, set[TagSet]], lexicon: str | None) -> None:
        """`slots` has those that the list fills, for each part of speech. `lexicon` is the user's choice."""
        self._search = search
        self._lexicon = lexicon
        self._chooser = ClassChooser(search, slots)
        self._affix_tags = search.classes.ending_tags | search.sites.prefix_tags
        # What a class may add to the gloss while it adds no letters, as SG is added to cat.
        self._null_ending_tags: set[TagSet] = set()
        for stem_class in search.classes.all:
            self._null_ending_tags.update(ending.tags for ending in stem_class.endings if not ending.letters)

    def regular(self, paradigm: Paradigm) -> Fit | None:
        """The stem and class that give the most of a lemma's forms."""
        lemma, pos = paradigm.lemma, paradigm.pos
        listed = frozenset(paradigm.rows)
        goal = Goal(pos, listed, listed, paradigm.unknown_slots)
        sites = self._search.sites.of(pos, self._lexicon)
        # Tags that every form has and no affix gives, such as a gender, go in the entry's gloss.
        shared_tags = frozenset.intersection(*[tags for _, tags in listed]) - self._affix_tags
        tag_choices = self._tag_choices(pos, [shared_tags])
        cut_endings = [lemma[length:] for length in range(len(lemma), -1, -1)]
        cut_endings = list(filter(self._chooser.is_ending, cut_endings))
        stems = []
        for site in sites:
            for ending in cut_endings:
                stems += [_Stem(site, lemma.removesuffix(ending), ending, tags) for tags in tag_choices]
            for slot in sorted([tags for form, tags in listed if form == lemma], key=sorted):
                stems += self._uncut_stems(site, lemma, pos, slot)
        trial = _Trial(goal, self._search, self._chooser)
        best = self._best(list(dict.fromkeys(stems)), trial)
        if best is not None and best.covers == listed:
            return best
        missed = listed if best is None else listed - best.covers
        forms = sorted({form for form, _ in missed if form != lemma}) or [lemma]
        return trial.improved(best, self._open_stems(sites, lemma, forms, tag_choices))

    def irregular(self, paradigm: Paradigm, cell: Cell, wanted: frozenset[Cell]) -> Fit | None:
        """An entry for one form. It may give other `wanted` forms too, as mice takes the genitive."""
        form, slot = cell
        pos = paradigm.pos
        goal = Goal(pos, frozenset(paradigm.rows), wanted, paradigm.unknown_slots, required=cell)
        trial = _Trial(goal, self._search, self._chooser)
        sites = self._search.sites.of(pos, self._lexicon)
        best = self._best(
            [stem for site in sites for stem in self._uncut_stems(site, form, pos, slot)], trial
        )
        if best is not None:
            return best
        # Behind prefixes, the whole word cannot be an entry, but what follows them can.
        tag_choices = self._tag_choices(pos, [slot - self._search.sites.prefix_tags, slot - self._affix_tags])
        prefixed = [site for site in sites if site.has_prefixes]
        return trial.improved(None, self._open_stems(prefixed, form, [form], tag_choices))

    def _tag_choices(self, pos: str, choices: Iterable[TagSet]) -> list[TagSet]:
        """Each with the part of speech; and first a gloss of the bare lemma, if endings may give that."""
        usable = []
        for tags in choices:
            if tags <= {pos} and pos in self._search.classes.pos_in_endings:
                usable.append(frozenset[str]())
            usable.append(tags | {pos})
        return usable

    def _uncut_stems(self, site: StemSite, form: str, pos: str, slot: TagSet) -> list[_Stem]:
        """A form as its own stem, with those of its tags that a null ending would not add."""
        choices = {slot - tags for tags in self._null_ending_tags if tags <= slot}
        ordered = sorted(choices, key=lambda own_tags: (-len(own_tags), sorted(own_tags)))
        return [_Stem(site, form, "", own_tags) for own_tags in self._tag_choices(pos, ordered)]

    def _open_stems(
        self, sites: list[StemSite], lemma: str, forms: list[str], tag_choices: list[TagSet]
    ) -> Iterator[_Stem]:
        for site in sites:
            for form, cut_endings in self._search.open_stems(site, lemma, forms).items():
                for cut_ending in cut_endings:
                    # A stem that is simply cut from the lemma has been tried.
                    if site.has_prefixes or form + cut_ending != lemma:
                        yield from (_Stem(site, form, cut_ending, own_tags) for own_tags in tag_choices)

    def _merit(self, fit: Fit) -> tuple[int, bool, bool, int]:
        """Its rank. But the first root behind some prefixes should take a class, if one fits as well."""
        awaits_stems = fit.lexicon in self._search.sites.waiting_lexicons
        takes_class = awaits_stems and fit.continuation != END
        return fit.rank.wanted_forms, fit.rank.is_native, takes_class, fit.rank.certainty

    def _best(self, stems: list[_Stem], trial: _Trial) -> Fit | None:
        """Among equals the first wins. A stem with a mark wins only if it gives more forms."""
        best = None
        for stem in stems:
            fit = trial.fit(stem)
            if fit is not None and (best is None or self._merit(fit) > self._merit(best)):
                best = fit
        if best is not None and len(best.covers) == len(trial.goal.wanted):
            return best
        for site, form, cut_ending, own_tags in stems:
            for marked in self._search.with_marks(form):
                fit = trial.fit(_Stem(site, marked, cut_ending, own_tags))
                if fit is not None and (best is None or len(fit.covers) > len(best.covers)):
                    best = fit
        return best


class _Trial:
    """Tries stems against one goal.

    Lemmas that inflect alike differ only in a start that the stem and all the forms share. That is taken off
    before the class is chosen, so that they share one choice.
    """

    def __init__(self, goal: Goal, search: StemSearch, chooser: ClassChooser) -> None:
        self.goal = goal
        self._search = search
        self._chooser = chooser
        self._start_of_forms = commonprefix([form for form, _ in goal.listed])
        self._goal_without_start = LazyDict(goal.without_start)

    def fit(self, stem: _Stem) -> Fit | None:
        spellings = self._search.spell(stem.site, stem.form)
        start = commonprefix([self._start_of_forms, *[text for _, text, _ in spellings]])
        length = len(start)
        rests = tuple([(state, text[length:], prefixed) for state, text, prefixed in spellings])
        choice = self._chooser.choose(self._goal_without_start[length], rests, stem.cut_ending, stem.own_tags)
        if choice is None:
            return None
        covers = frozenset([(start + rest, tags) for rest, tags in choice.covers])
        extras = Extras(flags=stem.site.flags) if stem.site.flags else NO_EXTRAS
        return Fit(
            stem.form, choice.continuation, stem.site.lexicon, extras, stem.own_tags, covers, choice.rank
        )

    def improved(self, known: Fit | None, stems: Iterable[_Stem]) -> Fit | None:
        """The first of the stems that give most forms, if that is more than the `known` one gives.

        Certainty does not count here, or a stem would win by a symbol that merely blocks unlisted forms.
        """
        least = 0 if known is None else len(known.covers)
        forms = [form for form, _ in self.goal.wanted]
        # One form comes with each of the endings that could make the lemma of it.
        most_forms = cache(partial(self._search.most_forms, forms=forms))
        hopeful = [stem for stem in stems if most_forms(stem.site, stem.form) > least]
        fits = [fit for fit in map(self.fit, hopeful) if fit is not None and len(fit.covers) > least]
        return max(fits, key=lambda fit: (len(fit.covers), fit.rank.is_native), default=known)
