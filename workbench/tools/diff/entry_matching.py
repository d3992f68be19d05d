"""Finds, for the entries of one version, those of another that say the same."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from itertools import compress, count
from operator import ne

from workbench.lexicon.classes import START
from workbench.tools.diff.version import Version

_Columns = Sequence[Sequence[Hashable]]


class EntryMatching:
    """An entry is *unchanged* if the same lexicon of `lacking` has its line: form, class, gloss, flags and
    templates. Fields and weights change no word, so they do not count.

    Attributes:
        changed: The entries of `having` that are not unchanged, by lexicon.
    """

    def __init__(self, having: Version, lacking: Version) -> None:
        self._having = having
        self._lacking = lacking
        self._rows = {
            lexicon: _MatchedRows(_columns(having, lexicon), _columns(lacking, lexicon))
            for lexicon in having.index.classes.lexicon_names
        }
        self.changed = {
            lexicon: [having.tables[lexicon].entries[row] for row in rows.unmatched]
            for lexicon, rows in self._rows.items()
        }

    def counterpart(self, entry: int) -> int | None:
        """The same line in `lacking`, or None if the entry has changed."""
        lexicon = self._having.index.lexicon_of(entry)
        row = self._rows[lexicon].match(bisect_left(self._having.tables[lexicon].entries, entry))
        return None if row is None else self._lacking.tables[lexicon].entries[row]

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


class _MatchedRows:
    """The rows of one table that another has too. An edit leaves most of a lexicon as it was, so only the
    stretch from the first difference to the last is looked at row by row."""

    def __init__(self, ours: _Columns, theirs: _Columns) -> None:
        size, their_size = len(ours[0]), len(theirs[0])
        shorter = min(size, their_size)
        differing = [(one, other) for one, other in zip(ours, theirs, strict=True) if _differ(one, other)]
        self._start = min((_common_start(one, other, shorter) for one, other in differing), default=shorter)
        common_end = shorter - self._start
        for one, other in differing:
            common_end = min(common_end, _common_start(reversed(one), reversed(other), shorter))
        self._stop = size - common_end
        self._shift = their_size - size

        their_stretch = [column[self._start : their_size - common_end] for column in theirs]
        their_rows = dict(zip(zip(*their_stretch, strict=True), count(self._start)))
        our_stretch = [column[self._start : self._stop] for column in ours]
        self._between = list(map(their_rows.get, zip(*our_stretch, strict=True)))
        self.unmatched = [row for row, other in enumerate(self._between, self._start) if other is None]

    def match(self, row: int) -> int | None:
        if row < self._start:
            return row
        if row >= self._stop:
            return row + self._shift
        return self._between[row - self._start]


def _differ(one: Sequence[Hashable], other: Sequence[Hashable]) -> bool:
    """After an edit of the rules, the two versions have the very same tables."""
    return one is not other and one != other


def _common_start(one: Iterable[object], other: Iterable[object], most: int) -> int:
    """The place of the first difference. The iterators keep the loop in C."""
    return next(compress(count(), map(ne, one, other)), most)


def _columns(version: Version, lexicon: str) -> _Columns:
    table = version.tables[lexicon]
    return table.forms, table.continuations, table.glosses, version.marks[lexicon]
