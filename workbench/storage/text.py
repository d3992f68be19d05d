"""The one reader of text, for files and streams alike."""

from __future__ import annotations

import codecs
import errno
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from workbench.model.diagnostics import DescriptionError, Diagnostic, WorkbenchError
from workbench.model.source import Source, Span

Warn = Callable[[Diagnostic], object]

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_GZIP = b"\x1f\x8b"
_CHUNK = 1 << 20
_LINE_END = re.compile(r"\r\n?")
_UNDECODED = re.compile("[\udc80-\udcff]")
_REMEDY = "Save it as UTF-8, or name its encoding with --encoding."


def read_source(path: Path, warn: Warn, encoding: str | None = None) -> Source:
    try:
        data = b"".join(read_chunks(path))
    except OSError as error:
        span = Span(Source(str(path), ""))
        message = f"cannot read this file: {error.strerror}"
        raise DescriptionError(
            [Diagnostic("unreadable", message, span, "Check its path and rights.")]
        ) from None
    return Source(str(path), unicodedata.normalize("NFC", "".join(decode([data], str(path), warn, encoding))))


def read_chunks(path: Path, progress: Callable[[int], object] = int) -> Iterator[bytes]:
    """A file's bytes, a piece at a time.

    A gzipped file is unpacked. `progress` hears of each stretch read from disk.
    """
    with path.open("rb") as file:
        import gzip
        import zlib

        stream = gzip.open(file) if file.peek(2).startswith(_GZIP) else file  # noqa: SIM115
        done = 0
        try:
            while chunk := stream.read(_CHUNK):
                position = file.tell() if file.seekable() else done
                progress(position - done)
                done = position
                yield chunk
        except (EOFError, zlib.error, gzip.BadGzipFile):
            raise OSError(errno.EIO, "its gzip data is damaged or cut short", str(path)) from None


def read_lines(
    chunks: Iterable[bytes], name: str, warn: Warn, encoding: str | None = None
) -> Iterator[list[str]]:
    """The lines of a stream, a batch as soon as it arrives."""
    for text in decode(chunks, name, warn, encoding, _CHUNK):
        yield text.removesuffix("\n").split("\n")


def decode(
    chunks: Iterable[bytes], name: str, warn: Warn, encoding: str | None = None, longest: int = 0
) -> Iterator[str]:
    """Whole lines with LF ends and no byte-order mark. A line past `longest` is broken at a space.

    With no `encoding`, a byte-order mark decides; then UTF-16, if every other byte is zero; then
    UTF-8. Text that shows itself not to be UTF-8 before any sign that it is, is taken as Windows-1252,
    with a warning.
    """
    decoder = _Decoder(name, warn, encoding)
    held, after_return = "", False
    for chunk in chunks:
        text = decoder.feed(chunk)
        if text:
            text, after_return = text.removeprefix("\n") if after_return else text, text.endswith("\r")
        lines, end, held = (held + (_LINE_END.sub("\n", text) if "\r" in text else text)).rpartition("\n")
        if end:
            yield decoder.checked(lines + end)
        if longest and len(held) > longest:
            front, _, held = held.rpartition(" ") if " " in held else (held, "", "")
            yield decoder.checked(front + "\n")
    if held := held + _LINE_END.sub("\n", decoder.feed(b"", final=True)):
        yield decoder.checked(held)


class _Decoder:
    def __init__(self, name: str, warn: Warn, encoding: str | None) -> None:
        self._name = name
        self._warn = warn
        self._encoding = encoding
        self._may_be_legacy = False
        self._legacy = False
        self._head = b""
        self._inner: codecs.IncrementalDecoder | None = None
        self._lines = 0

    def feed(self, chunk: bytes, *, final: bool = False) -> str:
        if self._inner is None:
            self._head += chunk
            if len(self._head) < 4 and not final and not self._head.endswith(b"\n"):
                return ""
            chunk, self._inner = self._head, self._choose()
        try:
            return self._inner.decode(chunk, final)
        except UnicodeError:
            span = Span(Source(self._name, ""))
            raise DescriptionError(
                [Diagnostic("encoding", f"this is not {self._encoding}", span, _REMEDY)]
            ) from None

    def _choose(self) -> codecs.IncrementalDecoder:
        head = self._head[:200]
        self._encoding = next(
            (codec for mark, codec in _MARKS.items() if head.startswith(mark)), self._encoding
        )
        if self._encoding is None and head.count(0) * 4 > len(head):
            self._encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
        self._may_be_legacy = self._encoding is None
        self._encoding = self._encoding or "utf-8"
        try:
            b"\n\n\n\n".decode(self._encoding, "replace")
            return codecs.getincrementaldecoder(self._encoding)("surrogateescape")
        except (LookupError, UnicodeError):
            raise WorkbenchError(
                f"unknown encoding '{self._encoding}'; try utf-8, utf-16 or cp1252"
            ) from None

    def checked(self, text: str) -> str:
        """`text` has each byte that did not decode as a lone surrogate."""
        text = text if self._lines else text.removeprefix("\ufeff")
        if not text.isascii():
            first = _UNDECODED.search(text)
            if self._may_be_legacy and not self._legacy:
                self._may_be_legacy = self._legacy = bool(first) and _UNDECODED.sub("", text).isascii()
                if first and self._legacy:
                    message = "this is not UTF-8, so it is read as Windows-1252"
                    span = self._span(_as_legacy(text), first.start())
                    self._warn(Diagnostic("encoding", message, span, _REMEDY, "warning"))
            if self._legacy:
                text = _as_legacy(text)
                first = _UNDECODED.search(text)
            if first:
                message = f"the byte 0x{ord(first[0]) & 0xFF:02X} is not valid {self._encoding} here"
                raise DescriptionError(
                    [Diagnostic("encoding", message, self._span(text, first.start()), _REMEDY)]
                )
        if "\0" in text:
            span = self._span(text, text.index("\0"))
            raise DescriptionError(
                [Diagnostic("encoding", "this is not text: it has a zero byte", span, _REMEDY)]
            )
        self._lines += text.count("\n")
        return text

    def _span(self, text: str, at: int) -> Span:
        source = Source(self._name, "\n" * self._lines + text)
        return Span(source, self._lines + text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at), 1)


def _as_legacy(text: str) -> str:
    return text.encode("utf-8", "surrogateescape").decode("cp1252", "surrogateescape")
