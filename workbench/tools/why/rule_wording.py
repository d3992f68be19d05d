"""The phrases with which remarks name rules, pairs and places in a word."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from workbench.automata.bitmasks import bits
from workbench.rules.pairs import Alignment, Pairs
from workbench.rules.resolution import ResolvedRules
from workbench.rules.subrules import Subrule

_SURFACES_SHOWN = 4


class RuleWording:
    """Rules are given by their numbers."""

    def __init__(self, resolved: ResolvedRules) -> None:
        self._rules = resolved.rules
        self._pairs = resolved.pairs

    def names(self, rules: Iterable[int]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._rules[rule].name for rule in rules))

    def quoted_names(self, rules: Iterable[int]) -> str:
        return " and ".join(f'"{name}"' for name in self.names(rules))

    def any_of(self, mask: int) -> str:
        """A set of pairs, as "a:b or a:c"."""
        return " or ".join(map(self._pairs.show, bits(mask)))

    def centre(self, subrule: Subrule, pair: int) -> str:
        """The pairs of a centre that could stand in place of `pair`, or all of them if none could."""
        in_its_place = subrule.pairs & self._pairs.siblings(1 << pair)
        return self.any_of(in_its_place or subrule.pairs)

    def where(self, alignment: Alignment, at: int) -> str:
        """A place in an alignment, by the lexical symbols before it."""
        before = "".join(self._pairs.sides[pair].lexical for pair in alignment[:at])
        return f"after {before}" if before else "at the start"


def any_surface(surfaces: Sequence[str]) -> str:
    return " or ".join(surfaces[:_SURFACES_SHOWN])


def archiphonemes(pairs: Pairs) -> list[str]:
    """The symbols that never stand for themselves, less the boundaries."""
    return [symbol for symbol in pairs.abstract_symbols() if any(map(str.isalpha, symbol))]
