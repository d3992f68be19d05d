"""The difference between two versions of a description, as text and as JSON."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from workbench.model.wording import counted
from workbench.present.columns import aligned
from workbench.present.corpus_formats import format_lines, format_records
from workbench.present.coverage import tokens_and_types_record
from workbench.present.json_records import place_record
from workbench.present.numbers import percent
from workbench.tools.corpus.coverage import WordStatus, known
from workbench.tools.diff.comparison import CHANGES, CauseGroup, Diff, WordChange
from workbench.tools.diff.corpus_changes import CorpusChange

_EXAMPLES = 8


def diff_text(diff: Diff, in_corpus: CorpusChange | None, top: int) -> str:
    """At most `top` causes are listed, and as many words of the corpus."""
    lines = [_summary(diff)]
    if diff.bounded:
        lines.append("The dictionary is endless or very large, so only a part was compared:")
        lines.append("every stem and affix, with its shortest endings.")
    for group in diff.groups[:top]:
        lines += _group_lines(group)
    if len(diff.groups) > top:
        lines.append(
            f"\n{counted(len(diff.groups) - top, 'more cause')}: see --top, --format json or --html."
        )
    if in_corpus is not None:
        lines += _corpus_lines(in_corpus, top)
    return "\n".join(lines)


def _summary(diff: Diff) -> str:
    if diff.words:
        gained = len(diff.having("gained"))
        lost = len(diff.having("lost"))
        changed = len(diff.having("changed"))
        return f"{counted(gained, 'word')} gained, {lost:,} lost, {changed:,} changed in analysis."
    if diff.bounded:
        return "No word that was compared has changed."
    return "No word of the dictionary has changed."


def _group_lines(group: CauseGroup) -> list[str]:
    counts = []
    example_lines = []
    for side, forms in (("lost", group.forms_lost), ("gained", group.forms_gained)):
        if not forms:
            continue
        counts.append(f"{counted(len(forms), 'form')} {side}")
        examples = forms[:_EXAMPLES]
        if len(forms) > _EXAMPLES:
            examples.append("…")
        example_lines.append(f"  {side + ':':<8}{', '.join(examples)}")
    cause = group.cause
    return [f"\n{cause.name}: {', '.join(counts)} ({cause.kind}, {cause.span.place})", *example_lines]


def _corpus_lines(change: CorpusChange, top: int) -> Iterator[str]:
    tokens = _known_before_and_after(change.old.tokens, change.new.tokens)
    types = _known_before_and_after(change.old.types, change.new.types)
    yield f"\nKnown in the corpus: tokens {tokens}, types {types}."
    yield from format_lines(change.new.files)
    rows = [
        (f"{shift.tokens:>8,}", shift.word, f"{shift.old} -> {shift.new}") for shift in change.shifts[:top]
    ]
    yield from aligned(rows)


def _known_before_and_after(old: Counter[WordStatus], new: Counter[WordStatus]) -> str:
    return f"{percent(*known(old))} -> {percent(*known(new))}"


def diff_record(diff: Diff, in_corpus: CorpusChange | None) -> dict[str, object]:
    record: dict[str, object] = {"bounded": diff.bounded}
    for change in CHANGES:
        record[change] = [_word_record(word) for word in diff.having(change)]
    record["causes"] = [_group_record(group) for group in diff.groups]
    if in_corpus is not None:
        record["corpus"] = _corpus_record(in_corpus)
    return record


def _word_record(word: WordChange) -> dict[str, object]:
    return {"word": word.word, "lost": word.lost, "gained": word.gained, "causes": word.causes}


def _group_record(group: CauseGroup) -> dict[str, object]:
    return {
        "kind": group.cause.kind,
        "name": group.cause.name,
        **place_record(group.cause.span),
        "lost": group.forms_lost,
        "gained": group.forms_gained,
    }


def _corpus_record(change: CorpusChange) -> dict[str, object]:
    return {
        "files": format_records(change.new.files),
        "old": tokens_and_types_record(change.old),
        "new": tokens_and_types_record(change.new),
        "words": [
            {"word": shift.word, "count": shift.tokens, "old": shift.old, "new": shift.new}
            for shift in change.shifts
        ],
    }
