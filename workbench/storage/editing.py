"""Changes some lines of a user's file, and leaves every other byte as it was."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path

from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import Source, TableSource
from workbench.storage.atomic import ChangedMeanwhileError, write_together
from workbench.storage.decoder import BYTE_ORDER_MARK
from workbench.storage.text import decode_tlm, normalised

LineEdits = dict[int, list[str]]
"""The lines that take the place of each numbered line: none, to remove it."""


def save_edits(edits: Mapping[Source, LineEdits], encoding: str | None = None) -> None:
    """Edit all the files, or none. Every edit of a user's file goes through here.

    Each source is what was read from its file earlier. Raises ChangedMeanwhileError unless the file says so
    until the moment at which it is replaced.
    """
    before = {}
    after = {}
    for source, line_edits in edits.items():
        if isinstance(source, TableSource):
            raise WorkbenchError(
                f"'{source.name}' is a table, which is only read; make this change in it yourself"
            )
        path = Path(source.path)
        before[path] = path.read_bytes()
        after[path] = _rewritten(before[path], source, line_edits, encoding)
    write_together(after, expected=before)


def _rewritten(contents: bytes, source: Source, edits: LineEdits, encoding: str | None) -> bytes:
    """A file's contents after `edits`, in its own encoding and with its own line ends."""
    # Any warning about the encoding was given when `source` was read.
    decoded = decode_tlm(contents, source.path, lambda _warning: None, encoding)
    if normalised(decoded.text) != source.text:
        raise ChangedMeanwhileError(Path(source.path))
    text = _edited(decoded.text.removeprefix(BYTE_ORDER_MARK), source, edits)
    if decoded.text.startswith(BYTE_ORDER_MARK):
        text = BYTE_ORDER_MARK + text
    try:
        return text.encode(decoded.codec)
    except UnicodeEncodeError as error:
        missing = error.object[error.start]
        message = f"'{source.name}' is in {decoded.codec}, which has no '{missing}'; save it as UTF-8"
        raise WorkbenchError(message) from None


def _edited(text: str, source: Source, edits: LineEdits) -> str:
    """`text` after `edits`. It is the file just as it stands, and `source` is the same normalised."""
    lines_and_ends = re.split(r"(\r\n|\r|\n)", text)
    lines = lines_and_ends[::2]
    ends = lines_and_ends[1::2]
    # The last line has no end, so lines that take its place are divided as the first line is ended.
    usual_end = ends[0] if ends else "\n"
    ends.append("")
    pieces = []
    for number, (line, end) in enumerate(zip(lines, ends, strict=True), 1):
        if number not in edits:
            pieces.append(line + end)
        elif edits[number]:
            # A line that the edit only repeats keeps its own code points, whatever their normal form.
            normalised_line = source.lines[number - 1]
            new_lines = [line if new_line == normalised_line else new_line for new_line in edits[number]]
            pieces.append((end or usual_end).join(new_lines) + end)
    return "".join(pieces)
