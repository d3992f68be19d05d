"""The difference between two versions of a description, as text."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from workbench.model.display import displayed
from workbench.model.source import shown_path
from workbench.model.wording import counted, made_visible
from workbench.present import diff_wording as wording
from workbench.present.columns import aligned
from workbench.tools.diff.records import Diff, Pattern
from workbench.tools.diff.saves import SavedChanges

_ALTERNATIONS = 5
_EXAMPLES = 4
_NAMES = 6
_PATTERNS_ON_A_SAVE = 5


def diff_text(diff: Diff, top: int, more: str = "see --top, --format json or --html") -> str:
    """At most `top` patterns are shown, and `more` says where the others are."""
    lines = [wording.summary(diff)]
    if not diff.is_listed:
        lines.append(wording.caveat(diff))
    if diff.lost_spellings:
        lines += [wording.LOST_SPELLINGS, f"  {_first_few(diff.lost_spellings)}"]
    for pattern in diff.patterns[:top]:
        lines += ["", *_pattern_lines(pattern, diff)]
    if len(diff.patterns) > top:
        lines += ["", f"{counted(len(diff.patterns) - top, 'more cause')}: {more}."]
    text = "\n".join(lines)
    if diff.in_recognition is not None:
        text += f"\n\n{wording.IN_RECOGNITION}\n{diff_text(diff.in_recognition, top, more)}"
    return text


def saved_changes_text(changes: SavedChanges) -> str:
    heading = "This save" if changes.saves == 1 else f"The last {changes.saves} saves"
    if changes.has_others:
        heading += f", in {shown_path(changes.root)}"
    return f"{heading}: {diff_text(changes.diff, _PATTERNS_ON_A_SAVE, 'see workbench diff')}"


def _pattern_lines(pattern: Pattern, diff: Diff) -> Iterator[str]:
    cause = pattern.cause
    place = made_visible(cause.span.place)
    yield f"{_shown(cause.name)}: {wording.pattern_counts(pattern)} ({cause.kind}, {place})"
    rows = []
    for alternation in pattern.alternations[:_ALTERNATIONS]:
        texts, has_more = wording.examples(alternation, _EXAMPLES)
        if has_more or not pattern.is_listed:
            texts.append("…")
        label = wording.shape(alternation)
        if pattern.is_listed and len(pattern.alternations) > 1:
            label += f" ({len(alternation.changes):,})"
        rows.append((_shown(label), ", ".join(map(_shown, texts))))
    if len(pattern.alternations) > _ALTERNATIONS:
        rows.append(("…", counted(len(pattern.alternations) - _ALTERNATIONS, "more shape")))
    # The words of one new or deleted stem say all that these two lines would.
    if len(pattern.stems) > 1 or not pattern.is_listed:
        for noun, names in (("stem", pattern.stems), ("continuation", pattern.continuations)):
            if names:
                rows.append((wording.names_counted(names, noun, diff), _first_few(names)))
    for line in aligned(rows):
        yield f"  {line}"


def _shown(text: str) -> str:
    """Without isolates, a screen would swap the old and the new form of a right-to-left word."""
    return displayed(made_visible(text))


def _first_few(names: Sequence[str]) -> str:
    shown = [_shown(name) for name in names[:_NAMES]]
    if len(names) > _NAMES:
        shown.append("…")
    return ", ".join(shown)
