"""The built file of a shipped language, which is made into the cache once the language is much used.

Building takes as long as some hundred thousand look-ups, so neither installing nor a first word waits for it.
Like all that is cached it only saves time: if it cannot be made or read, the source files answer.
"""

from __future__ import annotations

import os
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.loading.garbage_collection import collector_paused
from workbench.model.diagnostics import WorkbenchError
from workbench.runtime import built
from workbench.runtime.built import BuiltFile
from workbench.storage import cache

if TYPE_CHECKING:
    from workbench.engine.compiled import Compiled

WORDS_BEFORE_BUILDING = 5_000

_SWITCH = "WORKBENCH_AUTO_BUILD"
# With those that are part of every key of the cache, these decide a built file's bytes.
_BUILDING_PACKAGES = ("engine", "lexicon", "runtime", "wordgrammar", "dictionary")
# A claim that is older was left by a process that was killed.
_CLAIM_SECONDS = 300


class Prebuilt:
    """`file` is None until there is one. Make this before the language is read, so that an edit in between
    cannot put the old language under the new key."""

    def __init__(self, root: Path) -> None:
        self._words = 0
        self._path: Path | None = None
        if built.HAS_EXTENSION and os.environ.get(_SWITCH) != "0":
            with suppress(OSError):
                self._path = cache.place_for_file(_BUILDING_PACKAGES, root)
        self._root = root
        self.file = self._open()

    def is_worth_building(self, count: int) -> bool:
        return self.file is None and count >= WORDS_BEFORE_BUILDING

    def count_words(self, count: int) -> bool:
        """Note some words that the source files must answer. True each time that enough have gathered."""
        self._words += count
        if self._words < WORDS_BEFORE_BUILDING:
            return False
        self._words = 0
        return True

    def make(self, compiled: Compiled) -> None:
        """Sets `file`, unless another process is making it, or the cache cannot take it."""
        if not built.HAS_EXTENSION:
            built.say_once_that_c_is_missing()
        self.file = self._open()
        # A built file has no warnings, so it cannot stand in for a language that has some.
        if self.file is not None or self._path is None or compiled.warnings:
            return
        path = self._path
        try:
            _if_first(path, lambda: self._build(path, compiled))
        except (OSError, WorkbenchError):
            self._path = None
        self.file = self._open()

    def _build(self, path: Path, compiled: Compiled) -> None:
        # Few runs build, and every run would pay for importing the writer.
        from workbench.runtime import writer

        if cache.place_for_file(_BUILDING_PACKAGES, self._root) != path:
            raise OSError("the language or the workbench has changed since it was loaded")
        with collector_paused():
            data = writer.build(compiled)
        cache.store_file(path, data)

    def _open(self) -> BuiltFile | None:
        if self._path is None:
            return None
        try:
            file = BuiltFile(self._path)
        except (OSError, WorkbenchError):
            return None
        with suppress(OSError):
            os.utime(self._path)
        return file


def _if_first(path: Path, build: Callable[[], None]) -> None:
    """Builds unless another process or thread has claimed the file. Raises OSError if none can be written.

    The claim only saves work. Two builds give the same bytes, and each takes its place by a rename.
    """
    claim = path.with_name(f"{path.name}.claim")
    path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
    with suppress(FileNotFoundError):
        if time.time() - claim.stat().st_mtime > _CLAIM_SECONDS:
            claim.unlink()
    try:
        claim.touch(exist_ok=False)
    except FileExistsError:
        return
    try:
        build()
    finally:
        claim.unlink(missing_ok=True)
