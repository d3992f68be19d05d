"""The difference between two versions of a description, as Markdown for a comment on a pull request.

All that a user wrote stands in code spans, where it cannot be a link, a mention, a tag or an emphasis. There
are no tables, since a bar divides their cells even inside a code span.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from workbench.model.display import displayed
from workbench.model.wording import counted, made_visible
from workbench.present import diff_wording as wording
from workbench.present.corpus_formats import format_lines
from workbench.present.diff_corpus import corpus_summary
from workbench.tools.diff.corpus_changes import CorpusChange
from workbench.tools.diff.records import Diff, Pattern

MAX_BYTES = 60_000
"""GitHub takes a comment of 65,536 characters."""

_ROOM_FOR_THE_LAST_LINES = 200
_LONGEST_TEXT = 120
_ALTERNATIONS = 5
_EXAMPLES = 5
_NAMES = 10
_CORPUS_WORDS = 20


def diff_markdown(old: str, new: str, diff: Diff, in_corpus: CorpusChange | None, top: int) -> str:
    """At most `top` patterns are shown, and fewer if they would not fit."""
    blocks = [f"### Words changed from {_code(old)} to {_code(new)}"]
    corpus_blocks = [] if in_corpus is None else _corpus_blocks(in_corpus, top)
    room = MAX_BYTES - _size([*blocks, *corpus_blocks])
    if diff.in_recognition is None:
        blocks += _diff_blocks(diff, top, room)
    else:
        blocks += _diff_blocks(diff, top, room // 2)
        blocks += [wording.IN_RECOGNITION, *_diff_blocks(diff.in_recognition, top, room // 2)]
    return "\n\n".join([*blocks, *corpus_blocks])


def _diff_blocks(diff: Diff, top: int, room: int) -> list[str]:
    blocks = [f"**{wording.summary(diff)}**"]
    if not diff.is_listed:
        blocks.append(wording.caveat(diff))
    if diff.lost_spellings:
        row = _row(diff.lost_spellings[:_NAMES], has_more=len(diff.lost_spellings) > _NAMES)
        blocks.append(f"{wording.LOST_SPELLINGS} {row}")
    room -= _ROOM_FOR_THE_LAST_LINES + _size(blocks)
    shown = 0
    for pattern in diff.patterns[:top]:
        more = _pattern_blocks(pattern, diff)
        room -= _size(more)
        if room < 0:
            break
        blocks += more
        shown += 1
    if shown < len(diff.patterns):
        blocks.append(f"{counted(len(diff.patterns) - shown, 'more cause')}: see `workbench diff --html`.")
    return blocks


def _pattern_blocks(pattern: Pattern, diff: Diff) -> list[str]:
    cause = pattern.cause
    heading = f"#### {_code(cause.name)}: {wording.pattern_counts(pattern)}"
    items = []
    for alternation in pattern.alternations[:_ALTERNATIONS]:
        label = wording.shape(alternation)
        if label != alternation.kind:
            label = _code(label)
        if pattern.is_listed:
            label += f" ({len(alternation.changes):,})"
        texts, has_more = wording.examples(alternation, _EXAMPLES)
        items.append(f"- {label}: {_row(texts, has_more=has_more or not pattern.is_listed)}")
    if len(pattern.alternations) > _ALTERNATIONS:
        items.append(f"- {counted(len(pattern.alternations) - _ALTERNATIONS, 'more shape')}")
    for noun, names in (("stem", pattern.stems), ("continuation", pattern.continuations)):
        if names:
            row = _row(names[:_NAMES], has_more=len(names) > _NAMES)
            items.append(f"- {wording.names_counted(names, noun, diff)}: {row}")
    items.append(f"- {cause.kind} at {_code(cause.span.place)}")
    return [heading, "\n".join(items)]


def _corpus_blocks(change: CorpusChange, top: int) -> list[str]:
    blocks = [f"#### {corpus_summary(change)}", *map(_code, format_lines(change.new.files))]
    items = [
        f"- {_code(shift.word)} ({counted(shift.tokens, 'token')}): {shift.old} → {shift.new}"
        for shift in change.shifts[: min(top, _CORPUS_WORDS)]
    ]
    if items:
        blocks.append("\n".join(items))
    return blocks


def _row(texts: Sequence[str], *, has_more: bool) -> str:
    row = ", ".join(map(_code, texts))
    return f"{row}, …" if has_more else row


def _code(text: str) -> str:
    """A code span is closed only by as many backticks as opened it."""
    if len(text) > _LONGEST_TEXT:
        text = f"{text[: _LONGEST_TEXT // 2]}…{text[-_LONGEST_TEXT // 2 :]}"
    # Without isolates, a browser would swap the old and the new form of a right-to-left word.
    text = displayed(made_visible(text))
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    if not text or text[0] in "` " or text[-1] in "` ":
        text = f" {text} "
    return f"{fence}{text}{fence}"


def _size(blocks: Iterable[str]) -> int:
    return sum(len(f"{block}\n\n".encode()) for block in blocks)
