"""The one reader of text, for files and streams alike."""

from __future__ import annotations

import codecs
import errno
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NoReturn

from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.source import Source, Span
from workbench.model.wording import counted
from workbench.storage import encodings

Warn = Callable[[Diagnostic], object]

MAX_FILE_BYTES = 256 << 20

_GZIP = b"\x1f\x8b"
_CHUNK = 1 << 20
_FAULTS_SHOWN = 5
_LINE_END = re.compile(r"\r\n?")
# Files that were joined have a byte-order mark in the middle, and DOS ends a file with Ctrl-Z.
_MARKERS = re.compile("^\ufeff+|\x1a+$", re.MULTILINE)
_FAULT = re.compile("[\0\ud800-\udfff]")
_CONTROL = re.compile("[\0-\x08]")
_SAVE = "Save it as UTF-8."
_SAVE_OR_NAME = "Save it as UTF-8, or name its encoding with --encoding."


def read_source(path: Path, warn: Warn, encoding: str | None = None) -> Source:
    """A whole file that a command was given. Any fault in its encoding is an error."""
    data = _gathered(read_chunks(path), str(path))
    return Source(str(path), normalised(_Decoder(str(path), warn, encoding).whole(data)))


def read_list(chunks: Iterable[bytes], name: str, warn: Warn, encoding: str | None = None) -> Source:
    """A whole text whose lines stand alone, read as `read_lines` does."""
    batches = read_lines([_gathered(chunks, name)], name, warn, encoding)
    return Source(name, normalised("\n".join(line for batch in batches for line in batch)))


def read_tlm(path: Path, warn: Warn, encoding: str | None = None) -> Source:
    text, _ = decode_tlm(_gathered(read_chunks(path), str(path)), str(path), warn, encoding)
    return Source(str(path), normalised(text))


def decode_tlm(data: bytes, name: str, warn: Warn, encoding: str | None = None) -> tuple[str, str]:
    """The text just as it is in the file, and the codec that gives `data` back from it.

    One run reads files of many origins, so `encoding` is only for those that are not UTF-8. Most
    readers of a description have no such option, so the messages offer none.
    """
    if encodings.choose(data, encoding) != "utf-8" and b"\0" not in data and _is_utf8(data):
        encoding = None
    decoder = _Decoder(name, warn, encoding, _SAVE)
    return decoder.whole(data), decoder.codec


def normalised(text: str) -> str:
    """In NFC, with LF line ends and no byte-order mark."""
    return unicodedata.normalize("NFC", _unmarked(_LINE_END.sub("\n", text) if "\r" in text else text))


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
    return (block.split("\n") for block in read_blocks(chunks, name, warn, encoding))


def read_blocks(chunks: Iterable[bytes], name: str, warn: Warn, encoding: str | None = None) -> Iterator[str]:
    """Whole lines of a stream, without the last one's end, as soon as they arrive.

    A no-break space is a space. A byte that cannot be read becomes U+FFFD, with a warning, so that one bad
    line does not lose the rest.
    """
    decoder = _Decoder(name, warn, encoding)
    for text in _whole_lines(decoder, chunks):
        yield _unmarked(decoder.mended(text)).replace("\u00a0", " ").removesuffix("\n")
    if decoder.faults > _FAULTS_SHOWN:
        message = f"in all, {counted(decoder.faults, 'line')} could not be read in full"
        warn(Diagnostic("encoding", message, Span(Source(name, "")), _SAVE_OR_NAME, "warning"))


def _whole_lines(decoder: _Decoder, chunks: Iterable[bytes]) -> Iterator[str]:
    """With LF ends. A very long line is broken at a space, which keeps memory bounded."""
    held, after_return = "", False
    for chunk in chunks:
        text = decoder.feed(chunk)
        if text:
            text, after_return = text.removeprefix("\n") if after_return else text, text.endswith("\r")
        lines, end, held = (held + (_LINE_END.sub("\n", text) if "\r" in text else text)).rpartition("\n")
        if end:
            yield lines + end
        if len(held) > _CHUNK:
            front, _, held = held.rpartition(" ") if " " in held else (held, "", "")
            yield front + "\n"
    if held := held + _LINE_END.sub("\n", decoder.feed(b"", final=True)):
        yield held


def _gathered(chunks: Iterable[bytes], name: str) -> bytes:
    data, span = bytearray(), Span(Source(name, ""))
    try:
        for chunk in chunks:
            data += chunk
            if len(data) > MAX_FILE_BYTES:
                message = f"this file is larger than the limit of {MAX_FILE_BYTES >> 20} MB"
                raise DescriptionError([Diagnostic("limit", message, span, "Split it.")])
    except OSError as error:
        message = f"cannot read this file: {error.strerror}"
        raise DescriptionError(
            [Diagnostic("unreadable", message, span, "Check its path and rights.")]
        ) from None
    return bytes(data)


def _unmarked(text: str) -> str:
    return _MARKERS.sub("", text) if "\ufeff" in text or "\x1a" in text else text


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeError:
        return False
    return True


