"""The phrases in which every format tells of a difference between two versions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sized

from workbench.model.wording import counted
from workbench.tools.diff.records import NONE, Alternation, Change, ChangeKind, Count, Diff, Pattern, Reach

_KINDS: tuple[ChangeKind, ...] = ("respelt", "reglossed", "lost", "gained")

IN_RECOGNITION = "Those are the words that are generated. Of those that are recognized:"

LOST_SPELLINGS = "These input spellings are gone, so words typed with them may no longer be recognized:"


def summary(diff: Diff) -> str:
    """One sentence, such as "412 forms respelt, 3 lost."."""
    if diff.patterns:
        sentence = _counts(diff.changes, diff.lost, diff.gained)
        return f"{sentence[0].upper()}{sentence[1:]}."
    if not diff.is_complete:
        return "No word that was compared has changed."
    if diff.derived:
        return "No word has changed, in the dictionary or derived."
    return "No word of the dictionary has changed."


def caveat(diff: Diff) -> str:
    """What a reader must know if the result is not a full list. Otherwise it is empty."""
    if diff.is_listed:
        return ""
    if diff.is_complete:
        return (
            "The change is endless or very large, so it was counted, and only its shortest words are listed."
        )
    text = "The change may be endless or very large, and only a part was compared: there may be more."
    if diff.lost == NONE:
        return f"{text} It is certain that nothing was lost."
    if not diff.has_loss:
        return f"{text} No loss was found, but one cannot be ruled out."
    return text


def wide_edit_warning(reach: Reach) -> str:
    return (
        f"warning: this edit may change nearly every word: it reaches {reach.touched:,} of "
        f"{counted(reach.entries, 'entry', 'entries')}. A summary follows."
    )


def pattern_counts(pattern: Pattern) -> str:
    return _counts(pattern.changes, pattern.lost, pattern.gained)


def names_counted(names: Sized, noun: str, diff: Diff) -> str:
    """Such as "3 stems", for one of a pattern's lists."""
    text = counted(len(names), noun)
    return text if diff.is_complete else f"at least {text}"


def count_text(count: Count) -> str:
    if count.precision == "endless":
        return "endlessly many"
    if count.is_exact:
        return f"{count.number:,}"
    return f"{count.precision} {count.number:,}"


def shape(alternation: Alternation) -> str:
    """Such as "e → 0", in which 0 is nothing, as it is in a rule."""
    if alternation.kind in ("lost", "gained"):
        return alternation.kind
    return f"{alternation.old or '0'} → {alternation.new or '0'}"


def example(change: Change) -> str:
    old, new = change
    if old is None or new is None:
        return f"{change.first.surface} {change.first.gloss}".strip()
    if change.kind == "respelt":
        return f"{old.surface} → {new.surface}"
    return f"{old.surface}: {old.gloss} → {new.gloss}"


def examples(alternation: Alternation, most: int) -> tuple[list[str], bool]:
    """The first few that read differently, and whether there are more."""
    texts: dict[str, None] = {}
    for change in alternation.changes:
        texts[example(change)] = None
        if len(texts) > most:
            return list(texts)[:most], True
    return list(texts), False


def _counts(changes: Iterable[Change], lost: Count, gained: Count) -> str:
    """Only where every change is listed is it known how many of them pair up."""
    if lost.is_exact and gained.is_exact:
        numbers = Counter(change.kind for change in changes)
        counts = [(Count(numbers[kind]), kind) for kind in _KINDS if numbers[kind]]
    else:
        sides: list[tuple[Count, ChangeKind]] = [(lost, "lost"), (gained, "gained")]
        counts = [(count, kind) for count, kind in sides if count not in (NONE, Count(0, "at least"))]
    (first, first_kind), *others = counts
    noun = "form" if first.number == 1 and first.precision != "endless" else "forms"
    parts = [f"{count_text(first)} {noun} {first_kind}"]
    parts += [f"{count_text(count)} {kind}" for count, kind in others]
    return ", ".join(parts)
