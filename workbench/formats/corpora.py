"""Counts the words of texts, word lists, frequency lists and CoNLL-U, a batch of lines at a time."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import Literal, NamedTuple, NoReturn

from workbench.formats import sheets
from workbench.formats.frequency_lists import (
    ListLayout,
    frequency_list_layout,
    guess_layout,
    mostly,
    word_list_layout,
)
from workbench.formats.running_text import without_addresses, word_pattern
from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.source import Source, Span
from workbench.model.wording import counted

CorpusFormat = Literal["text", "words", "frequencies", "conllu"]
Warn = Callable[[Diagnostic], object]

_CONLLU_COLUMNS = 10
_CONLLU_ROW = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}")
_CONLLU_NOT_WORDS = ("PUNCT", "SYM")
_CONLLU_NOT_GIVEN = "_"
_TOTAL = re.compile(r"(?:grand )?total:?|sum:?", re.IGNORECASE)
_CONTEXT_WIDTH = 40
_SAMPLE_LINES = 200
_BAD_ROWS_SHOWN = 5


class Surroundings(NamedTuple):
    """The text on either side of a word, where it was first met."""

    before: str
    after: str


class GoldToken(NamedTuple):
    """A form with the lemma and the part of speech that a treebank gives it."""

    form: str
    lemma: str
    pos: str


@dataclass
class Corpus:
    """The counts of one or more files, so that its size follows the number of types and not of tokens.

    `runs` come from running text and are yet to be tokenised; `words` come from lists and treebanks, and
    are tokens as they stand. `examples` has every run, and every word of a treebank.
    """

    runs: Counter[str] = field(default_factory=Counter)
    words: Counter[str] = field(default_factory=Counter)
    gold: Counter[GoldToken] = field(default_factory=Counter)
    examples: dict[str, Surroundings] = field(default_factory=dict)

    def read(
        self, batches: Iterator[list[str]], name: str, warn: Warn, kind: CorpusFormat | None = None
    ) -> None:
        """Add one file, whose format is told from its first lines unless `kind` names it.

        A row that cannot be read is left out, with a warning. If most are such, that is an error.
        """
        unread = (unicodedata.normalize("NFC", line) for batch in batches for line in batch)
        first_lines = list(islice(unread, _SAMPLE_LINES))
        sample = [line for line in first_lines if _is_row(line)]
        lines = chain(first_lines, unread)
        log = _RowLog(name, warn)
        if kind == "conllu" or (kind is None and _looks_like_conllu(sample)):
            self._read_conllu(lines, log)
        elif layout := _list_layout(sample, kind):
            self._read_list(lines, layout, log)
        else:
            self._read_text(lines)
        log.close()

    def _read_text(self, lines: Iterable[str]) -> None:
        pattern = word_pattern()
        for line in map(without_addresses, lines):
            types_before = len(self.runs)
            self.runs.update(pattern.findall(line))
            # Match objects are costly, so only a line that has a new run is searched for their places.
            if len(self.runs) > types_before:
                for match in pattern.finditer(line):
                    if match[0] not in self.examples:
                        self.examples[match[0]] = _surroundings(line, *match.span())

    def _read_list(self, lines: Iterable[str], layout: ListLayout, log: _RowLog) -> None:
        rows = ((number, line) for number, line in enumerate(lines, 1) if _is_row(line))
        has_counts = bool(layout.count_columns)
        heading = list(islice(rows, layout.heading_rows))
        if heading and not layout.named:
            number, line = heading[-1]
            remedy = f"If it is a word, give {'it a count' if has_counts else '--from words'}."
            log.warn(number, line, "this is taken for a heading, and left out", remedy)
        total = 0
        for number, line in rows:
            if len(layout.count_columns) > 1:
                remedy = "Name the columns in a first row, with the names word and count among them."
                log.refuse(number, line, "more than one column could be the count", remedy)
            word, count = layout.word_and_count(line) or ("", 0.0)
            if not word or not count.is_integer():
                log.add_bad_row(
                    number, line, "a word and its count, a whole number" if has_counts else "a word"
                )
                continue
            if has_counts and count == total and _TOTAL.fullmatch(word):
                # A spreadsheet's sum of the rows above.
                continue
            self.words[word] += int(count)
            total += int(count)
            log.good_rows += 1

    def _read_conllu(self, lines: Iterable[str], log: _RowLog) -> None:
        sentence: list[str] = []
        new_words: list[int] = []
        # The empty line that is added ends the last sentence.
        for number, line in enumerate(chain(lines, [""]), 1):
            cells = line.split("\t")
            if not line.strip():
                self._add_examples(sentence, new_words)
                sentence = []
                new_words = []
            elif line[0] != "#" and len(cells) < _CONLLU_COLUMNS:
                log.add_bad_row(number, line, "ten columns of CoNLL-U")
            elif cells[0].strip().isdigit():
                # The other rows are comments, multiword tokens (1-2) and empty nodes (1.1).
                log.good_rows += 1
                _, form, lemma, pos = cells[:4]
                if pos not in _CONLLU_NOT_WORDS:
                    if form not in self.words:
                        new_words.append(len(sentence))
                    self.words[form] += 1
                    if lemma != _CONLLU_NOT_GIVEN:
                        self.gold[GoldToken(form, lemma, pos)] += 1
                sentence.append(form)

    def _add_examples(self, sentence: list[str], positions: list[int]) -> None:
        """Keep a sentence as the example of the words at these positions in it."""
        text = " ".join(sentence)
        for position in positions:
            word = sentence[position]
            # Each earlier word has a space after it.
            start = sum(map(len, sentence[:position])) + position
            self.examples[word] = _surroundings(text, start, start + len(word))


class _RowLog:
    """Counts the rows of one file that could and could not be read, and tells the user of the latter."""

    def __init__(self, name: str, warn: Warn) -> None:
        self.good_rows = 0
        self._name = name
        self._warn = warn
        self._bad_rows = 0
        self._held_back: list[Diagnostic] = []

    def warn(self, number: int, line: str, message: str, remedy: str) -> None:
        self._warn(Diagnostic("bad-row", message, self._span(number, line), remedy, "warning"))

    def refuse(self, number: int, line: str, message: str, remedy: str) -> NoReturn:
        raise DescriptionError([Diagnostic("bad-row", message, self._span(number, line), remedy)])

    def add_bad_row(self, number: int, line: str, wanted: str) -> None:
        """Whether the row is an error or only worth a warning is not known until the file's end."""
        self._bad_rows += 1
        if self._bad_rows <= _BAD_ROWS_SHOWN:
            remedy = "Mend it, or name the format with --from."
            self._held_back.append(
                Diagnostic("bad-row", f"expected {wanted}", self._span(number, line), remedy)
            )

    def close(self) -> None:
        if self._bad_rows > self.good_rows:
            raise DescriptionError(self._held_back)
        for diagnostic in self._held_back:
            self._warn(replace(diagnostic, severity="warning"))
        if self._bad_rows:
            message = f"{counted(self._bad_rows, 'row')} left out of the figures"
            self._warn(Diagnostic("bad-row", message, Span(Source(self._name, "")), severity="warning"))

    def _span(self, number: int, line: str) -> Span:
        # The file's text is not kept, so empty lines stand in for those above this one.
        return Span(Source(self._name, "\n" * (number - 1) + line), number, 1, len(line))


def _is_row(line: str) -> bool:
    return not sheets.is_blank(line) and not line.startswith("#")


def _looks_like_conllu(sample: list[str]) -> bool:
    return mostly([_CONLLU_ROW.match(row) is not None for row in sample])


def _list_layout(sample: list[str], kind: CorpusFormat | None) -> ListLayout | None:
    """The layout of a file that is a list, or None for any other."""
    if kind == "words":
        return word_list_layout(sample)
    if kind == "frequencies":
        return frequency_list_layout(sample)
    if kind is None:
        return guess_layout(sample)
    return None


def _surroundings(line: str, start: int, end: int) -> Surroundings:
    """The text on either side of a stretch of a line. A side that is too long is cut at a space."""
    if start > _CONTEXT_WIDTH:
        before = "… " + line[start - _CONTEXT_WIDTH : start].partition(" ")[2]
    else:
        before = line[:start].lstrip()
    if len(line) - end > _CONTEXT_WIDTH:
        after = line[end : end + _CONTEXT_WIDTH].rpartition(" ")[0] + " …"
    else:
        after = line[end:].rstrip()
    return Surroundings(before, after)
