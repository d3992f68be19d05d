"""The limits on a file's lines and nesting. A file that passes one is refused whole."""

from __future__ import annotations

import re
from dataclasses import fields, is_dataclass

from workbench.model.description import Statement
from workbench.model.diagnostics import DescriptionError, Diagnostic
from workbench.model.grammar import FeaturePath, Template, WordRule
from workbench.model.rules import Definition, Rule
from workbench.model.source import Source, Span

MAX_LINE = 20_000
MAX_DEPTH = 100

MAX_NESTING = 20
"""The depth of brackets that can always be read. Some way beyond it, textX runs out of stack."""


def check_line_lengths(source: Source) -> None:
    long_line = re.search(rf"^.{{{MAX_LINE + 1}}}", source.text, re.MULTILINE)
    if long_line:
        message = f"this line has more than the limit of {MAX_LINE:,} characters"
        raise _refusal(message, source.span_at(long_line.start(), 1), "Break it.")


def is_too_deep(statement: Statement) -> bool:
    """Whether later stages, which recurse on a statement's parts, could run out of stack.

    Counting brackets would not do: a run such as ~~~a nests its parts with none.
    """
    if not isinstance(statement, Rule | Definition | Template | WordRule):
        return False
    pending: list[tuple[object, int]] = [(statement, 0)]
    while pending:
        part, depth = pending.pop()
        if depth > MAX_DEPTH:
            return True
        # Each step of a path becomes a structure within a structure.
        if isinstance(part, FeaturePath) and depth + len(part.steps) > MAX_DEPTH:
            return True
        if isinstance(part, tuple):
            pending += [(item, depth) for item in part]
        elif is_dataclass(part):
            # The fields that are not compared are spans.
            pending += [(getattr(part, field.name), depth + 1) for field in fields(part) if field.compare]
    return False


def too_deep(span: Span) -> DescriptionError:
    """The error for a statement that `is_too_deep`."""
    return _refusal(f"operators or features are nested more than {MAX_DEPTH} deep here", span, "Use fewer.")


def too_many_brackets(source: Source) -> DescriptionError:
    """The error for a file on which textX ran out of stack."""
    message = f"brackets are nested more than {MAX_NESTING} deep"
    return _refusal(message, _deepest_bracket(source), "Name the inner parts with define.")


def _deepest_bracket(source: Source) -> Span:
    """The first bracket that is too deep within its line, or failing that the first of the deepest."""
    deepest = Span(source, line=1, column=1, length=1)
    greatest_depth = None
    for number, line in enumerate(source.lines, 1):
        depth = 0
        for bracket in re.finditer(r"[][(){}]", line):
            depth += 1 if bracket[0] in "[({" else -1
            if greatest_depth is None or depth > greatest_depth:
                greatest_depth = depth
                deepest = Span(source, number, bracket.start() + 1, length=1)
            if depth > MAX_NESTING:
                return deepest
    return deepest


def _refusal(message: str, span: Span, remedy: str) -> DescriptionError:
    return DescriptionError([Diagnostic("limit", message, span, remedy)])
