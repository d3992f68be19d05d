"""Finds the contexts of which one side holds at a place, and the other does not."""

from __future__ import annotations

from typing import Literal, NamedTuple

from workbench.model.rules import Context
from workbench.rules.patterns import EMPTY_STRING
from workbench.rules.subrules import Subrule
from workbench.rules.violations import CentrePlace, ContextMatcher


class HalfMatch(NamedTuple):
    """A context of which only one `side` matches, over `length` pairs."""

    context: Context
    side: Literal["left", "right"]
    length: int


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
