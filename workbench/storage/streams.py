"""Reads the lines of a stream as they arrive. One bad line does not lose the rest."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from workbench.model.diagnostics import Diagnostic
from workbench.model.wording import counted
from workbench.storage import encodings
from workbench.storage.decoder import (
    FAULT,
    SAVE_OR_NAME_ENCODING,
    Decoder,
    Warn,
    bytes_of,
    find_fault,
    has_undecoded_bytes,
    whole_file,
    with_lf_ends,
    without_markers,
)

_MAX_LINE = 1 << 20
_FAULTS_SHOWN = 5


def read_lines(
    chunks: Iterable[bytes], name: str, warn: Warn, encoding: str | None = None
) -> Iterator[list[str]]:
    """The blocks of `read_blocks`, each as a list of its lines."""
    for block in read_blocks(chunks, name, warn, encoding):
        yield block.split("\n")


def read_blocks(chunks: Iterable[bytes], name: str, warn: Warn, encoding: str | None = None) -> Iterator[str]:
    """Blocks of whole lines, as soon as they arrive. LF divides a block's lines, and does not end the last.

    A no-break space is a space. A byte that cannot be read becomes U+FFFD, with a warning.
    """
    decoder = Decoder(name, warn, encoding, SAVE_OR_NAME_ENCODING)
    mender = _Mender(decoder, warn)
    for block in _whole_lines(decoder, chunks):
        text = without_markers(mender.mended(block))
        yield text.replace("\u00a0", " ").removesuffix("\n")
    if mender.faulty_lines > _FAULTS_SHOWN:
        message = f"in all, {counted(mender.faulty_lines, 'line')} could not be read in full"
        warn(Diagnostic("encoding", message, whole_file(name), SAVE_OR_NAME_ENCODING, "warning"))


def _whole_lines(decoder: Decoder, chunks: Iterable[bytes]) -> Iterator[str]:
    """The decoded text, with LF line ends, in blocks that stop at one. Only the last block may lack it."""
    unfinished = ""
    after_return = False
    for chunk in chunks:
        text = decoder.feed(chunk)
        if text:
            # A chunk may stop between the two halves of a CRLF, and the CR has then ended the line.
            if after_return:
                text = text.removeprefix("\n")
            after_return = text.endswith("\r")
        lines, line_end, unfinished = (unfinished + with_lf_ends(text)).rpartition("\n")
        if line_end:
            yield lines + line_end
        if len(unfinished) > _MAX_LINE:
            line, unfinished = _broken(unfinished)
            yield line + "\n"
    unfinished += with_lf_ends(decoder.feed(b"", final=True))
    if unfinished:
        yield unfinished


def _broken(line: str) -> tuple[str, str]:
    """A very long line in two parts, broken at its last space if it has one. This keeps memory bounded."""
    if " " not in line:
        return line, ""
    front, _, rest = line.rpartition(" ")
    return front, rest


class _Mender:
    """Deals with the faults in a stream's blocks, which it must be given in order.

    Each line is judged alone, since a stream may have been joined from files in several encodings.
    """

    def __init__(self, decoder: Decoder, warn: Warn) -> None:
        self.faulty_lines = 0
        self._decoder = decoder
        self._warn = warn
        self._lines_above = 0

    def mended(self, block: str) -> str:
        # Once a stream has shown Windows-1252, even a block with no fault may be in it.
        if self._decoder.has_read_legacy or find_fault(block) is not None:
            block = self._mended_block(block)
        self._lines_above += block.count("\n")
        return block

    def _mended_block(self, block: str) -> str:
        self._decoder.refuse_if_binary(block, self._lines_above)
        if self._may_be_legacy(block):
            if encodings.shows_utf8(bytes_of(block)):
                return self._mended_by_line(block, mixed_encodings=True)
            block = self._decoder.as_legacy(block, self._lines_above)
        if find_fault(block) is None:
            return block
        return self._mended_by_line(block, mixed_encodings=False)

    def _may_be_legacy(self, block: str) -> bool:
        if not self._decoder.is_guessing:
            return False
        return has_undecoded_bytes(block) or (self._decoder.has_read_legacy and not block.isascii())

    def _mended_by_line(self, block: str, *, mixed_encodings: bool) -> str:
        lines = []
        for lines_above, line in enumerate(block.split("\n"), self._lines_above):
            if mixed_encodings and has_undecoded_bytes(line) and not encodings.shows_utf8(bytes_of(line)):
                line = self._decoder.as_legacy(line, lines_above)
            lines.append(self._without_faults(line, lines_above))
        return "\n".join(lines)

    def _without_faults(self, line: str, lines_above: int) -> str:
        offset = find_fault(line)
        if offset is None:
            return line
        self.faulty_lines += 1
        if self.faulty_lines <= _FAULTS_SHOWN:
            self._warn(self._decoder.describe_fault(line, offset, "warning", lines_above))
        return FAULT.sub("\ufffd", line)
