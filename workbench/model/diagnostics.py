"""What is wrong, where, and what to do about it: one record for the terminal, pytest and programs."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from workbench.model.source import Span

_MAX_SHOWN = 50
_EXCERPT_WIDTH = 120


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """One mistake. `code` is a stable name; `other` is a second place that has a part in it."""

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
        return "\n".join(lines)


class WorkbenchError(Exception):
    """Base of the errors that bad input causes. Its text is fit to show to the user."""


class DescriptionError(WorkbenchError):
    """A description or spec has mistakes; `diagnostics` holds all that were found."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        blocks = [str(diagnostic) for diagnostic in self.diagnostics[:_MAX_SHOWN]]
        errors = sum(diagnostic.severity == "error" for diagnostic in self.diagnostics)
        cut = f"; the first {_MAX_SHOWN} messages are shown" if len(self.diagnostics) > _MAX_SHOWN else ""
        return "\n\n".join([*blocks, f"{counted(errors, 'error')}{cut}."])


class LimitError(WorkbenchError):
    """One input has endless results, or passes a stated limit. No partial answer is given."""


class Report:
    """Gathers diagnostics, so that one run can give them all. A repeat is dropped."""

    def __init__(self) -> None:
        self._found: dict[Diagnostic, None] = {}
        self._excused: set[str] = set()

    def excuse(self, unread: str) -> None:
        """Keep quiet about things missing that may be in `unread`, which a syntax error made us skip."""
        self._excused.update(re.findall(r"\w+|\S", unread), unread.split())

    def missing(self, name: str, code: str, message: str, span: Span, remedy: str) -> None:
        """An error about something that nothing declares, unless it has been excused."""
        if name not in self._excused:
            self.error(code, message, span, remedy)

    def extend(self, diagnostics: Iterable[Diagnostic]) -> None:
        self._found.update(dict.fromkeys(diagnostics))

    def error(self, code: str, message: str, span: Span, remedy: str, other: Span | None = None) -> None:
        self.extend([Diagnostic(code, message, span, remedy, "error", other)])

    def warning(self, code: str, message: str, span: Span, remedy: str) -> None:
        self.finding(Diagnostic(code, message, span, remedy, "warning"))

    def finding(self, diagnostic: Diagnostic) -> None:
        """Something that the author may intend. `// allow CODE` on its line or the one above silences it."""
        for span in filter(None, (diagnostic.span, diagnostic.other)):
            above = Span(span.source, span.line - 1).line_text
            comments = span.line_text + (f"\n{above}" if above.lstrip().startswith("//") else "")
            if any(
                diagnostic.code in codes.split() for codes in re.findall(r"//\s*allow ([a-z -]+)", comments)
            ):
                return
        self.extend([diagnostic])

    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """In order of place. On a line with a syntax error, anything else is only its echo."""
        found = sorted(self._found, key=lambda d: (d.span.source.path, d.span.line, d.span.column))
        first = {(d.span.source, d.span.line): d for d in reversed(found) if d.code == "syntax"}
        return tuple(d for d in found if first.get((d.span.source, d.span.line), d) is d)

    @property
    def has_errors(self) -> bool:
        return any(diagnostic.severity == "error" for diagnostic in self._found)

    def raise_errors(self) -> None:
        if self.has_errors:
            raise DescriptionError(self.diagnostics)


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def did_you_mean(word: str, candidates: Iterable[str]) -> str:
    """A sentence that offers the nearest candidate, or nothing when none is near."""
    from difflib import get_close_matches

    by_fold = {candidate.casefold(): candidate for candidate in candidates if candidate != word}
    near = get_close_matches(word.casefold(), by_fold, n=1, cutoff=0.6)
    return f"Did you mean '{by_fold[near[0]]}'?" if near else ""


def quoted(text: str) -> str:
    """`text` in quotes, with the names of any characters that a reader could miss or mistake."""
    odd = [c for c in dict.fromkeys(text) if is_invisible(c) or (len(text) == 1 and not c.isascii())]
    names = ", ".join(map(character_name, odd))
    shown = "".join("\ufffd" if is_invisible(c) else c for c in text)
    return f"'{shown}'" + (f" ({names})" if names else "")


def character_name(character: str) -> str:
    return f"U+{ord(character):04X} {unicodedata.name(character, 'control character')}"


def is_invisible(character: str) -> bool:
    return character != " " and unicodedata.category(character)[0] in "CZ"


def _excerpt(span: Span) -> list[str]:
    if not span.line:
        return []
    first = max(0, span.column - 1 - _EXCERPT_WIDTH * 2 // 3)
    text = span.line_text[first : first + _EXCERPT_WIDTH]
    text = "".join(" " if c.isspace() else "\ufffd" if is_invisible(c) else c for c in text)
    start = span.column - 1 - first
    carets = " " * display_width(text[:start]) + "^" * max(
        1, display_width(text[start : start + span.length])
    )
    return [f"  {span.line} | {text.rstrip()}", f"  {' ' * len(str(span.line))} | {carets}"]


def display_width(text: str) -> int:
    """Terminal cells: none for a combining mark, two for a wide character."""
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.category(c) in ("Mn", "Me") else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )
