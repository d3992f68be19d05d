"""Points out the entries that would give a result, if they held in the direction that is asked about."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.lexicon.index import Path
from workbench.model.explanations import Remark
from workbench.model.specs import Derive


class AbsentEntries:
    def __init__(self, compiled: Compiled) -> None:
        """`compiled` is the description as one direction sees it."""
        self._compiled = compiled
        self._index = compiled.lexicon

    def of_word(self, word: str, derive: Derive, gloss: str = "") -> list[Remark]:
        """Those that keep a word from an analysis, or from the one that has `gloss`."""
        if not self._index.absent:
            return []
        paths = self._with_every_entry.paths(word, derive)
        gloss_of = self._index.word_gloss_text
        return self._remarks(path for path in paths if not gloss or gloss_of(path).split() == gloss.split())

    def of_gloss(self, gloss: str, derive: Derive, surface: str = "") -> list[Remark]:
        """Those that keep a gloss from a form, or from the form `surface`."""
        if not self._index.absent:
            return []
        engine = self._with_every_entry
        paths = engine.gloss_paths(gloss, derive)
        if surface:
            paths = [path for path in paths if surface in engine.generate(self._index.lexical_form(path))]
        return self._remarks(paths)

    def _remarks(self, paths: Iterable[Path]) -> list[Remark]:
        index = self._index
        remarks = []
        for entry in dict.fromkeys(entry for path in paths for entry in path if entry in index.absent):
            name = f"{index.shown_form(entry)} {index.written_gloss(entry)}".strip()
            remarks.append(
                Remark("class", f"{name} would fit, but {self._limit(entry)}", index.span_of(entry))
            )
        return remarks

    def _limit(self, entry: int) -> str:
        if entry not in self._index.in_direction("recognition").absent:
            return "it is for recognition only"
        if entry not in self._index.in_direction("generation").absent:
            return "it is for generation only"
        return "its tags exclude it"

    @cached_property
    def _with_every_entry(self) -> Engine:
        return Engine(replace(self._compiled, lexicon=self._index.whole))
