"""Reads whole files as text, in whatever encoding and with whatever line ends people have saved them."""

from __future__ import annotations

import errno
import gzip
import unicodedata
import zlib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.source import Source
from workbench.storage import encodings
from workbench.storage.decoder import (
    SAVE_OR_NAME_ENCODING,
    Decoder,
    Warn,
    find_fault,
    has_undecoded_bytes,
    whole_file,
    with_lf_ends,
    without_markers,
)
from workbench.storage.description_encoding import description_encoding
from workbench.storage.streams import read_blocks

MAX_FILE_BYTES = 256 << 20

_CHUNK_BYTES = 1 << 20
_GZIP_SIGNATURE = b"\x1f\x8b"


class DecodedText(NamedTuple):
    """A text just as it is in its file, and the codec that gives the file's bytes back from it."""

    text: str
    codec: str


def read_source(path: Path, warn: Warn, encoding: str | None = None) -> Source:
    """A whole file that a command was given. Any fault in its encoding is an error."""
    name = str(path)
    data = _all_bytes(read_chunks(path), name)
    decoded = _decode(data, Decoder(name, warn, encoding, SAVE_OR_NAME_ENCODING))
    return Source(name, normalised(decoded.text))


def read_list(chunks: Iterable[bytes], name: str, warn: Warn, encoding: str | None = None) -> Source:
    """A whole text whose lines stand alone, so that a fault spoils only its line, as in a stream."""
    blocks = read_blocks([_all_bytes(chunks, name)], name, warn, encoding)
    return Source(name, normalised("\n".join(blocks)))


def read_tlm(path: Path, warn: Warn, encoding: str | None = None, *, name: str = "") -> Source:
    """A file of a description, decoded as `decode_tlm` does it. Messages call it `name`, or by its path."""
    name = name or str(path)
    return tlm_source(read_bytes(path, name), name, warn, encoding)


def read_bytes(path: Path, name: str) -> bytes:
    """A whole file, unpacked. Raises DescriptionError if it is too large, or cannot be read."""
    return _all_bytes(read_chunks(path), name)


def tlm_source(data: bytes, name: str, warn: Warn, encoding: str | None = None) -> Source:
    """The text of a file of a description, from its bytes."""
    return Source(name, normalised(decode_tlm(data, name, warn, encoding).text))


def decode_tlm(data: bytes, name: str, warn: Warn, encoding: str | None = None) -> DecodedText:
    """Decode a file of a description. Any fault in its encoding is an error.

    One run reads files of many origins, so `encoding` is only for those that are not UTF-8.
    """
    encoding = encoding or description_encoding()
    # UTF-16 with no mark can be valid UTF-8 too, but its zero bytes give it away.
    if encodings.choose_codec(data, encoding) != "utf-8" and b"\0" not in data and encodings.is_utf8(data):
        encoding = None
    return _decode(data, Decoder(name, warn, encoding, SAVE_OR_NAME_ENCODING))


def normalised(text: str) -> str:
    """`text` in NFC, with LF line ends and no byte-order mark."""
    return unicodedata.normalize("NFC", without_markers(with_lf_ends(text)))


def read_chunks(path: Path, progress: Callable[[int], object] | None = None) -> Iterator[bytes]:
    """A file's bytes, a piece at a time. A gzipped file is unpacked.

    `progress` is told the length of each stretch that is read from disk.
    """
    with path.open("rb") as file:
        is_packed = file.peek(len(_GZIP_SIGNATURE)).startswith(_GZIP_SIGNATURE)
        stream = gzip.GzipFile(fileobj=file, mode="rb") if is_packed else file
        reported = 0
        try:
            while chunk := stream.read(_CHUNK_BYTES):
                if progress:
                    # A pipe cannot tell its position.
                    position = file.tell() if file.seekable() else reported
                    progress(position - reported)
                    reported = position
                yield chunk
        except (EOFError, zlib.error, gzip.BadGzipFile):
            raise OSError(errno.EIO, "its gzip data is damaged or cut short", str(path)) from None


def _all_bytes(chunks: Iterable[bytes], name: str) -> bytes:
    """The chunks joined. Raises DescriptionError if they are too many, or cannot be read."""
    data = bytearray()
    try:
        for chunk in chunks:
            data += chunk
            if len(data) > MAX_FILE_BYTES:
                message = f"this file is larger than the limit of {MAX_FILE_BYTES >> 20} MB"
                raise DescriptionError([Diagnostic("limit", message, whole_file(name), "Split it.")])
    except OSError as error:
        message = f"cannot read this file: {error.strerror}"
        unreadable = Diagnostic("unreadable", message, whole_file(name), "Check its path and rights.")
        raise DescriptionError([unreadable]) from None
    return bytes(data)


def _decode(data: bytes, decoder: Decoder) -> DecodedText:
    """All of `data` in one encoding. Raises DescriptionError at the first fault."""
    text = decoder.feed(data, final=True)
    decoder.refuse_if_binary(text)
    if decoder.is_guessing and has_undecoded_bytes(text) and not encodings.shows_utf8(data):
        text = decoder.as_legacy(text)
        decoder.codec = encodings.LEGACY
    offset = find_fault(text)
    if offset is not None:
        raise DescriptionError([decoder.describe_fault(text, offset, "error")])
    return DecodedText(text, decoder.codec)
