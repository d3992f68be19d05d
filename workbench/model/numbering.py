"""Gives things numbers, in the order in which they are first asked about."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Generic, TypeVar

Item = TypeVar("Item", bound=Hashable)


class Numbering(dict[Item, int], Generic[Item]):
    """`numbering[item]` is the item's number, and `in_order[number]` is the item."""

    def __init__(self, *first: Item) -> None:
        super().__init__()
        self.in_order: list[Item] = []
        for item in first:
            self.__missing__(item)

    def __missing__(self, item: Item) -> int:
        number = len(self.in_order)
        self.in_order.append(item)
        self[item] = number
        return number
