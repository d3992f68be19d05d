"""What a path of entries costs, by its entries' own weights and by the description's tables.

docs/weights.md defines the sum. runtime/c/weights.c works out the same one for a built file.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple, Protocol

from workbench.lexicon.gloss import Gloss
from workbench.lexicon.index import LexiconIndex, Path
from workbench.model.description import Description
from workbench.model.weights import (
    CASE,
    FORM,
    LEMMA,
    OTHER_CASE,
    POS,
    UNLISTED,
    Cost,
    WeightTable,
    key_columns,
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

    def with_key(self, key: str) -> Sequence[TaggedCost]: ...


class WrittenLines:
    """The Lines of some `weights` blocks."""

    def __init__(self, columns: tuple[str, ...], tables: Sequence[WeightTable]) -> None:
        self.columns = columns
        self.tables = tables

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
        self._plain = plain
        self.other_case: Cost | None = None
        self._for_heads: list[Lines] = []
        self._for_words: list[Lines] = []
        self._for_categories: list[Lines] = []
        for lines in all_lines:
            if lines.columns == (CASE,):
                self.other_case = _matching_cost(lines.with_key(OTHER_CASE), ())
            elif lines.columns in HEAD_COLUMNS and not index.notation.tag_mark:
                self._for_heads.append(lines)
            elif FORM in lines.columns or LEMMA in lines.columns:
                self._for_words.append(lines)
            else:
                self._for_categories.append(lines)
        self._entry_cost = lru_cache(_COSTS_KEPT)(self._find_entry_cost)
        self._category_cost = lru_cache(_COSTS_KEPT)(self._find_category_cost)

    def cost(self, path: Path, form: str, root: str | None, gloss: Gloss) -> Cost:
        """`gloss` is that of the whole path, and `form` the word that it spells."""
        cost = self._category_cost(gloss.pos, gloss.tags)
        for entry in path:
            cost += self._entry_cost(entry)
        for lines in self._for_words:
            cost += self._cost_in(lines, form, root, gloss.pos, gloss.tags)
        return cost

    def _find_entry_cost(self, entry: int) -> Cost:
        cost = self._index.extras(entry).cost or 0
        gloss = self._index.gloss(entry)
        if gloss.lemma is not None:
            for lines in self._for_heads:
                cost += self._cost_in(lines, UNLISTED, gloss.lemma, gloss.pos, ())
        return cost

    def _find_category_cost(self, pos: str | None, tags: tuple[str, ...]) -> Cost:
        return sum(self._cost_in(lines, UNLISTED, None, pos, tags) for lines in self._for_categories)

    def _cost_in(
        self, lines: Lines, form: str, lemma: str | None, pos: str | None, tags: Collection[str]
    ) -> Cost:
        values = {FORM: form, LEMMA: lemma or UNLISTED, POS: pos or UNLISTED}
        cells = [values[column] for column in _key_columns(lines.columns)]
        for key in self._keys_to_try(cells, FORM in lines.columns):
            cost = _matching_cost(lines.with_key(key), tags)
            if cost is not None:
                return cost
        return 0

    def _keys_to_try(self, cells: list[str], starts_with_form: bool) -> Iterator[str]:
        """The cells as they are, then with the plain form, then with ever more stars from the left."""
        yield key_of(cells)
        if starts_with_form:
            plain = self._plain(cells[0])
            if plain != cells[0]:
                yield key_of([plain, *cells[1:]])
        for stars in range(1, len(cells) + 1):
            yield key_of([UNLISTED] * stars + cells[stars:])


_key_columns = lru_cache(None)(key_columns)


def _matching_cost(lines: Sequence[TaggedCost], tags: Collection[str]) -> Cost | None:
    """The sum of the lines whose tags the word all has; failing those, of the lines with none; else None."""
    if not lines:
        return None
    costs = [line.cost for line in lines if line.tags and all(tag in tags for tag in line.tags)]
    if not costs:
        costs = [line.cost for line in lines if not line.tags]
    return sum(costs) if costs else None
