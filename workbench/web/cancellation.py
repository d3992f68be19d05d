"""Lets the search for a word's near misses be given up. It can take a second, and typing must not wait."""

from __future__ import annotations

from collections.abc import Callable

from workbench.model.explanations import Explanation
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.why.explainer import Explainer


class _GivenUpError(Exception):
    """Leaves a search as its own limits do, with nothing half remembered."""


class ImpatientExplainer:
    def __init__(self, subject: DescriptionUnderTest) -> None:
        self._give_up: Callable[[], bool] = bool
        self._explainer = Explainer(subject.compiled, subject.engine, self._tick)

    def _tick(self) -> None:
        if self._give_up():
            raise _GivenUpError

    def explain(self, word: str, give_up: Callable[[], bool]) -> Explanation | None:
        """None if `give_up` said so before the end."""
        self._give_up = give_up
        try:
            return self._explainer.anything(word, None)
        except _GivenUpError:
            return None
