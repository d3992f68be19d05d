"""Lets the search for a word's near misses be cancelled. It can take a second, and typing must not wait."""

from __future__ import annotations

from collections.abc import Callable
from time import monotonic

from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.model.explanations import Explanation
from workbench.tools.why.explainer import Explainer

ShouldCancel = Callable[[float], bool]
"""Asked often during a search, with the seconds that it has taken so far."""


class _CancelledError(Exception):
    """Leaves a search as its own limits do, with nothing half remembered."""


def never_cancel(_seconds: float) -> bool:
    return False


class CancellableExplainer:
    """One explainer serves every word, since what it learns of the lexicon makes the next search quicker."""

    def __init__(self, compiled: Compiled, engine: Engine) -> None:
        self._explainer = Explainer(compiled, engine, self._check)
        self._should_cancel: ShouldCancel = never_cancel
        self._started = 0.0

    def explain(self, word: str, should_cancel: ShouldCancel) -> Explanation | None:
        """The explanation of a word or a lexical form, or None if the search was cancelled."""
        self._should_cancel = should_cancel
        self._started = monotonic()
        try:
            return self._explainer.anything(word, None)
        except _CancelledError:
            return None

    def _check(self) -> None:
        if self._should_cancel(monotonic() - self._started):
            raise _CancelledError
