"""Takes inputs from arguments, a pipe or a terminal, and prints the answer to each."""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import click

from workbench.cli.common import UNUSABLE, complain, note, piped_chunks
from workbench.dsl import tokens
from workbench.dsl.transcripts import prompt_line, result_line
from workbench.formats import sheets
from workbench.loading.opened import OpenedDescription
from workbench.model.diagnostics import LimitError, WorkbenchError
from workbench.model.specs import NONE
from workbench.present.answers import Layout, R
from workbench.present.json_records import json_line
from workbench.storage.streams import read_blocks

_HISTORY = 1000
_SAMPLE = 50
_MAX_THREADS = 4
_WORTH_A_THREAD = 16_000

_Bulk = Callable[[str], list[bytes | str]]


def run(
    layout: Layout[R],
    opened: OpenedDescription,
    ask: Callable[[str], Sequence[R]],
    inputs: Sequence[str],
    output: str,
    encoding: str | None,
    in_bulk: _Bulk | None = None,
) -> None:
    """An input that meets a limit is reported, the rest go on, and the exit status is 2.

    `in_bulk` takes lines, and gives whole transcripts, and among them the lines that it leaves to `ask`.
    """
    at_terminal = not inputs and sys.stdin is not None and sys.stdin.isatty()
    headed = len(inputs) != 1 and not (at_terminal and sys.stdout.isatty())
    refused = False

    def answer(text: str) -> str:
        nonlocal refused
        try:
            results = ask(text)
        except LimitError as error:
            refused = True
            note(f"error: {text[:60]}: {error}")
            record = {"input": text, layout.key: [], "error": str(error)}
            return json_line(record) + "\n" if output == "json" else ""
        if output == "json":
            return json_line({"input": text, layout.key: list(map(layout.json, results))}) + "\n"
        lines = [
            each
            for line, result in zip(layout.lines(results), results, strict=True)
            for each in (result_line(line, text), *layout.details(result))
        ] or [NONE]
        return "\n".join([prompt_line(layout.prompt, text), *lines] if headed else lines) + "\n"

    if in_bulk and not at_terminal and all(each.split() == [each] for each in inputs):
        for pieces in _in_parallel(in_bulk, ["\n".join(inputs)] if inputs else _piped(encoding)):
            for piece in pieces:
                if isinstance(piece, bytes):
                    _write(piece if headed else piece.partition(b"\n")[2])
                elif word := piece.strip():
                    _write(answer(word).encode(errors="backslashreplace"))
            sys.stdout.flush()
    else:
        piped = (filter(None, map(str.strip, block.split("\n"))) for block in _piped(encoding))
        for batch in [inputs] if inputs else _prompted(layout.prompt, opened) if at_terminal else piped:
            sys.stdout.write("".join(map(answer, batch)))
            sys.stdout.flush()
    if refused and not at_terminal:
        click.get_current_context().exit(UNUSABLE)


def _in_parallel(in_bulk: _Bulk, blocks: Iterable[str]) -> Iterator[list[bytes | str]]:
    """A large block is shared out among the cores. Only a file is read ahead, since a pipe might make the
    answers wait."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    read_ahead = _input_is_a_file()
    pending: Iterable[list[bytes | str]] = ()
    with ThreadPoolExecutor(threads := min(cores, _MAX_THREADS)) as pool:
        try:
            for block in blocks:
                parts, size = [], max(_WORTH_A_THREAD, len(block) // (2 * threads))
                while threads > 1 and (cut := block.find("\n", size)) >= 0:
                    parts.append(block[:cut])
                    block = block[cut + 1 :]
                answers = pool.map(in_bulk, [*parts, block]) if parts else map(in_bulk, [block])
                due, pending = (pending, answers) if read_ahead else (answers, ())
                yield from due
        except WorkbenchError:
            yield from pending
            raise
        yield from pending


def _input_is_a_file() -> bool:
    try:
        return sys.stdin is not None and stat.S_ISREG(os.fstat(sys.stdin.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def _write(text: bytes) -> None:
    sys.stdout.buffer.write(text if os.linesep == "\n" else text.replace(b"\n", os.linesep.encode()))


def _piped(encoding: str | None) -> Iterator[str]:
    """Whatever has arrived is answered at once, so another program can hold a conversation with us."""
    for number, block in enumerate(read_blocks(piped_chunks(), "<standard input>", note, encoding)):
        first = block.split("\n", _SAMPLE)[:_SAMPLE] if number == 0 else []
        rows = [line.strip() for line in first if not sheets.is_blank(line)]
        if len(rows) > 1 and sheets.delimiter_of(rows, 2):
            note("warning: this looks like a table, but each whole line is one input; give one column of it.")
        yield block


def _prompted(prompt: str, opened: OpenedDescription) -> Iterator[Iterable[str]]:
    note("Type one input to a line. Ctrl-D or Ctrl-C ends.")
    with _history(prompt):
        while True:
            try:
                if sys.stdout.isatty():
                    line = input(f"{prompt}>>")
                else:
                    click.echo(f"{prompt}>>", nl=False, err=True)
                    line = input()
            except (EOFError, KeyboardInterrupt):
                note("")
                return
            try:
                if opened.refresh():
                    note("// The description has changed, and was read again.")
            except WorkbenchError as error:
                complain(error)
                continue
            yield filter(None, [tokens.unquote(line.strip())])


@contextmanager
def _history(prompt: str) -> Iterator[None]:
    """Windows has no readline, but its console keeps a history of its own."""
    try:
        import readline
    except ImportError:
        yield
        return
    from platformdirs import user_state_path

    path = user_state_path("twolevel-workbench", appauthor=False) / f"{prompt}.history"
    with suppress(OSError):
        readline.read_history_file(path)
    readline.set_history_length(_HISTORY)
    try:
        yield
    finally:
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            readline.write_history_file(path)
