"""An explanation as text and as JSON."""

from __future__ import annotations

from typing import Any

from workbench.model.display import displayed
from workbench.model.explanations import Attempt, Explanation, Remark
from workbench.model.lexicon import Entry
from workbench.model.specs import DERIVED
from workbench.present.columns import aligned
from workbench.present.json_records import place_record

_INDENT = "  "
_NULL = "0"


def explanation_lines(explanation: Explanation) -> list[str]:
    lines = [] if explanation.succeeds else _no_result_lines(explanation)
    for attempt in explanation.attempts:
        if lines:
            lines.append("")
        lines.append(_heading(attempt))
        lines += [_INDENT + line for line in _attempt_lines(attempt)]
    return [displayed(line) for line in lines]


def _no_result_lines(explanation: Explanation) -> list[str]:
    lines = [f"{explanation.input}: no result."]
    lines += [_INDENT + _sentence(remark) for remark in explanation.remarks]
    if explanation.attempts:
        lines.append("The nearest attempts, best first:")
    if not explanation.remarks:
        return [" ".join(lines)]
    return lines


def _heading(attempt: Attempt) -> str:
    heading = f"{attempt.lexical}  {attempt.gloss}"
    if attempt.derived:
        heading += f"  {DERIVED}"
    return heading.rstrip()


def _attempt_lines(attempt: Attempt) -> list[str]:
    return [
        *_level_lines(attempt),
        *_columns([_entry_cells(lexicon, entry) for lexicon, entry in attempt.entries]),
        *map(_sentence, attempt.faults),
        *map(_sentence, attempt.notes),
    ]


def _level_lines(attempt: Attempt) -> list[str]:
    """The lexical form over the surface form, and under them a caret at each fault that has a place."""
    if not attempt.pairs:
        return []
    faulty = {fault.at for fault in attempt.faults}
    # The last column is the end of the word, where a fault may be too.
    lexical_row = ["lexical ", *(lexical or _NULL for lexical, _ in attempt.pairs), ""]
    surface_row = ["surface ", *(surface or _NULL for _, surface in attempt.pairs), ""]
    between = []
    for level in attempt.levels:
        between.append([f"before {level.read_by} ", *(symbol or _NULL for symbol in level.symbols), ""])
    carets = ["", *("^" if at in faulty else "" for at in range(len(attempt.pairs) + 1))]
    return [line for line in _columns([lexical_row, *between, surface_row, carets], " ") if line]


def _columns(rows: list[list[str]], gap: str = "  ") -> list[str]:
    """The cells are measured as they will be shown, since a dotted circle takes room."""
    return aligned([[displayed(cell) for cell in row] for row in rows], gap)


def _entry_cells(lexicon: str, entry: Entry) -> list[str]:
    return [entry.form or _NULL, entry.continuation, f'"{entry.gloss}"', f"in {lexicon}", entry.span.place]


def _sentence(remark: Remark) -> str:
    if remark.span is None:
        return f"- {remark.text}"
    return f"- {remark.text} ({remark.span.place})"


def explanation_record(explanation: Explanation) -> dict[str, Any]:
    return {
        "input": explanation.input,
        "succeeds": explanation.succeeds,
        "attempts": [_attempt_record(attempt) for attempt in explanation.attempts],
        "remarks": [_remark_record(remark) for remark in explanation.remarks],
    }


def _attempt_record(attempt: Attempt) -> dict[str, Any]:
    return {
        "lexical": attempt.lexical,
        "gloss": attempt.gloss,
        "derived": attempt.derived,
        "pairs": attempt.pairs,
        "levels": [{"read_by": level.read_by, "symbols": level.symbols} for level in attempt.levels],
        "entries": [_entry_record(lexicon, entry) for lexicon, entry in attempt.entries],
        "faults": [_remark_record(fault) for fault in attempt.faults],
        "notes": [_remark_record(note) for note in attempt.notes],
    }


def _entry_record(lexicon: str, entry: Entry) -> dict[str, Any]:
    return {
        "lexicon": lexicon,
        "form": entry.form,
        "continuation": entry.continuation,
        "gloss": entry.gloss,
        **place_record(entry.span),
    }


def _remark_record(remark: Remark) -> dict[str, Any]:
    record = {"kind": remark.kind, "text": remark.text, "rules": remark.rules, "at": remark.at}
    if remark.span is not None:
        record |= place_record(remark.span)
    return record
