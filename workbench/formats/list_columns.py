"""Tells from a column's cells what it holds: words, tags, counts, ranks or the numbers of tokens."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from workbench.model.invisible import without_invisible

MAX_WORDS_IN_A_CELL = 4
"""Anything longer is a note or a sentence."""

MIN_NUMBERED_ROWS = 3
"""Fewer rows than this may count upwards by chance."""

_WITH_THOUSANDS = re.compile(
    r"[1-9]\d{0,2}([,. \u2009\u202f'’_\u066c])\d{3}(?:\1\d{3}){0,3}(?:(?!\1)[.,]00?)?"
    # India's grouping, as in 1,20,000.
    r"|[1-9]\d?(?:,\d\d){1,4},\d{3}"
)
_ZERO_DECIMALS = re.compile(r"[.,]0{1,2}$")
_NUMBER = re.compile(r"\d{1,15}(?:[.,]\d{1,15})?(?:[eE][-+]?\d\d?)?")
# What stands in a column of figures and is no count: 1. and 1) and 54% and -0.3 and 1,234.5
_OTHER_FIGURE = re.compile(r"[-+−#(]?\d[\d.,]* ?[.):%]?")
# A tag set is small, so in a column of tags each comes at least this often on average.
_MIN_USES_OF_A_TAG = 3


def mostly(tests: Sequence[bool]) -> bool:
    """Whether there are tests, and at least two in three of them hold."""
    return len(tests) > 0 and 3 * tests.count(True) >= 2 * len(tests)


def number_in(cell: str) -> float | None:
    """The number in a cell, if it is one. A count is whole, so 1,200 and 1.200 are both twelve hundred."""
    cell = without_invisible(cell)
    if _WITH_THOUSANDS.fullmatch(cell):
        return float(re.sub(r"\D", "", _ZERO_DECIMALS.sub("", cell)))
    if _NUMBER.fullmatch(cell):
        return float(cell.replace(",", "."))
    return None


def is_figure(cell: str) -> bool:
    return number_in(cell) is not None or _OTHER_FIGURE.fullmatch(without_invisible(cell)) is not None


class Column:
    """One column of a file's first rows. A row that is too short has an empty cell in it."""

    def __init__(self, table: Sequence[Sequence[str]], index: int) -> None:
        self.index = index
        self.cells = [row[index] if index < len(row) else "" for row in table]
        self.distinct = len(set(self.cells))
        self._numbers = [number for number in map(number_in, self.cells) if number is not None]

    @property
    def has_text(self) -> bool:
        """Whether it holds words or tags. Punctuation is a token like any other."""
        is_short = [0 < len(cell.split()) <= MAX_WORDS_IN_A_CELL for cell in self.cells]
        return mostly(is_short) and not self.has_figures

    @property
    def has_capital_tags(self) -> bool:
        return mostly([cell.isupper() for cell in self.cells if any(map(str.isalpha, cell))])

    @property
    def has_tags(self) -> bool:
        return self.has_capital_tags or _MIN_USES_OF_A_TAG * self.distinct <= len(self.cells)

    def has_lemmas_of(self, forms: Column) -> bool:
        """Many a form is its own lemma, and there are fewer lemmas than forms."""
        same = sum(1 for lemma, form in zip(self.cells, forms.cells, strict=True) if lemma == form)
        return 3 * same >= len(self.cells) and self.distinct < forms.distinct

    @property
    def has_figures(self) -> bool:
        return 2 * sum(map(is_figure, self.cells)) > len(self.cells)

    @property
    def has_numbers(self) -> bool:
        return len(self._numbers) > 0 and 2 * len(self._numbers) >= len(self.cells)

    @property
    def is_whole(self) -> bool:
        return mostly([number.is_integer() for number in self._numbers])

    @property
    def has_ranks(self) -> bool:
        """Whether it counts the rows: from any number and perhaps with ties, or from 1 in any order."""
        numbers = self._numbers
        if sorted(numbers) == list(range(1, len(numbers) + 1)):
            return True
        if len(numbers) < MIN_NUMBERED_ROWS:
            return numbers == [0, 1]
        if 2 * len(set(numbers)) <= len(numbers):
            return False
        # After a tie, ranks go on either with the next number or with that of the row.
        for row, (above, number) in enumerate(pairwise(numbers), 1):
            if number not in (above, above + 1, numbers[0] + row):
                return False
        return True

    @property
    def has_token_numbers(self) -> bool:
        """Whether it counts from 1, and starts again with each sentence."""
        steps = list(pairwise(self._numbers))
        goes_up = [number == above + 1 for above, number in steps]
        if all(goes_up) or not mostly(goes_up):
            return False
        return all(number in (1, above + 1) for above, number in steps)
