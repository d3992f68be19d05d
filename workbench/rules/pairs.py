"""The feasible pairs. A set of them is an integer bitmask, and bit 0 is the word's edge."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.automata.nfa import bits
from workbench.model.expressions import NULL

EDGE = 1

Alignment = tuple[int, ...]
"""A lexical form lined up with a surface form: the numbers of its pairs, in a row."""


class Pairs:
    """Numbers the pairs from 1, in the order of their declaration."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self.sides = dict(enumerate(dict.fromkeys(pairs), 1))
        self.by_lexical: dict[str, int] = {}
        self.by_surface: dict[str, int] = {}
        for number, (lexical, surface) in self.sides.items():
            self.by_lexical[lexical] = self.by_lexical.get(lexical, 0) | 1 << number
            self.by_surface[surface] = self.by_surface.get(surface, 0) | 1 << number
        self.symbols = (self.by_lexical.keys() | self.by_surface.keys()) - {NULL}
        self.anything = (2 << len(self.sides)) - 1
        self.insertions = self.by_lexical.get(NULL, 0)

    def with_lexical(self, symbols: Iterable[str]) -> int:
        return sum(self.by_lexical.get(symbol, 0) for symbol in set(symbols))

    def with_surface(self, symbols: Iterable[str]) -> int:
        return sum(self.by_surface.get(symbol, 0) for symbol in set(symbols))

    def siblings(self, mask: int) -> int:
        """All the pairs that share a lexical symbol with one in `mask`."""
        return self.with_lexical(self.sides[number][0] for number in bits(mask & ~EDGE))

    def rivals(self, mask: int) -> int:
        """The pairs that spell the lexical symbol of some pair in `mask` in another way than it does."""
        found = 0
        for number in bits(mask & ~EDGE):
            found |= self.by_lexical[self.sides[number][0]] & ~(1 << number)
        return found

    def numbers(self, row: Iterable[tuple[str, str]]) -> tuple[int, ...]:
        return tuple(
            (self.by_lexical[lexical] & self.by_surface[surface]).bit_length() - 1 for lexical, surface in row
        )

    def oddness(self, number: int) -> tuple[bool, bool]:
        """Sorts first the pair that needs no explaining: a symbol as itself, or else as nothing."""
        lexical, surface = self.sides[number]
        return lexical != surface, surface != NULL

    def show(self, number: int) -> str:
        lexical, surface = self.sides[number]
        return show_symbol(lexical) + ("" if lexical == surface else f":{show_symbol(surface)}")


def show_symbol(symbol: str) -> str:
    return "0" if symbol == NULL else f'"{symbol}"' if symbol in ("0", " ", ":", "#") else symbol
