"""Takes inputs from arguments, a pipe or a terminal, and prints the answer to each."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import Generic

import click

from workbench.cli.common import UNUSABLE, note, piped_chunks, stdin_is_a_file
from workbench.formats.sheets import looks_like_a_table
from workbench.loading.opened import OpenedDescription
from workbench.model.diagnostics import LimitError, UnknownTagError
from workbench.model.display import displayed
from workbench.present.answers import AnswerFormat, Result
from workbench.runtime.built import HAS_EXTENSION, Transcriber, say_once_that_c_is_missing
from workbench.runtime.parallel import transcribe_in_parallel, transcribe_in_turn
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

    def run(
        self,
        inputs: Sequence[str],
        encoding: str | None,
        transcriber: Callable[[], Transcriber | None] = lambda: None,
    ) -> None:
        """`transcriber` may give a function that answers many lines at once, and leaves some to `ask`."""
        if self._opened.file is not None and not HAS_EXTENSION:
            say_once_that_c_is_missing()
        if not inputs and sys.stdin is not None and sys.stdin.isatty():
            self._answer_typed()
            return
        self._with_prompts = len(inputs) != 1
        if not inputs:
            self._answer_blocks(self._piped_blocks(encoding), transcriber)
        elif all(text.split() == [text] for text in inputs):
            self._answer_blocks(iter(["\n".join(inputs)]), transcriber)
        else:
            # An argument that is empty or has a space would not survive being made a line.
            self._answer_each(inputs)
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

    def _answer_blocks(self, blocks: Iterator[str], transcriber: Callable[[], Transcriber | None]) -> None:
        """A shipped language may get its built file on the way, and the rest is then answered in bulk."""
        for block in blocks:
            self._opened.expect_words(block.count("\n"))
            transcribe = transcriber()
            if transcribe is not None:
                self._answer_in_bulk(transcribe, chain([block], blocks))
                return
            self._answer_each(filter(None, map(str.strip, block.split("\n"))))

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
        if self._as_json:
            answers = transcribe_in_turn(transcribe, blocks)
        else:
            answers = transcribe_in_parallel(transcribe, blocks, read_ahead=stdin_is_a_file())
        for pieces in answers:
            for piece in pieces:
                if isinstance(piece, bytes):
                    # A transcript's first line is its prompt.
                    _write_bytes(piece if self._with_prompts or self._as_json else piece.partition(b"\n")[2])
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
