"""How each kind of result is printed, as text and as JSON."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from workbench.model.diagnostics import display_width
from workbench.model.results import Analysis, Form
from workbench.model.specs import DERIVED

R = TypeVar("R")


@dataclass(frozen=True)
class Layout(Generic[R]):
    prompt: str
    key: str
    cells: Callable[[R], Sequence[str]]
    json: Callable[[R], Any]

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
    return record


RECOGNIZER = Layout("recognizer", "analyses", _analysis_cells, _analysis_json)
GENERATOR = Layout[str]("generator", "surfaces", lambda surface: [surface], str)
SYNTHESIZER = Layout[str]("synthesizer", "surfaces", lambda surface: [surface], str)
PARADIGM = Layout[Form](
    "paradigm",
    "forms",
    lambda form: (form.surface, *_analysis_cells(form.analysis)),
    lambda form: {"surface": form.surface, **_analysis_json(form.analysis)},
)
