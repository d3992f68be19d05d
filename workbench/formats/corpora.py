"""Texts, word lists, frequency lists and CoNLL-U, read a batch of lines at a time."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import Literal

from workbench.formats import sheets
from workbench.formats.frequency_lists import Layout, counted_layout, most, named_layout
from workbench.formats.running_text import without_addresses, word_pattern
from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.source import Source, Span
from workbench.model.wording import counted

CorpusFormat = Literal["text", "words", "frequencies", "conllu"]
Warn = Callable[[Diagnostic], object]

_CONLLU = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}")
_TOTAL = re.compile(r"(?:grand )?total:?|sum:?", re.IGNORECASE)
_NOT_WORDS = ("PUNCT", "SYM")
_CONTEXT = 40
_SAMPLE = 200
_FAULTS_SHOWN = 5


@dataclass
class Corpus:
    """Counts, so its size follows the number of types. `runs` are yet to be tokenised, and `words` are not.

    `gold` counts each form with the lemma and part of speech that a treebank gives it.
    """

    runs: Counter[str] = field(default_factory=Counter)
    words: Counter[str] = field(default_factory=Counter)
    gold: Counter[tuple[str, str, str]] = field(default_factory=Counter)
    examples: dict[str, tuple[str, str]] = field(default_factory=dict)

    def read(
        self, batches: Iterator[list[str]], name: str, warn: Warn, kind: CorpusFormat | None = None
    ) -> None:
        """A row that cannot be read is left out, with a warning. If most are such, that is an error."""
        lines: Iterator[str] = (unicodedata.normalize("NFC", line) for batch in batches for line in batch)
        first = list(islice(lines, _SAMPLE))
        rows = [line for line in first if not _is_aside(line)]
        lines, faults = chain(first, lines), _Faults(name, warn)
        if kind == "conllu" or (not kind and most([_CONLLU.match(row) for row in rows])):
            self._conllu(lines, faults)
        elif kind != "text" and (layout := _layout(rows, kind)):
            self._list(lines, layout, faults)
        else:
            self._text(lines)
        faults.close()

    def _text(self, lines: Iterable[str]) -> None:
        pattern = word_pattern()
        for line in lines:
            line = without_addresses(line)
            known = len(self.runs)
            self.runs.update(pattern.findall(line))
            for match in pattern.finditer(line) if len(self.runs) > known else ():
                if match[0] not in self.examples:
                    self.examples[match[0]] = _around(line, *match.span())

    def _list(self, lines: Iterable[str], layout: Layout, faults: _Faults) -> None:
        rows = ((number, line) for number, line in enumerate(lines, 1) if not _is_aside(line))
        for number, line in list(islice(rows, layout.skipped))[-1:]:
            if not layout.named:
                remedy = f"If it is a word, give {'it a count' if layout.counts else '--from words'}."
                faults.warn(faults.at(number, line, "this is taken for a heading, and left out", remedy))
        total = 0
        for number, line in rows:
            if len(layout.counts) > 1:
                remedy = "Name the columns in a first row, with the names word and count among them."
                found = faults.at(number, line, "more than one column could be the count", remedy)
                raise DescriptionError([replace(found, severity="error")])
            word, count = layout.row(line) or ("", 0.0)
            if not word or not count.is_integer():
                faults.add(
                    number, line, "a word and its count, a whole number" if layout.counts else "a word"
                )
            elif not (layout.counts and count == total and _TOTAL.fullmatch(word)):
                self.words[word] += int(count)
                total += int(count)
                faults.sound += 1

    def _conllu(self, lines: Iterable[str], faults: _Faults) -> None:
        sentence: list[str] = []
        fresh: list[int] = []
        for number, line in enumerate(chain(lines, [""]), 1):
            cells = line.split("\t")
            if not line.strip():
                for at in fresh:
                    front = " ".join([*sentence[:at], ""])
                    self.examples[sentence[at]] = _around(
                        " ".join(sentence), len(front), len(front + sentence[at])
                    )
                sentence, fresh = [], []
            elif line[0] != "#" and len(cells) < 10:
                faults.add(number, line, "ten columns of CoNLL-U")
            elif cells[0].strip().isdigit():
                faults.sound += 1
                _, form, lemma, pos = cells[:4]
                if pos not in _NOT_WORDS:
                    fresh += [len(sentence)] * (form not in self.words)
                    self.words[form] += 1
                    self.gold[form, lemma, pos] += lemma != "_"
                sentence.append(form)


class _Faults:
    """The rows of one file that could not be read, and a count of the `sound` ones."""

    def __init__(self, name: str, warn: Warn) -> None:
        self.warn = warn
        self.sound = 0
        self._name = name
        self._first: list[Diagnostic] = []
        self._count = 0

    def at(self, number: int, line: str, message: str, remedy: str) -> Diagnostic:
        span = Span(Source(self._name, "\n" * (number - 1) + line), number, 1, len(line))
        return Diagnostic("bad-row", message, span, remedy, "warning")

    def add(self, number: int, line: str, wanted: str) -> None:
        self._count += 1
        if self._count <= _FAULTS_SHOWN:
            remedy = "Mend it, or name the format with --from."
            self._first.append(self.at(number, line, f"expected {wanted}", remedy))

    def close(self) -> None:
        if self._count > self.sound:
            raise DescriptionError(replace(each, severity="error") for each in self._first)
        for each in self._first:
            self.warn(each)
        if self._count:
            message = f"{counted(self._count, 'row')} left out of the figures"
            self.warn(Diagnostic("bad-row", message, Span(Source(self._name, "")), severity="warning"))


def _is_aside(line: str) -> bool:
    return sheets.is_blank(line) or line.startswith("#")


def _layout(rows: list[str], kind: str | None) -> Layout | None:
    """None for running text."""
    named = named_layout(rows)
    if kind == "words":
        return (named or Layout(_gap_of_words(rows)))._replace(counts=())
    if layout := named if named and (named.counts or not kind) else counted_layout(rows):
        return layout
    if kind:
        return Layout(sheets.delimiter_of(rows, 2), 0, (1,))
    heading = sheets.heading(rows, lambda roles: roles[0] == "form" and not any(roles[1:]))
    alone = [word_pattern().fullmatch(row.strip(' \t,;"')) for row in rows]
    # Below a word, a column's name is just another word.
    if heading and alone[heading[0]] and not any(alone[: heading[0]]) and most(alone[heading[0] + 1 :]):
        return Layout(_gap_of_words(rows), skipped=heading[0] + 1)
    return Layout(_gap_of_words(rows)) if len(rows) > 1 and all(alone) else None


def _gap_of_words(rows: list[str]) -> str:
    """A spreadsheet with an empty second column ends each row with its divider."""
    return sheets.delimiter_of(rows, 2) or "\t"


def _around(line: str, start: int, end: int) -> tuple[str, str]:
    """The text on either side of a word, cut at a space."""
    before, after = line[max(0, start - _CONTEXT) : start], line[end : end + _CONTEXT]
    before = "… " + before.partition(" ")[2] if start > _CONTEXT else before
    return before.lstrip(), after.rpartition(" ")[0] + " …" if len(line) > end + _CONTEXT else after.rstrip()
