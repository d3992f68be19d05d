"""Tells our .tlm files from other people's: the suffix is also that of telemetry logs and much else.

A broken file of ours must still fail, so the test is not whether a file parses. It is whether its start
has any line that only our language would have.
"""

from __future__ import annotations

import gzip
import re
import zlib
from pathlib import Path

from workbench.storage.encodings import choose_codec

_HEAD_BYTES = 1 << 20

_NAME = r'(?:"[^"\n]*"?|“[^”\n]*”?|[^\s{}"“]+)'
_BLANKS = r"[^\S\n]+"
_LINE_END = r"[^\S\n]*(?://.*)?$"
_STATEMENTS = (
    r"(?:recogni[sz]er|generator|synthesi[sz]er)[^\S\n]*>",
    r"alphabet\s*\{",
    rf"(?:(?:extend|derivational){_BLANKS})*lexicon{_BLANKS}{_NAME}\s*(?:\{{|from\b)",
    rf'spec{_BLANKS}["“]',
    # A rule's arrow, and after it the gap of a context.
    r"[^\n]{0,200}(?:<=|=>)(?:[^\n]{0,200}\s)?_(?:\s|$)",
)
_OUR_LINE = re.compile(rf"^[^\S\n]*+(?:{'|'.join(_STATEMENTS)})", re.MULTILINE)
# A prompt counts anywhere, even in a file that a word processor has saved as rich text.
_OUR_PROMPT = re.compile(r"(?:recognizer|generator|synthesizer)>>")
# This is a common word, so it counts only in the first line that is no comment.
_OUR_FIRST_LINE = re.compile(rf"(?:\s|//.*)*+use{_BLANKS}{_NAME}{_LINE_END}", re.MULTILINE)


def is_ours(file: Path) -> bool:
    try:
        return _has_signs(file)
    except OSError:
        # A spec that cannot be read must not drop out unseen, and its neighbours are all there is to go by.
        return file.parent.name == "specs" or any(map(_is_readable_and_ours, file.parent.glob("*.tlm")))


def _is_readable_and_ours(file: Path) -> bool:
    try:
        return file.is_file() and _has_signs(file)
    except OSError:
        return False


def _has_signs(file: Path) -> bool:
    head = _head(file)
    text = head.decode(choose_codec(head, None) or "utf-8", "replace")
    text = text.replace("\ufeff", "").replace("\r", "\n")
    return bool(_OUR_FIRST_LINE.match(text) or _OUR_PROMPT.search(text) or _OUR_LINE.search(text))


def _head(file: Path) -> bytes:
    """The first bytes of a file, unpacked if it is gzipped."""
    try:
        with gzip.open(file) as unpacked:
            return unpacked.read(_HEAD_BYTES)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        with file.open("rb") as plain:
            return plain.read(_HEAD_BYTES)
