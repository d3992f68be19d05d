"""The engines of a description, each made when it is first needed.

Source files have one engine. A built file has a light one for single words, and a whole one for the questions
that take all stems.
"""

from __future__ import annotations

from functools import cached_property
from pathlib import Path

from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.loading.built import Unpacked
from workbench.loading.loader import Loader
from workbench.model.analyser import Analyser
from workbench.model.diagnostics import Diagnostic
from workbench.model.results import Analysis, Form
from workbench.model.specs import Derive
from workbench.runtime.built import BuiltFile


class SourceEngines:
    """A description in .tlm files, which are compiled at once. The file `without` counts as empty."""

    def __init__(self, root: Path, *, without: Path | None = None) -> None:
        self._loader = Loader()
        if without is not None:
            self._loader.substitute(without.resolve(), "")
        self.compiled = self._loader.compiled(root)

    @property
    def grammar(self) -> Compiled:
        return self.compiled

    @cached_property
    def whole(self) -> Engine:
        return Engine(self.compiled)

    @property
    def analyser(self) -> Analyser:
        return self.whole

    def is_compiled(self) -> bool:
        return True

    def is_stale(self) -> bool:
        return self._loader.is_stale()


class BuiltEngines(Analyser):
    """A built file, as an analyser that hands each question to the lightest engine that can answer it."""

    def __init__(self, file: BuiltFile) -> None:
        self.file = file
        self._compiled: Compiled | None = None

    @cached_property
    def _unpacked(self) -> Unpacked:
        return Unpacked(self.file)

    @property
    def compiled(self) -> Compiled:
        if self._compiled is None:
            self._compiled = self._unpacked.whole
        return self._compiled

    @property
    def grammar(self) -> Compiled:
        return self._unpacked.grammar_only

    @cached_property
    def _light(self) -> Engine:
        return self._unpacked.light

    @cached_property
    def whole(self) -> Engine:
        return Engine(self.compiled)

    @property
    def analyser(self) -> Analyser:
        return self

    def is_compiled(self) -> bool:
        return self._compiled is not None

    def is_stale(self) -> bool:
        """An open file goes on answering as it was, even if another takes its name."""
        return False

    @property
    def name(self) -> str:
        return self._light.name

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        return self._light.warnings

    def recognize(self, word: str, *, derive: Derive = "fallback") -> list[Analysis]:
        return self._light.recognize(word, derive=derive)

    def generate(self, lexical: str) -> list[str]:
        return self._light.generate(lexical)

    def synthesize(self, gloss: str, *, derive: Derive = "fallback") -> list[str]:
        return self.whole.synthesize(gloss, derive=derive)

    def paradigm(self, lemma: str) -> list[Form]:
        return self.whole.paradigm(lemma)


Engines = SourceEngines | BuiltEngines
