"""How the coverage of a corpus differs between two versions, as text and as JSON."""

from __future__ import annotations

from collections import Counter

from workbench.present.columns import aligned
from workbench.present.corpus_formats import format_lines, format_records
from workbench.present.coverage import tokens_and_types_record
from workbench.present.numbers import percent
from workbench.tools.corpus.coverage import WordStatus, known
from workbench.tools.diff.corpus_changes import CorpusChange


def corpus_summary(change: CorpusChange) -> str:
    tokens = _known_before_and_after(change.old.tokens, change.new.tokens)
    types = _known_before_and_after(change.old.types, change.new.types)
    return f"Known in the corpus: tokens {tokens}, types {types}."


def corpus_text(change: CorpusChange, top: int) -> str:
    rows = [
        (f"{shift.tokens:>8,}", shift.word, f"{shift.old} -> {shift.new}") for shift in change.shifts[:top]
    ]
    return "\n".join([corpus_summary(change), *format_lines(change.new.files), *aligned(rows)])


def _known_before_and_after(old: Counter[WordStatus], new: Counter[WordStatus]) -> str:
    return f"{percent(*known(old))} -> {percent(*known(new))}"


def corpus_record(change: CorpusChange) -> dict[str, object]:
    return {
        "files": format_records(change.new.files),
        "old": tokens_and_types_record(change.old),
        "new": tokens_and_types_record(change.new),
        "words": [
            {"word": shift.word, "count": shift.tokens, "old": shift.old, "new": shift.new}
            for shift in change.shifts
        ],
    }
