"""Texts, word lists, frequency lists and CoNLL-U, read a batch of lines at a time."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import chain

from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.source import Source, Span

APOSTROPHES = "'’ʼ"
HYPHENS = "-‐‑"

_CONLLU = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}")
_COUNTED = re.compile(
    r'"?(?P<word>.*?[^\s"])"?[\s,;]+(?P<count>\d{1,15})[\s,;]*|(?P<number>\d{1,15})[\s,;]+(?P<after>\S.*)'
)
_ADDRESS = re.compile(r"(?<!\S)(?:[^\s:]*+://|\(?www\.|[^\s@]++@\w)\S*")
_NOT_WORDS = ("PUNCT", "SYM")
_CONTEXT = 40
_SAMPLE = 200


@cache
def word_pattern() -> re.Pattern[str]:
    """Letters, marks and digits, joined by hyphens, apostrophes and stops, with any of the last two at
    its ends.
    """
    marks = "".join(c for c in map(chr, range(0x300, 0x1F000)) if unicodedata.category(c)[0] == "M")
    run = f"(?:[^\\W_]|[{marks}\u200c\u200d\u00ad](?<=\\S.))++"
    return re.compile(f"[{APOSTROPHES}]?{run}(?:[{HYPHENS}{APOSTROPHES}.·]{run})*+[{APOSTROPHES}.]?")


@dataclass
class Corpus:
    """Counts, so its size follows the number of types. `runs` are yet to be tokenised, and `words` are not.

    `gold` counts each form with the lemma and part of speech that a treebank gives it.
    """

    runs: Counter[str] = field(default_factory=Counter)
    words: Counter[str] = field(default_factory=Counter)
    gold: Counter[tuple[str, str, str]] = field(default_factory=Counter)
    examples: dict[str, tuple[str, str]] = field(default_factory=dict)

    def read(self, batches: Iterator[list[str]], name: str, kind: str | None = None) -> None:
        first = next(batches, [])
        kind = kind or _kind_of(first)
        lines = (unicodedata.normalize("NFC", line) for batch in chain([first], batches) for line in batch)
        if kind == "text":
            self._text(lines)
        elif kind == "conllu":
            self._conllu(lines, name)
        elif kind == "words":
            self.words.update(filter(None, (line.strip().strip('",;\t') for line in lines)))
        else:
            self._frequencies(lines, name)

    def _text(self, lines: Iterable[str]) -> None:
        pattern = word_pattern()
        for line in lines:
            line = _ADDRESS.sub("", line) if "://" in line or "@" in line or "www." in line else line
            known = len(self.runs)
            self.runs.update(pattern.findall(line))
            for match in pattern.finditer(line) if len(self.runs) > known else ():
                if match[0] not in self.examples:
                    self.examples[match[0]] = _around(line, *match.span())

    def _frequencies(self, lines: Iterable[str], name: str) -> None:
        counted = False
        for number, line in enumerate(lines, 1):
            if match := _COUNTED.fullmatch(line.strip()):
                self.words[match["word"] or match["after"]] += int(match["count"] or match["number"])
                counted = True
            elif counted and line.strip(" \t,;"):
                raise _bad_line(name, number, line, "a word and its count")

    def _conllu(self, lines: Iterable[str], name: str) -> None:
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
                raise _bad_line(name, number, line, "ten columns of CoNLL-U")
            elif cells[0].isdigit():
                _, form, lemma, pos = cells[:4]
                if pos not in _NOT_WORDS:
                    fresh += [len(sentence)] * (form not in self.words)
                    self.words[form] += 1
                    self.gold[form, lemma, pos] += lemma != "_"
                sentence.append(form)


def _kind_of(lines: list[str]) -> str:
    sample = [line.strip() for line in lines[:_SAMPLE] if line.strip(" \t,;") and not line.startswith("#")]

    def most(tests: Iterable[object]) -> bool:
        return 3 * sum(map(bool, tests)) >= 2 * len(sample) > 0

    if most(map(_CONLLU.match, sample)):
        return "conllu"
    if most(_COUNTED.fullmatch(line) and len(line.split()) < 4 for line in sample):
        return "frequencies"
    return "words" if len(sample) > 1 and all(word_pattern().fullmatch(line) for line in sample) else "text"


def _around(line: str, start: int, end: int) -> tuple[str, str]:
    """The text on either side of a word, cut at a space."""
    before, after = line[max(0, start - _CONTEXT) : start], line[end : end + _CONTEXT]
    before = "… " + before.partition(" ")[2] if start > _CONTEXT else before
    return before.lstrip(), after.rpartition(" ")[0] + " …" if len(line) > end + _CONTEXT else after.rstrip()


def _bad_line(name: str, number: int, line: str, wanted: str) -> DescriptionError:
    span = Span(Source(name, "\n" * (number - 1) + line), number, 1, len(line))
    return DescriptionError(
        [Diagnostic("bad-row", f"expected {wanted}", span, "Mend it, or name the format with --from.")]
    )
