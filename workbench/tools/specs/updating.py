"""Rewrites the expected lines of failing transcripts to what the description gives now."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path

from workbench.dsl.transcripts import result_line
from workbench.model.source import Source
from workbench.model.specs import NONE, Transcript
from workbench.storage.atomic import write_together
from workbench.storage.editing import LineEdits, rewritten
from workbench.tools.specs.cases import Outcome


def can_update(outcome: Outcome) -> bool:
    """A `not` line is a decision, never a record, so a transcript that breaks one is left to its author."""
    verdict = outcome.verdict
    return outcome.status == "failed" and verdict.new_lines is not None and bool(verdict.faults)


def update(outcomes: Iterable[Outcome], encoding: str | None = None) -> None:
    edits: dict[Source, LineEdits] = {}
    for outcome in outcomes:
        test = outcome.case.test
        assert isinstance(test, Transcript)
        _rewrite(
            test,
            outcome.verdict.new_lines or [],
            outcome.verdict.missing,
            edits.setdefault(test.span.source, {}),
        )
    write_together(
        {Path(s.path): rewritten(Path(s.path), s, changes, encoding) for s, changes in edits.items()}
    )


def _rewrite(test: Transcript, fresh: list[str], stale: list[str], edits: LineEdits) -> None:
    """Lines that are still right stay as they are. New ones take the places of the wrong ones first."""
    texts = [NONE if line == NONE else result_line(line, test.input) for line in fresh]
    wrong = [line.span for line in test.lines if line.text in (*stale, NONE)]
    prompt = test.span
    last = max((line.span for line in test.lines), key=lambda span: span.line, default=prompt)
    for span in wrong:
        before, after = span.line_text[: span.column - 1], span.line_text[span.column - 1 + span.length :]
        if texts and not (span.line == prompt.line and test.prompt == "synthesizer" and '"' not in before):
            edits[span.line] = [before + texts.pop(0) + after]
        elif before.strip():
            edits[span.line] = [before.rstrip() + after]
        else:
            edits[span.line] = [before + after.lstrip()] if after.strip() else []
    if texts:
        indent = re.split(r"\S", last.line_text, maxsplit=1)[0]
        kept = edits.get(last.line, [last.line_text])
        added = [indent + text for text in texts]
        # A brace that closes the spec on this line must stay last.
        if kept and (closed := re.fullmatch(r"((?:(?!//).)*?)\s*((?<!\S)\}\s*(?://.*)?)", kept[0])):
            edits[last.line] = [*filter(str.strip, [closed[1]]), *added, indent + closed[2]]
        else:
            edits[last.line] = kept + added
