"""Cuts forms by shapes such as `C? V`, whose names are the author's sets and symbols."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from workbench.model.patterns import Shape, ShapeItem
from workbench.rules.symbols import Symbols

Sets = Mapping[str, Collection[str]]
"""The symbols of each set, by its name."""

_ANYTHING = Shape((ShapeItem(None),))


class Cut(NamedTuple):
    """One stretch of a coded form: the `group` of an `expression` that the whole form must match."""

    expression: re.Pattern[str]
    group: int


class Shapes:
    def __init__(self, symbols: Symbols, sets: Sets) -> None:
        self.symbols = symbols
        self.sets = sets

    def is_known(self, name: str) -> bool:
        return name in self.sets or self.symbols.encode(name) in self.symbols.known

    def part(self, parts: Sequence[Shape], number: int) -> Cut:
        """The part of this number, from 1, of a form that is divided into `parts`."""
        expression = "".join(f"({self._expression(shape)})" for shape in parts)
        return Cut(re.compile(expression), number)

    def copied(self, shape: Shape) -> Cut:
        """The end of a form if the shape begins with `...`, and otherwise its start."""
        named = Shape(tuple(item for item in shape.items if item.name is not None))
        if shape.items[0].name is None:
            return self.part([_ANYTHING, named], 2)
        return self.part([named, _ANYTHING], 1)

    def _expression(self, shape: Shape) -> str:
        pieces = []
        for item in shape.items:
            if item.name is None:
                # It takes as little as it can, which leaves the named items as much as they can take.
                pieces.append(".*?")
                continue
            members = self.sets.get(item.name.text, [item.name.text])
            codes = self.symbols.known.intersection(map(self.symbols.encode, members))
            one = f"[{re.escape(''.join(sorted(codes)))}]" if codes else "(?:(?!))"
            pieces.append(one + item.times)
        return "".join(pieces)
