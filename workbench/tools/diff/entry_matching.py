"""Finds, for the entries of one version, those of another that say the same."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import cached_property

from workbench.lexicon.classes import START
from workbench.tools.diff.version import Version


class EntryMatching:
    """An entry is *unchanged* if the same lexicon of `lacking` has its line: form, class, gloss, flags and
    templates. Fields and weights change no word, so they do not count.

    Attributes:
        changed: The entries of `having` that are not unchanged, by lexicon.
    """

    def __init__(self, having: Version, lacking: Version) -> None:
        self._having = having
        self._lacking = lacking
        self._having_marks = _marks(having)
        self._lacking_marks = _marks(lacking)
        self._counterparts: dict[str, dict[int, int]] = {}
        self.changed = {lexicon: self._changed_in(lexicon) for lexicon in having.index.classes.lexicon_names}

    def counterpart(self, entry: int) -> int | None:
        """The same line in `lacking`, or None if the entry has changed."""
        lexicon = self._having.index.lexicon_of(entry)
        if lexicon not in self._counterparts:
            entries = self._having.tables[lexicon].entries
            self._counterparts[lexicon] = dict(
                zip(entries, self._lacking.tables[lexicon].entries, strict=True)
            )
        return self._counterparts[lexicon].get(entry)

    @cached_property
    def all_changed(self) -> set[int]:
        return set().union(*self.changed.values())

    @cached_property
    def keeps_every_path(self) -> bool:
        """Whether `lacking` has all the entries of `having`, and all the members of its classes."""
        if self.all_changed:
            return False
        classes = self._having.index.classes
        return all(
            set(self._having.walk.members(name)) <= set(self._lacking.walk.members(name))
            for name in (START, *classes.class_names, *classes.lexicon_names)
        )

    def _changed_in(self, lexicon: str) -> list[int]:
        having = self._having.tables[lexicon]
        lacking = self._lacking.tables[lexicon]
        same_columns = (
            having.forms == lacking.forms
            and having.glosses == lacking.glosses
            and having.continuations == lacking.continuations
        )
        if same_columns and self._same_marks(lexicon):
            return []
        by_line = dict(zip(_lines(self._lacking, lexicon, self._lacking_marks), lacking.entries, strict=True))
        found = map(by_line.get, _lines(self._having, lexicon, self._having_marks))
        counterparts = self._counterparts[lexicon] = {}
        changed = []
        for entry, other in zip(having.entries, found, strict=True):
            if other is None:
                changed.append(entry)
            else:
                counterparts[entry] = other
        return changed

    def _same_marks(self, lexicon: str) -> bool:
        having = map(self._having_marks.get, self._having.tables[lexicon].entries)
        lacking = map(self._lacking_marks.get, self._lacking.tables[lexicon].entries)
        return list(having) == list(lacking)


def _marks(version: Version) -> dict[int, Hashable]:
    """The flags and templates of the entries that have any."""
    index = version.index
    marks: dict[int, Hashable] = {}
    for entry in index.entries_with_extras:
        extras = index.extras(entry)
        if extras.flags or extras.features:
            marks[entry] = extras.flags, extras.features
    return marks


def _lines(version: Version, lexicon: str, marks: dict[int, Hashable]) -> Iterator[Hashable]:
    table = version.tables[lexicon]
    return zip(table.forms, table.continuations, table.glosses, map(marks.get, table.entries), strict=True)
