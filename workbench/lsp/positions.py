"""Our columns count code points of NFC text. The editor's count code units of the text as it stands."""

from __future__ import annotations

import re

from lsprotocol import types

from workbench.model.source import Span
from workbench.storage.text import normalised

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Text:
    """A document as the editor has it. `encoding` is the protocol's name for its code units."""

    def __init__(self, text: str, encoding: str) -> None:
        self._lines = re.split(r"\r\n?|\n", text)
        self._codec, self._width = _CODECS[encoding]

    def range_of(self, span: Span) -> types.Range:
        """A span with no length stands for the rest of its line."""
        line = max(span.line, 1) - 1
        start = span.column - 1
        end = start + span.length if span.length else max(start, len(span.line_text.rstrip()))
        return types.Range(self.position(line, start), self.position(line, end))

    def position(self, line: int, offset: int) -> types.Position:
        raw = self._line(line)
        if raw.isascii():
            return types.Position(line, min(offset, len(raw)))
        # The longest start of the line that is no longer than `offset` once normalised.
        low, high = 0, len(raw)
        while low < high:
            middle = (low + high + 1) // 2
            low, high = (middle, high) if len(normalised(raw[:middle])) <= offset else (low, middle - 1)
        return types.Position(line, len(raw[:low].encode(self._codec, "surrogatepass")) // self._width)

    def offset(self, position: types.Position) -> int:
        """How many of our characters lie before a position, on its line."""
        units = self._line(position.line).encode(self._codec, "surrogatepass")
        return len(normalised(units[: position.character * self._width].decode(self._codec, "ignore")))

    def _line(self, line: int) -> str:
        return self._lines[line] if line < len(self._lines) else ""
