"""Tells the user of the rows of a corpus that cannot be read, or that could be read in two ways."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, NoReturn

from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.source import Source, Span
from workbench.model.wording import counted

Warn = Callable[[Diagnostic], object]

_BAD_ROWS_SHOWN = 5


class Line(NamedTuple):
    """A line of a file, and its number from 1."""

    number: int
    text: str


class Doubt(NamedTuple):
    """Why a file might be read otherwise than it is, and how to ask for that."""

    message: str
    remedy: str


class RowLog:
    """Counts the rows of one file that could and could not be read."""

    def __init__(self, name: str, warn: Warn) -> None:
        self.good_rows = 0
        self._name = name
        self._warn = warn
        self._bad_rows = 0
        self._held_back: list[Diagnostic] = []

    def warn(self, line: Line, message: str, remedy: str) -> None:
        self._warn(Diagnostic("bad-row", message, self._span(line), remedy, "warning"))

    def doubt(self, line: Line, doubt: Doubt) -> None:
        self._warn(Diagnostic("unclear-format", doubt.message, self._span(line), doubt.remedy, "warning"))

    def refuse(self, line: Line, message: str, remedy: str) -> NoReturn:
        raise DescriptionError([Diagnostic("bad-row", message, self._span(line), remedy)])

    def add_bad_row(self, line: Line, wanted: str) -> None:
        """Whether the row is an error or only worth a warning is not known until the file's end."""
        self._bad_rows += 1
        if self._bad_rows <= _BAD_ROWS_SHOWN:
            remedy = "Mend it, or name the format with --from or the columns with --columns."
            self._held_back.append(Diagnostic("bad-row", f"expected {wanted}", self._span(line), remedy))

    def close(self) -> None:
        """A row that could not be read gets a warning. If most are such, that is an error."""
        if self._bad_rows > self.good_rows:
            raise DescriptionError(self._held_back)
        for diagnostic in self._held_back:
            self._warn(replace(diagnostic, severity="warning"))
        if self._bad_rows:
            message = f"{counted(self._bad_rows, 'row')} left out of the figures"
            self._warn(Diagnostic("bad-row", message, Span(Source(self._name, "")), severity="warning"))

    def _span(self, line: Line) -> Span:
        # The file's text is not kept, so empty lines stand in for those above this one.
        source = Source(self._name, "\n" * (line.number - 1) + line.text)
        return Span(source, line.number, 1, len(line.text))
