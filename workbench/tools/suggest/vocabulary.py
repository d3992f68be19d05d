"""The terms of which contexts are made, each with a cost that says how readily a linguist would write it.

The author's sets are cheaper than single letters, so a rule is as general as the examples allow.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import Literal, NamedTuple

from workbench.automata.bitmasks import bits
from workbench.model.expressions import NULL, Edge, Expression, Infix, Name, Pair, Prefix, Repeat
from workbench.rules.patterns import Pattern, masks_in
from workbench.tools.suggest.assessment import Assessor
from workbench.tools.suggest.drafts import Draft
from workbench.tools.suggest.letters import CONSONANT, VOWEL, is_mark, looks_like_vowel

TermKind = Literal["edge", "mark", "change", "letter", "class", "skip", "optional", "variable"]
"""A mark is a boundary or another symbol that is no letter. A change is a pair such as y:i. A skip is any
number of something. A variable is a copy of one side of the centre."""

_EDGE = 0.7
_MARK = 0.5
_CHANGE = 1.0
_LETTER = 1.2
_OWN_CLASS = 1.0
_MAJOR_CLASS = 1.1
_INTERSECTION = 1.25
_MINOR_CLASS = 1.3
_COMPLEMENT = 1.9
_SKIP = 0.7
_OPTIONAL = 0.7
_LESS_USUAL = 0.04
_MAX_SETS_INTERSECTED = 12


class Term(NamedTuple):
    """`names` has the ignored pairs that a rule would see if it had this term."""

    expression: Expression
    pattern: Pattern
    cost: float
    kind: TermKind
    names: int = 0


def vocabulary(assessor: Assessor) -> list[Term]:
    """Cheapest first. Of terms that match the same pairs, only the cheapest is kept."""
    scope = assessor.resolver(Draft()).scope
    scope.take_hidden()
    ignored = scope.take_hidden()
    terms: dict[tuple[Pattern, int], Term] = {}
    for expression, cost, kind in sorted(_Writer(assessor, ignored).terms(), key=lambda term: term[1]):
        pattern = scope.pattern(expression, {})
        names = ignored & ~scope.take_hidden()
        if all(masks_in(pattern)):
            terms.setdefault((pattern, names), Term(expression, pattern, cost, kind, names))
    return list(terms.values())


def lexical_side(symbol: str) -> Pair:
    return Pair(Name(symbol), None)


def surface_side(symbol: str) -> Pair:
    return Pair(None, Name(symbol))


def pair_term(lexical: str, surface: str) -> Name | Pair:
    return Name(lexical) if lexical == surface else Pair(Name(lexical), Name(surface))


_Written = tuple[Expression, float, TermKind]


class _Writer:
    def __init__(self, assessor: Assessor, ignored: int) -> None:
        self._assessor = assessor
        self._pairs = assessor.pairs
        self._ignored = ignored
        self._own_sets = {
            name: members for name, members in assessor.stage.rules.resolved.sets.items() if members
        }
        self._seen = {pair for row in assessor.rows for pair in row.columns}

    def terms(self) -> Iterator[_Written]:
        yield Edge(), _EDGE, "edge"
        yield from self._symbols()
        for name, members in self._own_sets.items():
            yield from self._of_set(name, members, _OWN_CLASS)
        for name, members in self._assessor.new_sets.items():
            yield from self._of_set(
                name, members, _MAJOR_CLASS if name in (VOWEL, CONSONANT) else _MINOR_CLASS
            )
        for name in self._assessor.resolver(Draft()).names.definitions:
            yield Name(name), _OWN_CLASS - _LESS_USUAL, "class"
        yield from self._intersections()
        yield from self._skips()

    def _symbols(self) -> Iterator[_Written]:
        for pair in self._pairs.sides.values():
            if pair not in self._seen:
                continue
            lexical, surface = pair
            if is_mark(lexical):
                yield lexical_side(lexical), _MARK if surface != lexical else _LETTER, "mark"
                yield pair_term(*pair), _CHANGE if surface != lexical else _LETTER - _LESS_USUAL, "mark"
                yield (
                    Repeat(lexical_side(lexical), 0, 1),
                    _OPTIONAL if surface != lexical else 2 * _OPTIONAL,
                    "optional",
                )
                if self._ignored & self._pairs.by_lexical[lexical]:
                    # Such a mark, as for stress, is often left out where the edge of the word does as well.
                    yield Infix("|", (Edge(), lexical_side(lexical))), _EDGE + _MARK, "edge"
                continue
            if lexical == surface:
                yield Name(lexical), _LETTER, "letter"
            elif self._pairs.is_abstract(lexical):
                yield pair_term(*pair), _LETTER + 3 * _LESS_USUAL, "letter"
            else:
                yield pair_term(*pair), _CHANGE, "change"
            if lexical != NULL:
                yield lexical_side(lexical), _LETTER + _LESS_USUAL, "letter"
            if surface != NULL:
                yield surface_side(surface), _LETTER + 2 * _LESS_USUAL, "letter"

    def _of_set(self, name: str, members: list[str], cost: float) -> Iterator[_Written]:
        # Of two sets that both fit, the larger is the more general.
        cost += _LESS_USUAL / len(members)
        usual = self._usual_term(name, members)
        yield usual, cost, "class"
        yield lexical_side(name), cost + _LESS_USUAL, "class"
        yield surface_side(name), cost + 2 * _LESS_USUAL, "class"
        yield Name(name), cost + 3 * _LESS_USUAL, "class"
        if name in self._own_sets:
            yield Prefix("\\", usual), _COMPLEMENT, "class"

    def _usual_term(self, name: str, members: list[str]) -> Name | Pair:
        """Where archiphonemes are spelt as members of a set, it is the surface that counts, as in harmony."""
        for pair in bits(self._pairs.with_surface(members)):
            lexical = self._pairs.sides[pair].lexical
            if lexical not in members and any(map(str.isalpha, lexical)) and self._is_archiphoneme(lexical):
                return surface_side(name)
        return Name(name)

    def _is_archiphoneme(self, symbol: str) -> bool:
        return self._pairs.is_abstract(symbol) or (symbol, symbol) not in self._seen

    def _intersections(self) -> Iterator[_Written]:
        sets = list(self._own_sets.items())[:_MAX_SETS_INTERSECTED]
        for (first, of_first), (second, of_second) in combinations(sets, 2):
            common = set(of_first) & set(of_second)
            if 1 < len(common) < min(len(of_first), len(of_second)):
                operands = self._usual_term(first, of_first), self._usual_term(second, of_second)
                yield Infix("&", operands), _INTERSECTION, "class"

    def _skips(self) -> Iterator[_Written]:
        yield Repeat(Pair(None, None), 0, None), _SKIP + 0.4, "skip"
        sets = {**self._own_sets, **self._assessor.new_sets}
        consonants = self._consonants(sets)
        if consonants is None:
            return
        passed: list[Expression] = [surface_side(consonants)]
        if self._pairs.by_surface.get(NULL, 0) & ~self._ignored:
            passed.append(surface_side(NULL))
        yield _any_number_of(passed), _SKIP, "skip"
        yield Repeat(Name(consonants), 0, None), _SKIP + _LESS_USUAL, "skip"
        for name, members in self._own_sets.items():
            if all(map(looks_like_vowel, members)):
                # Harmony may pass over neutral vowels too.
                yield _any_number_of([surface_side(name), *passed]), _SKIP + 0.6, "skip"

    def _consonants(self, sets: dict[str, list[str]]) -> str | None:
        """The set with the most consonants and hardly a vowel. The author's own wins if it is near."""

        def size(name: str) -> float:
            vowels = sum(map(looks_like_vowel, sets[name]))
            if vowels > 1 or not any(member.islower() or not member.isupper() for member in sets[name]):
                return 0
            letters = sum(member.isalpha() for member in sets[name]) - vowels
            if name in self._own_sets:
                return letters * 1.3
            return letters

        best = max(sets, key=size, default=None)
        return best if best is not None and size(best) else None


def _any_number_of(terms: list[Expression]) -> Repeat:
    return Repeat(terms[0] if len(terms) == 1 else Infix("|", tuple(terms)), 0, None)
