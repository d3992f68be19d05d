"""Finds, among many texts, those that begin a given text and those that it begins."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import Generic, TypeVar

Value = TypeVar("Value")


class TextIndex(Generic[Value]):
    """Each text has a value. A sorted list is much quicker to make than a tree, or even a dictionary."""

    def __init__(self, texts: Sequence[str], values: Sequence[Value]) -> None:
        order = sorted(range(len(texts)), key=texts.__getitem__)
        self._texts = list(map(texts.__getitem__, order))
        self._values = list(map(values.__getitem__, order))

    def equal_to(self, text: str) -> list[Value]:
        start = bisect_left(self._texts, text)
        return self._values[start : bisect_right(self._texts, text, start)]

    def beginnings_of(self, text: str) -> Iterator[str]:
        """The distinct texts that `text` starts with, itself included, the longest first."""
        texts = self._texts
        end = bisect_right(texts, text)
        while end:
            nearest = texts[end - 1]
            if text.startswith(nearest):
                yield nearest
                end = bisect_left(texts, nearest, 0, end)
                continue
            # Any other beginning is a beginning of what these two have in common.
            common = 0
            while nearest[common] == text[common]:
                common += 1
            end = bisect_right(texts, text[:common], 0, end)

    def has_longer(self, text: str) -> bool:
        position = bisect_right(self._texts, text)
        return position < len(self._texts) and self._texts[position].startswith(text)

    def has_start(self, text: str) -> bool:
        position = bisect_left(self._texts, text)
        return position < len(self._texts) and self._texts[position].startswith(text)

    def agreeing_with(self, text: str) -> list[Value]:
        """The values of the texts that begin `text`, and of those that it begins."""
        values = [value for beginning in self.beginnings_of(text) for value in self.equal_to(beginning)]
        position = bisect_right(self._texts, text)
        while position < len(self._texts) and self._texts[position].startswith(text):
            values.append(self._values[position])
            position += 1
        return values
