"""A description as a command holds it: loaded no further than is asked for, and again when it is edited."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.loading.locations import locate
from workbench.model.diagnostics import Diagnostic
from workbench.runtime.built import BuiltFile
from workbench.runtime.layout import is_built

if TYPE_CHECKING:
    from workbench.engine.compiled import Compiled
    from workbench.engine.engine import Engine
    from workbench.loading.engines import Engines
    from workbench.model.analyser import Analyser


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
    ) -> None:
        """`without` is a file that is about to be replaced, and so counts as empty."""
        self.root = locate(description)
        self.file = BuiltFile(self.root) if is_built(self.root) else None
        self._warn = warn
        self._while_compiling = while_compiling
        self._without = without
        if self.file is None:
            self._engines = self._load()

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
        with self._while_compiling():
            loaded = engines.SourceEngines(self.root, without=self._without)
        for warning in loaded.compiled.warnings:
            self._warn(warning)
        return loaded

    def _compiled_whole(self) -> Compiled:
        if not self._engines.is_compiled:
            with self._while_compiling():
                return self._engines.compiled
        return self._engines.compiled
