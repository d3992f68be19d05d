"""Takes inputs from arguments, a pipe or a terminal, and prints the answer to each."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Generic

import click

from workbench.cli.common import UNUSABLE, note, piped_chunks, stdin_is_a_file
from workbench.formats.sheets import looks_like_a_table
from workbench.loading.opened import OpenedDescription
from workbench.model.diagnostics import LimitError, UnknownTagError
from workbench.model.display import displayed
from workbench.present.answers import AnswerFormat, Result
from workbench.runtime.built import Transcriber
from workbench.runtime.parallel import transcribe_in_parallel
from workbench.storage.streams import read_blocks

INPUT_HELP = "Given no input, it reads standard input, one to a line. At a terminal it prompts."

_INPUT_SHOWN_IN_ERROR = 60


class Dialogue(Generic[Result]):
    """An input past a limit or with an unknown tag is reported, the rest go on, and the exit status is 2."""

    def __init__(
        self,
        opened: OpenedDescription,
        ask: Callable[[str], Sequence[Result]],
        answer_format: AnswerFormat[Result],
        output: str,
        *,
        takes_columns: bool = False,
    ) -> None:
        """With `takes_columns`, a tab in a line is no sign that a table was piped in by mistake."""
        self._takes_columns = takes_columns
        self._opened = opened
        self._ask = ask
        self._format = answer_format
        self._as_json = output == "json"
        self._with_prompts = True
        self._failed = False

    def run(self, inputs: Sequence[str], encoding: str | None, transcribe: Transcriber | None = None) -> None:
        """`transcribe` answers many lines at once, and leaves to `ask` those that it cannot."""
        if not inputs and sys.stdin is not None and sys.stdin.isatty():
            self._answer_typed()
            return
        self._with_prompts = len(inputs) != 1
        # An argument that is empty or has a space would not survive being made a line.
        if transcribe is not None and all(text.split() == [text] for text in inputs):
            self._answer_in_bulk(transcribe, ["\n".join(inputs)] if inputs else self._piped_blocks(encoding))
        elif inputs:
            self._answer_each(inputs)
        else:
            for block in self._piped_blocks(encoding):
                self._answer_each(filter(None, map(str.strip, block.split("\n"))))
        if self._failed:
            click.get_current_context().exit(UNUSABLE)

    def _piped_blocks(self, encoding: str | None) -> Iterator[str]:
        """Whatever has arrived is given at once, so another program can hold a conversation with us."""
        for number, block in enumerate(read_blocks(piped_chunks(), "<standard input>", note, encoding)):
            if number == 0 and not self._takes_columns and looks_like_a_table(block):
                note(
                    "warning: this looks like a table, but each whole line is one input; "
                    "give one column of it."
                )
            yield block

    def _answer_typed(self) -> None:
        # Only a terminal needs readline, which is slow to import and may write to the screen as it loads.
        from workbench.cli.prompt import typed_inputs

        # On the screen, the prompt and the input are there already.
        self._with_prompts = not sys.stdout.isatty()
        for text in typed_inputs(self._format.prompt, self._opened):
            self._answer_each([text])

    def _answer_each(self, inputs: Iterable[str]) -> None:
        sys.stdout.write("".join(map(self._answer, inputs)))
        sys.stdout.flush()

    def _answer_in_bulk(self, transcribe: Transcriber, blocks: Iterable[str]) -> None:
        for pieces in transcribe_in_parallel(transcribe, blocks, read_ahead=stdin_is_a_file()):
            for piece in pieces:
                if isinstance(piece, bytes):
                    # A transcript's first line is its prompt.
                    _write_bytes(piece if self._with_prompts else piece.partition(b"\n")[2])
                elif word := piece.strip():
                    _write_bytes(self._answer(word).encode(errors="backslashreplace"))
            sys.stdout.flush()

    def _answer(self, text: str) -> str:
        try:
            results = self._ask(text)
        except (LimitError, UnknownTagError) as error:
            self._failed = True
            note(displayed(f"error: {text[:_INPUT_SHOWN_IN_ERROR].expandtabs(1)}: {error}"))
            return self._format.error_as_json(text, error) if self._as_json else ""
        if self._as_json:
            return self._format.as_json(text, results)
        return self._format.as_text(text, results, self._with_prompts)


def _write_bytes(text: bytes) -> None:
    if os.linesep != "\n":
        text = text.replace(b"\n", os.linesep.encode())
    sys.stdout.buffer.write(text)
