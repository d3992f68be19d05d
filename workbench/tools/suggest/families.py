"""Pairs that one rule may govern together, such as b:p d:t g:k, and how such a rule's centre is written."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Literal, NamedTuple

from workbench.model.expressions import NULL, Expression, Infix, Name, Pair
from workbench.model.rules import Variable, Where
from workbench.rules.pairs import FeasiblePair, show_symbol
from workbench.tools.suggest.letters import CONSONANT, VOICING_SERIES, VOWEL, is_mark, looks_like_vowel

Sets = Mapping[str, list[str]]

_SMALL_CLASS = 8


class Family(NamedTuple):
    """The `pairs` of a centre. With `copied`, the context has a variable for that side's symbol."""

    pairs: tuple[FeasiblePair, ...]
    copied: Literal["lexical", "surface"] | None = None

    def copy_of(self, pair: FeasiblePair) -> str:
        return pair.lexical if self.copied == "lexical" else pair.surface


class Centre(NamedTuple):
    expression: Expression
    where: tuple[Where, ...] = ()


def are_alike(one: FeasiblePair, other: FeasiblePair) -> bool:
    """Whether two pairs are the same kind of change, made to different symbols."""

    def kind(pair: FeasiblePair) -> tuple[bool, ...]:
        return pair.surface == NULL, pair.lexical.isalpha(), looks_like_vowel(pair.lexical)

    return one.lexical != other.lexical and other.lexical != other.surface and kind(one) == kind(other)


def relatives(family: Family, own_sets: Sets, new_sets: Sets, symbols: set[str]) -> list[FeasiblePair]:
    """The pairs that no example shows, but that would complete the pattern of two or more that do."""
    pairs = family.pairs
    if len(pairs) < 2:
        return []
    lexical = [pair.lexical for pair in pairs]
    surface = [pair.surface for pair in pairs]
    major_sets = {name: members for name, members in new_sets.items() if name in (VOWEL, CONSONANT)}
    whole: list[tuple[str, str]] = []
    if family.copied == "surface":
        # Any consonant may double, but a letter assimilates to those of one kind.
        sets = {**own_sets, **(new_sets if lexical[0].isalpha() else major_sets)}
        whole = [(lexical[0], member) for member in _class_of(surface, sets)]
    elif set(surface) == {NULL}:
        members = _class_of(lexical, {**own_sets, **major_sets})
        if family.copied or len(members) <= _SMALL_CLASS or all(map(looks_like_vowel, lexical)):
            whole = [(member, NULL) for member in members]
    elif names := _parallel_sets(pairs, own_sets):
        whole = list(zip(own_sets[names[0]], own_sets[names[1]], strict=True))
    else:
        whole = list(_voicing(pairs))
    found = [FeasiblePair(*pair) for pair in whole if symbols.issuperset(set(pair) - {NULL})]
    return [pair for pair in found if pair not in pairs and pair.lexical != pair.surface]


def likely_families(pairs: Sequence[FeasiblePair]) -> Iterator[Family]:
    """Enough of the families that some new pairs could form to find all their `relatives`."""
    for two in combinations(pairs, 2):
        if two[0].lexical == two[1].lexical and NULL not in (two[0].surface, two[1].surface):
            yield Family(two, "surface")
        elif are_alike(*two):
            yield Family(two, "lexical" if two[0].surface == NULL else None)


def centre_of(family: Family, own_sets: Sets, new_sets: Sets, variable: str) -> Centre:
    """`variable` is a name that is free, and stays so with a digit after it."""
    pairs = family.pairs
    sets = {**own_sets, **new_sets}
    lexical = [pair.lexical for pair in pairs]
    surface = [pair.surface for pair in pairs]
    if family.copied == "surface":
        return Centre(Pair(Name(lexical[0]), Name(variable)), (Where((_over(variable, surface, sets),)),))
    if set(surface) == {NULL} and (family.copied or len(pairs) > 2):
        return Centre(Pair(Name(variable), Name(NULL)), (Where((_over(variable, lexical, sets),)),))
    names = _parallel_sets(pairs, own_sets)
    if names and len(pairs) == len(sets[names[0]]) > 1:
        both = tuple(Variable(Name(f"{variable}{n}"), (Name(name),)) for n, name in enumerate(names, 1))
        return Centre(Pair(both[0].name, both[1].name), (Where(both, "matched"),))
    written = tuple(Pair(Name(pair.lexical), Name(pair.surface)) for pair in sorted(pairs))
    return Centre(written[0] if len(written) == 1 else Infix("|", written))


def name_of(family: Family) -> str:
    """A name for a new rule, which says what it does."""
    pairs = sorted(family.pairs)
    lexical = _some([pair.lexical for pair in pairs])
    surface = _some([pair.surface for pair in pairs])
    if family.copied == "lexical":
        return "One letter for two"
    if family.copied:
        return f"Assimilation of {lexical}" if pairs[0].lexical.isalpha() else "Doubling"
    if set(pairs) <= {pair for series in VOICING_SERIES for pair in series}:
        return "Devoicing"
    if {pair[::-1] for pair in pairs} <= {pair for series in VOICING_SERIES for pair in series}:
        return "Voicing"
    if pairs[0].surface == NULL:
        return f"Deletion of {lexical}"
    if pairs[0].lexical == NULL or is_mark(pairs[0].lexical):
        return f"Insertion of {surface}"
    return f"{lexical} to {surface}"


def _some(symbols: list[str]) -> str:
    return " ".join(show_symbol(symbol).strip('"') for symbol in dict.fromkeys(symbols))


def _over(variable: str, values: list[str], sets: Sets) -> Variable:
    for name, members in sets.items():
        if set(members) == set(values):
            return Variable(Name(variable), (Name(name),))
    return Variable(Name(variable), tuple(map(Name, sorted(values))))


def _class_of(symbols: list[str], sets: Sets) -> list[str]:
    """The smallest set that has them all."""
    return min((members for members in sets.values() if set(symbols) <= set(members)), key=len, default=[])


def _parallel_sets(pairs: Sequence[FeasiblePair], sets: Sets) -> tuple[str, str] | None:
    """Two sets that list the two sides of each pair at the same place."""
    for first, of_first in sets.items():
        for second, of_second in sets.items():
            if len(of_first) == len(of_second) and set(zip(of_first, of_second, strict=True)) >= set(pairs):
                return first, second
    return None


def _voicing(pairs: Sequence[FeasiblePair]) -> Iterator[tuple[str, str]]:
    """All the stops, or fricatives, if some of them gain or lose their voice."""
    for all_series in (VOICING_SERIES, [[(b, a) for a, b in series] for series in VOICING_SERIES]):
        if sum(pair in series for series in all_series for pair in pairs) > 1:
            for series in all_series:
                if any(pair in series for pair in pairs):
                    yield from series
