"""A lemma and tags to forms, the usual one first: finds the lemma's bases, and chooses among their forms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from itertools import chain
from os.path import commonprefix
from typing import NamedTuple

from workbench.engine.analyses import NewStem
from workbench.engine.cell_search import CellSearch
from workbench.engine.compiled import Compiled
from workbench.engine.guesser import Guesser
from workbench.engine.synthesizer import Synthesizer
from workbench.lexicon.index import Path
from workbench.lexicon.tag_requests import Fit, TagRequest
from workbench.model.results import Form


class _Base(NamedTuple):
    """What is inflected: a stem, or a derived word's entries from its first stem or affix to its last."""

    entries: Path
    derived: bool = False
    new_stem: NewStem | None = None


class _Answer(NamedTuple):
    form: Form
    fit: Fit
    base: Path
    overt_entries: int
    path: Path

    @property
    def tags(self) -> frozenset[str | None]:
        return frozenset([self.form.analysis.pos, *self.form.analysis.tags])

    @property
    def weight(self) -> float:
        return self.form.analysis.weight or 0


class Inflector:
    def __init__(
        self,
        compiled: Compiled,
        surfaces: Callable[[str], list[str]],
        paths_citing: Callable[[str], Iterable[Path]],
        guesser: Callable[[], Guesser],
    ) -> None:
        """`surfaces` spells a coded form. `paths_citing` gives the analyses of a lemma as a form of itself,
        the likeliest first. The `guesser` is slow to make, so it is not asked for before a lemma needs it."""
        self._compiled = compiled
        self._index = compiled.lexicon
        self._surfaces = surfaces
        self._paths_citing = paths_citing
        self._guesser = guesser
        self._synthesizer = Synthesizer(self._index, derived=False)
        self._search = CellSearch(self._index, pos_may_change=compiled.parser is not None)

    def forms(self, lemma: str, request: TagRequest, *, guess: bool) -> list[Form]:
        """Each surface form once. Derivation is tried if the dictionary lacks the word, and then guessing."""
        for bases in self._words(lemma, guess):
            answers = self._answers(lemma, bases, request)
            if answers:
                return _usual_first(answers)
            is_listed = bool(bases) and not bases[0].derived and bases[0].new_stem is None
            if is_listed and self._answers(lemma, bases, request.only_pos(self._parts_of_speech)):
                # The word is in the dictionary. It may yet have the form by derivation, as with a clitic.
                # Otherwise the form is a gap in its paradigm, which is not for a guess to fill.
                derived = [base._replace(derived=True) for base in bases]
                return _usual_first(self._answers(lemma, derived, request))
        return []

    def guessed_paradigm(self, lemma: str) -> list[Form]:
        forms = []
        for stem in self._guesser().for_paradigm(lemma):
            for path in sorted(self._synthesizer.with_stems(lemma, [stem.model])):
                forms += self._forms_of(path, lemma, stem)
        return list(dict.fromkeys(forms))

    def _words(self, lemma: str, guess: bool) -> Iterator[list[_Base]]:
        """The bases of each word that the lemma may be, in the order in which they are tried."""
        index = self._index
        listed = [(stem,) for stem in self._stems(lemma)]
        yield [_Base(entries) for entries in (*listed, *self._synthesizer.spread_stems(lemma))]
        tried = set()
        for path in self._paths_citing(lemma):
            entries = self._without_inflections(path)
            if len(entries) > 1 and entries not in tried:
                tried.add(entries)
                derived = any(map(index.is_derivational, entries))
                yield [_Base(variant, derived) for variant in self._with_other_stems(entries)]
        if guess:
            for stems in self._guesser().for_lemma(lemma):
                yield [_Base((stem.model,), new_stem=stem) for stem in stems]

    def _stems(self, lemma: str) -> list[int]:
        """An entry with another word before the lemma, as 'twas has, is no form of that lemma."""
        index = self._index
        stems = index.stems_by_lemma.get(lemma, ())
        return [stem for stem in stems if not index.notation.has_lemma(index.gloss(stem).before_lemma)]

    def _without_inflections(self, path: Path) -> Path:
        index = self._index
        places = []
        for place, entry in enumerate(path):
            if index.has_lemma(entry) or (index.is_derivational(entry) and index.is_morpheme(entry)):
                places.append(place)
        return path[places[0] : places[-1] + 1]

    def _with_other_stems(self, entries: Path) -> list[Path]:
        """After a prefix, a root keeps its irregular stems: re+teach has re+taught."""
        index = self._index
        last = entries[-1]
        if index.is_derivational(last):
            return [entries]
        stems = self._stems(index.lemma(last))
        return [(*entries[:-1], stem) for stem in stems if index.gloss(stem).is_same_word(index.gloss(last))]

    def _answers(self, lemma: str, bases: Iterable[_Base], request: TagRequest) -> list[_Answer]:
        return [answer for base in bases for answer in self._answers_of(lemma, base, request)]

    def _answers_of(self, lemma: str, base: _Base, request: TagRequest) -> list[_Answer]:
        answers: list[_Answer] = []

        def is_answer(path: Path) -> bool:
            forms = self._forms_of(path, lemma, base.new_stem)
            if not forms:
                return False
            analysis = forms[0].analysis
            unseen = [tag for entry in path for tag in request.own & self._index.unseen_choices(entry)]
            fit = request.fit(lemma, analysis.pos, (*analysis.tags, *unseen))
            if fit is None or analysis.lemma != lemma:
                return False
            if len(base.entries) > 1:
                forms = _spelt_like(lemma, forms)
            overt_entries = len([entry for entry in path if self._index.form(entry)])
            answers.extend(_Answer(form, fit, base.entries, overt_entries, path) for form in forms)
            return True

        self._search.paths(lemma, base.entries, request, is_answer, derived=base.derived)
        return answers

    def _forms_of(self, path: Path, lemma: str, new_stem: NewStem | None) -> list[Form]:
        """There are none if the word grammar or the rules refuse the path."""
        parser = self._compiled.parser
        if parser is not None and not parser.admitted([path]):
            return []
        foreign = "" if new_stem is None else new_stem.foreign
        coded = ""
        for entry in path:
            if new_stem is not None and entry == new_stem.model:
                if foreign and coded:
                    # The rules cannot tell how a prefix would be spelt before letters that they do not know.
                    return []
                coded += self._compiled.symbols.encode(new_stem.form[len(foreign) :])
            else:
                coded += self._index.coded_form(entry)
        analysis_of = partial(self._compiled.analyses.of, path, lambda _: lemma, new_stem=new_stem)
        surfaces = [foreign + surface for surface in self._surfaces(coded)]
        return [Form(surface, analysis_of(form=surface)) for surface in surfaces]

    @cached_property
    def _parts_of_speech(self) -> set[str]:
        """Where stems have bare lemmas, any tag that begins an ending may be a part of speech."""
        index = self._index
        parts_of_speech = index.used_parts_of_speech()
        stems = chain.from_iterable(index.stems_by_lemma.values())
        bare = {index.continuation(entry) for entry in stems if not index.part_of_speech(entry)}
        for continuation in bare:
            for lexicon in index.classes.lexicons_in(continuation, derived=False):
                for entry in index.entries_without_lemma(lexicon):
                    parts_of_speech.update(index.gloss(entry).tags[:1])
        return parts_of_speech


