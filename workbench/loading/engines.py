"""The engines of a description, each made when it is first needed.

A `light` engine answers for single words, and a `whole` one for the questions that take all stems. For source
files the two are one. For a built file the light one is much quicker to make.
"""

from __future__ import annotations

from functools import cached_property
from pathlib import Path

from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.loading.loader import Loader
from workbench.loading.unpacked import UnpackedFile
from workbench.model.analyser import Analyser
from workbench.model.diagnostics import Diagnostic
from workbench.model.results import Analysis, Form
from workbench.model.specs import Derive
from workbench.runtime.built import BuiltFile


class SourceEngines:
    """A description in .tlm files, which are compiled at once. The file `without` counts as empty."""

    def __init__(self, root: Path, *, without: Path | None = None) -> None:
        loader = Loader()
        if without is not None:
            loader.substitute(without.resolve(), "")
        self.compiled = loader.compiled(root)
        self.grammar = self.compiled
        self.is_compiled = True
        self._watcher = loader.watcher

    @cached_property
    def whole(self) -> Engine:
        return Engine(self.compiled)

    @cached_property
    def light(self) -> Engine:
        return self.whole

    @cached_property
    def analyser(self) -> Analyser:
        return self.whole

    def is_stale(self) -> bool:
        return self._watcher.has_changed()


class BuiltEngines:
    """A built file. `grammar` is its description without the stems, and `compiled` is all of it."""

    def __init__(self, file: BuiltFile) -> None:
        self.file = file
        self.is_compiled = False

    @cached_property
    def compiled(self) -> Compiled:
        whole = self._unpacked.whole
        self.is_compiled = True
        return whole

    @property
    def grammar(self) -> Compiled:
        return self._unpacked.without_stems

    @cached_property
    def whole(self) -> Engine:
        return self._unpacked.whole_engine

    @cached_property
    def light(self) -> Engine:
        return self._unpacked.light_engine

    @cached_property
    def analyser(self) -> Analyser:
        return EnginesAnalyser(self)

    def is_stale(self) -> bool:
        """An open file goes on answering as it was, even if another takes its name."""
        return False

    @cached_property
    def _unpacked(self) -> UnpackedFile:
        return UnpackedFile(self.file)


Engines = SourceEngines | BuiltEngines


class EnginesAnalyser(Analyser):
    """Hands each question to the lightest engine that can answer it."""

    def __init__(self, engines: Engines) -> None:
        self._engines = engines

    @property
    def name(self) -> str:
        return self._engines.light.name

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        return self._engines.light.warnings

    def recognize(self, word: str, *, derive: Derive = "fallback", guess: bool = False) -> list[Analysis]:
        return self._engines.light.recognize(word, derive=derive, guess=guess)

    def generate(self, lexical: str) -> list[str]:
        return self._engines.light.generate(lexical)

    def synthesize(self, gloss: str, *, derive: Derive = "fallback") -> list[str]:
        return self._engines.whole.synthesize(gloss, derive=derive)

    def paradigm(self, lemma: str, *, guess: bool = False) -> list[Form]:
        return self._engines.whole.paradigm(lemma, guess=guess)

    def lemmatize(self, word: str, *, pos: str | None = None, guess: bool = False) -> str:
        return self._engines.light.lemmatize(word, pos=pos, guess=guess)

    def inflect(self, lemma: str, tags: str, *, guess: bool = False) -> list[str]:
        return self._engines.whole.inflect(lemma, tags, guess=guess)
