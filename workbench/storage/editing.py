"""Changes some lines of a user's file, and leaves every other byte as it was."""

from __future__ import annotations

import codecs
import re
import unicodedata
from pathlib import Path

from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import Source
from workbench.storage.atomic import write_atomically

LineEdits = dict[int, list[str]]
"""The lines that take the place of each numbered line: none, to remove it."""

_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}


def edit_lines(path: Path, source: Source, edits: LineEdits, encoding: str | None = None) -> None:
    """`source` is what was read from the file earlier. Nothing is written if the file now says otherwise."""
    data = path.read_bytes()
    mark = next((mark for mark in _MARKED if data.startswith(mark)), b"")
    for codec in [_MARKED[mark]] if mark else [encoding or "utf-8", "cp1252", "utf-16-le", "utf-16-be"]:
        parts = re.split(r"(\r\n|\r|\n)", data[len(mark) :].decode(codec, "replace"))
        if unicodedata.normalize("NFC", "\n".join(parts[::2])) == source.text:
            break
    else:
        raise WorkbenchError(f"'{source.name}' has changed since it was read, and was left as it is")
    usual = parts[1] if len(parts) > 1 else "\n"
    pieces = []
    for number, (line, end) in enumerate(zip(parts[::2], [*parts[1::2], ""], strict=True), 1):
        lines = edits.get(number, [line])
        pieces.append((end or usual).join(lines) + end if lines else "")
    try:
        write_atomically(path, mark + "".join(pieces).encode(codec))
    except UnicodeEncodeError as error:
        missing = error.object[error.start]
        raise WorkbenchError(
            f"'{source.name}' is in {codec}, which has no '{missing}'; save it as UTF-8"
        ) from None
