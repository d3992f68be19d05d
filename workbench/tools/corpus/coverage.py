"""How much of a corpus a description knows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from workbench.formats.corpora import CONTEXT_WIDTH, Corpus, MultiwordToken, Surroundings, surroundings
from workbench.formats.corpus_files import FileFormat
from workbench.formats.treebanks import NOT_GIVEN, GoldToken
from workbench.model.diagnostics import WorkbenchError
from workbench.model.results import Analysis
from workbench.tools.corpus.tokeniser import Tokeniser
from workbench.tools.corpus.tokens import Token

WordStatus = Literal["dictionary", "derived", "unknown"]

STATUSES: tuple[WordStatus, ...] = ("dictionary", "derived", "unknown")
"""From the best to the worst."""

OPEN_CLASSES = ("NOUN", "VERB", "ADJ", "ADV")
"""As Universal Dependencies names them."""

_NO_EXAMPLE = Surroundings("", "")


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
    """Whether a treebank's token is of an open class, and whether one of its analyses has the right lemma.

    `first_has_lemma` tells whether the first one has. `first_is_right` asks also for the right UPOS and no
    feature against the treebank's.
    """

    is_open_class: bool
    is_right: bool
    first_has_lemma: bool
    first_is_right: bool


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
    like. Only a treebank fills `lemmas`, which counts tokens, `wrong_lemmas` and `multiwords`: the share of
    its multiword tokens that are counted as written, in place of their words. `has_upos` tells whether
    both the treebank and the analyses had UD's parts of speech.
    """

    files: list[FileFormat] = field(default_factory=list)
    tokens: Counter[WordStatus] = field(default_factory=Counter)
    words: dict[str, WordType] = field(default_factory=dict)
    ambiguity: Counter[int] = field(default_factory=Counter)
    skipped: int = 0
    addresses: int = 0
    multiwords: Share = field(default=Share(0, 0))
    lemmas: Counter[LemmaVerdict] = field(default_factory=Counter)
    wrong_lemmas: list[WrongLemma] = field(default_factory=list)
    has_upos: bool = False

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
        return self._share(lambda verdict: verdict.is_right, open_classes)

    def first_lemma(self, *, open_classes: bool) -> Share:
        """The tokens whose first analysis has the right lemma."""
        return self._share(lambda verdict: verdict.first_has_lemma, open_classes)

    def first_analysis(self, *, open_classes: bool) -> Share:
        """The tokens whose first analysis has the right lemma, UPOS and features."""
        return self._share(lambda verdict: verdict.first_is_right, open_classes)

    def _share(self, is_right: Callable[[LemmaVerdict], bool], open_classes: bool) -> Share:
        right = 0
        total = 0
        for verdict, tokens in self.lemmas.items():
            if open_classes and not verdict.is_open_class:
                continue
            total += tokens
            if is_right(verdict):
                right += tokens
        return Share(right, total)


def known(counts: Counter[WordStatus]) -> Share:
    """The share of tokens or of types that have an analysis."""
    return Share(counts.total() - counts["unknown"], counts.total())


def measure(corpus: Corpus, tokeniser: Tokeniser) -> Coverage:
    """Each distinct word or stretch is analysed once. Raises WorkbenchError if there is no word to count."""
    tally = _Tally(corpus, tokeniser)
    as_written = _known_only_as_written(corpus, tokeniser)
    words = corpus.words.copy()
    for multiword, count in as_written.items():
        words[multiword.form] += count
        for word in multiword.words:
            words[word.form] -= count
    for text, count in words.items():
        if count:
            tally.add(tokeniser.word(text), count, text, 0)
    for stretch, count in corpus.stretches.items():
        start = 0
        for token, space_after in tokeniser.split(stretch):
            tally.add(token, count, stretch, start)
            start += len(token.text)
            if space_after:
                start += 1
    coverage = tally.coverage
    if not coverage.tokens:
        files = ", ".join(f"{file.name} (read as {file.kind})" for file in corpus.files)
        raise WorkbenchError(f"there are no words in {files}; --from and --columns choose another format")
    coverage.multiwords = Share(as_written.total(), corpus.multiwords.total())
    _compare_lemmas(coverage, corpus, as_written, tokeniser)
    return coverage


def _known_only_as_written(corpus: Corpus, tokeniser: Tokeniser) -> Counter[MultiwordToken]:
    """The multiword tokens that the description knows, though it does not know all their words."""
    as_written: Counter[MultiwordToken] = Counter()
    for multiword, count in corpus.multiwords.items():
        parts = [tokeniser.word(word.form) for word in multiword.words]
        has_unknown_part = any(part.is_unknown for part in parts)
        if has_unknown_part and tokeniser.word(multiword.form).analyses:
            as_written[multiword] = count
    return as_written


