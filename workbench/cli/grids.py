"""The two formats of `paradigm` that are grids."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import click

from workbench.cli.common import UNUSABLE, note, piped_chunks
from workbench.cli.output import deliver
from workbench.loading.opened import OpenedDescription
from workbench.model.diagnostics import LimitError, WorkbenchError
from workbench.model.display import displayed
from workbench.model.results import Form
from workbench.model.wording import quoted
from workbench.present.grids import grids_text, sheet_csv
from workbench.storage.decoder import BYTE_ORDER_MARK
from workbench.storage.streams import read_blocks
from workbench.tools.specs.paradigm_sheets import paradigm_sheet


class Paradigms:
    """The forms of each lemma. One that has none is reported, the rest go on, and the exit status is 2."""

    def __init__(self, ask: Callable[[str], list[Form]], lemmas: Sequence[str], encoding: str | None) -> None:
        self._ask = ask
        self._lemmas = lemmas or _piped_lemmas(encoding)
        self._failed = False

    def print_grids(self) -> None:
        for number, forms in enumerate(self._each()):
            if number:
                click.echo()
            click.echo(grids_text(forms), nl=False)
        self._finish()

    def write_sheet(self, opened: OpenedDescription, target: Path | None) -> None:
        forms = [form for paradigm in self._each() for form in paradigm]
        if not forms:
            raise WorkbenchError("there are no forms to make a table of")
        text = sheet_csv(paradigm_sheet(forms, opened.analyser, opened.grammar.lexicon.notation))
        if target is not None:
            # Without the mark, Excel would take the file for one in a legacy encoding.
            text = BYTE_ORDER_MARK + text
        deliver(text, target)
        self._finish()

    def _each(self) -> Iterator[list[Form]]:
        for lemma in self._lemmas:
            try:
                forms = self._ask(lemma)
            except LimitError as error:
                self._fail(f"{quoted(lemma)}: {error}")
                continue
            if forms:
                yield forms
            else:
                self._fail(f"no word has the lemma {quoted(lemma)}")

    def _fail(self, message: str) -> None:
        self._failed = True
        note(displayed(f"error: {message}"))

    def _finish(self) -> None:
        if self._failed:
            click.get_current_context().exit(UNUSABLE)


def _piped_lemmas(encoding: str | None) -> Iterator[str]:
    if sys.stdin is not None and sys.stdin.isatty():
        raise click.UsageError("give the lemmas as arguments, or pipe them in")
    for block in read_blocks(piped_chunks(), "<standard input>", note, encoding):
        yield from filter(None, map(str.strip, block.split("\n")))
