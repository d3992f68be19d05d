"""Converts between our places in a file and the editor's.

Our lines count from 1, and our columns count the code points of NFC text. The editor's lines count from 0,
and its columns count the code units of the text as it stands.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from pathlib import Path
from typing import NamedTuple

from lsprotocol import types

from workbench.model.source import Span, TableSource
from workbench.storage.text import normalised


class Cursor(NamedTuple):
    """A place in our terms. `offset` is the number of characters before it on its line."""

    file: Path
    line: int
    offset: int


class _CodeUnits(NamedTuple):
    codec: str
    bytes_each: int


# By the protocol's names.
_CODE_UNITS = {
    "utf-8": _CodeUnits("utf-8", 1),
    "utf-16": _CodeUnits("utf-16-le", 2),
    "utf-32": _CodeUnits("utf-32-le", 4),
}


class EditorText:
    """A document as the editor has it. `encoding` is the protocol's name for its code units."""

    def __init__(self, text: str, encoding: str) -> None:
        self._lines = re.split(r"\r\n?|\n", text)
        self._units = _CODE_UNITS[encoding]

    def range_of(self, span: Span) -> types.Range:
        """A span with no length stands for the rest of its line."""
        line = max(span.line, 1)
        if isinstance(span.source, TableSource):
            # A span's column is not that of the file, in which cells have quotes and other delimiters.
            return types.Range(self.position(line, 0), self.position(line, len(self._line(line - 1))))
        start = span.column - 1
        if span.length:
            end = start + span.length
        else:
            end = max(start, len(span.line_text.rstrip()))
        return types.Range(self.position(line, start), self.position(line, end))

    def position(self, line: int, offset: int) -> types.Position:
        """The editor's place for one of ours."""
        text = self._line(line - 1)
        if text.isascii():
            return types.Position(line - 1, min(offset, len(text)))
        # Find the longest start of the line that is no longer than `offset` once normalised.
        lengths = range(1, len(text) + 1)
        length = bisect_right(lengths, offset, key=lambda length: len(normalised(text[:length])))
        return types.Position(line - 1, len(self._encoded(text[:length])) // self._units.bytes_each)

    def offset(self, position: types.Position) -> int:
        """How many of our characters lie before one of the editor's places, on its line."""
        before = self._encoded(self._line(position.line))[: position.character * self._units.bytes_each]
        return len(normalised(before.decode(self._units.codec, "ignore")))

    def _line(self, index: int) -> str:
        return self._lines[index] if index < len(self._lines) else ""

    def _encoded(self, text: str) -> bytes:
        return text.encode(self._units.codec, "surrogatepass")
