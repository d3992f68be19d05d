"""Prompts for inputs at a terminal, and follows edits to the description meanwhile."""

from __future__ import annotations

import sys
from collections.abc import Iterator

import click

from workbench.cli.common import complain, note
from workbench.dsl.tokens import unquote
from workbench.loading.opened import OpenedDescription
from workbench.model.diagnostics import WorkbenchError
from workbench.storage.history import input_history


def typed_inputs(prompt: str, opened: OpenedDescription) -> Iterator[str]:
    """Before each input is given, the description is read again if it has been edited."""
    note("Type one input to a line. Ctrl-D or Ctrl-C ends.")
    with input_history(prompt):
        while (line := _read_line(f"{prompt}>>")) is not None:
            try:
                if opened.refresh():
                    note("// The description has changed, and was read again.")
            except WorkbenchError as error:
                complain(error)
                continue
            if text := unquote(line.strip()):
                yield text


def _read_line(prompt: str) -> str | None:
    try:
        if sys.stdout.isatty():
            return input(prompt)
        # The answers are going to a file, and `input` would send the prompt there too.
        click.echo(prompt, nl=False, err=True)
        return input()
    except (EOFError, KeyboardInterrupt):
        note("")
        return None
