"""Finds the context that comes closest to holding at a place, and tries the edit that would make it hold."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from workbench.dsl.writing.rules import write_context
from workbench.model import expressions as ex
from workbench.model.rules import Context
from workbench.rules.pairs import Alignment
from workbench.rules.subrules import Subrule
from workbench.rules.violations import CentrePlace, ContextMatcher, visible_pairs
from workbench.tools.why.context_fit import COSTS, DOUBTFUL, SideFitter, Slip
from workbench.tools.why.slip_cures import Cure, SlipCures
from workbench.tools.why.slip_wording import SlipWording, code
from workbench.tools.why.written_contexts import WrittenContexts, sequence_of

SLIGHT = COSTS["silent"]
"""The cost of one slip in the notation, after which the context still looks as if it held."""

ANY_MISS = 2 * COSTS["between"]
"""Past this cost a context has nothing to do with the word, and to list its failings would not help."""


class ContextMiss(NamedTuple):
    """How a context fails. The `slips` are in the order of the word, and `matched` pairs do fit."""

    cost: int
    matched: int
    subrule: Subrule
    context: Context
    slips: tuple[Slip, ...]
    place: CentrePlace

    @property
    def is_slight(self) -> bool:
        return self.cost <= SLIGHT and all(slip.kind in ("side", "silent") for slip in self.slips)


class ContextMisses:
    """For the rules of one stage."""

    def __init__(self, matcher: ContextMatcher, written: WrittenContexts) -> None:
        self._matcher = matcher
        self._written = written
        self._cures = SlipCures(written)
        self._wording = SlipWording(written)

    def closest(
        self, subrules: Iterable[Subrule], place: CentrePlace, limit: int, *, exceptions: bool = False
    ) -> ContextMiss | None:
        """Of the contexts that fail, or else of the `exceptions`, the one whose slips cost least."""
        best = None
        for subrule in subrules:
            for context in subrule.clause.exceptions if exceptions else subrule.clause.contexts:
                miss = self._miss(subrule, context, place, limit)
                if miss is not None and (
                    best is None or (miss.cost, -miss.matched) < (best.cost, -best.matched)
                ):
                    best = miss
                    limit = miss.cost
        return best

    def failings(self, miss: ContextMiss) -> str:
        """Which terms fail, and on which pairs."""
        return self._wording.of_slips(_up_to_doubt(miss.slips), miss.subrule.clause.where)

    def told(self, miss: ContextMiss, alignment: Alignment, *, is_wanted: bool = True) -> str:
        """Which terms fail, on which pairs, and the cure if one was found to work.

        Without `is_wanted`, it is not known that the context should hold, so a cure is offered only
        for a slip that is not in doubt, and on condition.
        """
        reason = f"in {write_context(miss.context)}, {self.failings(miss)}"
        is_doubtful = any(slip.kind in DOUBTFUL for slip in miss.slips)
        if is_doubtful and not is_wanted:
            return reason
        cures = list(self._cures.for_slips(miss.subrule, miss.context, miss.slips))
        if all(slip.kind != "side" for slip in miss.slips):
            cures = [*_regroupings(miss.context), *cures]
        if is_doubtful:
            # A short context may hold on the other side by chance, so a member that a set lacks is likelier.
            cures = sorted([*_reversals(miss.context), *cures], key=lambda cure: not cure.adds_to_set)
        for cure in cures:
            if self._mends(miss, cure.context, alignment):
                condition = "" if is_wanted or not cure.text.startswith("write") else "if it should match, "
                return f"{reason}; {condition}{cure.text}"
        return reason

    def _miss(self, subrule: Subrule, context: Context, place: CentrePlace, limit: int) -> ContextMiss | None:
        hidden = subrule.environment.hidden
        left_row = visible_pairs(place.before, hidden, left=True)[::-1]
        left_side = self._written.side(context.left, subrule.bindings, left=True)
        left = SideFitter(self._written, self._matcher, left_row, limit).best(left_side)
        if left is None:
            return None
        right_row = visible_pairs(place.after, hidden, left=False)
        right_side = self._written.side(context.right, subrule.bindings, left=False)
        right = SideFitter(self._written, self._matcher, right_row, limit - left.cost).best(right_side)
        if right is None or not (left.slips or right.slips):
            return None
        slips = (*reversed(left.slips), *right.slips)
        return ContextMiss(
            left.cost + right.cost, left.matched + right.matched, subrule, context, slips, place
        )

    def _mends(self, miss: ContextMiss, context: Context, alignment: Alignment) -> bool:
        """Whether the rule, with this context for the one that failed, does what is wanted at the place.

        The automata judge that, and also that the rule then objects to no other place in the word.
        """

        def swapped(contexts: tuple[Context, ...]) -> tuple[Context, ...]:
            return tuple(context if each is miss.context else each for each in contexts)

        subrule, place = miss.subrule, miss.place
        clause = subrule.clause
        edited = replace(clause, contexts=swapped(clause.contexts), exceptions=swapped(clause.exceptions))
        mended = self._written.with_clause(subrule, edited)
        if mended is None:
            return False
        is_exception = any(each is miss.context for each in clause.exceptions)
        if self._matcher.holds(mended.environment, place.before, place.after) == is_exception:
            return False
        newly_broken = self._broken_places(mended, alignment) - self._broken_places(subrule, alignment)
        return newly_broken <= {place}

    def _broken_places(self, subrule: Subrule, alignment: Alignment) -> set[CentrePlace]:
        broken = set()
        for place in self._matcher.places(subrule, alignment):
            is_gap = len(place.before) + len(place.after) == len(alignment)
            is_centre = not is_gap and bool(subrule.pairs >> alignment[place.at] & 1)
            holds = self._matcher.holds(subrule.environment, place.before, place.after)
            if holds and not is_centre and subrule.operator in ("<=", "<=>"):
                broken.add(place)
            if is_centre and not holds and subrule.operator in ("=>", "<=>"):
                broken.add(place)
        return broken


def _up_to_doubt(slips: tuple[Slip, ...]) -> list[Slip]:
    """Past a pair that is simply another, it is guesswork which term meets which pair."""

    def is_past_doubt(slip: Slip) -> bool:
        return any(
            other.kind in DOUBTFUL
            and other.part.is_left == slip.part.is_left
            and other.distance < slip.distance
            for other in slips
        )

    return [slip for slip in slips if not is_past_doubt(slip)]


def _regroupings(context: Context) -> Iterator[Cure]:
    regrouped = Context(_regrouped(context.left), _regrouped(context.right))
    if (regrouped.left, regrouped.right) != (context.left, context.right):
        text = f"with no brackets, `|` divides the whole side: write {code(write_context(regrouped))}"
        yield Cure(text, regrouped)


def _reversals(context: Context) -> Iterator[Cure]:
    """A context with one empty side, as it would be on the other side of the centre."""
    if ex.Sequence() not in (context.left, context.right):
        return
    for left, right in [(context.right, context.left), (_mirrored(context.right), _mirrored(context.left))]:
        moved = Context(left, right)
        text = f"if the other side of the centre is meant, write {code(write_context(moved))}"
        yield Cure(text, moved)


def _regrouped(side: ex.Expression) -> ex.Expression:
    """`[a | b] c` for `a | b c`, and `a [b | c]` for `a b | c`."""
    if not isinstance(side, ex.Infix) or side.operator != "|":
        return side
    first, *middle, last = side.operands
    before: list[ex.Expression] = []
    after: list[ex.Expression] = []
    if any(isinstance(operand, ex.Sequence) for operand in middle):
        return side
    if isinstance(first, ex.Sequence) and first.items:
        *before, first = first.items
    if isinstance(last, ex.Sequence) and last.items:
        last, *after = last.items
    return sequence_of(*before, ex.Infix("|", (first, *middle, last)), *after)


def _mirrored(side: ex.Expression) -> ex.Expression:
    if isinstance(side, ex.Sequence):
        return ex.Sequence(side.items[::-1])
    return side
