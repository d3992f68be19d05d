"""What is wrong, where, and what to do about it: one record for the terminal, pytest and programs."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Literal

from workbench.model.display import displayed
from workbench.model.source import Source, Span
from workbench.model.wording import counted, display_width, made_visible

_MAX_SHOWN = 50
_EXCERPT_WIDTH = 120
_EXCERPT_BEFORE_CARET = 80


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """A message with a place.

    `code` is a stable name for the kind of mistake, and `remedy` says what to do about it. `other` is a
    second place that has a part in the mistake, such as the first declaration of a name declared twice.
    """

    code: str
    message: str
    span: Span
    remedy: str = ""
    severity: Literal["error", "warning"] = "error"
    other: Span | None = None

    def __str__(self) -> str:
        lines = [f"{self.span}: {self.severity}: {self.message} [{self.code}]", *_excerpt(self.span)]
        if self.other:
            lines += [f"  See also {self.other}", *_excerpt(self.other)]
        if self.remedy:
            lines.append(f"  {self.remedy}")
        return displayed("\n".join(lines))


def _excerpt(span: Span) -> list[str]:
    """The span's line with carets under the span. Of a long line, only the part near them is shown."""
    if not span.line:
        return []
    window_start = max(0, span.column - 1 - _EXCERPT_BEFORE_CARET)
    window = span.line_text[window_start : window_start + _EXCERPT_WIDTH]
    # A tab would put the carets out of line.
    shown = made_visible(re.sub(r"\s", " ", window))
    start = span.column - 1 - window_start
    # A dotted circle takes a cell. Whether a mark gets one depends on what stands before it.
    before = display_width(displayed(shown[:start]))
    indent = " " * before
    carets = "^" * max(1, display_width(displayed(shown[: start + span.length])) - before)
    margin = " " * len(str(span.line))
    return [f"  {span.line} | {shown.rstrip()}", f"  {margin} | {indent}{carets}"]


class WorkbenchError(Exception):
    """Base of the errors that bad input causes. Its text is fit to show to the user."""


class DescriptionError(WorkbenchError):
    """A description or spec has mistakes; `diagnostics` holds all that were found."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        # An exception is unpickled by calling its class with these arguments.
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        blocks = [str(diagnostic) for diagnostic in self.diagnostics[:_MAX_SHOWN]]
        errors = sum(1 for diagnostic in self.diagnostics if diagnostic.severity == "error")
        summary = counted(errors, "error")
        if len(self.diagnostics) > _MAX_SHOWN:
            summary += f"; the first {_MAX_SHOWN} messages are shown"
        return "\n\n".join([*blocks, f"{summary}."])


class LimitError(WorkbenchError):
    """One input has endless results, or passes a stated limit. No partial answer is given."""


class UnknownTagError(WorkbenchError, ValueError):
    """One input asks for a tag or a part of speech that the description does not have."""


class Report:
    """Gathers diagnostics, so that one run can give them all. A repeat is dropped."""

    def __init__(self, allowed: Collection[str] = ()) -> None:
        """Findings with one of the `allowed` codes are dropped, wherever they stand."""
        self._allowed = allowed
        # The keys of a dictionary make a set that keeps its order.
        self._gathered: dict[Diagnostic, None] = {}
        self._excused_names: set[str] = set()

    def extend(self, diagnostics: Iterable[Diagnostic]) -> None:
        self._gathered.update(dict.fromkeys(diagnostics))

    def error(self, code: str, message: str, span: Span, remedy: str, other: Span | None = None) -> None:
        self.extend([Diagnostic(code, message, span, remedy, "error", other)])

    def warning(self, code: str, message: str, span: Span, remedy: str) -> None:
        """Add a warning, which the author may silence as any `finding`."""
        self.finding(Diagnostic(code, message, span, remedy, "warning"))

    def allows(self, code: str) -> bool:
        """Whether findings with this code are dropped wherever they are, so that none need be sought."""
        return code in self._allowed

    def finding(self, diagnostic: Diagnostic) -> None:
        """Add something that the author may intend, unless `// allow CODE` stands at either of its places."""
        if diagnostic.code in self._allowed or _is_allowed(diagnostic.code, diagnostic.span):
            return
        if diagnostic.other and _is_allowed(diagnostic.code, diagnostic.other):
            return
        self.extend([diagnostic])

    def excuse(self, unread: str) -> None:
        """Keep quiet about missing names that occur in `unread`, which a syntax error made us skip."""
        # Nobody knows how that text was meant to divide, so it is divided both finely and at spaces.
        self._excused_names.update(re.findall(r"\w+|\S", unread))
        self._excused_names.update(unread.split())

    def missing(self, name: str, code: str, message: str, span: Span, remedy: str) -> None:
        """Add an error about a name that nothing declares, unless the name has been excused."""
        if name not in self._excused_names:
            self.error(code, message, span, remedy)

    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """The diagnostics in order of place.

        Of a line with a syntax error only the first such error is given: anything else is its echo.
        """
        ordered = sorted(self._gathered, key=_place)
        first_syntax_errors: dict[tuple[Source, int], Diagnostic] = {}
        for diagnostic in ordered:
            if diagnostic.code == "syntax" and _line(diagnostic) not in first_syntax_errors:
                first_syntax_errors[_line(diagnostic)] = diagnostic
        kept = []
        for diagnostic in ordered:
            syntax_error = first_syntax_errors.get(_line(diagnostic))
            if syntax_error is None or syntax_error is diagnostic:
                kept.append(diagnostic)
        return tuple(kept)

    @property
    def has_errors(self) -> bool:
        return any(diagnostic.severity == "error" for diagnostic in self._gathered)

    def raise_errors(self) -> None:
        """If there is any error, raise DescriptionError with all the diagnostics, warnings included."""
        if self.has_errors:
            raise DescriptionError(self.diagnostics)


def _is_allowed(code: str, span: Span) -> bool:
    """Whether `// allow CODE` stands on the span's line, or on a comment line just above it."""
    lines = span.line_text
    above = Span(span.source, span.line - 1).line_text
    if above.lstrip().startswith("//"):
        lines += f"\n{above}"
    return any(code in codes.split() for codes in re.findall(r"//\s*allow ([a-z -]+)", lines))


def _place(diagnostic: Diagnostic) -> tuple[str, int, int]:
    return diagnostic.span.source.path, diagnostic.span.line, diagnostic.span.column


def _line(diagnostic: Diagnostic) -> tuple[Source, int]:
    return diagnostic.span.source, diagnostic.span.line
