"""Takes inputs from arguments, a pipe or a terminal, and prints the answer to each."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress

import click

from workbench.cli.answers import Layout, R
from workbench.cli.common import UNUSABLE, Opened, complain, json_line, note, piped_chunks
from workbench.dsl import tokens
from workbench.dsl.transcripts import prompt_line, result_line
from workbench.model.diagnostics import LimitError, WorkbenchError
from workbench.model.specs import NONE
from workbench.storage.text import read_lines

_HISTORY = 1000


def run(
    layout: Layout[R],
    opened: Opened,
    ask: Callable[[str], Sequence[R]],
    inputs: Sequence[str],
    output: str,
    encoding: str | None,
    in_bulk: Callable[[list[str]], Sequence[bytes | str]] | None = None,
) -> None:
    """An input that meets a limit is reported, the rest go on, and the exit status is 2.

    `in_bulk` gives whole transcripts, and among them the inputs that it leaves to `ask`.
    """
    at_terminal = not inputs and sys.stdin is not None and sys.stdin.isatty()
    batches = [inputs] if inputs else _prompted(layout.prompt, opened) if at_terminal else _piped(encoding)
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

    for batch in batches:
        if in_bulk and not at_terminal:
            for piece in in_bulk(list(batch)):
                if isinstance(piece, str):
                    _write(answer(piece).encode(errors="backslashreplace"))
                else:
                    _write(piece if headed else piece.partition(b"\n")[2])
        else:
            sys.stdout.write("".join(map(answer, batch)))
        sys.stdout.flush()
    if refused and not at_terminal:
        click.get_current_context().exit(UNUSABLE)


def _write(text: bytes) -> None:
    sys.stdout.buffer.write(text if os.linesep == "\n" else text.replace(b"\n", os.linesep.encode()))


def _piped(encoding: str | None) -> Iterator[Iterable[str]]:
    """Whatever has arrived is answered at once, so another program can hold a conversation with us."""
    for lines in read_lines(piped_chunks(), "<standard input>", note, encoding):
        yield filter(None, map(str.strip, lines))


def _prompted(prompt: str, opened: Opened) -> Iterator[Iterable[str]]:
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
