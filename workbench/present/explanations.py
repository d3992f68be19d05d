"""An explanation as text and as JSON."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from workbench.model.explanations import Attempt, Explanation, Remark
from workbench.model.specs import DERIVED
from workbench.present.columns import aligned
from workbench.present.json_records import place_record


def explanation_lines(explanation: Explanation) -> Iterator[str]:
    if not explanation.succeeds:
        heading = ["The nearest attempts, best first:"] * bool(explanation.attempts)
        remarks = [f"  {_sentence(remark)}" for remark in explanation.remarks]
        verdict = f"{explanation.input}: no result."
        yield from [verdict, *remarks, *heading] if remarks else [" ".join([verdict, *heading])]
    for number, attempt in enumerate(explanation.attempts):
        if number or not explanation.succeeds:
            yield ""
        yield "  ".join([attempt.lexical, attempt.gloss, DERIVED * attempt.derived]).rstrip()
        yield from (f"  {line}" for line in _attempt_lines(attempt))


def _attempt_lines(attempt: Attempt) -> Iterator[str]:
    if attempt.pairs:
        marked = {remark.at for remark in attempt.faults}
        levels = [
            [label, *(pair[side] or "0" for pair in attempt.pairs), ""]
            for side, label in enumerate(("lexical ", "surface "))
        ]
        levels.append(["", *("^" * (at in marked) for at in range(len(attempt.pairs) + 1))])
        yield from filter(None, aligned(levels, " "))
    yield from aligned(
        [
            (entry.form or "0", entry.continuation, f'"{entry.gloss}"', f"in {lexicon}", entry.span.place)
            for lexicon, entry in attempt.entries
        ]
    )
    yield from map(_sentence, attempt.faults)
    yield from map(_sentence, sorted(attempt.notes, key=lambda note: note.at or 0))


def _sentence(remark: Remark) -> str:
    return f"- {remark.text}" + (f" ({remark.span.place})" if remark.span else "")


def explanation_record(explanation: Explanation) -> dict[str, Any]:
    return {
        "input": explanation.input,
        "succeeds": explanation.succeeds,
        "attempts": [
            {
                "lexical": attempt.lexical,
                "gloss": attempt.gloss,
                "derived": attempt.derived,
                "pairs": attempt.pairs,
                "entries": [
                    {
                        "lexicon": lexicon,
                        "form": e.form,
                        "continuation": e.continuation,
                        "gloss": e.gloss,
                        **place_record(e.span),
                    }
                    for lexicon, e in attempt.entries
                ],
                "faults": list(map(_remark_record, attempt.faults)),
                "notes": list(map(_remark_record, attempt.notes)),
            }
            for attempt in explanation.attempts
        ],
        "remarks": list(map(_remark_record, explanation.remarks)),
    }


def _remark_record(remark: Remark) -> dict[str, Any]:
    place = place_record(remark.span) if remark.span else {}
    return {"kind": remark.kind, "text": remark.text, "rules": remark.rules, "at": remark.at, **place}
