"""The front door of the engine: it runs the searches, and turns their paths into results."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from typing import TypeVar

from workbench.engine.accelerator import Accelerator
from workbench.engine.citations import Citations
from workbench.engine.compiled import Compiled
from workbench.engine.generator import Generator
from workbench.engine.ranking import Capitals, Ranking, ranked_paradigm, ranked_surfaces
from workbench.engine.recognizer import Recognizer
from workbench.engine.synthesizer import Synthesizer
from workbench.lexicon.index import Path
from workbench.model.analyser import Analyser
from workbench.model.description import LANGUAGE
from workbench.model.diagnostics import Diagnostic
from workbench.model.lazy import LazyDict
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
        self._reading_speller = self._speller
        self._reading_accelerator = self._accelerator
        if reading is not compiled:
            self._reading_speller = reading.new_speller()
            self._reading_accelerator = Accelerator(self._reading_speller, self._index, self._spellings)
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

    def recognize(self, word: str, *, derive: Derive = "fallback") -> list[Analysis]:
        cite = partial(self._citations.lemma, nfc(self.compiled.symbols.cleaned(word)))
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
        return list(analyses.values())

    def generate(self, lexical: str) -> list[str]:
        check_length(lexical)
        symbols = self.compiled.symbols
        return self._surfaces(symbols.encode(symbols.cleaned(lexical)))

    def synthesize(self, gloss: str, *, derive: Derive = "fallback") -> list[str]:
        check_length(gloss)

        def surfaces(derived: bool) -> set[str]:
            paths = self._with_gloss(gloss, derived)
            return {surface for path in paths for surface in self._surfaces_of_path(path)}

        def forms(derived: bool) -> list[Form]:
            return self._forms(self._with_gloss(gloss, derived))

        if self._ranking is None:
            return sorted(self._deriving(derive, surfaces))
        return ranked_surfaces(self._deriving(derive, forms))

    def paradigm(self, lemma: str) -> list[Form]:
        check_length(lemma)
        self.compiled.require_lexicon()
        paths = self._grammatical(self._as_typed_or_cleaned(self._synthesizers[False].with_lemma, lemma))
        forms = self._forms(sorted(paths))
        if self._ranking is None:
            return list(dict.fromkeys(forms))
        return ranked_paradigm(forms)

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

        The engine of a built file overrides this and `begins_word`, and nothing else.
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
        """Whether a surface symbol or an input spelling has the character."""
        surfaces = [pair.surface for pair in self._speller.pairs.values()]
        longer = [typed for typed, _ in self._spellings.variants.longest_first()]
        read = set("".join([*surfaces, *longer, *self._spellings.typed_characters]))
        return read.issuperset(self.compiled.symbols.normal(character))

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
        for path in paths:
            for surface in self._surfaces_of_path(path):
                forms.append(Form(surface, self.compiled.analyses.of(path, form=surface)))
        return forms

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

    def _surfaces_of_path(self, path: Path) -> list[str]:
        return self._surfaces(self._index.coded_lexical_form(path))

    def _surfaces(self, coded: str) -> list[str]:
        surfaces = self._accelerator.surfaces(coded)
        if surfaces is None:
            return self._generator.surfaces(coded)
        return surfaces

    def _new_recognizer(self, derived: bool) -> Recognizer:
        trees = self._index.letter_trees.by_class(derived=derived)
        return Recognizer(self._reading_speller, self._index, self._spellings, trees)

    def _new_synthesizer(self, derived: bool) -> Synthesizer:
        return Synthesizer(self._index, derived=derived)
