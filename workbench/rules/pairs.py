"""The feasible pairs, numbered. A set of them is an integer bitmask, in which bit 0 is the word's edge."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from workbench.automata.bitmasks import bits
from workbench.model.expressions import NULL

EDGE_NUMBER = 0
"""The number that the word's edge has among the pairs."""

EDGE = 1 << EDGE_NUMBER
"""The set that holds the edge alone."""

Alignment = tuple[int, ...]
"""A lexical form lined up with a surface form: the numbers of its pairs in a row, without the edges."""

_SYMBOLS_IN_QUOTES = ("0", " ", ":", "#")


class FeasiblePair(NamedTuple):
    """A lexical symbol and a surface symbol that may realise it. One of them may be NULL."""

    lexical: str
    surface: str


class Pairs:
    """The feasible pairs of a description, numbered from 1 in the order of their declaration.

    Where they stand for the columns of a cascade, several may have the same sides.

    Attributes:
        sides: The symbols of each pair, by its number.
        by_lexical: For each lexical symbol, NULL included, the set of its pairs.
        by_surface: For each surface symbol, NULL included, the set of its pairs.
        symbols: The symbols of both sides, without NULL.
        anything: The set of all the pairs and the edge, which is what `?` matches.
        insertions: The set of the pairs whose lexical side is NULL.
    """

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self.sides: dict[int, FeasiblePair] = {}
        self.by_lexical: dict[str, int] = {}
        self.by_surface: dict[str, int] = {}
        self.anything = EDGE
        for number, (lexical, surface) in enumerate(pairs, 1):
            mask = 1 << number
            self.sides[number] = FeasiblePair(lexical, surface)
            self.by_lexical[lexical] = self.by_lexical.get(lexical, 0) | mask
            self.by_surface[surface] = self.by_surface.get(surface, 0) | mask
            self.anything |= mask
        self.symbols = (self.by_lexical.keys() | self.by_surface.keys()) - {NULL}
        self.insertions = self.by_lexical.get(NULL, 0)

    def with_lexical(self, symbols: Iterable[str]) -> int:
        """The pairs whose lexical side is one of `symbols`."""
        mask = 0
        for symbol in symbols:
            mask |= self.by_lexical.get(symbol, 0)
        return mask

    def with_surface(self, symbols: Iterable[str]) -> int:
        """The pairs whose surface side is one of `symbols`."""
        mask = 0
        for symbol in symbols:
            mask |= self.by_surface.get(symbol, 0)
        return mask

    def is_abstract(self, symbol: str) -> bool:
        """Whether `symbol` is a lexical symbol that never stands for itself on the surface."""
        if symbol == NULL or symbol not in self.by_lexical:
            return False
        return not self.by_lexical[symbol] & self.by_surface.get(symbol, 0)

    def abstract_symbols(self) -> list[str]:
        """The lexical symbols that never stand for themselves, such as boundaries and archiphonemes."""
        return [symbol for symbol in self.by_lexical if self.is_abstract(symbol)]

    def siblings(self, mask: int) -> int:
        """All the pairs that share a lexical symbol with one in `mask`, those of `mask` included."""
        return self.with_lexical(self.sides[number].lexical for number in bits(mask & ~EDGE))

    def rivals(self, mask: int) -> int:
        """The pairs that spell the lexical symbol of some pair in `mask` in another way than it does.

        If `mask` has both a:b and a:c, each is a rival of the other, and so both are in the result.
        """
        rivals = 0
        for number in bits(mask & ~EDGE):
            rivals |= self.by_lexical[self.sides[number].lexical] & ~(1 << number)
        return rivals

    def oddness(self, number: int) -> tuple[bool, bool]:
        """A sort key that puts first the pair that needs no explaining: a symbol as itself, or as nothing."""
        lexical, surface = self.sides[number]
        return lexical != surface, surface != NULL

    def show(self, number: int) -> str:
        """A pair as an author writes it: `a:b`, or `a` for a:a."""
        lexical, surface = self.sides[number]
        if lexical == surface:
            return show_symbol(lexical)
        return f"{show_symbol(lexical)}:{show_symbol(surface)}"


def show_symbol(symbol: str) -> str:
    """A symbol as an author writes it: 0 for NULL, and in quotes if it could be taken for notation."""
    if symbol == NULL:
        return "0"
    if symbol in _SYMBOLS_IN_QUOTES:
        return f'"{symbol}"'
    return symbol
