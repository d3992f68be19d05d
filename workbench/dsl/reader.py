"""Text to model. Reading never raises: mistakes come back beside whatever could be read."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache
from itertools import accumulate
from typing import Any

from workbench.model.description import Description
from workbench.model.diagnostics import Diagnostic
from workbench.model.source import Source, Span

MAX_NESTING = 20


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

    reading = Reading(source)
    try:
        tree = _metamodel().model_from_str(source.text + "\n")
        statements = [read_statement(reading, node) for node in getattr(tree, "statements", ())]
    except RecursionError:
        return Parsed(Description((), Span(source)), (_too_deep(source),), None)
    description = Description(tuple(filter(None, statements)), Span(source))
    return Parsed(description, reading.report.diagnostics, "\n".join(reading.unread))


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
