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

_WORD = re.compile(r'["“](?:\\.|[^"”\\])*["”]|\S+')


@dataclass(frozen=True, eq=False)
class Source:
    """A decoded text: in NFC, with LF line ends. Only a `numbered` one has the lines of its file."""

    path: str
    text: str = field(repr=False)
    numbered: bool = True

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def _starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.lines)]

    def span_at(self, offset: int, length: int = 0) -> Span:
        """A stretch of the text, cut off at the end of its first line."""
        line = min(bisect_right(self._starts, offset), len(self._starts) - 1)
        end = min(offset + length, self._starts[line] - 1)
        return Span(self, line, offset - self._starts[line - 1] + 1, max(0, end - offset))

    @property
    def name(self) -> str:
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
        return f"{self.source.name}:{self.line}:{self.column}" if self._has_line else self.source.name

    @property
    def _has_line(self) -> bool:
        return bool(self.line) and self.source.numbered

    @property
    def place(self) -> str:
        """File and line."""
        return f"{self.source.name}:{self.line}" if self._has_line else self.source.name

    @property
    def line_text(self) -> str:
        return self.source.lines[self.line - 1] if 0 < self.line <= len(self.source.lines) else ""

    def word(self, index: int) -> Span:
        """The word or quoted string that is `index` places on from the start of this span."""
        words = list(_WORD.finditer(self.line_text, self.column - 1))
        if index >= len(words):
            return self
        return Span(self.source, self.line, words[index].start() + 1, len(words[index][0]))

    def find(self, text: str) -> Span:
        """The first place of `text` from the start of this span, or the span itself."""
        start = self.line_text.find(text, self.column - 1)
        return self if start < 0 else Span(self.source, self.line, start + 1, len(text))


NOWHERE = Span(Source("<model>", ""))


def span_field() -> Any:
    """The `span` of a record: optional, and left out of comparisons."""
    return field(default=NOWHERE, compare=False, repr=False)