class _Tally:
    """A Coverage in the making."""

    def __init__(self, corpus: Corpus, tokeniser: Tokeniser) -> None:
        self.coverage = Coverage(files=corpus.files)
        self._examples = corpus.examples
        self._tokeniser = tokeniser

    def add(self, token: Token, count: int, text: str, start: int) -> None:
        """Count a token that occurs `count` times, at `start` in one of the corpus's words or stretches."""
        coverage = self.coverage
        if not token.is_word:
            if token.is_address:
                coverage.addresses += count
            elif any(map(str.isalnum, token.text)):
                # Punctuation is not even counted as skipped.
                coverage.skipped += count
            return
        status = _status_of(token)
        coverage.tokens[status] += count
        if token.analyses:
            coverage.ambiguity[len(token.analyses)] += count
        key = self._tokeniser.type_of(token.text)
        word = coverage.words.get(key)
        if word is None:
            before, after = self._example(text, start, start + len(token.text))
            coverage.words[key] = WordType(self._tokeniser.spelling(token.text), status, before, after, count)
        else:
            word.count += count
            word.status = min(word.status, status, key=STATUSES.index)

    def _example(self, text: str, start: int, end: int) -> Surroundings:
        """A side that is long enough within the text itself needs nothing from around that."""
        outer = self._examples.get(text, _NO_EXAMPLE)
        before, after = surroundings(text, start, end)
        if start <= CONTEXT_WIDTH:
            before = outer.before + before
        if len(text) - end <= CONTEXT_WIDTH:
            after += outer.after
        return Surroundings(before, after)


def _compare_lemmas(
    coverage: Coverage, corpus: Corpus, as_written: Counter[MultiwordToken], tokeniser: Tokeniser
) -> None:
    """Compare the description's lemmas with a treebank's, whatever their letter case."""

    def verdict_on(form: str, gold: GoldToken) -> LemmaVerdict:
        analyses = tokeniser.word(form).analyses
        lemma = tokeniser.type_of(gold.lemma)
        has_lemma = [tokeniser.type_of(analysis.lemma or "") == lemma for analysis in analyses]
        first_has_lemma = any(has_lemma[:1])
        first_is_right = first_has_lemma and _has_tags_of(analyses[0], gold)
        if gold.pos != NOT_GIVEN and any(analysis.upos for analysis in analyses):
            coverage.has_upos = True
        return LemmaVerdict(gold.pos in OPEN_CLASSES, any(has_lemma), first_has_lemma, first_is_right)

    words = corpus.gold.copy()
    for multiword, count in as_written.items():
        for gold in multiword.words:
            verdict = verdict_on(multiword.form, gold)
            if gold.lemma != NOT_GIVEN and verdict.is_right:
                words[gold] -= count
                coverage.lemmas[verdict] += count
    wrong: Counter[GoldToken] = Counter()
    for gold, count in words.items():
        if count == 0 or not tokeniser.word(gold.form).is_word:
            continue
        verdict = verdict_on(gold.form, gold)
        coverage.lemmas[verdict] += count
        if not verdict.is_right:
            wrong[GoldToken(gold.form, gold.lemma, gold.pos)] += count
    for gold, count in wrong.most_common():
        if given := _lemmas_of(tokeniser.word(gold.form)):
            coverage.wrong_lemmas.append(WrongLemma(gold.form, gold.lemma, gold.pos, given, count))
    # The open classes come first, and the commonest stay first within each half.
    coverage.wrong_lemmas.sort(key=lambda wrong: wrong.pos not in OPEN_CLASSES)


def _has_tags_of(analysis: Analysis, gold: GoldToken) -> bool:
    """A feature that only one of the two has does not count, since a treebank also knows the sentence."""
    for feature in gold.feats.split("|"):
        name, _, values = feature.partition("=")
        if name in analysis.feats and set(values.split(",")).isdisjoint(analysis.feats[name].split(",")):
            return False
    return analysis.upos == gold.pos


def _lemmas_of(token: Token) -> tuple[str, ...]:
    return tuple(dict.fromkeys(analysis.lemma for analysis in token.analyses if analysis.lemma))


def _status_of(token: Token) -> WordStatus:
    if not token.analyses:
        return "unknown"
    if token.analyses[0].derived:
        return "derived"
    return "dictionary"
