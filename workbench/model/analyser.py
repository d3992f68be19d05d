"""The public interface of what `workbench.load` returns."""

from __future__ import annotations

from abc import ABC, abstractmethod

from workbench.model.diagnostics import Diagnostic
from workbench.model.results import Analysis, Form
from workbench.model.specs import Derive


class Analyser(ABC):
    """Recognizes and generates the words of one description. Get one from `workbench.load`.

    Results come in a stable order and without duplicates. Where they would be endless, or pass a
    limit, a method raises LimitError rather than give some of them.
    """

    @property
    @abstractmethod
    def name(self) -> str:
        """The name on the description's `language` line, or an empty string."""

    @property
    @abstractmethod
    def warnings(self) -> tuple[Diagnostic, ...]:
        """What loading found that may be a mistake, but did not stop it."""

    @abstractmethod
    def recognize(self, word: str, *, derive: Derive = "fallback") -> list[Analysis]:
        """A word's analyses: the dictionary's in lexicon order, then derived ones, simplest first."""

    @abstractmethod
    def generate(self, lexical: str) -> list[str]:
        """The surface forms of a lexical form, sorted. Only the rules take part."""

    @abstractmethod
    def synthesize(self, gloss: str, *, derive: Derive = "fallback") -> list[str]:
        """The surface forms that have this gloss, sorted."""

    @abstractmethod
    def paradigm(self, lemma: str) -> list[Form]:
        """Every form of a dictionary word, in lexicon order."""