class _Decoder:
    """`feed` gives each byte that did not decode as a lone surrogate; `whole` and `mended` deal with those.

    Where nothing tells the encoding, what is not UTF-8 and shows no sign of it is Windows-1252.
    """

    def __init__(self, name: str, warn: Warn, encoding: str | None, remedy: str = _SAVE_OR_NAME) -> None:
        self.codec = "utf-8"
        self.faults = 0
        self._name = name
        self._warn = warn
        self._named = encoding
        self._remedy = remedy
        self._guessing = False
        self._legacy = False
        self._head = b""
        self._inner: codecs.IncrementalDecoder | None = None
        self._lines = 0

    def feed(self, chunk: bytes, *, final: bool = False) -> str:
        if self._inner is None:
            self._head += chunk
            if len(self._head) < 8 and not final and not self._head.endswith((b"\n", b"\n\0")):
                return ""
            chunk, self._inner = self._head, self._start()
        try:
            return self._inner.decode(chunk, final)
        except UnicodeError:
            self._refuse(f"this is not {self.codec}, or it is cut short", Span(Source(self._name, "")))

    def whole(self, data: bytes) -> str:
        text = self.feed(data, final=True)
        self._refuse_binary(text)
        if self._guessing and _has_undecoded(text) and not encodings.shows_utf8(data):
            text, self.codec = self._as_legacy(text, 0), encodings.LEGACY
        if fault := _first_fault(text):
            self._refuse(self._fault(fault[0]), self._span(text, fault.start()))
        return text

    def mended(self, text: str) -> str:
        """Each line is judged alone, since a stream may have been joined from several files."""
        if self._legacy or _first_fault(text):
            text = self._mend(text)
        self._lines += text.count("\n")
        return text

    def _mend(self, text: str) -> str:
        self._refuse_binary(text)
        legacy = self._guessing and (_has_undecoded(text) or (self._legacy and not text.isascii()))
        if legacy and not encodings.shows_utf8(_bytes_of(text)):
            text, legacy = self._as_legacy(text, 0), False
        if legacy or _first_fault(text):
            text = "\n".join(self._line(line, at, legacy) for at, line in enumerate(text.split("\n")))
        return text

    def _line(self, line: str, below: int, may_be_legacy: bool) -> str:
        if may_be_legacy and _has_undecoded(line) and not encodings.shows_utf8(_bytes_of(line)):
            line = self._as_legacy(line, below)
        if (fault := _first_fault(line)) is None:
            return line
        self.faults += 1
        if self.faults <= _FAULTS_SHOWN:
            span = self._span(line, fault.start(), below)
            self._warn(Diagnostic("encoding", self._fault(fault[0]), span, self._remedy, "warning"))
        return _FAULT.sub("\ufffd", line)

    def _start(self) -> codecs.IncrementalDecoder:
        if other := encodings.other_kind(self._head):
            self._refuse(f"this is not plain text: it is {other[0]}", Span(Source(self._name, "")), other[1])
        chosen = encodings.choose(self._head, self._named)
        self._guessing, self.codec = chosen is None, chosen or "utf-8"
        return codecs.getincrementaldecoder(self.codec)("surrogateescape")

    def _as_legacy(self, text: str, below: int) -> str:
        legacy = _bytes_of(text).decode(encodings.LEGACY, "surrogateescape")
        if not self._legacy:
            self._legacy = True
            first = next(at for at, character in enumerate(legacy) if not character.isascii())
            message = "this is not UTF-8, so it is read as Windows-1252"
            self._warn(
                Diagnostic("encoding", message, self._span(legacy, first, below), self._remedy, "warning")
            )
        return legacy

    def _refuse_binary(self, text: str) -> None:
        """One zero byte may be a slip. With other control characters near it, this is some other file."""
        at = text.find("\0")
        if at >= 0 and len(_CONTROL.findall(text, max(0, at - 100), at + 100)) > 1:
            self._refuse("this is not text, or it is UTF-16 with no byte-order mark", self._span(text, at))

    def _fault(self, character: str) -> str:
        if character == "\0":
            return "a zero byte is not text"
        return f"the byte 0x{ord(character) & 0xFF:02X} is not valid {self.codec} here"

    def _refuse(self, message: str, span: Span, remedy: str = "") -> NoReturn:
        raise DescriptionError([Diagnostic("encoding", message, span, remedy or self._remedy)]) from None

    def _span(self, text: str, at: int, below: int = 0) -> Span:
        """The place of `text[at]`, where `text` starts `below` lines into the present batch."""
        before = _LINE_END.sub("\n", text[:at]).removeprefix("\ufeff")
        above = self._lines + below + before.count("\n")
        start, rest = before.rpartition("\n")[2], re.split("[\r\n]", text[at : at + 200])[0]
        return Span(Source(self._name, "\n" * above + start + rest), above + 1, len(start) + 1, 1)


def _has_undecoded(text: str) -> bool:
    """Encoding finds a lone surrogate several times faster than a pattern does."""
    try:
        text.encode()
    except UnicodeError:
        return True
    return False


def _first_fault(text: str) -> re.Match[str] | None:
    return _FAULT.search(text) if "\0" in text or _has_undecoded(text) else None


def _bytes_of(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")
