"""Shares the transcription of many words out among the cores. The C extension lets other threads run."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator
from threading import Thread

from workbench.model.diagnostics import WorkbenchError
from workbench.runtime.built import Transcriber

_MAX_THREADS = 4
_MIN_PART_CHARACTERS = 16_000


class _Transcription(Thread):
    """One part of a block. A pool from concurrent.futures would take longer to import than most runs work."""

    def __init__(self, transcribe: Transcriber, lines: str) -> None:
        super().__init__()
        self._transcribe = transcribe
        self._lines = lines
        self._outcome: list[bytes | str] | Exception = []

    def run(self) -> None:
        try:
            self._outcome = self._transcribe(self._lines)
        except Exception as error:
            self._outcome = error

    def result(self) -> list[bytes | str]:
        self.join()
        if isinstance(self._outcome, Exception):
            raise self._outcome
        return self._outcome


def transcribe_in_parallel(
    transcribe: Transcriber, blocks: Iterable[str], *, read_ahead: bool
) -> Iterator[list[bytes | str]]:
    """What `transcribe` gives for each part of each block of lines, in order.

    With `read_ahead`, a block's answers are given only after the next block has been read and handed out.
    That keeps the cores busy, but would keep waiting a program that sends one word at a time.
    """
    threads = min(_usable_cores(), _MAX_THREADS)
    held_back: Iterable[list[bytes | str]] = ()
    try:
        for block in blocks:
            answers = _start(transcribe, _divide(block, max(_MIN_PART_CHARACTERS, len(block) // threads)))
            if read_ahead:
                answers, held_back = held_back, answers
            yield from answers
    except WorkbenchError:
        # A block that cannot be read costs none of the answers before it.
        yield from held_back
        raise
    yield from held_back


def transcribe_in_turn(transcribe: Transcriber, blocks: Iterable[str]) -> Iterator[list[bytes | str]]:
    """The same without threads, for JSON, which holds the interpreter's lock.

    Its answers are thirty times as long as the words. Those of a small part are written while they are still
    in the processor's cache, and their memory is used again.
    """
    for block in blocks:
        yield from map(transcribe, _divide(block, _MIN_PART_CHARACTERS))


def _start(transcribe: Transcriber, parts: list[str]) -> Iterable[list[bytes | str]]:
    """The parts' answers, each waited for when it is taken. A lone part needs no thread."""
    if len(parts) == 1:
        return map(transcribe, parts)
    transcriptions = [_Transcription(transcribe, part) for part in parts]
    for transcription in transcriptions:
        transcription.start()
    return map(_Transcription.result, transcriptions)


def _usable_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _divide(block: str, size: int) -> list[str]:
    """Cut a block at line ends, into parts of about this many characters."""
    parts = []
    start = 0
    while (end := block.find("\n", start + size)) >= 0:
        parts.append(block[start:end])
        start = end + 1
    parts.append(block[start:])
    return parts
