"""The analyser that `workbench.load` returns: it loads no more than it needs, and can be pickled."""

from __future__ import annotations

import os
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from workbench.engine.engine import Engine
from workbench.loading.built import Unpacked
from workbench.loading.loader import Loader
from workbench.loading.locations import locate, shipped_languages
from workbench.model.analyser import Analyser
from workbench.model.diagnostics import Diagnostic
from workbench.model.results import Analysis, Form
from workbench.model.specs import Derive
from workbench.runtime.built import BuiltFile
from workbench.runtime.layout import is_built

_KEPT = 8


class _Engines:
    """A description has one engine.

    A built file has a light one, and a whole one for what takes all stems.
    """

    def __init__(self, root: Path, file: BuiltFile | None = None) -> None:
        self.file = file or (BuiltFile(root) if is_built(root) else None)
        if self.file is None:
            self.light = self.whole = Engine(Loader().compiled(root))

    @cached_property
    def _unpacked(self) -> Unpacked:
        assert self.file
        return Unpacked(self.file)

    @cached_property
    def light(self) -> Analyser:
        return self._unpacked.light

    @cached_property
    def whole(self) -> Analyser:
        return Engine(self._unpacked.whole)


class Loaded(Analyser):
    """A pickle has only a name or a path, and a built file's checksum. It is opened when it is first used, so
    that a missing file fails a worker's task rather than the worker."""

    def __init__(self, origin: str | Path, stamp: int) -> None:
        self._origin = origin
        self._stamp = stamp

    @cached_property
    def _engines(self) -> _Engines:
        return _reopened(self._origin, self._stamp)

    def __reduce__(self) -> tuple[Any, ...]:
        return Loaded, (self._origin, self._stamp)

    @property
    def name(self) -> str:
        return self._engines.light.name

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        return self._engines.light.warnings

    def recognize(self, word: str, *, derive: Derive = "fallback") -> list[Analysis]:
        return self._engines.light.recognize(word, derive=derive)

    def generate(self, lexical: str) -> list[str]:
        return self._engines.light.generate(lexical)

    def synthesize(self, gloss: str, *, derive: Derive = "fallback") -> list[str]:
        return self._engines.whole.synthesize(gloss, derive=derive)

    def paradigm(self, lemma: str) -> list[Form]:
        return self._engines.whole.paradigm(lemma)


def load(description: str | os.PathLike[str], file: BuiltFile | None = None) -> Analyser:
    """`file` is the description, if it is a built file and is open already."""
    root = locate(description)
    engines = _Engines(root, file)
    # A description may be edited, so each loading of it gets a stamp of its own.
    stamp = engines.file.container.checksum if engines.file else int.from_bytes(os.urandom(8))
    loaded = Loaded(root.name if root in shipped_languages().values() else root, stamp)
    loaded._engines = engines
    return loaded


@lru_cache(_KEPT)
def _reopened(origin: str | Path, stamp: int) -> _Engines:
    """A worker is sent the same analyser with every task."""
    engines = _Engines(locate(origin))
    if engines.file and engines.file.container.checksum != stamp:
        raise engines.file.container.refusal("has changed since this analyser was pickled", "Load it again.")
    return engines
