"""Fits one side of a context to the pairs beside a centre, with the likeliest slips that make it match.

It is an edit distance between an expression and a row of pairs. The costs say how often authors make each
kind of slip: the wrong side of a pair and a forgotten boundary are common, and a wrong letter is rare.
"""

from __future__ import annotations

from typing import Literal, NamedTuple

from workbench.model import expressions as ex
from workbench.rules.pairs import EDGE, EDGE_NUMBER
from workbench.rules.violations import ContextMatcher
from workbench.tools.why.look_alikes import are_look_alikes
from workbench.tools.why.written_contexts import Part, WrittenContexts

SlipKind = Literal[
    "side", "silent", "unskipped", "once", "look-alike", "shared", "other", "absent", "between"
]
"""How a part fails on a pair.

    side        One side of the pair fits the term, which asks about the other too, or instead.
    silent      A boundary, or a deleted or inserted pair, stands in the way.
    unskipped   A repetition stops at the pair.
    once        The part would have to be repeated.
    look-alike  The term is a letter of another script.
    shared      The term names a side of the pair that the term before it has taken.
    other       The pair is simply another.
    absent      The word has nothing for the part.
    between     A visible pair stands in the way.
"""

COSTS: dict[SlipKind, int] = {
    "side": 2,
    "silent": 3,
    "unskipped": 3,
    "once": 4,
    "look-alike": 4,
    "shared": 5,
    "other": 7,
    "absent": 8,
    "between": 8,
}
DOUBTFUL: tuple[SlipKind, ...] = ("other", "absent", "between")
"""With a slip of these kinds, the word may well be wrong and the rule right."""

# A colon shows that the author has thought about the sides.
_COST_OF_CHOSEN_SIDE = 5
# Nobody writes an edge or a boundary for a letter, so a letter there is better put down to another slip.
_COST_OF_OTHER_THAN_BOUNDARY = 9


class Slip(NamedTuple):
    """`part` meets `pair`, which has `distance` visible pairs between it and the centre.

    `passed` has the pairs that a repetition just before the part could have taken.
    """

    kind: SlipKind
    part: Part
    pair: int
    distance: int
    passed: int = 0


class Fit(NamedTuple):
    """A way to read some pairs, of which `matched` fit as they are. `passed` is as in a Slip."""

    cost: int = 0
    matched: int = 0
    slips: tuple[Slip, ...] = ()
    passed: int = 0

    @property
    def rank(self) -> tuple[int, int]:
        return self.cost, -self.matched


_Fits = dict[int, Fit]
"""The best way to read each number of pairs."""


