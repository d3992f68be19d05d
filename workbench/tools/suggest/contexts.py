"""Learns contexts that hold at some places and at none of some others.

One uncovered place is the *seed*. Each side of a context grows outwards from it a term at a time, cheapest
first. A left and a right side that together keep out all the wrong places make a context, and the one that
covers the most for its cost is taken. What it leaves uncovered gives the next seed.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from collections.abc import Sequence as Listed
from heapq import heappop, heappush, nsmallest
from itertools import count
from typing import NamedTuple

from workbench.automata.bitmasks import union_of
from workbench.model.expressions import Expression, Infix, Pair, Sequence
from workbench.model.rules import Context
from workbench.rules.pairs import Alignment, Pairs
from workbench.rules.patterns import masks_in
from workbench.tools.suggest.tape import Side, Tape
from workbench.tools.suggest.vocabulary import Term

_SIDES: tuple[Side, ...] = ("left", "right")

_MAX_TERMS = 5
_MAX_LETTERS = 3
_MAX_COST = 7.5
_MAX_CONTEXTS = 5
_SIDES_AT_FIRST = 100
_SIDES_AT_MOST = 500
_COVERS = 4
# Sides that the examples cannot tell apart are kept up to this number, as rivals to offer the author.
_ALIKE = 2

_FURTHER_CONTEXT = 1.2
_FURTHER_CHOICE = 0.5
_EXCEPTION = 2.0
# A letter that so many places all have is no accident, and is better than a class that it happens to be in.
_PLACES_TO_TRUST_A_LETTER = 3
_TRUSTED_LETTER = -0.3
_ONE_SYLLABLE = -1.9
_UNCOVERED = 2.5
# Most alternations happen where morphemes meet or words end. A context that says so changes no stem within.
_UNANCHORED = 0.85
_LETTER_AFAR = 0.5
_SKIP_WITHOUT_HARMONY = 1.4
_UNCLEAR_END_OF_SKIP = 0.7
_BOUNDARY_AFAR = 3.0
_SURFACE_TRIGGER = -0.1
_HARMONY_OF_ARCHIPHONEME = -0.45
_UNANCHORED_AFAR = 2.2


class Place(NamedTuple):
    """The pairs before and after a centre. `copies` are the pairs that a variable matches for it."""

    left: Alignment
    right: Alignment
    copies: int = 0


class Setting(NamedTuple):
    """What a context depends on besides its places.

    Attributes:
        hidden: The pairs that the rule looks past.
        wants_anchor: The centre is an ordinary letter, which stems have within them too.
        is_vowel: The centre may well be subject to harmony.
    """

    terms: Listed[Term]
    hidden: int
    wants_anchor: bool
    is_vowel: bool


class Cover(NamedTuple):
    """Contexts less exceptions that hold at no wrong place. The `cost` includes that of places left out."""

    contexts: tuple[Context, ...]
    exceptions: tuple[Context, ...]
    cost: float


class _Half(NamedTuple):
    """One side of a context, from the centre outwards, with the flags of the places at which it holds."""

    terms: tuple[Term, ...]
    cost: float
    holds: int
    is_anchored: bool
    reaches_far: bool


class _Found(NamedTuple):
    left: _Half
    right: _Half
    cost: float
    holds: int


class ContextLearner:
    """Contexts must hold at the places that are `needed`, had better hold at the `welcome` ones, and must not
    hold at the `wrong` ones."""

    def __init__(
        self,
        pairs: Pairs,
        setting: Setting,
        check_time: Callable[[], None],
        *,
        needed: list[Place],
        wrong: list[Place],
        welcome: Listed[Place] = (),
    ) -> None:
        self._pairs = pairs
        self._setting = setting
        self._check_time = check_time
        self._places = list(dict.fromkeys([*needed, *welcome, *wrong]))
        self._tape = _PlaceTape(self._places, pairs, setting.hidden)
        flags = {place: self._tape.flag(row) for row, place in enumerate(self._places)}
        self._place_of_flag = {flag.bit_length(): place for place, flag in flags.items()}
        self._wrong = union_of(flags[place] for place in wrong)
        self._needed = union_of(flags[place] for place in needed)
        self._welcome = union_of(flags[place] for place in welcome) & ~self._wrong
        self._halves: dict[tuple[int, Side, int], list[_Half]] = {}

    def covers(self, *, with_exceptions: bool) -> list[Cover]:
        """The best few, all of which hold at the first needed place."""
        if not self._needed or self._needed & -self._needed & self._wrong:
            return []
        needed = self._needed & ~self._wrong
        covers = []
        for first in self._best(needed, self._wrong):
            found = self._completed([first], needed, self._wrong)
            if not _lists_words(found, needed):
                contexts, cost = _merged(found)
                left_out = needed & ~union_of(each.holds for each in found)
                covers.append(Cover(contexts, (), cost + _UNCOVERED * left_out.bit_count()))
        if with_exceptions and min((cover.cost for cover in covers), default=_MAX_COST) > 3.5:
            covers += self._with_exceptions(needed)
        return sorted(dict.fromkeys(covers), key=lambda cover: cover.cost)[:_COVERS]

    def _completed(self, found: list[_Found], needed: int, wrong: int) -> list[_Found]:
        uncovered = needed & ~union_of(each.holds for each in found)
        while uncovered and len(found) < _MAX_CONTEXTS:
            best = self._best(uncovered, wrong, found)
            if best:
                found = [*found, best[0]]
                uncovered &= ~best[0].holds
            else:
                uncovered &= uncovered - 1
        return found

    def _with_exceptions(self, needed: int) -> Iterator[Cover]:
        """A context that holds at all the needed places and a few wrong ones, which exceptions take away."""
        general = [
            found for found in self._joined(needed, _SIDES_AT_FIRST, 0) if found.holds & needed == needed
        ]
        for found in nsmallest(2, general, key=lambda f: f.cost + (f.holds & self._wrong).bit_count() ** 0.5):
            intruders = found.holds & self._wrong
            if 0 < intruders.bit_count() <= 2 * needed.bit_count():
                exceptions = self._completed([], intruders, needed)
                if not intruders & ~union_of(each.holds for each in exceptions):
                    contexts, cost = _merged(exceptions)
                    if not _lists_words(exceptions, intruders):
                        yield Cover(
                            _merged([found])[0],
                            contexts,
                            found.cost + _EXCEPTION + cost + intruders.bit_count() / needed.bit_count(),
                        )

    def _best(self, needed: int, wrong: int, earlier: Listed[_Found] = ()) -> list[_Found]:
        """Contexts for the first of the needed places. Long ones are tried only if no short one will do."""
        welcome = 0 if wrong & self._needed else self._welcome & ~self._needed

        def badness(found: _Found) -> float:
            cost = found.cost
            for other in earlier:
                if _differences(found, other) == 1:
                    cost = min(cost, _FURTHER_CHOICE + max(found.cost - other.cost, 0) + 1)
            covered = (found.holds & needed).bit_count() + (found.holds & welcome).bit_count() / 2
            return (cost + _FURTHER_CHOICE) / covered

        best = nsmallest(_COVERS, self._joined(needed, _SIDES_AT_FIRST, wrong), key=badness)
        seed = (needed & -needed).bit_length()
        searched = min(self._grown(seed, side, _SIDES_AT_FIRST)[-1].cost for side in _SIDES)
        if not best or (not earlier and (needed & ~best[0].holds or best[0].cost > searched + 1)):
            best = nsmallest(_COVERS, self._joined(needed, _SIDES_AT_MOST, wrong), key=badness)
        return best

    def _joined(self, needed: int, limit: int, wrong: int) -> Iterator[_Found]:
        seed = (needed & -needed).bit_length()
        rights = self._grown(seed, "right", limit)
        for left in self._grown(seed, "left", limit):
            self._check_time()
            intruders = left.holds & wrong
            for right in rights:
                cost = left.cost + right.cost
                if cost > _MAX_COST:
                    break
                if not intruders & right.holds:
                    if self._setting.wants_anchor and not (left.is_anchored or right.is_anchored):
                        cost += _UNANCHORED_AFAR if left.reaches_far or right.reaches_far else _UNANCHORED
                    if not left.terms and not right.terms:
                        cost += _UNANCHORED + _FURTHER_CONTEXT
                    yield _Found(left, right, cost, left.holds & right.holds)

    def _grown(self, seed: int, side: Side, limit: int) -> list[_Half]:
        if (seed, side, limit) not in self._halves:
            self._halves[seed, side, limit] = sorted(
                self._grow(self._place_of_flag[seed], side, limit), key=lambda half: half.cost
            )
        return self._halves[seed, side, limit]

    def _grow(self, seed: Place, side: Side, limit: int) -> Iterator[_Half]:
        """Sides that hold at the seed, cheapest first. A term is first tried on the seed alone."""
        alone = _PlaceTape([seed], self._pairs, self._setting.hidden)
        fitting: dict[int, list[tuple[Term, int]]] = {}
        arrivals = count()
        queue: list[tuple[float, int, tuple[Term, ...], int, int]] = [
            (0, next(arrivals), (), alone.start[side], self._tape.start[side])
        ]
        times_reached: Counter[tuple[int, bool]] = Counter()
        times_held: Counter[tuple[int, bool]] = Counter()
        grown = 0
        while queue and grown < limit:
            cost, _, terms, at_seed, gaps = heappop(queue)
            if terms:
                gaps = self._tape.over(terms[-1], gaps, side)
                if terms[-1].kind == "letter" and self._is_trusted(gaps):
                    cost += _TRUSTED_LETTER
            outcome = gaps, _is_anchored(terms)
            times_reached[outcome] += 1
            if times_reached[outcome] > _ALIKE:
                continue
            grown += 1
            self._check_time()
            if not terms or terms[-1].kind not in ("skip", "optional"):
                reaches_far = any(term.kind == "skip" for term in terms)
                half = _Half(terms, cost, self._tape.rows_with(gaps), _is_anchored(terms), reaches_far)
                times_held[half.holds, half.is_anchored] += 1
                if times_held[half.holds, half.is_anchored] <= _ALIKE:
                    yield half
            if len(terms) == _MAX_TERMS or (times_reached[outcome] > 1 and terms[-1].kind == "letter"):
                continue
            if at_seed not in fitting:
                tried = [(term, alone.over(term, at_seed, side)) for term in self._setting.terms]
                fitting[at_seed] = [(term, reached) for term, reached in tried if reached]
            for term, reached in fitting[at_seed]:
                price = self._price(terms, term)
                if price is not None and cost + price <= _MAX_COST:
                    heappush(queue, (cost + price, next(arrivals), (*terms, term), reached, gaps))

    def _is_trusted(self, gaps: int) -> bool:
        needed = self._needed
        return (
            needed.bit_count() >= _PLACES_TO_TRUST_A_LETTER and self._tape.rows_with(gaps) & needed == needed
        )

    def _price(self, before: tuple[Term, ...], term: Term) -> float | None:
        """What a term costs as the next one outwards, or None if no one would write it there."""
        kinds = [each.kind for each in before]
        last = kinds[-1] if kinds else None
        if last == "edge" or (last in ("skip", "optional") and term.kind in ("skip", "optional")):
            return None
        if term.kind == "letter" and kinds.count("letter") == _MAX_LETTERS:
            return None
        if term.kind == "edge" and len(kinds) > 1 and kinds.count("letter") > 1 and "class" not in kinds:
            # It would spell out a whole word.
            return None
        price = term.cost
        if term.kind == "skip" and (not self._setting.is_vowel or ("skip" in kinds and last != "mark")):
            price += _SKIP_WITHOUT_HARMONY
        elif term.kind == "skip" and not self._setting.wants_anchor:
            price += _HARMONY_OF_ARCHIPHONEME
        if last == "skip":
            skipped = before[-1].pattern
            if term.kind in ("letter", "change", "edge"):
                price += _LETTER_AFAR
            if term.kind == "edge" and kinds[-2:-1] == ["class"] and not self._setting.is_vowel:
                price += _ONE_SYLLABLE
            if term.kind != "edge" and not self._setting.is_vowel:
                price += _SKIP_WITHOUT_HARMONY if self._setting.wants_anchor else _BOUNDARY_AFAR
            if isinstance(term.expression, Pair) and term.expression.lexical is None:
                # Harmony goes on from a vowel that has itself been changed.
                price += _SURFACE_TRIGGER
            passed = union_of(masks_in(skipped))
            if passed != self._pairs.anything and union_of(masks_in(term.pattern)) & passed:
                price += _UNCLEAR_END_OF_SKIP
        return price


class _PlaceTape(Tape):
    """A row for each place, without its centre. `start` has the gap at which the centre would stand."""

    def __init__(self, places: list[Place], pairs: Pairs, hidden: int) -> None:
        super().__init__([place.left + place.right for place in places], pairs)
        self._hidden = hidden
        centres = union_of(self.site(row, len(place.left)) for row, place in enumerate(places))
        self.start = {side: self.past_hidden(centres, side, hidden) for side in _SIDES}
        self._copies = 0
        for row, place in enumerate(places):
            if place.copies:
                self._copies |= self.sites_of[place.copies] & self.extent(row)

    def over(self, term: Term, gaps: int, side: Side) -> int:
        if term.kind == "variable":
            return self.past_sites(self._copies, gaps, side, self._hidden)
        return self.past(term.pattern, gaps, side, self._hidden)


def _is_anchored(terms: tuple[Term, ...]) -> bool:
    kinds = [term.kind for term in terms]
    return any(kind in ("edge", "mark", "change") for kind in kinds[:1]) or kinds[1:2] == ["mark"]


def _lists_words(found: list[_Found], needed: int) -> bool:
    """Whether several contexts each pick out a single word by its letters."""
    lone = 0
    for each in found:
        letters = [term for term in (*each.left.terms, *each.right.terms) if term.kind == "letter"]
        if (each.holds & needed).bit_count() == 1 and len(letters) > 1:
            lone += 1
    return lone > 2


def _differences(one: _Found, other: _Found) -> int | None:
    """In how many terms two contexts of the same shape differ."""
    if (len(one.left.terms), len(one.right.terms)) != (len(other.left.terms), len(other.right.terms)):
        return None
    both = zip(one.left.terms + one.right.terms, other.left.terms + other.right.terms, strict=True)
    return sum(first is not second for first, second in both)


def _merged(found: list[_Found]) -> tuple[tuple[Context, ...], float]:
    """The contexts as written, and their cost. Those that differ in one term share a line: [s | x] _ s."""
    lines: list[tuple[_Found, list[list[Expression]]]] = []
    cost = -_FURTHER_CONTEXT
    for each in found:
        terms = each.left.terms + each.right.terms
        for first, choices in lines:
            if _differences(each, first) != 1:
                continue
            index = next(i for i, term in enumerate(terms) if term.expression != choices[i][0])
            if all(len(choice) == 1 for i, choice in enumerate(choices) if i != index):
                choices[index].append(terms[index].expression)
                cost += _FURTHER_CHOICE + terms[index].cost
                break
        else:
            lines.append((each, [[term.expression] for term in terms]))
            cost += _FURTHER_CONTEXT + each.cost
    contexts = []
    for first, choices in lines:
        items = [choice[0] if len(choice) == 1 else Infix("|", tuple(choice)) for choice in choices]
        gap = len(first.left.terms)
        contexts.append(Context(in_a_row(items[:gap][::-1]), in_a_row(items[gap:])))
    return tuple(contexts), cost


def in_a_row(items: Listed[Expression]) -> Expression:
    return items[0] if len(items) == 1 else Sequence(tuple(items))
