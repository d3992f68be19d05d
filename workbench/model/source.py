"""Texts, and places in them."""

from __future__ import annotations

import os
import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from typing import Any

_STRING_OR_WORD = re.compile(r'["“](?:\\.|[^"”\\])*["”]|\S+')


@dataclass(frozen=True, eq=False)
class Source:
    """A decoded text: in NFC, with LF line ends. Two sources are equal only if they are the same object.

    Only a `numbered` text has the lines of its file, so that messages may give their numbers.
    """

    path: str
    text: str = field(repr=False)
    numbered: bool = True

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def _starts(self) -> list[int]:
        """The offset at which each line starts, and last of all the one at which a further line would."""
        return [0, *accumulate(len(line) + 1 for line in self.lines)]

    def span_at(self, offset: int, length: int = 0) -> Span:
        """A stretch of the text, cut off at the end of its first line."""
        starts = self._starts
        line = min(bisect_right(starts, offset), len(starts) - 1)
        column = offset - starts[line - 1] + 1
        end = min(offset + length, starts[line] - 1)
        return Span(self, line, column, max(0, end - offset))

    @property
    def name(self) -> str:
        """The path as messages give it."""
        return shown_path(self.path)


def shown_path(path: str | os.PathLike[str]) -> str:
    """A path as messages give it: relative where it lies under the working folder."""
    try:
        return str(Path(path).relative_to(Path.cwd()))
    except (ValueError, OSError):
        return str(path)


@dataclass(frozen=True, slots=True)
class Span:
    """A stretch of one line. Lines and columns count from 1; line 0 stands for the whole file."""

    source: Source
    line: int = 0
    column: int = 1
    length: int = 0

    def __str__(self) -> str:
        if self._has_line:
            return f"{self.place}:{self.column}"
        return self.place

    @property
    def _has_line(self) -> bool:
        return self.line != 0 and self.source.numbered

    @property
    def place(self) -> str:
        """The file and the line, without the column."""
        if self._has_line:
            return f"{self.source.name}:{self.line}"
        return self.source.name

    @property
    def line_text(self) -> str:
        """The whole of the span's line, or nothing if the source has no such line."""
        lines = self.source.lines
        return lines[self.line - 1] if 0 < self.line <= len(lines) else ""

    @property
    def text(self) -> str:
        """The characters that the span covers."""
        start = self.column - 1
        return self.line_text[start : start + self.length]

    def word(self, index: int) -> Span:
        """The word or string that is `index` places on from the start of this span, or the span itself."""
        words = list(_STRING_OR_WORD.finditer(self.line_text, self.column - 1))
        if index >= len(words):
            return self
        word = words[index]
        return Span(self.source, self.line, word.start() + 1, len(word[0]))

    def find(self, text: str) -> Span:
        """The first place of `text` from the start of this span, or the span itself."""
        start = self.line_text.find(text, self.column - 1)
        if start < 0:
            return self
        return Span(self.source, self.line, start + 1, len(text))


NOWHERE = Span(Source("<model>", ""))
"""The span of a record that a program made, and that was read from no text."""


def span_field() -> Any:
    """The `span` of a record: optional, and left out of comparisons."""
    return field(default=NOWHERE, compare=False, repr=False)
