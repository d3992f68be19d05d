"""Asks the engine about single words of a version, where a graph cannot answer."""

from __future__ import annotations

from functools import cached_property

from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.engine.generator import Generator
from workbench.lexicon.index import Path
from workbench.model.diagnostics import LimitError
from workbench.model.specs import Derive

_MAX_FORMS = 100


class Lookup:
    """Each method raises LimitError for a word that passes a limit of the engine."""

    def __init__(self, compiled: Compiled, *, derived: bool) -> None:
        self._compiled = compiled.for_generation()
        self._derive: Derive = "always" if derived else "never"

    def admits(self, path: Path) -> bool:
        parser = self._compiled.parser
        return parser is None or bool(parser.admitted([path]))

    def has_word(self, surface: str) -> bool:
        return any(self._spells(path, surface) for path in self._engine.paths(surface, self._derive))

    def has_analysis(self, surface: str, gloss: str) -> bool:
        gloss_of = self._compiled.lexicon.word_gloss_text
        paths = self._engine.segmentations(surface, self._derive == "always")
        return any(
            gloss_of(path) == gloss and self.admits(path) and self._spells(path, surface) for path in paths
        )

    def forms_of(self, gloss: str) -> list[tuple[str, Path]]:
        forms = []
        for path in self._engine.gloss_paths(gloss, self._derive):
            # The synthesizer is lenient about spaces.
            if self._compiled.lexicon.word_gloss_text(path) == gloss:
                forms += [(surface, path) for surface in self.surfaces_of(path)]
            if len(forms) > _MAX_FORMS:
                raise LimitError(f"the gloss has more than the limit of {_MAX_FORMS} forms")
        return forms

    def surfaces_of(self, path: Path) -> list[str]:
        return self._generator.surfaces(self._compiled.lexicon.coded_lexical_form(path))

    def _spells(self, path: Path, surface: str) -> bool:
        """The recognizer also takes input spellings, such as capitals, which are not the dictionary's."""
        return self._generator.allows(self._compiled.lexicon.coded_lexical_form(path), surface)

    @cached_property
    def _engine(self) -> Engine:
        return Engine(self._compiled)

    @cached_property
    def _generator(self) -> Generator:
        return Generator(self._compiled.new_speller())
