"""Rewrites the expected lines of failing transcripts to what the description gives now."""

from __future__ import annotations

import re
from collections.abc import Iterable

from workbench.dsl.transcripts import result_line
from workbench.model.source import Source, Span, TableSource
from workbench.model.specs import NONE, Transcript
from workbench.storage.editing import LineEdits, save_edits
from workbench.tools.specs.outcomes import Outcome
from workbench.tools.specs.verdicts import Verdict

# A line that ends in a closing brace, with perhaps a comment after it and none before.
_CLOSING_LINE = r"(?P<before>(?:(?!//).)*?)\s*(?P<brace>(?<!\S)\}\s*(?://.*)?)"


def is_in_table(outcome: Outcome) -> bool:
    return isinstance(outcome.case.span.source, TableSource)


def can_update(outcome: Outcome) -> bool:
    """Whether it is the failure of a transcript that new lines would mend. A table is never written to."""
    if is_in_table(outcome):
        return False
    verdict = outcome.verdict
    return outcome.status == "failed" and bool(verdict.faults) and verdict.new_lines is not None


def update(outcomes: Iterable[Outcome], encoding: str | None = None) -> None:
    """Rewrite all the files, or none. `can_update` must hold of each outcome."""
    edits: dict[Source, LineEdits] = {}
    for outcome in outcomes:
        transcript = outcome.case.test
        assert isinstance(transcript, Transcript)
        _mend(transcript, outcome.verdict, edits.setdefault(transcript.span.source, {}))
    save_edits(edits, encoding)


def _mend(transcript: Transcript, verdict: Verdict, edits: LineEdits) -> None:
    """Lines that are still right stay as they are. New ones take the places of the wrong ones first."""
    assert verdict.new_lines is not None
    unplaced = [NONE if line == NONE else result_line(line, transcript.input) for line in verdict.new_lines]
    wrong = [line.span for line in transcript.lines if line.text == NONE or line.text in verdict.missing]
    for span in wrong:
        if unplaced and _can_hold_result(span, transcript):
            edits[span.line] = [_text_before(span) + unplaced.pop(0) + _text_after(span)]
        else:
            edits[span.line] = _line_without(span)
    if unplaced:
        spans = [line.span for line in transcript.lines]
        last = max(spans, key=lambda span: span.line, default=transcript.span)
        _add_below(last, unplaced, edits)


def _can_hold_result(span: Span, transcript: Transcript) -> bool:
    """A gloss that is not quoted runs to the end of its line, and would swallow a result written there."""
    follows_gloss = transcript.prompt == "synthesizer" and span.line == transcript.span.line
    return not follows_gloss or '"' in _text_before(span)


def _line_without(span: Span) -> list[str]:
    """What remains of a line once the span is cut out of it: a prompt, a comment, or no line at all."""
    before = _text_before(span)
    after = _text_after(span)
    if before.strip():
        return [before.rstrip() + after]
    if after.strip():
        return [before + after.lstrip()]
    return []


def _add_below(last: Span, texts: list[str], edits: LineEdits) -> None:
    """Add lines after a transcript's last one, indented as that is."""
    indent = last.line_text.removesuffix(last.line_text.lstrip())
    added = [indent + text for text in texts]
    kept = edits.get(last.line, [last.line_text])
    closing = re.fullmatch(_CLOSING_LINE, kept[0]) if kept else None
    if closing is None:
        edits[last.line] = kept + added
        return
    # A brace that closes the spec on this line must stay last.
    lines = [*added, indent + closing["brace"]]
    if closing["before"].strip():
        lines.insert(0, closing["before"])
    edits[last.line] = lines


def _text_before(span: Span) -> str:
    return span.line_text[: span.column - 1]


def _text_after(span: Span) -> str:
    return span.line_text[span.column - 1 + span.length :]
