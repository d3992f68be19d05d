"""The public interface of what `workbench.load` returns."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable

from workbench.model.diagnostics import Diagnostic
from workbench.model.results import Analysis, Form
from workbench.model.specs import Derive


class Analyser(ABC):
    """Recognizes and generates the words of one description. Get one from `workbench.load`.

    Results come in a stable order and without duplicates. Where they would be endless, or pass a
    limit, a method raises LimitError rather than give some of them.

    With `guess`, a word that the description lacks is taken to inflect as the words of its shape do.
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
    def recognize(self, word: str, *, derive: Derive = "fallback", guess: bool = False) -> list[Analysis]:
        """A word's analyses: the dictionary's in lexicon order, then derived ones, simplest first."""

    @abstractmethod
    def generate(self, lexical: str) -> list[str]:
        """The surface forms of a lexical form, sorted. Only the rules take part."""

    @abstractmethod
    def synthesize(self, gloss: str, *, derive: Derive = "fallback") -> list[str]:
        """The surface forms that have this gloss, sorted."""

    @abstractmethod
    def paradigm(self, lemma: str, *, guess: bool = False) -> list[Form]:
        """Every form of a dictionary word, in lexicon order."""

    # The next three are not abstract, because a subclass written for the first release lacks them. Nor do its
    # methods take `guess`. What they do here needs only the methods above, and knows no standard tags.

    def lemmatize(self, word: str, *, pos: str | None = None, guess: bool = False) -> str:
        """The likeliest lemma of a word, or the word itself if it has none.

        `pos` is a part of speech that the word must have: the description's own, or UD's.
        """
        analyses = self.recognize(word, guess=True) if guess else self.recognize(word)
        for analysis in analyses:
            if analysis.lemma and pos in (None, analysis.pos, analysis.upos):
                return analysis.lemma
        return word

    def lemmatize_many(self, words: Iterable[str], *, guess: bool = False) -> list[str]:
        """What `lemmatize` gives for each word, in order. Each distinct word is looked up once."""
        if isinstance(words, str):
            raise TypeError("lemmatize_many takes a list of words; give one word to lemmatize")
        tokens = list(words)
        lemmas = {word: self.lemmatize(word, guess=guess) for word in dict.fromkeys(tokens)}
        return list(map(lemmas.__getitem__, tokens))

    def inflect(self, lemma: str, tags: str, *, guess: bool = False) -> list[str]:
        """The forms of a lemma that have these tags, the usual one first.

        The tags may come in any order, and as few as will do: the description's own ("V PAST"), UniMorph's
        ("V;PST") or UD's ("VERB Tense=Past"). An unknown one raises WorkbenchError.
        """
        forms = self.paradigm(lemma, guess=True) if guess else self.paradigm(lemma)
        wanted = set(tags.split())
        fitting = [form for form in forms if wanted <= {form.analysis.pos, *form.analysis.tags}]
        fitting.sort(key=lambda form: len(form.analysis.tags))
        return list(dict.fromkeys(form.surface for form in fitting))
