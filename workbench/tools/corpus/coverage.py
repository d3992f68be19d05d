"""How much of a corpus a description knows."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from workbench.formats.corpora import Corpus
from workbench.tools.corpus.tokens import Token, Tokeniser

WordStatus = Literal["dictionary", "derived", "unknown"]

STATUSES: tuple[WordStatus, ...] = ("dictionary", "derived", "unknown")
"""From the best to the worst."""

OPEN_CLASSES = ("NOUN", "VERB", "ADJ", "ADV")
"""As Universal Dependencies names them."""


class Share(NamedTuple):
    """So many out of so many."""

    part: int
    whole: int

    def is_under(self, percent: float) -> bool:
        return 100 * self.part < percent * self.whole


@dataclass(slots=True)
class WordType:
    """A word's spellings in any letter case, shown by the first met. It has the best status of any of them.

    `before` and `after` are the text around that first token, and `count` is the number of tokens.
    """

    word: str
    status: WordStatus
    before: str
    after: str
    count: int


class LemmaVerdict(NamedTuple):
    """Whether a treebank's token is of an open class, and whether one of its analyses has the right lemma."""

    is_open_class: bool
    is_right: bool


class WrongLemma(NamedTuple):
    """A known form to which a treebank gives the lemma `gold`, which is not among the lemmas `given` here."""

    form: str
    gold: str
    pos: str
    given: tuple[str, ...]
    tokens: int


@dataclass
class Coverage:
    """`words` has each word type under its spelling in small letters.

    `ambiguity` counts the known tokens by their number of analyses, and `skipped` counts numbers and the
    like. Only a treebank fills `lemmas`, which counts tokens, and `wrong_lemmas`.
    """

    tokens: Counter[WordStatus] = field(default_factory=Counter)
    words: dict[str, WordType] = field(default_factory=dict)
    ambiguity: Counter[int] = field(default_factory=Counter)
    skipped: int = 0
    lemmas: Counter[LemmaVerdict] = field(default_factory=Counter)
    wrong_lemmas: list[WrongLemma] = field(default_factory=list)

    @property
    def types(self) -> Counter[WordStatus]:
        return Counter(word.status for word in self.words.values())

    @property
    def analyses_per_token(self) -> float:
        """The mean over the known tokens."""
        known_tokens = self.ambiguity.total()
        if not known_tokens:
            return 0.0
        return sum(analyses * tokens for analyses, tokens in self.ambiguity.items()) / known_tokens

    def commonest(self, status: WordStatus) -> list[WordType]:
        words = [word for word in self.words.values() if word.status == status]
        return sorted(words, key=lambda word: (-word.count, word.word))

    def lemma_recall(self, *, open_classes: bool) -> Share:
        """The tokens with the right lemma: among all, or among those of the open classes."""
        right = 0
        total = 0
        for verdict, tokens in self.lemmas.items():
            if open_classes and not verdict.is_open_class:
                continue
            total += tokens
            if verdict.is_right:
                right += tokens
        return Share(right, total)


def known(counts: Counter[WordStatus]) -> Share:
    """The share of tokens or of types that have an analysis."""
    return Share(counts.total() - counts["unknown"], counts.total())


def measure(corpus: Corpus, tokeniser: Tokeniser) -> Coverage:
    """Each distinct word or run is analysed once, however often the corpus has it."""
    tally = _Tally(tokeniser, keep_lemmas=bool(corpus.gold))
    for word, count in corpus.words.items():
        before, after = corpus.examples.get(word, ("", ""))
        tally.add(tokeniser.word(word), count, before, after)
    for run, count in corpus.runs.items():
        before, after = corpus.examples[run]
        start = 0
        for token in tokeniser.split(run):
            end = start + len(token.text)
            tally.add(token, count, before + run[:start], run[end:] + after)
            start = end
    tally.compare_lemmas(corpus)
    return tally.coverage


class _Tally:
    """A Coverage in the making."""

    def __init__(self, tokeniser: Tokeniser, *, keep_lemmas: bool) -> None:
        self.coverage = Coverage()
        self._small = tokeniser.small
        self._keep_lemmas = keep_lemmas
        self._lemmas_of: dict[str, tuple[str, ...]] = {}

    def add(self, token: Token, count: int, before: str, after: str) -> None:
        """Count a token that occurs `count` times, the first of them between `before` and `after`."""
        coverage = self.coverage
        if not token.is_word:
            # Punctuation is not even counted as skipped.
            if any(map(str.isalnum, token.text)):
                coverage.skipped += count
            return
        status = _status_of(token)
        coverage.tokens[status] += count
        if token.analyses:
            coverage.ambiguity[len(token.analyses)] += count
        key = self._small(token.text)
        word = coverage.words.get(key)
        if word is None:
            coverage.words[key] = WordType(token.text, status, before, after, count)
        else:
            word.count += count
            word.status = min(word.status, status, key=STATUSES.index)
        if self._keep_lemmas:
            lemmas = [analysis.lemma for analysis in token.analyses if analysis.lemma]
            self._lemmas_of[token.text] = tuple(dict.fromkeys(lemmas))

    def compare_lemmas(self, corpus: Corpus) -> None:
        """Compare the lemmas of the words added with a treebank's, whatever their letter case."""
        coverage = self.coverage
        for (form, gold, pos), count in corpus.gold.most_common():
            given = self._lemmas_of.get(form)
            # The count is 0 where the treebank leaves the lemma out.
            if given is None or count == 0:
                continue
            is_right = self._small(gold) in map(self._small, given)
            coverage.lemmas[LemmaVerdict(is_open_class=pos in OPEN_CLASSES, is_right=is_right)] += count
            if given and not is_right:
                coverage.wrong_lemmas.append(WrongLemma(form, gold, pos, given, count))
        # The open classes come first, and the commonest stay first within each half.
        coverage.wrong_lemmas.sort(key=lambda wrong: wrong.pos not in OPEN_CLASSES)


def _status_of(token: Token) -> WordStatus:
    if not token.analyses:
        return "unknown"
    if token.analyses[0].derived:
        return "derived"
    return "dictionary"
