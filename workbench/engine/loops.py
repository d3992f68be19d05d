"""What to tell the user when a search goes round a loop at no cost, so that its results are endless."""

from __future__ import annotations

from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.patterns import written_name


def describe_entry_loop(index: LexiconIndex, loop: list[Path]) -> str:
    """Nothing is said of a loop with no morpheme in it, because going round it changes no result."""
    entries = [entry for path in loop for entry in path]
    if not any(index.is_morpheme(entry) for entry in entries):
        return ""
    names = " -> ".join(written_name(index.lexicon_of(entry)) for entry in [*entries, entries[0]])
    places = ", ".join(str(index.entry(entry).span) for entry in entries)
    return f"the results are endless, because the loop {names} can repeat freely (entries at {places})"


def describe_insertion_loop(loop: list[str]) -> str:
    """Nothing is said of an insertion that a later stage deletes again."""
    inserted = " ".join(f"0:{symbol}" for symbol in loop if symbol)
    if not inserted:
        return ""
    return (
        f"the surface forms are endless, because {inserted} can be inserted again and again; "
        "restrict it with a => rule that has a context on each side"
    )
