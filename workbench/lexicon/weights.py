"""What a path of entries costs, by its entries' own weights and by the description's tables.

docs/weights.md defines the sum. runtime/c/weights.c works out the same one for a built file.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Collection, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple, Protocol

from workbench.lexicon.gloss import Gloss
from workbench.lexicon.index import LexiconIndex
from workbench.model.description import Description
from workbench.model.lazy import LazyDict
from workbench.model.weights import (
    CASE,
    CELL_SEPARATOR,
    FORM,
    LEMMA,
    OTHER_CASE,
    POS,
    UNLISTED,
    Cost,
    WeightTable,
    key_of,
)

HEAD_COLUMNS = ((LEMMA,), (LEMMA, POS))
"""The tables that count for each head of a word. Any other counts once, for the word as a whole."""

_COSTS_KEPT = 1 << 14


class TaggedCost(NamedTuple):
    """A line of a table, less its key."""

    tags: tuple[str, ...]
    cost: Cost


class Lines(Protocol):
    """All the lines of a description that have the same columns, wherever they are kept."""

    @property
    def columns(self) -> tuple[str, ...]: ...

    def has_first_cell(self, cell: str) -> bool:
        """Whether some line has this in its first column. It is asked only of a table that has forms."""

    def with_key(self, key: str) -> Sequence[TaggedCost]: ...


class WrittenLines:
    """The Lines of some `weights` blocks."""

    def __init__(self, columns: tuple[str, ...], tables: Sequence[WeightTable]) -> None:
        self.columns = columns
        self.tables = tables

    def has_first_cell(self, cell: str) -> bool:
        return cell in self._first_cells

    @cached_property
    def _first_cells(self) -> set[str]:
        return {key.partition(CELL_SEPARATOR)[0] for table in self.tables for key in table.keys}

    def with_key(self, key: str) -> list[TaggedCost]:
        found = []
        for table in self.tables:
            keys = table.keys
            row = bisect_left(keys, key)
            while row < len(keys) and keys[row] == key:
                found.append(TaggedCost(table.tags_of(row), table.costs[row]))
                row += 1
        return found


def written_lines(description: Description) -> list[WrittenLines]:
    by_columns: dict[tuple[str, ...], list[WeightTable]] = {}
    for table in description.all(WeightTable):
        by_columns.setdefault(table.columns, []).append(table)
    return [WrittenLines(columns, tables) for columns, tables in sorted(by_columns.items())]


def has_weights(description: Description, index: LexiconIndex) -> bool:
    if description.all(WeightTable):
        return True
    return any(index.extras(entry).cost is not None for entry in index.entries_with_extras)


class Weights:
    """`other_case` is the cost of a match in another letter case, or None if that always comes later."""

    def __init__(self, index: LexiconIndex, all_lines: Sequence[Lines], plain: Callable[[str], str]) -> None:
        """`plain` gives the form under which a typed word is sought if it is not listed as it is."""
        self._index = index
        self.other_case: Cost | None = None
        self._for_heads: list[_Search] = []
        self._for_words: list[_Search] = []
        self._for_labels: list[_Search] = []
        for lines in all_lines:
            if lines.columns == (CASE,):
                self.other_case = _matching_cost(lines.with_key(OTHER_CASE), ())
            elif lines.columns in HEAD_COLUMNS and not index.notation.tag_mark:
                self._for_heads.append(_Search(lines, plain))
            elif FORM in lines.columns or LEMMA in lines.columns:
                self._for_words.append(_Search(lines, plain))
            else:
                self._for_labels.append(_Search(lines, plain))
        self._label_cost = lru_cache(_COSTS_KEPT)(self._find_label_cost)

    def entry_cost(self, entry: int, gloss: Gloss) -> Cost:
        """An entry's own weight, and that of its head. The caller has its `gloss` already."""
        cost = self._index.extras(entry).cost or 0
        if gloss.lemma is not None:
            for search in self._for_heads:
                cost += search.head_cost(gloss.lemma, gloss.pos or UNLISTED)
        return cost

    def word_cost(self, form: str, root: str | None, gloss: Gloss) -> Cost:
        """What a word costs on top of its entries. `gloss` is that of them all."""
        pos = gloss.pos or UNLISTED
        cost = self._label_cost(pos, gloss.tags)
        for search in self._for_words:
            cost += search.word_cost(form, root or UNLISTED, pos, gloss.tags)
        return cost

    def _find_label_cost(self, pos: str, tags: tuple[str, ...]) -> Cost:
        return sum(search.word_cost(UNLISTED, UNLISTED, pos, tags) for search in self._for_labels)


class _Search:
    """Finds what one table makes of a head or a word. It tries the cells as they are, then with the plain
    form, and then with ever more stars from the left."""

    def __init__(self, lines: Lines, plain: Callable[[str], str]) -> None:
        self._lines = lines
        self._plain = plain
        self._has_form = FORM in lines.columns
        self._has_lemma = LEMMA in lines.columns
        self._has_pos = POS in lines.columns
        self._unlisted_heads = LazyDict[str, Cost](
            lambda pos: self._starred_cost(self._cells("", "", pos), ())
        )
        # The analyses of a word are weighed one after another.
        self._listed_forms = lru_cache(1)(self._find_listed_forms)

    def head_cost(self, lemma: str, pos: str) -> Cost:
        lines = self._lines.with_key(lemma + CELL_SEPARATOR + pos if self._has_pos else lemma)
        if not lines:
            return self._unlisted_heads[pos]
        return sum([line.cost for line in lines])

    def word_cost(self, form: str, lemma: str, pos: str, tags: Collection[str]) -> Cost:
        forms = self._listed_forms(form)
        if not forms and not self._has_starred_forms:
            # So it is for most words, in a table of forms.
            return 0
        for listed in forms:
            cost = _matching_cost(self._lines.with_key(key_of(self._cells(listed, lemma, pos))), tags)
            if cost is not None:
                return cost
        return self._starred_cost(self._cells(form, lemma, pos), tags)

    @cached_property
    def _has_starred_forms(self) -> bool:
        return self._lines.has_first_cell(UNLISTED)

    def _find_listed_forms(self, form: str) -> list[str]:
        """The spellings of a word under which the table may have it."""
        if not self._has_form:
            return [form]
        return [each for each in dict.fromkeys([form, self._plain(form)]) if self._lines.has_first_cell(each)]

    def _cells(self, form: str, lemma: str, pos: str) -> list[str]:
        cells = []
        if self._has_form:
            cells.append(form)
        if self._has_lemma:
            cells.append(lemma)
        if self._has_pos:
            cells.append(pos)
        return cells

    def _starred_cost(self, cells: list[str], tags: Collection[str]) -> Cost:
        for column in range(len(cells)):
            cells[column] = UNLISTED
            cost = _matching_cost(self._lines.with_key(key_of(cells)), tags)
            if cost is not None:
                return cost
        return 0


def _matching_cost(lines: Sequence[TaggedCost], tags: Collection[str]) -> Cost | None:
    """The sum of the lines whose tags the word all has; failing those, of the lines with none; else None."""
    if not lines:
        return None
    costs = [line.cost for line in lines if line.tags and all(tag in tags for tag in line.tags)]
    if not costs:
        costs = [line.cost for line in lines if not line.tags]
    return sum(costs) if costs else None
