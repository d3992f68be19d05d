"""Tells what encoding some bytes are in, and whether they are text at all."""

from __future__ import annotations

import codecs
import re
from typing import NamedTuple

from workbench.model.diagnostics import WorkbenchError

LEGACY = "cp1252"
"""Windows-1252, in which a text is read if it is not UTF-8 and nothing else tells its encoding."""

# The mark of little-endian UTF-32 begins with that of UTF-16, so it must be tried first.
_CODECS_BY_MARK = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_UTF16_SAMPLE_BYTES = 200

# In Windows-1252 a letter and its punctuation can be valid UTF-8 by chance: CAFÉ’s, « café ».
_PUNCTUATION = rb"[\x85\x92-\x94\x96\x97\xa0\xbb]"
_CAPITAL_AND_ONE_SIGN = rb"[\xc7-\xcb\xd3-\xd6\xda-\xdf]" + _PUNCTUATION
_SMALL_LETTER_AND_TWO_SIGNS = rb"[\xe0\xe7-\xef]" + _PUNCTUATION + rb"{2}"
_UTF8_BY_CHANCE = re.compile(_CAPITAL_AND_ONE_SIGN + b"|" + _SMALL_LETTER_AND_TWO_SIGNS)


class BinaryFormat(NamedTuple):
    """A kind of file that people mistake for text. `signature` is a pattern for its first bytes."""

    signature: bytes
    description: str
    remedy: str


_SAVE_AS_TEXT = "Save it as plain text or CSV."
_BINARY_FORMATS = (
    BinaryFormat(rb"PK\x03\x04", "a spreadsheet, a word processor's file or a zip archive", _SAVE_AS_TEXT),
    BinaryFormat(rb"\xd0\xcf\x11\xe0", "a spreadsheet or a word processor's file", _SAVE_AS_TEXT),
    BinaryFormat(rb"\{\\rtf1", "rich text (RTF)", _SAVE_AS_TEXT),
    BinaryFormat(rb"%PDF-\d", "a PDF file", _SAVE_AS_TEXT),
    # The signatures of gzip, bzip2, xz and Zstandard.
    BinaryFormat(rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd", "compressed", "Unpack it first."),
)


def binary_format(head: bytes) -> BinaryFormat | None:
    """The format of a file that starts with `head`, if it is one that is known not to be plain text."""
    for candidate in _BINARY_FORMATS:
        if re.match(candidate.signature, head):
            return candidate
    return None


def choose_codec(head: bytes, named: str | None) -> str | None:
    """The codec for a text that starts with `head`; None if it may be either UTF-8 or Windows-1252.

    A byte-order mark decides, and is left for the codec to read as a character. Then comes the
    `named` encoding; then UTF-16, if every other byte is zero.
    """
    # An unknown name is an error even where a mark would overrule it.
    named_codec = _codec_called(named) if named else None
    for mark, codec in _CODECS_BY_MARK.items():
        if head.startswith(mark):
            return codec
    sample = head[:_UTF16_SAMPLE_BYTES]
    if named_codec == "utf-16" or (named_codec is None and _looks_like_utf16(sample)):
        return _utf16_codec(sample)
    return named_codec


def is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeError:
        return False
    return True


def shows_utf8(data: bytes) -> bool:
    """Whether some character in `data` is UTF-8 beyond ASCII, and not by chance."""
    return not _UTF8_BY_CHANCE.sub(b" ", data).decode("utf-8", "ignore").isascii()


def _looks_like_utf16(sample: bytes) -> bool:
    zeros = sample.count(0)
    return zeros > 1 and zeros > len(sample) / 4


def _utf16_codec(sample: bytes) -> str:
    """The codec with the right byte order, told by where the zero halves of ASCII characters lie."""
    if sample[::2].count(0) > sample[1::2].count(0):
        return "utf-16-be"
    return "utf-16-le"


def _codec_called(name: str) -> str:
    """Python's own name for a text encoding. The codec keeps a byte-order mark, as all of ours do."""
    try:
        # The lookup alone would accept codecs that give no text, such as hex.
        b"\n\n\n\n".decode(name, "replace")
        codec = codecs.lookup(name).name
    except (LookupError, ValueError):
        raise WorkbenchError(f"unknown encoding '{name}'; try utf-8, utf-16 or cp1252") from None
    return codec.removesuffix("-sig")
