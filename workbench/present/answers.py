"""How each kind of result is printed, as text and as JSON."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, Generic, TypeVar

from workbench.model.results import MAX_PARSES, Analysis, Form, Parse
from workbench.model.specs import DERIVED
from workbench.model.wording import display_width

R = TypeVar("R")


@dataclass(frozen=True)
class Layout(Generic[R]):
    prompt: str
    key: str
    cells: Callable[[R], Sequence[str]]
    json: Callable[[R], Any]
    details: Callable[[R], Sequence[str]] = field(default=lambda _: ())

    def lines(self, results: Sequence[R]) -> list[str]:
        return aligned(list(map(self.cells, results)))


def aligned(rows: Sequence[Sequence[str]], gap: str = "  ") -> list[str]:
    """One line for each row, in columns."""
    if len(rows) == 1:
        return [gap.join(rows[0]).rstrip()]
    widths = [max(map(display_width, column)) for column in zip(*rows, strict=True)]
    return [
        gap.join(
            cell + " " * (width - display_width(cell)) for cell, width in zip(row, widths, strict=True)
        ).rstrip()
        for row in rows
    ]


def _analysis_cells(analysis: Analysis) -> tuple[str, str]:
    return analysis.lexical, f"{analysis.gloss}  {DERIVED}" if analysis.derived else analysis.gloss


def _analysis_json(analysis: Analysis) -> dict[str, Any]:
    record: dict[str, Any] = {
        "lexical": analysis.lexical,
        "gloss": analysis.gloss,
        "lemma": analysis.lemma,
        "root": analysis.root,
        "pos": analysis.pos,
        "tags": analysis.tags,
        "derived": analysis.derived,
    }
    for name, value in analysis.fields:
        record.setdefault("fields", {}).setdefault(name, []).append(value)
    parses = [{"features": each.features, "tree": each.tree and str(each.tree)} for each in _parses(analysis)]
    if parses:
        record.update(parses[0], **{"parses": parses} if parses[1:] else {})
    return record


def _parses(analysis: Analysis) -> Iterator[Parse]:
    return islice(analysis.parses(), MAX_PARSES)


def _parse_lines(analysis: Analysis) -> list[str]:
    from workbench.dsl.parses import parse_lines

    return [f"  {line}" for parse in _parses(analysis) for line in parse_lines(parse)]


RECOGNIZER = Layout("recognizer", "analyses", _analysis_cells, _analysis_json)
WITH_TREES = replace(RECOGNIZER, details=_parse_lines)
GENERATOR = Layout[str]("generator", "surfaces", lambda surface: [surface], str)
SYNTHESIZER = Layout[str]("synthesizer", "surfaces", lambda surface: [surface], str)
PARADIGM = Layout[Form](
    "paradigm",
    "forms",
    lambda form: (form.surface, *_analysis_cells(form.analysis)),
    lambda form: {"surface": form.surface, **_analysis_json(form.analysis)},
)
