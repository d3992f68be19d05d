"""A word as a rule's page shows it: pair by pair, with one place and its context marked."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

from workbench.rules.environments import ContextPattern
from workbench.rules.pairs import EDGE_NUMBER, Alignment, Pairs, show_symbol
from workbench.rules.violations import CentrePlace, ContextMatcher

Origin = Literal["dictionary", "spec", "made up"]
Role = Literal["centre", "context", "obstacle", ""]


class StageWord(NamedTuple):
    """A word, with the `alignment` that one stage has of it. The two forms are the whole word's."""

    alignment: Alignment
    origin: Origin
    lexical: str
    surface: str
    gloss: str = ""


class Cell(NamedTuple):
    """One pair, an edge, or the gap in which nothing was inserted. An "obstacle" is where a context fails."""

    lexical: str
    surface: str
    role: Role


class ShownWord(NamedTuple):
    """`note` gives the values of the rule's variables, or the reason that the rule does not apply.

    A near miss names the `missed_context`.
    """

    word: StageWord
    cells: list[Cell]
    note: str = ""
    missed_context: str = ""


def spelt_word(alignment: Alignment, pairs: Pairs, origin: Origin) -> StageWord:
    """A word of which nothing is known but these pairs."""
    lexical = "".join(pairs.sides[pair].lexical for pair in alignment)
    surface = "".join(pairs.sides[pair].surface for pair in alignment)
    return StageWord(alignment, origin, lexical, surface)


def marked_cells(
    pairs: Pairs,
    alignment: Alignment,
    place: CentrePlace,
    context: Iterable[int] = (),
    obstacles: Iterable[int] = (),
) -> list[Cell]:
    """`context` and `obstacles` are positions in the alignment, where -1 and its length are the edges."""
    roles: dict[int, Role] = dict.fromkeys(context, "context")
    for position in obstacles:
        roles[position] = "obstacle"
    centre = range(place.at, len(alignment) - len(place.after))
    for position in centre:
        roles[position] = "centre"
    cells = [Cell("#", "#", roles.get(-1, ""))]
    for position, pair in enumerate(alignment):
        lexical, surface = pairs.sides[pair]
        cells.append(Cell(show_symbol(lexical), show_symbol(surface), roles.get(position, "")))
    cells.append(Cell("#", "#", roles.get(len(alignment), "")))
    if not centre:
        cells.insert(place.at + 1, Cell("0", "0", "centre"))
    return cells


def visible_positions(alignment: Alignment, place: CentrePlace, hidden: int, *, left: bool) -> list[int]:
    """The positions that one side of a context sees, from the centre outwards."""
    after_centre = len(alignment) - len(place.after)
    positions = range(place.at - 1, -2, -1) if left else range(after_centre, len(alignment) + 1)
    # The edge comes last, where both -1 and the alignment's length find it.
    row = (*alignment, EDGE_NUMBER)
    return [position for position in positions if not hidden >> row[position] & 1]


def context_positions(
    matcher: ContextMatcher, context: ContextPattern, hidden: int, alignment: Alignment, place: CentrePlace
) -> list[int]:
    """The fewest positions that make a context hold, which it must."""
    left = matcher.match_length(context.left, hidden, place.before, left=True)
    right = matcher.match_length(context.right, hidden, place.after, left=False)
    return [
        *visible_positions(alignment, place, hidden, left=True)[:left],
        *visible_positions(alignment, place, hidden, left=False)[:right],
    ]
