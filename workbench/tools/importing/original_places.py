"""Moves the errors of a translation to the foreign files that it was made from.

A translation that does not load is never written, so its mistakes are told of where the author can mend them.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from functools import cache
from itertools import pairwise
from pathlib import Path
from textwrap import shorten

from workbench.dsl.writer import write
from workbench.formats.translation import Translation
from workbench.model.description import Description, Setting, Statement
from workbench.model.diagnostics import Diagnostic
from workbench.model.expressions import Name
from workbench.model.grammar import Template, WordRule
from workbench.model.rules import Definition, Rule, SymbolSet
from workbench.model.source import Span

_MAX_QUOTED = 100


def in_original_files(errors: Iterable[Diagnostic], translation: Translation) -> list[Diagnostic]:
    """Each error at the foreign statement that it comes from or, failing that, at the foreign file."""

    @cache
    def first_lines(name: str) -> list[int]:
        return _first_lines(translation.files[name].description)

    moved = []
    for error in errors:
        name = Path(error.span.source.path).name
        if name not in translation.files:
            # An error of the description as a whole goes to its first file.
            name = next(iter(translation.files))
        description, origin = translation.files[name]
        span = Span(origin)
        remedy = error.remedy
        if error.span.line:
            statement = description.statements[bisect_right(first_lines(name), error.span.line) - 1]
            span = _original_span(statement) or span
            line = shorten(error.span.line_text, _MAX_QUOTED, placeholder=" …")
            remedy = f"In our notation this is: {line}\n  {remedy}".rstrip()
        moved.append(Diagnostic("import", error.message, span, remedy))
    return moved


def _first_lines(description: Description) -> list[int]:
    """The line at which the writer starts each statement, or the empty line before it."""
    statements = description.statements
    if not statements:
        return []
    lines = [1]
    next_line = 1 + _height(statements[0])
    for previous, statement in pairwise(statements):
        lines.append(next_line)
        # Whether an empty line comes before a statement depends on the one above it.
        next_line += _height(previous, statement) - _height(previous)
    return lines


def _height(*statements: Statement) -> int:
    return write(Description(statements)).count("\n")


def _original_span(statement: Statement) -> Span | None:
    """Where a statement stands in the foreign file, or None if the importer kept no place for it."""
    match statement:
        case Rule(span=span) | Setting(span=span) | WordRule(symbol=Name(span=span)) if span.line:
            return span
        case SymbolSet(name=name) | Definition(name=name) | Template(name=name) if name.span.line:
            return name.span
        case _:
            return None
