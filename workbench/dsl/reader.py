"""Text to model. Reading never raises: mistakes come back beside whatever could be read."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass
from functools import cache, lru_cache
from itertools import accumulate, pairwise
from typing import Any

from workbench.dsl.tokens import HEADER
from workbench.model.description import Description
from workbench.model.diagnostics import Diagnostic
from workbench.model.grammar import FeaturePath, Template, WordRule
from workbench.model.rules import Definition, Rule
from workbench.model.source import Source, Span

MAX_NESTING = 20
MAX_DEPTH = 100
MAX_LINE = 20_000

_KEPT_PARTS = 512
_MAX_KEPT_PART = 5000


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


def _nodes(text: str) -> Sequence[Any]:
    return getattr(_metamodel().model_from_str(text.replace("\u00a0", " ") + "\n"), "statements", ())


_remembered_nodes = lru_cache(_KEPT_PARTS)(_nodes)


def parse(source: Source) -> Parsed:
    """Rules are slow to parse, so a file is read a rule at a time, and after an edit the others are known.

    No sound statement runs past the head of a rule. A mistake may, so a file with one is read in one piece.
    """
    if long := re.search(rf"^.{{{MAX_LINE + 1}}}", source.text, re.MULTILINE):
        message = f"this line has more than the limit of {MAX_LINE:,} characters"
        return _refused(source, Diagnostic("limit", message, source.span_at(long.start(), 1), "Break it."))
    heads = [head.end() for head in re.finditer(rf"\n(?=rule\b)(?={HEADER})", source.text)]
    parsed = parse_in_parts(source, heads)
    return parse_in_parts(source, ()) if heads and parsed.diagnostics else parsed


def parse_in_parts(source: Source, cuts: Sequence[int]) -> Parsed:
    """It stops after the first part that has a mistake."""
    from workbench.dsl.nodes import Reading
    from workbench.dsl.statements import read_statement

    reading = Reading(source)
    statements = []
    for start, end in pairwise([0, *cuts, len(source.text)]):
        text, reading.origin = source.text[start:end], start
        try:
            nodes = _remembered_nodes(text) if cuts and len(text) <= _MAX_KEPT_PART else _nodes(text)
            found = [read_statement(reading, node) for node in nodes]
        except RecursionError:
            return _refused(source, _too_deep(source))
        for node, each in zip(nodes, found, strict=True):
            if isinstance(each, Rule | Definition | Template | WordRule) and _depth(each) > MAX_DEPTH:
                message = f"operators or features are nested more than {MAX_DEPTH} deep here"
                return _refused(source, Diagnostic("limit", message, reading.span(node), "Use fewer."))
        statements += found
        if reading.report.diagnostics:
            break
    description = Description(tuple(filter(None, statements)), Span(source))
    return Parsed(description, reading.report.diagnostics, "\n".join(reading.unread))


def _refused(source: Source, reason: Diagnostic) -> Parsed:
    return Parsed(Description((), Span(source)), (reason,), None)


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