def _spelt_like(lemma: str, forms: list[Form]) -> list[Form]:
    """Where the rules allow both co-teach and coteach, the forms are those that begin as the lemma does."""
    shared = [len(commonprefix([form.surface, lemma])) for form in forms]
    return [form for form, length in zip(forms, shared, strict=True) if length == max(shared)]


def _usual_first(answers: list[_Answer]) -> list[Form]:
    if not answers:
        return []
    least_unstated = min(answer.fit.unstated for answer in answers)
    closest = [answer for answer in answers if answer.fit.unstated == least_unstated]
    plain = [answer for answer in closest if not any(_hides(other, answer) for other in closest)]

    # Where standard tags leave several cells open, as Tense=Past does, the mapping's order is theirs.
    cell_order: dict[frozenset[str], tuple[int, ...]] = {}
    for answer in sorted(plain, key=lambda answer: answer.fit.lines):
        cell_order.setdefault(answer.fit.standard, answer.fit.lines)
    # Of one stem's forms that tie, the one with the fewest endings is first: a nominative before a genitive.
    plain.sort(key=lambda answer: (answer.base, answer.overt_entries, answer.path))
    plain.sort(key=lambda answer: (cell_order[answer.fit.standard], answer.weight, len(answer.tags)))
    forms: dict[str, Form] = {}
    for answer in plain:
        forms.setdefault(answer.form.surface, answer.form)
    return list(forms.values())


def _hides(plainer: _Answer, answer: _Answer) -> bool:
    """Whether the one has only some of the other's tags, as a plural has of its genitive."""
    if plainer.tags < answer.tags:
        # But a rare stem, which may have few tags because it is little described, hides no commoner one.
        return plainer.base == answer.base or plainer.weight <= answer.weight
    return plainer.fit.standard < answer.fit.standard and not answer.tags < plainer.tags
