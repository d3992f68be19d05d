"""Turns bytes into text, for files and streams alike, and words what is wrong with them.

A *fault* is a character that has no place in a text: a zero, or the lone surrogate that stands for a byte
that did not decode. What becomes of one is the caller's choice: `text` refuses the file, and `streams` mends
the line.
"""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable
from typing import Literal, NoReturn

from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.source import Source, Span
from workbench.storage import encodings

Warn = Callable[[Diagnostic], object]

BYTE_ORDER_MARK = "\ufeff"
FAULT = re.compile("[\0\ud800-\udfff]")

SAVE_OR_NAME_ENCODING = "Save it as UTF-8, or name its encoding with --encoding."

_CTRL_Z = "\x1a"
_MARKERS = re.compile(f"^{BYTE_ORDER_MARK}+|{_CTRL_Z}+$", re.MULTILINE)
_OTHER_LINE_END = re.compile(r"\r\n?")
_CONTROL = re.compile("[\0-\x08]")

# Enough for any byte-order mark, and for the signature of any format that is not text.
_HEAD_BYTES = 8
# How far from a zero other control characters are looked for, and how much of a line is kept after a fault.
_NEAR_A_ZERO = 100
_KEPT_AFTER_FAULT = 200


class Decoder:
    """Decodes one text, piece by piece. `name` is what messages call it.

    `codec` and `is_guessing` are known once the first piece has been decoded. `is_guessing` means that
    nothing told the encoding, so that what is not UTF-8, and shows no sign of it, is to be read `as_legacy`.

    In the methods that make a diagnostic, `lines_above` is the number of lines that came before `text`.
    """

    def __init__(self, name: str, warn: Warn, encoding: str | None, remedy: str) -> None:
        self.codec = "utf-8"
        self.is_guessing = False
        self.has_read_legacy = False
        self._name = name
        self._warn = warn
        self._named_encoding = encoding
        self._remedy = remedy
        self._head = b""
        self._incremental: codecs.IncrementalDecoder | None = None

    def feed(self, chunk: bytes, *, final: bool = False) -> str:
        """The text that `chunk` completes, with a lone surrogate for each byte that did not decode."""
        if self._incremental is None:
            self._head += chunk
            # A whole line is not kept waiting, however short: its sender may be waiting for the answer.
            ends_a_line = self._head.endswith((b"\n", b"\n\0"))
            if len(self._head) < _HEAD_BYTES and not final and not ends_a_line:
                return ""
            self._incremental = self._start()
            chunk = self._head
        try:
            return self._incremental.decode(chunk, final)
        except UnicodeError:
            self._refuse(
                f"this is not {self.codec}, or it is cut short", whole_file(self._name), self._remedy
            )

    def _start(self) -> codecs.IncrementalDecoder:
        if binary := encodings.binary_format(self._head):
            message = f"this is not plain text: it is {binary.description}"
            self._refuse(message, whole_file(self._name), binary.remedy)
        codec = encodings.choose_codec(self._head, self._named_encoding)
        if codec is None:
            self.is_guessing = True
        else:
            self.codec = codec
        return codecs.getincrementaldecoder(self.codec)("surrogateescape")

    def as_legacy(self, text: str, lines_above: int = 0) -> str:
        """`text`, which was decoded as UTF-8, decoded afresh as Windows-1252. The first time, it warns."""
        legacy = bytes_of(text).decode(encodings.LEGACY, "surrogateescape")
        if not self.has_read_legacy:
            self.has_read_legacy = True
            offset = next(offset for offset, character in enumerate(legacy) if not character.isascii())
            span = self._span_at(legacy, offset, lines_above)
            message = "this is not UTF-8, so it is read as Windows-1252"
            self._warn(Diagnostic("encoding", message, span, self._remedy, "warning"))
        return legacy

    def refuse_if_binary(self, text: str, lines_above: int = 0) -> None:
        """One zero byte may be a slip. With other control characters near it, this is some other file."""
        zero = text.find("\0")
        if zero < 0:
            return
        controls = _CONTROL.findall(text, max(0, zero - _NEAR_A_ZERO), zero + _NEAR_A_ZERO)
        if len(controls) > 1:
            message = "this is not text, or it is UTF-16 with no byte-order mark"
            self._refuse(message, self._span_at(text, zero, lines_above), self._remedy)

    def describe_fault(
        self, text: str, offset: int, severity: Literal["error", "warning"], lines_above: int = 0
    ) -> Diagnostic:
        """The diagnostic for the fault at `text[offset]`."""
        if text[offset] == "\0":
            message = "a zero byte is not text"
        else:
            byte = ord(text[offset]) & 0xFF
            message = f"the byte 0x{byte:02X} is not valid {self.codec} here"
        return Diagnostic(
            "encoding", message, self._span_at(text, offset, lines_above), self._remedy, severity
        )

    def _refuse(self, message: str, span: Span, remedy: str) -> NoReturn:
        raise DescriptionError([Diagnostic("encoding", message, span, remedy)]) from None

    def _span_at(self, text: str, offset: int, lines_above: int) -> Span:
        """The place of `text[offset]`. A stream's earlier lines are gone, so its source has them empty."""
        before = with_lf_ends(text[:offset]).removeprefix(BYTE_ORDER_MARK)
        lines_above += before.count("\n")
        _, _, line_before = before.rpartition("\n")
        line_after = re.split("[\r\n]", text[offset : offset + _KEPT_AFTER_FAULT])[0]
        source = Source(self._name, "\n" * lines_above + line_before + line_after)
        return Span(source, line=lines_above + 1, column=len(line_before) + 1, length=1)


def whole_file(name: str) -> Span:
    """The place of a diagnostic about a whole file, whose text is not known."""
    return Span(Source(name, ""))


def has_undecoded_bytes(text: str) -> bool:
    # Encoding finds a lone surrogate several times faster than a pattern does.
    try:
        text.encode()
    except UnicodeError:
        return True
    return False


def find_fault(text: str) -> int | None:
    """The offset of the first fault in `text`, if there is one."""
    if "\0" not in text and not has_undecoded_bytes(text):
        return None
    fault = FAULT.search(text)
    return fault.start() if fault else None


def bytes_of(text: str) -> bytes:
    """The bytes that gave `text` when they were decoded as UTF-8, those that did not decode included."""
    return text.encode("utf-8", "surrogateescape")


def with_lf_ends(text: str) -> str:
    if "\r" not in text:
        return text
    return _OTHER_LINE_END.sub("\n", text)


def without_markers(text: str) -> str:
    """`text` less any byte-order mark that starts a line, and any Ctrl-Z that ends one.

    DOS ends a file with Ctrl-Z, and files that were joined have both markers in the middle.
    """
    if BYTE_ORDER_MARK not in text and _CTRL_Z not in text:
        return text
    return _MARKERS.sub("", text)
