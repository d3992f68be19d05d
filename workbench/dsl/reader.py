"""Text to model. Reading never raises: mistakes come back beside whatever could be read."""

from __future__ import annotations

import re
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from itertools import accumulate
from typing import Any

from workbench.model.description import Description
from workbench.model.diagnostics import Diagnostic
from workbench.model.grammar import FeaturePath, Template, WordRule
from workbench.model.rules import Definition, Rule
from workbench.model.source import Source, Span

MAX_NESTING = 20
MAX_DEPTH = 100
MAX_LINE = 20_000


@dataclass(frozen=True, slots=True)
class Parsed:
    """One file. `unread` is the text that its mistakes made the reader pass over, or None for all of it."""

    description: Description
    diagnostics: tuple[Diagnostic, ...] = ()
    unread: str | None = ""


@cache
def _metamodel() -> Any:
    from workbench.dsl.grammar import build_metamodel

    return build_metamodel()


def parse(source: Source) -> Parsed:
    from workbench.dsl.nodes import Reading
    from workbench.dsl.statements import read_statement

    def refused(reason: Diagnostic) -> Parsed:
        return Parsed(Description((), Span(source)), (reason,), None)

    if long := re.search(rf"^.{{{MAX_LINE + 1}}}", source.text, re.MULTILINE):
        message = f"this line has more than the limit of {MAX_LINE:,} characters"
        return refused(Diagnostic("limit", message, source.span_at(long.start(), 1), "Break it."))
    reading = Reading(source)
    try:
        tree = _metamodel().model_from_str(source.text.replace("\u00a0", " ") + "\n")
        nodes = getattr(tree, "statements", ())
        statements = [read_statement(reading, node) for node in nodes]
    except RecursionError:
        return refused(_too_deep(source))
    for node, statement in zip(nodes, statements, strict=True):
        if isinstance(statement, Rule | Definition | Template | WordRule) and _depth(statement) > MAX_DEPTH:
            message = f"operators or features are nested more than {MAX_DEPTH} deep here"
            return refused(Diagnostic("limit", message, reading.span(node), "Use fewer."))
    description = Description(tuple(filter(None, statements)), Span(source))
    return Parsed(description, reading.report.diagnostics, "\n".join(reading.unread))


def _depth(statement: object) -> int:
    """Later stages recurse on a statement's parts. A run such as ~~~a nests them with no brackets."""
    deepest, pending = 0, [(statement, 0)]
    while pending:
        value, depth = pending.pop()
        deepest = max(deepest, depth + len(value.steps) if isinstance(value, FeaturePath) else depth)
        if isinstance(value, tuple):
            pending += ((item, depth) for item in value)
        elif is_dataclass(value):
            pending += ((getattr(value, each.name), depth + 1) for each in fields(value) if each.compare)
    return deepest


def _too_deep(source: Source) -> Diagnostic:
    places = []
    for number, line in enumerate(source.lines, 1):
        brackets = list(re.finditer(r"[][(){}]", line))
        depths = accumulate(1 if bracket[0] in "[({" else -1 for bracket in brackets)
        places += [
            (min(d, MAX_NESTING + 1), -number, -b.end()) for d, b in zip(depths, brackets, strict=True)
        ]
    _, line_number, column = max(places, default=(0, -1, -1))
    return Diagnostic(
        "limit",
        f"brackets are nested more than {MAX_NESTING} deep",
        Span(source, -line_number, -column, 1),
        "Name the inner parts with define.",
    )
