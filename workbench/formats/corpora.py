"""Counts the words of a corpus, a line at a time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from workbench.formats.corpus_files import CorpusFile, FileFormat
from workbench.formats.running_text import GoesOn, stretches_by_line
from workbench.formats.treebanks import NOT_GIVEN, GoldToken, WrittenToken

CONTEXT_WIDTH = 40

_NOT_WORDS = ("PUNCT", "SYM")


class Surroundings(NamedTuple):
    """The text on either side of a word, where it was first met."""

    before: str
    after: str


class MultiwordToken(NamedTuple):
    """A token that a treebank divides into several words, as it divides du into de and le."""

    form: str
    words: tuple[GoldToken, ...]


@dataclass
class Corpus:
    """The counts of one or more files, so that its size follows the number of types and not of tokens.

    Attributes:
        files: How each file was read.
        stretches: The parts of running text, which are yet to be tokenised.
        words: The tokens of lists, vertical text and treebanks, which stand as they are.
        gold: Those of a treebank's words that have a lemma.
        multiwords: A treebank's multiword tokens. Their words are also in `words` and `gold`.
        examples: One for every stretch, and for every word that stood in a sentence.
    """

    files: list[FileFormat] = field(default_factory=list)
    stretches: Counter[str] = field(default_factory=Counter)
    words: Counter[str] = field(default_factory=Counter)
    gold: Counter[GoldToken] = field(default_factory=Counter)
    multiwords: Counter[MultiwordToken] = field(default_factory=Counter)
    examples: dict[str, Surroundings] = field(default_factory=dict)

    def read(self, file: CorpusFile, goes_on: GoesOn | None = None) -> None:
        """Add one file. `goes_on` is for descriptions that have entries with a space."""
        self.files.append(file.format)
        if file.format.kind == "text":
            self._add_text(file.lines(), goes_on)
        elif file.format.kind in ("words", "frequencies"):
            for word, count in file.counted_words():
                self.words[word] += count
        else:
            for sentence in file.sentences():
                self._add_sentence(sentence)

    def _add_text(self, lines: Iterable[str], goes_on: GoesOn | None) -> None:
        for stretches in stretches_by_line(lines, goes_on):
            types_before = len(self.stretches)
            self.stretches.update(stretches)
            if len(self.stretches) > types_before:
                self._add_examples(stretches)

    def _add_sentence(self, sentence: list[WrittenToken]) -> None:
        forms = []
        has_multiword = False
        for token in sentence:
            forms += [word.form for word in token.words]
            words = [word for word in token.words if word.pos not in _NOT_WORDS]
            for word in words:
                self.words[word.form] += 1
                if word.lemma != NOT_GIVEN:
                    self.gold[word] += 1
            if len(token.words) > 1:
                self.multiwords[MultiwordToken(token.form, tuple(words))] += 1
                has_multiword = True
        self._add_examples(forms)
        if has_multiword:
            self._add_examples([token.form for token in sentence])

    def _add_examples(self, parts: list[str]) -> None:
        """Keep a line, given in its parts, as the example of those that have none yet."""
        line = " ".join(parts)
        start = 0
        for part in parts:
            end = start + len(part)
            if part not in self.examples:
                self.examples[part] = surroundings(line, start, end)
            start = end + 1


def surroundings(line: str, start: int, end: int) -> Surroundings:
    """The text on either side of a stretch of a line. A side that is too long is cut at a space."""
    if start > CONTEXT_WIDTH:
        before = "… " + line[start - CONTEXT_WIDTH : start].partition(" ")[2]
    else:
        before = line[:start].lstrip()
    if len(line) - end > CONTEXT_WIDTH:
        after = line[end : end + CONTEXT_WIDTH].rpartition(" ")[0] + " …"
    else:
        after = line[end:].rstrip()
    return Surroundings(before, after)
