"""Finds the entries that give exactly the listed forms of one lemma."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from os.path import commonprefix
from typing import NamedTuple

from workbench.dictionary.listing import Lister
from workbench.engine.compiled import Compiled
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END
from workbench.rules.machine import RuleState
from workbench.rules.symbols import nfc
from workbench.tools.induce.stem_classes import StemClass, StemClasses, Tags

Cell = tuple[str, Tags]
"""A surface form with its tags."""

_MARK_PLACES = 6


class Fit(NamedTuple):
    """An entry. `tags` go in its own gloss, and `covers` are the listed forms that it gives."""

    form: str
    continuation: str
    tags: Tags
    covers: frozenset[Cell]


class _Choice(NamedTuple):
    rank: tuple[int, bool, int]
    template: StemClass
    covers: frozenset[Cell]


class Fitter:
    """A class fits if it gives no wrong form: none that the list lacks, in a slot that the list fills
    for any lemma of that part of speech. `slots` holds those, so a list with no genitives at all does
    not rule out the classes that have them.
    """

    def __init__(self, compiled: Compiled, templates: StemClasses, slots: Mapping[str, set[Tags]]) -> None:
        self._symbols = compiled.symbols
        self._lister = Lister(compiled)
        self._templates = templates
        self._slots = slots
        self._inflectional = {tag for each in templates.all for _, tags in each.endings for tag in tags}
        self._by_ending: dict[str, list[StemClass]] = {}
        for template in templates.all:
            for letters in dict.fromkeys(["", *(letters for letters, _ in template.endings)]):
                self._by_ending.setdefault(letters, []).append(template)
        self._bare = {tags for each in templates.all for letters, tags in each.endings if not letters}
        self._spelt = LazyDict(self._spell)
        self._choices = LazyDict(self._choose)
        self._relevant = LazyDict(self._relevant_templates)

    def regular(self, lemma: str, pos: str, cells: frozenset[Cell]) -> Fit | None:
        """The stem and class that give the most forms. Tags that every form has and no ending gives, such
        as a gender, go in the entry's gloss."""
        own = frozenset.intersection(*(tags for _, tags in cells)) - self._inflectional
        cuts = [cut for cut in range(len(lemma), -1, -1) if lemma[cut:] in self._by_ending]
        stems = [(lemma[:cut], lemma[cut:], own) for cut in cuts]
        whole = sorted((cell for cell in cells if cell[0] == lemma), key=lambda cell: sorted(cell[1]))
        stems += (candidate for cell in whole for candidate in self._as_it_stands(cell))
        return self._best(dict.fromkeys(stems), pos, cells, cells)

    def listed(self, cell: Cell, pos: str, cells: frozenset[Cell], wanted: frozenset[Cell]) -> Fit | None:
        """An entry for one irregular form. It may take endings too, as mice takes the genitive."""
        return self._best(self._as_it_stands(cell), pos, cells, wanted, cell)

    def _as_it_stands(self, cell: Cell) -> list[tuple[str, str, Tags]]:
        """A form as a stem, with those of its tags that a class would not add to the bare stem."""
        form, tags = cell
        owns = {tags - given for given in self._bare if given <= tags}
        return [(form, "", own) for own in sorted(owns, key=lambda own: (-len(own), sorted(own)))]

    def _best(
        self,
        candidates: Iterable[tuple[str, str, Tags]],
        pos: str,
        cells: frozenset[Cell],
        wanted: frozenset[Cell],
        needed: Cell | None = None,
    ) -> Fit | None:
        """Among equals the first wins: a stem without a mark, and then the longest."""
        best: Fit | None = None
        top = (0, False, 0)
        plain = list(candidates)
        shared = commonprefix([form for form, _ in cells])
        for marked in (False, True):
            for stem, ending, own in plain:
                for form in self._marked(stem) if marked else [stem]:
                    frontier = self._lister.spell(self._symbols.encode(form))
                    # Lemmas that inflect alike differ only before this cut, so they share one choice.
                    cut = len(commonprefix([shared, *(text for _, text in frontier)]))
                    choice = self._choices[
                        pos,
                        ending,
                        own,
                        tuple([(state, text[cut:]) for state, text in frontier]),
                        frozenset([(text[cut:], tags) for text, tags in cells]),
                        None if wanted is cells else frozenset([(text[cut:], tags) for text, tags in wanted]),
                        needed and (needed[0][cut:], needed[1]),
                    ]
                    if choice and (choice.rank[0] > top[0] if marked else choice.rank > top):
                        covers = frozenset([(shared[:cut] + text, tags) for text, tags in choice.covers])
                        best, top = Fit(form, choice.template.name, own, covers), choice.rank
            if top[0] == len(wanted):
                break
        return best

    def _marked(self, stem: str) -> Iterator[str]:
        for at in range(len(stem), max(0, len(stem) - _MARK_PLACES), -1):
            yield from (stem[:at] + mark + stem[at:] for mark in self._templates.marks)

    def _choose(
        self,
        key: tuple[
            str,
            str,
            Tags,
            tuple[tuple[RuleState, str], ...],
            frozenset[Cell],
            frozenset[Cell] | None,
            Cell | None,
        ],
    ) -> _Choice | None:
        pos, ending, own, frontier, cells, wanted, needed = key
        slots = self._slots[pos]
        best = None
        slots_wanted = frozenset([tags for _, tags in ([needed] if needed else wanted or cells)])
        for template in self._relevant[ending, own, slots_wanted]:
            given, unjudged = set(), 0
            spelt = ((text, end) for state, text in frontier for end in self._spelt[template, state])
            for text, (rest, tags) in spelt:
                cell = nfc(text + rest), tags | own
                if cell in cells:
                    given.add(cell)
                elif cell[1] in slots:
                    break
                else:
                    unjudged += 1
            else:
                covers = frozenset(given if wanted is None else given & wanted)
                native = pos in template.parts_of_speech and template.name != END
                if not native and template.name != END and unjudged > len(given) == 1:
                    continue
                rank = len(covers), native, -unjudged - (template.name != END and not native)
                if covers and needed in (None, *covers) and (best is None or rank > best.rank):
                    best = _Choice(rank, template, covers)
        return best

    def _relevant_templates(self, key: tuple[str, Tags, frozenset[Tags]]) -> list[StemClass]:
        """A class that fills none of the wanted slots need not be spelt out: a conjugation, for a noun.
        One that gives a tag of the entry's own would put it in the gloss twice."""
        ending, own, wanted = key
        return [
            template
            for template in self._by_ending[ending]
            if any(tags | own in wanted for _, tags in template.endings)
            and not any(tags & own for _, tags in template.endings)
        ]

    def _spell(self, key: tuple[StemClass, RuleState]) -> list[Cell]:
        template, state = key
        return [
            (text, self._templates.tags(path)) for text, path in self._lister.endings(template.name, state)
        ]
