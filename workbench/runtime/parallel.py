"""Shares the transcription of many words out among the cores. The C extension lets other threads run."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor

from workbench.model.diagnostics import WorkbenchError
from workbench.runtime.built import Transcriber

_MAX_THREADS = 4
_MIN_PART_CHARACTERS = 16_000


def transcribe_in_parallel(
    transcribe: Transcriber, blocks: Iterable[str], *, read_ahead: bool
) -> Iterator[list[bytes | str]]:
    """What `transcribe` gives for each part of each block of lines, in order.

    With `read_ahead`, a block's answers are given only after the next block has been read and handed out.
    That keeps the threads busy, but would keep waiting a program that sends one word at a time.
    """
    threads = min(_usable_cores(), _MAX_THREADS)
    held_back: Iterable[list[bytes | str]] = ()
    with ThreadPoolExecutor(threads) as pool:
        try:
            for block in blocks:
                parts = _divide(block, threads)
                answers: Iterable[list[bytes | str]]
                if len(parts) > 1:
                    answers = pool.map(transcribe, parts)
                else:
                    answers = map(transcribe, parts)
                if read_ahead:
                    answers, held_back = held_back, answers
                yield from answers
        except WorkbenchError:
            # A block that cannot be read costs none of the answers before it.
            yield from held_back
            raise
        yield from held_back


def _usable_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _divide(block: str, threads: int) -> list[str]:
    """Cut a block at line ends, into about two parts for each thread if it is large enough."""
    if threads == 1:
        return [block]
    size = max(_MIN_PART_CHARACTERS, len(block) // (2 * threads))
    parts = []
    start = 0
    while (end := block.find("\n", start + size)) >= 0:
        parts.append(block[start:end])
        start = end + 1
    parts.append(block[start:])
    return parts
