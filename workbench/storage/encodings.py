"""Tells what encoding some bytes are in, and whether they are text at all."""

from __future__ import annotations

import codecs
import re

from workbench.model.diagnostics import WorkbenchError

LEGACY = "cp1252"

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_SAVE_AS_TEXT = "Save it as plain text or CSV."
_OTHER_FILES = {
    rb"PK\x03\x04": ("a spreadsheet, a word processor's file or a zip archive", _SAVE_AS_TEXT),
    rb"\xd0\xcf\x11\xe0": ("a spreadsheet or a word processor's file", _SAVE_AS_TEXT),
    rb"\{\\rtf1": ("rich text (RTF)", _SAVE_AS_TEXT),
    rb"%PDF-\d": ("a PDF file", _SAVE_AS_TEXT),
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd": ("compressed", "Unpack it first."),
}
# In Windows-1252 a letter and its punctuation can be valid UTF-8 by chance: CAFÉ’s, « café ».
_PUNCTUATION = rb"[\x85\x92-\x94\x96\x97\xa0\xbb]"
_BY_CHANCE = re.compile(rb"[\xc7-\xcb\xd3-\xd6\xda-\xdf]%b|[\xe0\xe7-\xef]%b{2}" % ((_PUNCTUATION,) * 2))


def choose(head: bytes, named: str | None) -> str | None:
    """The codec for a text that starts with `head`; None if it may be either UTF-8 or Windows-1252.

    A byte-order mark decides, and is left for the codec to read as a character. Then comes the
    `named` encoding; then UTF-16, if every other byte is zero.
    """
    codec = named and _codec(named)
    for mark, marked in _MARKS.items():
        if head.startswith(mark):
            return marked
    head = head[:200]
    if codec == "utf-16" or (not codec and head.count(0) > 1 and head.count(0) * 4 > len(head)):
        return "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    return codec or None


def other_kind(head: bytes) -> tuple[str, str] | None:
    """What a file is if it is not plain text, and what to do about that."""
    return next((kind for start, kind in _OTHER_FILES.items() if re.match(start, head)), None)


def shows_utf8(data: bytes) -> bool:
    """Whether some character in it is UTF-8 beyond ASCII, and not by chance."""
    return not _BY_CHANCE.sub(b" ", data).decode("utf-8", "ignore").isascii()


def _codec(name: str) -> str:
    try:
        b"\n\n\n\n".decode(name, "replace")
        codec = codecs.lookup(name).name
    except (LookupError, ValueError):
        raise WorkbenchError(f"unknown encoding '{name}'; try utf-8, utf-16 or cp1252") from None
    return codec.removesuffix("-sig")
