"""A description as a command holds it: loaded no further than is asked for, and again when it is edited."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.loading.locations import locate, shipped_languages
from workbench.model.diagnostics import Diagnostic
from workbench.runtime.built import BuiltFile
from workbench.runtime.layout import is_built

if TYPE_CHECKING:
    from workbench.engine.compiled import Compiled
    from workbench.engine.engine import Engine
    from workbench.loading.engines import Engines
    from workbench.loading.prebuilt import Prebuilt
    from workbench.loading.word_shapes import WordShapes
    from workbench.model.analyser import Analyser
    from workbench.model.results import Analysis


class OpenedDescription:
    """Source files are compiled at once. Of a built file, no more is unpacked than is asked for.

    `root` is the description's file or folder. `file` is the description if that is a built file.
    """

    def __init__(
        self,
        description: str,
        *,
        warn: Callable[[Diagnostic], None],
        while_compiling: Callable[[], AbstractContextManager[object]] = nullcontext,
        without: Path | None = None,
        for_words: bool = False,
    ) -> None:
        """`without` is a file that is about to be replaced, and so counts as empty.

        A command that is `for_words` only looks words up. A shipped language then uses its built file.
        """
        self.root = locate(description)
        self.file = BuiltFile(self.root) if is_built(self.root) else None
        self._warn = warn
        self._while_compiling = while_compiling
        self._without = without
        self._prebuilt: Prebuilt | None = None
        if for_words and self.root in shipped_languages().values():
            # The cache takes some milliseconds to import, and a built file that is named has no use for it.
            from workbench.loading import prebuilt

            self._prebuilt = prebuilt.Prebuilt(self.root)
        if self.lookup_file is None:
            self._engines = self._load()

    @property
    def lookup_file(self) -> BuiltFile | None:
        """The built file in which words can be looked up: `file`, or that of a shipped language."""
        return self.file if self._prebuilt is None else self._prebuilt.file

    def expect_words(self, count: int) -> None:
        """Say how many words are about to be asked for. A shipped language may then get a `lookup_file`."""
        if self._prebuilt is not None and self._prebuilt.is_worth_building(count):
            self._engines.expect_words(count)

    @property
    def word_shapes(self) -> WordShapes | None:
        """Those of the `lookup_file`."""
        return self._engines.word_shapes

    def likeliest(self, word: str, *, pos: str | None, guess: bool) -> Analysis | None:
        if pos is None and self.lookup_file is not None:
            for analysis in self.analyser.recognize(word):
                if analysis.lemma is not None:
                    return analysis
            if not guess:
                return None
        return self._engines.for_words(
            lambda engine: engine.likeliest(word, pos=pos, guess=guess), guess=guess
        )

    def engine_for_lemma(self, lemma: str, *, guess: bool) -> Engine:
        """An engine that can inflect this lemma. It unpacks no more of a built file than that takes."""
        return self._engines.for_stems(lemma, as_word=True, guess=guess)

    @property
    def compiled(self) -> Compiled:
        """The whole description. For a built file this spells out every stem, which is slow."""
        return self._compiled_whole()

    @property
    def grammar(self) -> Compiled:
        """The description, but without its stems if it is a built file."""
        return self._engines.grammar

    @property
    def engine(self) -> Engine:
        """An engine that knows every entry."""
        self._compiled_whole()
        return self._engines.whole

    @property
    def light_engine(self) -> Engine:
        """An engine for recognition, which unpacks no more of a built file than its words lead to."""
        return self._engines.light

    @property
    def analyser(self) -> Analyser:
        """What answers for single words, unpacking as little as each question allows."""
        return self._engines.analyser

    def refresh(self) -> bool:
        """Load again if a source file has changed, and tell whether one had.

        If the new text has errors they are raised, at this call and at each later one until they are mended.
        """
        if self.file is not None or not self._engines.is_stale():
            return False
        # The built file of a shipped language is of its old text.
        self._prebuilt = None
        self._engines = self._load()
        return True

    @cached_property
    def _engines(self) -> Engines:
        return self._load()

    def _load(self) -> Engines:
        # A built file answers most words from its own tables, in less time than the engine takes to import.
        from workbench.loading import engines

        if self.file is not None:
            return engines.BuiltEngines(self.file)
        loaded: Engines
        with self._while_compiling():
            if self._prebuilt is None:
                loaded = engines.SourceEngines(self.root, without=self._without)
            else:
                loaded = engines.ShippedEngines(self.root, self._prebuilt, self._while_compiling)
        for warning in loaded.warnings:
            self._warn(warning)
        return loaded

    def _compiled_whole(self) -> Compiled:
        if not self._engines.is_compiled:
            with self._while_compiling():
                return self._engines.compiled
        return self._engines.compiled