class SideFitter:
    """`row` has the visible pairs from the centre outwards, and then the edge. No fit costs over `limit`."""

    def __init__(self, written: WrittenContexts, matcher: ContextMatcher, row: list[int], limit: int) -> None:
        self._written = written
        self._matcher = matcher
        self._pairs = written.pairs
        self._row = row
        self._limit = limit

    def best(self, side: Part) -> Fit | None:
        return min(self._after(side, {0: Fit()}, 0).values(), key=lambda fit: fit.rank, default=None)

    def _after(self, part: Part, fits: _Fits, ignored: int) -> _Fits:
        """The fits that go on through a part. The `ignored` pairs may stand anywhere in it."""
        if not fits:
            return fits
        match part.shape:
            case "sequence":
                for child in part.children:
                    fits = self._after(child, fits, ignored)
                return fits
            case "ignoring":
                inner = self._after(part.children[0], fits, ignored | part.ignored)
                return self._past(part.ignored, inner)
            case "repeat":
                return self._after_repeat(part, fits, ignored)
            case "opaque":
                return self._after_opaque(part, self._past(ignored, fits))
        return self._after_term_or_choice(part, self._past(ignored, fits), ignored)

    def _after_term_or_choice(self, part: Part, fits: _Fits, ignored: int) -> _Fits:
        # The slips of a choice as a whole come first, and so win a tie with those of its members.
        fits = self._past_obstacles(part, fits)
        after: _Fits = {}
        for at, fit in fits.items():
            if at < len(self._row) and not self._has(part.first | ignored, at):
                self._keep(after, at + 1, self._slipped(fit, self._kind_of_miss(part, at), part, at))
                if self._is_shared(part, fit, at):
                    self._keep(after, at, self._slipped(fit, "shared", part, at - 1))
                # To leave out the outermost part would leave a context that holds nearly anywhere.
                if part.beyond is not None:
                    self._keep(after, at, self._slipped(fit, "absent", part, at))
            if self._has(part.mask, at):
                self._keep(after, at + 1, Fit(fit.cost, fit.matched + 1, fit.slips))
                self._keep_repetitions(after, part, at + 1, fit)
        for child in part.children:
            for at, fit in self._after(child, fits, ignored).items():
                self._keep(after, at, fit)
        return after

    def _past_obstacles(self, part: Part, fits: _Fits) -> _Fits:
        """The fits, and those that pass over pairs with which the part cannot begin."""
        fits = dict(fits)
        for at in range(min(fits), len(self._row) - 1):
            if at in fits and not self._has(part.first, at):
                # A boundary may be left for a later stage to delete.
                is_silent = ex.NULL in self._pairs.sides[self._row[at]] or self._has(
                    self._written.boundaries, at
                )
                kind: SlipKind = "silent" if is_silent else "between"
                self._keep(fits, at + 1, self._slipped(fits[at], kind, part, at))
        return fits

    def _keep_repetitions(self, after: _Fits, part: Part, at: int, fit: Fit) -> None:
        """The part has matched the pair before `at`, and may match those that follow too."""
        is_one_symbol = part.mask == part.mask & -part.mask
        if is_one_symbol or not self._has(part.mask & ~EDGE, at):
            return
        fit = self._slipped(fit, "once", part, at)
        while self._has(part.mask & ~EDGE, at):
            at += 1
            fit = fit._replace(matched=fit.matched + 1)
            self._keep(after, at, fit)

    def _after_repeat(self, part: Part, fits: _Fits, ignored: int) -> _Fits:
        repeat = part.expression
        assert isinstance(repeat, ex.Repeat)
        [operand] = part.children
        # Each round reads a pair or else changes nothing, so more rounds than pairs are of no use.
        for _ in range(min(repeat.least, len(self._row) + 1)):
            fits = self._after(operand, fits, ignored)
        rounds = len(self._row) if repeat.most is None else min(repeat.most - repeat.least, len(self._row))
        after = dict(fits)
        for _ in range(rounds):
            further = self._one_more(part, fits, ignored, is_endless=repeat.most is None)
            fits = {at: fit for at, fit in further.items() if self._keep(after, at, fit)}
        return {at: fit._replace(passed=fit.passed | operand.mask) for at, fit in after.items()}

    def _one_more(self, repeat: Part, fits: _Fits, ignored: int, *, is_endless: bool) -> _Fits:
        [operand] = repeat.children
        further = self._after(operand, fits, ignored)
        if is_endless:
            for at, fit in fits.items():
                if self._has(~(operand.first | ignored | EDGE), at):
                    slipped = self._slipped(fit, "unskipped", repeat, at)
                    # Passing over a pair is better put down to the repetition than to a term within it.
                    if slipped.cost <= further.get(at + 1, slipped).cost:
                        further.pop(at + 1, None)
                        self._keep(further, at + 1, slipped)
        return further

    def _after_opaque(self, part: Part, fits: _Fits) -> _Fits:
        after: _Fits = {}
        for at, fit in fits.items():
            for end in range(at, len(self._row) + 1):
                stretch = self._row[at:end]
                if self._matcher.is_match(part.pattern, stretch[::-1] if part.is_left else stretch):
                    self._keep(after, end, Fit(fit.cost, fit.matched + end - at, fit.slips))
            if at < len(self._row):
                self._keep(after, at + 1, self._slipped(fit, "other", part, at))
        return after

    def _past(self, ignored: int, fits: _Fits) -> _Fits:
        if not ignored:
            return fits
        fits = dict(fits)
        for at in range(len(self._row)):
            if at in fits and self._has(ignored, at):
                self._keep(fits, at + 1, fits[at])
        return fits

    def _is_shared(self, part: Part, fit: Fit, at: int) -> bool:
        """As in `+ e` for the one pair +:e."""
        if (
            part.shape != "term"
            or fit.slips
            or not self._has(self._written.boundaries & ~EDGE, max(0, at - 1))
        ):
            return False
        return at > 0 and self._kind_of_miss(part, at - 1) == "side" and not self._has(part.mask, at - 1)

    def _kind_of_miss(self, part: Part, at: int) -> SlipKind:
        pair = self._row[at]
        if part.shape != "term" or pair == EDGE_NUMBER:
            return "other"
        if one_sided_term(self._written, part, pair) is not None:
            return "side"
        if look_alike_in(self._written, part, pair):
            return "look-alike"
        return "other"

    def _slipped(self, fit: Fit, kind: SlipKind, part: Part, at: int) -> Fit:
        pair = self._row[at]
        # One edit mends a slip however often a repetition makes it.
        is_repeated = any((slip.kind, slip.part, slip.pair) == (kind, part, pair) for slip in fit.slips)
        if is_repeated and kind in ("side", "unskipped"):
            return fit
        cost = COSTS[kind]
        if kind == "side" and isinstance(part.expression, ex.Pair):
            cost = _COST_OF_CHOSEN_SIDE
        elif kind == "other" and part.mask and not part.mask & ~self._written.boundaries:
            cost = _COST_OF_OTHER_THAN_BOUNDARY
        return Fit(fit.cost + cost, fit.matched, (*fit.slips, Slip(kind, part, pair, at, fit.passed)))

    def _has(self, mask: int, at: int) -> bool:
        return at < len(self._row) and bool(mask >> self._row[at] & 1)

    def _keep(self, fits: _Fits, at: int, fit: Fit) -> bool:
        """Note a fit, and say so, if it is the best so far."""
        if fit.cost > self._limit or (at in fits and fits[at].rank <= fit.rank):
            return False
        fits[at] = fit
        return True


def one_sided_term(written: WrittenContexts, term: Part, pair: int) -> ex.Pair | None:
    """A name of the term, put on that side of a colon on which the pair has it."""
    lexical, surface = written.pairs.sides[pair]
    match term.expression:
        case ex.Name() as name:
            on_lexical_side = on_surface_side = name
        case ex.Pair(ex.Name() as on_lexical_side, ex.Name() as on_surface_side):
            pass
        case ex.Pair(ex.Name() as name, None) | ex.Pair(None, ex.Name() as name):
            on_lexical_side = on_surface_side = name
        case _:
            return None
    if lexical != ex.NULL and lexical in written.symbols(on_lexical_side, term.bindings):
        return ex.Pair(on_lexical_side, None)
    if surface != ex.NULL and surface in written.symbols(on_surface_side, term.bindings):
        return ex.Pair(None, on_surface_side)
    return None


def look_alike_in(written: WrittenContexts, term: Part, pair: int) -> str:
    """A symbol of the term that could be taken for the pair's lexical symbol, if it has one."""
    name = term.expression
    if isinstance(name, ex.Pair):
        name = name.lexical or name.surface or name
    if not isinstance(name, ex.Name):
        return ""
    lexical = written.pairs.sides[pair].lexical
    for symbol in written.symbols(name, term.bindings):
        if are_look_alikes(symbol, lexical):
            return symbol
    return ""
