"""What is still wrong under a draft, and the places in the rows that bear on it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from workbench.automata.bitmasks import union_of
from workbench.model.expressions import NULL
from workbench.tools.suggest.assessment import Assessor, Faults
from workbench.tools.suggest.contexts import Place
from workbench.tools.suggest.drafts import Draft

NO_PAIR = 0
"""What stands in a gap."""


class Spot(NamedTuple):
    """A row's pair at an index, or with NO_PAIR the gap before that index."""

    row: int
    position: int
    pair: int


class Difference(NamedTuple):
    """The same spot of one lexical form, in a row that is `ours` and in another."""

    ours: Spot
    theirs: Spot


class RowIndex:
    """Finds spots in an assessor's rows."""

    def __init__(self, assessor: Assessor) -> None:
        self.assessor = assessor
        self.tape = assessor.tape
        self.unwanted_flags = self.tape.flags & ~self.tape.rows_with(assessor.wanted)
        self._wanted_by_form: dict[tuple[str, ...], list[int]] = {}
        for number, row in enumerate(assessor.rows):
            if row.fact.wanted:
                self._wanted_by_form.setdefault(row.lexical, []).append(number)

    def spots(self, sites: int) -> list[Spot]:
        alignments = self.assessor.alignments
        return [Spot(row, index, alignments[row][index]) for row, index in self.tape.places(sites)]

    def gaps(self, gaps: int) -> list[Spot]:
        return [Spot(row, index, NO_PAIR) for row, index in self.tape.places(gaps)]

    def rows_of(self, flags: int) -> list[int]:
        return [row for row, _ in self.tape.places(flags)]

    def site(self, spot: Spot) -> int:
        return self.tape.site(spot.row, spot.position)

    def place(self, spot: Spot, copies: int = 0) -> Place:
        alignment = self.assessor.alignments[spot.row]
        after = spot.position if spot.pair == NO_PAIR else spot.position + 1
        return Place(alignment[: spot.position], alignment[after:], copies)

    def places(self, spots: Iterable[Spot]) -> list[Place]:
        return [self.place(spot) for spot in spots]

    def from_nearest_wanted(self, row: int) -> list[Difference]:
        """How a row differs from the wanted spelling of its form that is most like it, if there is one."""
        twins = self._wanted_by_form.get(self.assessor.rows[row].lexical, [])
        return min((list(self._differences(row, twin)) for twin in twins), key=len, default=[])

    @cached_property
    def free_choices(self) -> dict[Spot, set[int]]:
        """The spots at which another wanted spelling has something else, with what that has."""
        choices: dict[Spot, set[int]] = {}
        for rows in self._wanted_by_form.values():
            for row in rows:
                for other in rows:
                    for ours, theirs in self._differences(row, other):
                        choices.setdefault(ours, set()).add(theirs.pair)
        return choices

    def _differences(self, row: int, other: int) -> Iterator[Difference]:
        for ours, theirs in zip(self._by_symbol(row), self._by_symbol(other), strict=True):
            for our_insertion, their_insertion in zip_longest(ours[:-1], theirs[:-1]):
                one = our_insertion or ours[-1]._replace(pair=NO_PAIR)
                another = their_insertion or theirs[-1]._replace(pair=NO_PAIR)
                if one.pair != another.pair:
                    yield Difference(one, another)
            if ours[-1].pair != theirs[-1].pair:
                yield Difference(ours[-1], theirs[-1])

    def _by_symbol(self, row: int) -> list[list[Spot]]:
        """For each lexical symbol and then the word's end: the insertions before it, and its own spot."""
        groups: list[list[Spot]] = [[]]
        alignment = self.assessor.alignments[row]
        for index, pair in enumerate(alignment):
            groups[-1].append(Spot(row, index, pair))
            if self.assessor.pairs.sides[pair].lexical != NULL:
                groups.append([])
        groups[-1].append(Spot(row, len(alignment), NO_PAIR))
        return groups


class Standing:
    """A draft with its problems. The rows that the search has `given_up` count for none.

    Attributes:
        faults: Where the rules object, in any row.
        open: Those of the faults that are in wanted rows.
        intruders: The flags of the unwanted rows that no rule objects to.
    """

    def __init__(self, index: RowIndex, draft: Draft, given_up: tuple[int, ...] = ()) -> None:
        tape = index.tape
        self.draft = draft
        self.given_up = given_up
        self.faults = index.assessor.faults(draft)
        ignored = union_of(map(tape.extent, given_up))
        self.wanted = index.assessor.wanted & ~ignored
        self.open = Faults(*(sites & self.wanted for sites in self.faults))
        self.intruders = index.unwanted_flags & ~tape.rows_with(self.faults.all | ignored)
        self.problems = sum(sites.bit_count() for sites in self.open) + self.intruders.bit_count()

    def breaks_a_word_of(self, earlier: Standing) -> bool:
        return any(now & ~before for now, before in zip(self.open, earlier.open, strict=True))
