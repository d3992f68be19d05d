"""Finds how a context that does not hold at a place comes near to holding."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

from workbench.model.expressions import NULL
from workbench.model.rules import Context
from workbench.rules.patterns import EMPTY_STRING
from workbench.rules.subrules import Subrule
from workbench.rules.violations import CentrePlace, ContextMatcher


class HalfMatch(NamedTuple):
    """A context of which only one `side` matches, over `length` pairs."""

    context: Context
    side: Literal["left", "right"]
    length: int


def blocking_pair(matcher: ContextMatcher, subrules: Sequence[Subrule], place: CentrePlace) -> int | None:
    """The deleted or inserted pair, if there is one, that alone keeps one of the contexts from matching."""
    for pair in dict.fromkeys(place.before + place.after):
        if NULL not in matcher.rules.pairs.sides[pair]:
            continue
        for subrule in subrules:
            environment = subrule.environment
            looking_past = environment._replace(hidden=environment.hidden | 1 << pair)
            if matcher.holds(looking_past, place.before, place.after):
                return pair
    return None


def longest_half_match(matcher: ContextMatcher, subrule: Subrule, place: CentrePlace) -> HalfMatch | None:
    """The context of which one side matches the most pairs. An empty side does not count."""
    hidden = subrule.environment.hidden
    found = []
    for context, pattern in zip(subrule.clause.contexts, subrule.environment.contexts, strict=True):
        matched = matcher.sides(pattern, hidden, place.before, place.after)
        if matched.left and not matched.right and pattern.left != EMPTY_STRING:
            length = matcher.match_length(pattern.left, hidden, place.before, left=True)
            found.append(HalfMatch(context, "left", length))
        elif matched.right and not matched.left and pattern.right != EMPTY_STRING:
            length = matcher.match_length(pattern.right, hidden, place.after, left=False)
            found.append(HalfMatch(context, "right", length))
    return max(found, key=lambda match: match.length, default=None)
