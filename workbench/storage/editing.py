"""Changes some lines of a user's file, and leaves every other byte as it was."""

from __future__ import annotations

import re
from pathlib import Path

from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import Source
from workbench.storage.text import decode_tlm, normalised

LineEdits = dict[int, list[str]]
"""The lines that take the place of each numbered line: none, to remove it."""


def rewritten(path: Path, source: Source, edits: LineEdits, encoding: str | None = None) -> bytes:
    """The file's new contents. `source` is what was read from it earlier, which it must still say.

    A line that an edit only repeats keeps its own code points, whatever their normal form.
    """
    text, codec = decode_tlm(path.read_bytes(), str(path), lambda _: None, encoding)
    if normalised(text) != source.text:
        raise WorkbenchError(f"'{source.name}' has changed since it was read, and was left as it is")
    mark = "\ufeff" * text.startswith("\ufeff")
    parts = re.split(r"(\r\n|\r|\n)", text.removeprefix(mark))
    usual = parts[1] if len(parts) > 1 else "\n"
    pieces = [mark]
    for number, (line, end) in enumerate(zip(parts[::2], [*parts[1::2], ""], strict=True), 1):
        old = source.lines[number - 1]
        lines = [line if new == old else new for new in edits.get(number, [old])]
        pieces.append((end or usual).join(lines) + end if lines else "")
    try:
        return "".join(pieces).encode(codec)
    except UnicodeEncodeError as error:
        missing = error.object[error.start]
        raise WorkbenchError(
            f"'{source.name}' is in {codec}, which has no '{missing}'; save it as UTF-8"
        ) from None
