"""Ties the entries that run to those that the author wrote. They differ only where there are patterns."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from workbench.lexicon.index import LexiconIndex
from workbench.model.patterns import written_name


def written_entry(index: LexiconIndex, entry: int) -> int | None:
    """An entry's number in `index.written`. An affix that stands in a pattern's row has none."""
    written = index.written
    if written is index:
        return entry
    span = index.span_of(entry)
    candidates = written.entries_of(written_name(index.lexicon_of(entry)))
    return next((candidate for candidate in candidates if written.span_of(candidate) == span), None)


def with_all_their_copies(index: LexiconIndex, entries: Collection[int]) -> Collection[int]:
    """One for each written entry of which every copy is among these. What holds of them holds of its line."""
    if index.written is index or not entries:
        return entries
    by_span = {index.span_of(entry): entry for entry in sorted(entries, reverse=True)}
    for entry in index.entries:
        if entry not in entries:
            by_span.pop(index.span_of(entry), None)
    return set(by_span.values())


def entries_made_of(index: LexiconIndex, written_entries: Sequence[int]) -> Sequence[int]:
    """All the entries that hold these written ones. Where one is joined to stems, there may be others too."""
    written = index.written
    if written is index:
        return written_entries
    spans = {written.span_of(entry) for entry in written_entries}
    lexicons = {written.lexicon_of(entry) for entry in written_entries}
    joined_into = {lexicon for span in spans for lexicon in index.losses.joined_into.get(span, ())}
    found: list[int] = []
    for lexicon in index.classes.lexicon_names:
        if lexicon in joined_into:
            found += index.entries_of(lexicon)
        elif written_name(lexicon) in lexicons:
            found += [entry for entry in index.entries_of(lexicon) if index.span_of(entry) in spans]
    return found
