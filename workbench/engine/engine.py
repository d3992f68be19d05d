"""The front door of the engine: it runs the searches, and turns their paths into results."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import cached_property, partial
from typing import TypeVar

from workbench.engine.accelerator import Accelerator
from workbench.engine.citations import Citations
from workbench.engine.compiled import Compiled
from workbench.engine.generator import Generator
from workbench.engine.guesser import Guesser
from workbench.engine.inflector import Inflector
from workbench.engine.ranking import Capitals, Ranking, ranked_paradigm, ranked_surfaces
from workbench.engine.recognizer import Recognizer
from workbench.engine.search import MAX_RESULTS, too_many_results
from workbench.engine.synthesizer import Synthesizer
from workbench.lexicon.index import Path
from workbench.lexicon.tag_requests import TagVocabulary
from workbench.model.analyser import Analyser
from workbench.model.description import LANGUAGE
from workbench.model.diagnostics import Diagnostic
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import Tags
from workbench.model.results import Analysis, Form
from workbench.model.specs import Derive
from workbench.rules.symbols import check_length, nfc

_Result = TypeVar("_Result")


class Engine(Analyser):
    """The analyser of a compiled description. For the workbench's own tools it also shows its paths."""

    def __init__(self, compiled: Compiled) -> None:
        self.compiled = compiled
        self._index = compiled.lexicon
        self._parser = compiled.parser
        self._speller = compiled.new_speller()
        self._spellings = compiled.new_input_spellings()
        self._generator = Generator(self._speller)
        self._accelerator = Accelerator(self._speller, self._index, self._spellings)
        reading = compiled.for_recognition()
        self._reading_index = reading.lexicon
        self._reading_speller = self._speller
        self._reading_accelerator = self._accelerator
        if compiled.reading_cascade is not None:
            self._reading_speller = reading.new_speller()
        if reading is not compiled:
            self._reading_accelerator = Accelerator(self._reading_speller, reading.lexicon, self._spellings)
        # There is one of each without derivation and one with it. Most runs need few of the four.
        self._recognizers = LazyDict(self._new_recognizer)
        self._synthesizers = LazyDict(self._new_synthesizer)
        self._is_derivational = LazyDict(self._index.is_derivational)
        self._citations = Citations(
            self._index, partial(self.segmentations, derived=False), self._surfaces, self._spellings
        )
        self._ranking = None
        if compiled.weights is not None:
            capitals = Capitals(reading.rules.pairs, compiled.symbols)
            self._ranking = Ranking(self._index, capitals, compiled.weights.other_case)

    @property
    def name(self) -> str:
        return self.compiled.description.setting(LANGUAGE)

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        return self.compiled.warnings

    def recognize(self, word: str, *, derive: Derive = "fallback", guess: bool = False) -> list[Analysis]:
        cite = partial(self._citations.lemma, self._typed(word))
        # Homonyms with one lexical form and one gloss are one analysis, which has the parses of them all.
        analyses: dict[tuple[str, str], Analysis] = {}
        homonyms: dict[tuple[str, str], list[Path]] = {}
        for path, analysis in self._analyses(word, self._unranked_paths(word, derive), cite).items():
            key = analysis.lexical, analysis.gloss
            if key not in analyses:
                analyses[key] = analysis
                homonyms[key] = [path]
            elif self._parser is not None:
                homonyms[key].append(path)
                parses = partial(self._parser.distinct_parses, homonyms[key])
                analyses[key] = replace(analyses[key], _parses=parses)
        if guess and not analyses:
            return self._guessed(word, None)
        return list(analyses.values())

    def generate(self, lexical: str) -> list[str]:
        check_length(lexical)
        symbols = self.compiled.symbols
        return self._surfaces(symbols.encode(symbols.cleaned(lexical)))

    def synthesize(self, gloss: str, *, derive: Derive = "fallback") -> list[str]:
        check_length(gloss)

        def surfaces(derived: bool) -> set[str]:
            spelt = self._spelt(self._with_gloss(gloss, derived))
            return {surface for its_surfaces in spelt.values() for surface in its_surfaces}

        def forms(derived: bool) -> list[Form]:
            return self._forms(self._with_gloss(gloss, derived))

        if self._ranking is None:
            return sorted(self._deriving(derive, surfaces))
        return ranked_surfaces(self._deriving(derive, forms))

    def paradigm(self, lemma: str, *, guess: bool = False) -> list[Form]:
        check_length(lemma)
        self.compiled.require_lexicon()
        paths = self._grammatical(self._as_typed_or_cleaned(self._synthesizers[False].with_lemma, lemma))
        forms = self._forms(sorted(paths))
        if guess and not forms:
            forms = self._inflector.guessed_paradigm(self._typed(lemma))
        if self._ranking is None:
            return list(dict.fromkeys(forms))
        return ranked_paradigm(forms)

    def lemmatize(self, word: str, *, pos: str | None = None, guess: bool = False) -> str:
        analysis = self.likeliest(word, pos=pos, guess=guess)
        if analysis is None or analysis.lemma is None:
            return word
        return analysis.lemma

    def inflect(self, lemma: str, tags: str, *, guess: bool = False) -> list[str]:
        return [form.surface for form in self.inflected_forms(lemma, tags, guess=guess)]

    def likeliest(self, word: str, *, pos: str | None, guess: bool) -> Analysis | None:
        """The first analysis that has a lemma, and the part of speech if one is given."""
        analyses = [each for each in self.recognize(word) if self._can_cite(each, pos)]
        if not analyses and pos is not None:
            self.check_pos(pos)
            analyses = [each for each in self.recognize(word, derive="always") if self._can_cite(each, pos)]
        if not analyses and guess:
            analyses = self._guessed(word, pos)
        return analyses[0] if analyses else None

    def check_pos(self, pos: str) -> None:
        """Raises UnknownTagError if no analysis could have this part of speech."""
        if not self._vocabulary.has_pos(pos):
            self._with_all_stems()._vocabulary.check_pos(pos)

    def inflected_forms(self, lemma: str, tags: str, *, guess: bool) -> list[Form]:
        check_length(lemma)
        check_length(tags)
        self.compiled.require_lexicon()
        request = self._vocabulary.request(nfc(tags))
        lemma = nfc(lemma) if nfc(lemma) in self._index.stems_by_lemma else self._typed(lemma)
        return self._inflector.forms(lemma, request, guess=guess)

    def paths(self, word: str, derive: Derive) -> Collection[Path]:
        """The paths of a word's analyses, in their order."""
        paths = self._unranked_paths(word, derive)
        if self._ranking is None:
            return paths
        return list(self._analyses(word, paths))

    def gloss_paths(self, gloss: str, derive: Derive) -> Collection[Path]:
        """The paths that have a gloss, whether or not the rules can spell them."""
        check_length(gloss)
        return sorted(self._deriving(derive, partial(self._with_gloss, gloss)))

    def segmentations(self, word: str, derived: bool) -> Collection[Path]:
        """The paths that rules and lexicon give a word, in order, before the word grammar has seen them.

        The engine of a built file overrides this, `begins_word` and `_with_all_stems`, and nothing else.
        """
        paths: Collection[Path] | None = self._reading_accelerator.paths(word, derived)
        if paths is None:
            paths = self._recognizers[derived].paths(word)
        # Entries are numbered as they were written, so this is the order of the lexicon.
        ordered = sorted(paths)
        if derived and len(ordered) > 1:
            ordered.sort(key=self._count_affixes)
        return ordered

    def begins_word(self, text: str) -> bool:
        """False if no word of the dictionary begins with `text`. Flags and the word grammar are not asked."""
        return self._recognizers[False].begins_word(text)

    def reads_character(self, character: str) -> bool:
        """Whether a surface symbol or an input spelling has the character, or else it is passed over."""
        symbols = self.compiled.symbols
        surfaces = [pair.surface for pair in self._speller.pairs.values()]
        longer = [typed for typed, _ in self._spellings.variants.longest_first()]
        read = set("".join([*surfaces, *longer, *self._spellings.typed_characters]))
        return read.issuperset(symbols.normal(symbols.cleaned(character)))

    def _with_all_stems(self) -> Engine:
        """The engine of a built file knows few stems, and overrides this with one that knows them all."""
        return self

    @cached_property
    def _vocabulary(self) -> TagVocabulary:
        declared = [name.text for tags in self.compiled.description.all(Tags) for name in tags.names]
        return TagVocabulary(self._index, declared, self.compiled.mappings)

    @cached_property
    def _inflector(self) -> Inflector:
        return Inflector(self.compiled, self._surfaces, self._paths_citing, lambda: self._guesser)

    @cached_property
    def _guesser(self) -> Guesser:
        return Guesser(self.compiled, self._speller, self._spellings, self._recognizers[False])

    def _typed(self, text: str) -> str:
        return nfc(self.compiled.symbols.cleaned(text))

    def _can_cite(self, analysis: Analysis, pos: str | None) -> bool:
        if analysis.lemma is None:
            return False
        if pos is None or pos == analysis.pos:
            return True
        bundles = self.compiled.mappings.ud.bundles(analysis.lemma, analysis.pos, analysis.tags)
        return any(tag.text == pos for bundle in bundles for tag in bundle)

    def _guessed(self, word: str, pos: str | None) -> list[Analysis]:
        return self._with_all_stems()._guesser.analyses(self._typed(word), partial(self._can_cite, pos=pos))

    def _paths_citing(self, lemma: str) -> list[Path]:
        """The analyses of a word as a form of itself."""
        cite = partial(self._citations.lemma, lemma)
        analyses = self._analyses(lemma, self._unranked_paths(lemma, "always"), cite)
        return [path for path, analysis in analyses.items() if analysis.lemma == lemma]

    def _unranked_paths(self, word: str, derive: Derive) -> Collection[Path]:
        check_length(word)
        return self._deriving(derive, lambda derived: self._grammatical(self.segmentations(word, derived)))

    def _analyses(
        self, word: str, paths: Collection[Path], cite: Callable[[Path], str] | None = None
    ) -> dict[Path, Analysis]:
        """The analysis of each of a word's paths, the likeliest first."""
        form = nfc(self.compiled.symbols.cleaned(word))
        analyses = {path: self.compiled.analyses.of(path, cite, form=form) for path in paths}
        if self._ranking is None:
            return analyses
        return self._ranking.of_word(form, analyses)

    def _forms(self, paths: Collection[Path]) -> list[Form]:
        forms = []
        for path, surfaces in self._spelt(paths).items():
            for surface in surfaces:
                forms.append(Form(surface, self.compiled.analyses.of(path, form=surface)))
        return forms

    def _spelt(self, paths: Collection[Path]) -> dict[Path, list[str]]:
        """The surface forms of each path. The limit on results is on those of all the paths together."""
        spelt = {}
        count = 0
        for path in paths:
            spelt[path] = self.surfaces_of_path(path)
            # A path has one form or so, and the paths have been counted already.
            count += max(0, len(spelt[path]) - 1)
            if count > MAX_RESULTS:
                raise too_many_results()
        return spelt

    def _count_affixes(self, path: Path) -> int:
        is_derivational = self._is_derivational
        return len([entry for entry in path if is_derivational[entry]])

    def _deriving(self, derive: Derive, find: Callable[[bool], Collection[_Result]]) -> Collection[_Result]:
        """Runs `find` without derivation, with it, or with it only if there is nothing without."""
        self.compiled.require_lexicon()
        if derive == "never":
            return find(False)
        if derive == "always":
            return find(True)
        if derive != "fallback":
            raise ValueError(f"derive must be 'never', 'fallback' or 'always', not {derive!r}")
        results = find(False)
        if results or not self._index.classes.derivational:
            return results
        return find(True)

    def _with_gloss(self, gloss: str, derived: bool) -> Collection[Path]:
        return self._grammatical(self._as_typed_or_cleaned(self._synthesizers[derived].with_gloss, gloss))

    def _as_typed_or_cleaned(self, find: Callable[[str], Collection[Path]], text: str) -> Collection[Path]:
        """A gloss may hold any character, so an invisible one is dropped only if no gloss has it there."""
        paths = find(nfc(text))
        if paths:
            return paths
        cleaned = self.compiled.symbols.cleaned(text)
        if cleaned == text:
            return paths
        return find(nfc(cleaned))

    def _grammatical(self, paths: Collection[Path]) -> Collection[Path]:
        if self._parser is None or not paths:
            return paths
        return self._parser.admitted(paths)

    def surfaces_of_path(self, path: Path) -> list[str]:
        return self._surfaces(self._index.coded_lexical_form(path))

    def _surfaces(self, coded: str) -> list[str]:
        surfaces = self._accelerator.surfaces(coded)
        if surfaces is None:
            return self._generator.surfaces(coded)
        return surfaces

    def _new_recognizer(self, derived: bool) -> Recognizer:
        trees = self._reading_index.letter_trees.by_class(derived=derived)
        return Recognizer(self._reading_speller, self._reading_index, self._spellings, trees)

    def _new_synthesizer(self, derived: bool) -> Synthesizer:
        return Synthesizer(self._index, derived=derived)
