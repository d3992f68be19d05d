"""`workbench.load`, and the analyser that it returns: one that loads no more than it needs, and pickles."""

from __future__ import annotations

import os
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from workbench.loading.engines import BuiltEngines, Engines, EnginesAnalyser, ShippedEngines, SourceEngines
from workbench.loading.locations import locate, shipped_languages
from workbench.loading.prebuilt import Prebuilt
from workbench.model.analyser import Analyser
from workbench.runtime.built import HAS_EXTENSION, BuiltFile, say_once_that_c_is_missing
from workbench.runtime.layout import is_built

_REOPENED_KEPT = 8


def load(description: str | os.PathLike[str]) -> Analyser:
    """Open a shipped language by name, a folder of .tlm files, one such file, or a built .tlx file.

    Raises DescriptionError, with every mistake found, or WorkbenchError if there is no such description or a
    built file cannot be used.
    """
    root = locate(description)
    engines = _open(root)
    if isinstance(engines, BuiltEngines):
        stamp = engines.file.container.checksum
    else:
        # A description may be edited, so each loading of it gets a stamp of its own.
        stamp = int.from_bytes(os.urandom(8))
    if root in shipped_languages().values():
        # A worker may have the package in another folder.
        return Loaded(root.name, stamp, engines)
    return Loaded(root, stamp, engines)


# Saved pickles name this class and its module, so neither can be renamed.
class Loaded(EnginesAnalyser):
    """An analyser whose pickle has only a name or a path, and a stamp: the checksum, for a built file.

    A copy from a pickle is opened when it is first used, so that a missing file fails a worker's task rather
    than the worker.
    """

    def __init__(self, origin: str | Path, stamp: int, engines: Engines | None = None) -> None:
        self._origin = origin
        self._stamp = stamp
        self._lemmas = {}
        if engines is not None:
            super().__init__(engines)

    @cached_property
    def _engines(self) -> Engines:  # type: ignore[override]
        return _reopen(self._origin, self._stamp)

    def __reduce__(self) -> tuple[Any, ...]:
        return Loaded, (self._origin, self._stamp)


def _open(root: Path) -> Engines:
    if is_built(root):
        engines = BuiltEngines(BuiltFile(root))
        if not HAS_EXTENSION:
            say_once_that_c_is_missing()
        return engines
    if root in shipped_languages().values():
        shipped = ShippedEngines(root, Prebuilt(root))
        # A description is compiled as it is loaded, so that no later word waits for that.
        shipped.prepare()
        return shipped
    return SourceEngines(root)


@lru_cache(_REOPENED_KEPT)
def _reopen(origin: str | Path, stamp: int) -> Engines:
    """This is cached because a worker is sent the same analyser with every task."""
    engines = _open(locate(origin))
    if isinstance(engines, BuiltEngines) and engines.file.container.checksum != stamp:
        raise engines.file.container.error("has changed since this analyser was pickled", "Load it again.")
    return engines
