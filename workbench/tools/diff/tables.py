"""What a comparison reads of a whole lexicon. It is kept, so that the next comparison finds it ready."""

from __future__ import annotations

from itertools import compress, count, repeat
from typing import NamedTuple

from workbench.lexicon.index import LexiconIndex, LexiconTable
from workbench.model.lazy import LazyDict
from workbench.tools.diff.text_index import TextIndex


class Morphemes(NamedTuple):
    """The `entries` of some lexicons, in step with their `glosses`. Those that have one are `glossed`."""

    entries: list[int]
    glosses: list[str]
    by_gloss: TextIndex[int]
    glossed: list[int]


class Tables:
    """Nothing here depends on the rules, the word grammar or the other version. Callers change none of it.

    Attributes:
        by_lexicon: The entries of a lexicon and their parts.
        marks: One more column of a lexicon's table: each entry's flags and templates, as one text.
        kinds: Another column, which is equal for entries that have the same class and marks.
        links: The entries of a lexicon that have no form and no gloss.
    """

    def __init__(self, index: LexiconIndex) -> None:
        self._index = index
        self.by_lexicon = LazyDict[str, LexiconTable](index.table_of)
        self.marks = LazyDict(self._find_marks)
        self.kinds = LazyDict(self._find_kinds)
        self.links = LazyDict(self._find_links)
        self._morphemes: dict[frozenset[str], Morphemes] = {}
        self._mark_of_entry = _marks_by_entry(index)

    def morphemes(self, lexicons: frozenset[str], other: Tables) -> Morphemes:
        """Two versions that were loaded apart often have the same, so the `other` is asked first."""
        if lexicons not in self._morphemes:
            self._morphemes[lexicons] = self._find_morphemes(lexicons, other._morphemes.get(lexicons))
        return self._morphemes[lexicons]

    def _find_marks(self, lexicon: str) -> list[str]:
        return list(map(self._mark_of_entry.get, self.by_lexicon[lexicon].entries, repeat("")))

    def _find_kinds(self, lexicon: str) -> list[str]:
        continuations = self.by_lexicon[lexicon].continuations
        marks = self.marks[lexicon]
        kinds = list(continuations)
        # No name has a line end in it. Entries of one kind share one text, which is then hashed once.
        texts = LazyDict[tuple[str, str], str]("\n".join)
        for row in compress(count(), marks):
            kinds[row] = texts[continuations[row], marks[row]]
        return kinds

    def _find_links(self, lexicon: str) -> list[int]:
        table = self.by_lexicon[lexicon]
        if all(table.forms):
            return []
        rows = zip(table.entries, table.forms, table.glosses, strict=True)
        return [entry for entry, form, gloss in rows if not form and not gloss]

    def _find_morphemes(self, lexicons: frozenset[str], likely: Morphemes | None) -> Morphemes:
        glosses: list[str] = []
        entries: list[int] = []
        for lexicon in sorted(lexicons):
            glosses += self._index.normal_glosses_of(lexicon)
            entries += self.by_lexicon[lexicon].entries
        if likely is not None and likely.entries == entries and likely.glosses == glosses:
            return likely
        return Morphemes(entries, glosses, TextIndex(glosses, entries), list(compress(entries, glosses)))


def tables_of(index: LexiconIndex) -> Tables:
    """They last as long as the index, or one that was carried over from it, does."""
    tables = index.kept_by_tools.get(Tables)
    if not isinstance(tables, Tables):
        tables = index.kept_by_tools[Tables] = Tables(index)
    return tables


def _marks_by_entry(index: LexiconIndex) -> dict[int, str]:
    # Thousands of entries may share one record, which is slow to hash.
    by_identity: dict[int, str] = {}
    marks = {}
    for entry, extras in index.entries_with_extras.items():
        mark = by_identity.get(id(extras))
        if mark is None:
            mark = by_identity[id(extras)] = " ".join([*map(str, extras.flags), *extras.features])
        marks[entry] = mark
    return marks
