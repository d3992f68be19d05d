"""Lets the search for a word's near misses be given up. It can take seconds, and typing must not wait."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from dataclasses import replace
from typing import Any

from workbench.explain.why import Explainer
from workbench.model.explanations import Explanation
from workbench.testing.subjects import Subject


class _GivenUpError(Exception):
    """Leaves a search as its own limits do, with nothing half remembered."""


class _Watched(list[str]):
    """A column that the search reads at every entry that it passes."""

    give_up: Callable[[], bool] = bool

    def __getitem__(self, entry: Any) -> Any:
        if self.give_up():
            raise _GivenUpError
        return list.__getitem__(self, entry)


class ImpatientExplainer:
    def __init__(self, subject: Subject) -> None:
        index = copy(subject.compiled.lexicon)
        index.continuations = self._column = _Watched(index.continuations)
        self._explainer = Explainer(replace(subject.compiled, lexicon=index), subject.engine)

    def explain(self, word: str, give_up: Callable[[], bool]) -> Explanation | None:
        """None if `give_up` said so before the end."""
        self._column.give_up = give_up
        try:
            return self._explainer.anything(word, None)
        except _GivenUpError:
            return None
