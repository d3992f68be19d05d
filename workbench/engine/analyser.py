"""The front door of the engine, and the object that `workbench.load` returns."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from typing import TypeVar

from workbench.engine.accelerator import Accelerator
from workbench.engine.citations import Citations
from workbench.engine.compiled import Compiled
from workbench.engine.generator import Generator
from workbench.engine.input_spellings import InputSpellings
from workbench.engine.recognizer import Recognizer
from workbench.engine.synthesizer import Synthesizer
from workbench.lexicon.index import Path
from workbench.model.description import LANGUAGE
from workbench.model.diagnostics import Diagnostic
from workbench.model.lazy import LazyDict
from workbench.model.results import Analysis, Form
from workbench.model.specs import Derive
from workbench.rules.machine import Machine
from workbench.rules.symbols import check_length, nfc

_T = TypeVar("_T")


class Analyser:
    """Recognizes and generates the words of one description. Get one from `workbench.load`.

    Results come in a stable order and without duplicates. Where they would be endless, or pass a
    limit, a method raises LimitError rather than give some of them.
    """

    def __init__(self, compiled: Compiled) -> None:
        self._compiled = compiled
        self._index = index = compiled.lexicon
        self._glosses = compiled.glosses
        self._parser = compiled.parser
        machine = Machine(compiled.rules.pairs, compiled.rules.constraints)
        spellings = InputSpellings(compiled.description, compiled.symbols)
        modes = index.dictionary, index.everything
        self._generator = Generator(machine, compiled.symbols)
        self._accelerator = Accelerator(machine, index, compiled.symbols, spellings)
        self._recognizers = LazyDict[bool, Recognizer](
            lambda derived: Recognizer(machine, index, compiled.symbols, spellings, modes[derived])
        )
        self._is_affix = LazyDict[int, bool](lambda entry: index.lexicon_of[entry] in index.derivational)
        self._synthesizers = [Synthesizer(index, self._glosses, derived) for derived in (False, True)]
        self._citations = Citations(
            index, self._glosses, lambda word: self._found(word, False), self._spelt, spellings
        )

    @property
    def name(self) -> str:
        """The name on the description's `language` line, or an empty string."""
        return self._compiled.description.setting(LANGUAGE)

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        return self._compiled.warnings

    def recognize(self, word: str, *, derive: Derive = "fallback") -> list[Analysis]:
        """A word's analyses: the dictionary's in lexicon order, then derived ones, simplest first."""
        found: dict[tuple[str, str], Analysis] = {}
        alike: dict[tuple[str, str], list[Path]] = {}
        cite = partial(self._citations.lemma, nfc(word))
        for path in self._paths(word, derive):
            analysis = self._glosses.analysis(path, cite)
            key = analysis.lexical, analysis.gloss
            if key not in found:
                found[key], alike[key] = analysis, [path]
            elif self._parser:
                # Homonyms with one gloss are one analysis, which has the parses of them all.
                alike[key].append(path)
                found[key] = replace(found[key], _parses=partial(self._parser.distinct_parses, alike[key]))
        return list(found.values())

    def generate(self, lexical: str) -> list[str]:
        """The surface forms of a lexical form, sorted. Only the rules take part."""
        check_length(lexical)
        return self._spelt(self._compiled.symbols.encode(lexical))

    def synthesize(self, gloss: str, *, derive: Derive = "fallback") -> list[str]:
        """The surface forms that have this gloss, sorted."""
        check_length(gloss)

        def surfaces(derived: bool) -> set[str]:
            paths = self._admitted(self._synthesizers[derived].with_gloss(nfc(gloss)))
            return {surface for path in paths for surface in self._surfaces(path)}

        return sorted(self._deriving(derive, surfaces))

    def paradigm(self, lemma: str) -> list[Form]:
        """Every form of a dictionary word, in lexicon order."""
        check_length(lemma)
        self._compiled.require_lexicon()
        paths = sorted(self._admitted(self._synthesizers[False].with_lemma(nfc(lemma))))
        forms = (
            Form(surface, self._glosses.analysis(path)) for path in paths for surface in self._surfaces(path)
        )
        return list(dict.fromkeys(forms))

    def _deriving(self, derive: Derive, find: Callable[[bool], Collection[_T]]) -> Collection[_T]:
        self._compiled.require_lexicon()
        if derive == "fallback":
            found = find(False)
            return found if found or not self._index.derivational else find(True)
        if derive not in ("never", "always"):
            raise ValueError(f"derive must be 'never', 'fallback' or 'always', not {derive!r}")
        return find(derive == "always")

    def _admitted(self, paths: Collection[Path]) -> Collection[Path]:
        return self._parser.admitted(paths) if self._parser and paths else paths

    def _paths(self, word: str, derive: Derive) -> Collection[Path]:
        check_length(word)
        return self._deriving(derive, lambda derived: self._admitted(self._found(word, derived)))

    def _found(self, word: str, derived: bool) -> Collection[Path]:
        """A word's segmentations, in the order of their analyses."""
        paths: Collection[Path] | None = self._accelerator.paths(word, derived)
        ordered = sorted(self._recognizers[derived].paths(word) if paths is None else paths)
        if derived and len(ordered) > 1:
            is_affix = self._is_affix.__getitem__
            ordered.sort(key=lambda path: sum(map(is_affix, path)))
        return ordered

    def _surfaces(self, path: Path) -> list[str]:
        return self._spelt("".join(self._index.coded[entry] for entry in path))

    def _spelt(self, coded: str) -> list[str]:
        surfaces = self._accelerator.surfaces(coded)
        return self._generator.surfaces(coded) if surfaces is None else surfaces


class Engine(Analyser):
    """An analyser that also shows its paths of entries, for the workbench's own tools."""

    def paths(self, word: str, derive: Derive) -> Collection[Path]:
        return self._paths(word, derive)

    def gloss_paths(self, gloss: str, derive: Derive) -> Collection[Path]:
        check_length(gloss)
        return sorted(
            self._deriving(
                derive, lambda derived: self._admitted(self._synthesizers[derived].with_gloss(nfc(gloss)))
            )
        )
