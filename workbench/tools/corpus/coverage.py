"""How much of a corpus a description knows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from workbench.formats.corpora import Corpus
from workbench.tools.corpus.tokens import Token, Tokeniser

Status = Literal["dictionary", "derived", "unknown"]
STATUSES: tuple[Status, ...] = ("dictionary", "derived", "unknown")
OPEN_CLASSES = ("NOUN", "VERB", "ADJ", "ADV")


@dataclass(slots=True)
class WordType:
    """A word's spellings in any letter case, shown by the first met.

    It has the best status of any of them.
    """

    word: str
    status: Status
    before: str
    after: str
    count: int = 0


class WrongLemma(NamedTuple):
    form: str
    gold: str
    pos: str
    given: tuple[str, ...]
    tokens: int


@dataclass
class Coverage:
    """`ambiguity` counts the known tokens by their number of analyses; `skipped` are numbers and the like.

    `lemmas` counts a treebank's tokens by whether they are of an open class and got the right lemma.
    """

    tokens: Counter[Status] = field(default_factory=Counter)
    words: dict[str, WordType] = field(default_factory=dict)
    ambiguity: Counter[int] = field(default_factory=Counter)
    skipped: int = 0
    lemmas: Counter[tuple[bool, bool]] = field(default_factory=Counter)
    wrong_lemmas: list[WrongLemma] = field(default_factory=list)

    @property
    def types(self) -> Counter[Status]:
        return Counter(word.status for word in self.words.values())

    @property
    def analyses_per_token(self) -> float:
        return sum(size * count for size, count in self.ambiguity.items()) / max(1, self.ambiguity.total())

    def commonest(self, status: Status) -> list[WordType]:
        return sorted(
            (w for w in self.words.values() if w.status == status), key=lambda w: (-w.count, w.word)
        )

    def lemma_recall(self, *, open_classes: bool) -> tuple[int, int]:
        """The tokens with the right lemma, and all the tokens."""
        counts = [
            (right, count) for (is_open, right), count in self.lemmas.items() if is_open or not open_classes
        ]
        return sum(count for right, count in counts if right), sum(count for _, count in counts)


def known(counts: Counter[Status]) -> tuple[int, int]:
    return counts.total() - counts["unknown"], counts.total()


def measure(corpus: Corpus, tokeniser: Tokeniser) -> Coverage:
    coverage = Coverage()
    lemmas: dict[str, tuple[str, ...]] = {}
    for token, count, before, after in _tokens(corpus, tokeniser):
        if not token.is_word:
            coverage.skipped += count * any(map(str.isalnum, token.text))
            continue
        status: Status = (
            "unknown" if not token.analyses else "derived" if token.analyses[0].derived else "dictionary"
        )
        coverage.tokens[status] += count
        if token.analyses:
            coverage.ambiguity[len(token.analyses)] += count
        word = coverage.words.setdefault(
            tokeniser.small(token.text), WordType(token.text, status, before, after)
        )
        word.count += count
        word.status = min(word.status, status, key=STATUSES.index)
        if corpus.gold:
            lemmas[token.text] = tuple(dict.fromkeys(each.lemma for each in token.analyses if each.lemma))
    for (form, gold, pos), count in corpus.gold.most_common():
        if form in lemmas and count:
            right = tokeniser.small(gold) in map(tokeniser.small, lemmas[form])
            coverage.lemmas[pos in OPEN_CLASSES, right] += count
            if lemmas[form] and not right:
                coverage.wrong_lemmas.append(WrongLemma(form, gold, pos, lemmas[form], count))
    coverage.wrong_lemmas.sort(key=lambda wrong: wrong.pos not in OPEN_CLASSES)
    return coverage


def _tokens(corpus: Corpus, tokeniser: Tokeniser) -> Iterator[tuple[Token, int, str, str]]:
    for word, count in corpus.words.items():
        yield tokeniser.word(word), count, *corpus.examples.get(word, ("", ""))
    for run, count in corpus.runs.items():
        before, after = corpus.examples[run]
        at = 0
        for token in tokeniser.split(run):
            yield token, count, before + run[:at], run[at + len(token.text) :] + after
            at += len(token.text)
