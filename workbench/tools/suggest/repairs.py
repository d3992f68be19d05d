"""The edits that might solve one problem of a draft. The search assesses them, and keeps those that do."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from workbench.automata.bitmasks import bits, mask_of, union_of
from workbench.model.expressions import NULL
from workbench.rules.patterns import masks_in
from workbench.tools.suggest import rewording
from workbench.tools.suggest.assessment import Resolved
from workbench.tools.suggest.drafts import Draft, Slot
from workbench.tools.suggest.letters import is_mark
from workbench.tools.suggest.new_contexts import ContextEditor
from workbench.tools.suggest.problems import NO_PAIR, RowIndex, Spot, Standing
from workbench.tools.suggest.vocabulary import Term

_NEW_PLAIN_PAIR = 1.0
_NEAR = 4
_MAX_SPOTS = 4


class Repairs:
    def __init__(
        self,
        index: RowIndex,
        terms: list[Term],
        standing: Standing,
        home: int | None,
        check_time: Callable[[], None],
    ) -> None:
        self._index = index
        self._assessor = index.assessor
        self._pairs = index.assessor.pairs
        self._tape = index.tape
        self._terms = terms
        self._standing = standing
        self._draft = standing.draft
        self._home = home
        self._clauses = self._assessor.clauses(self._draft)
        self._editor = ContextEditor(index, terms, standing, home, check_time)

    def licensing(self, spot: Spot) -> Iterator[Draft]:
        """For a wanted pair that is not feasible, or that stands outside its contexts."""
        lexical, surface = pair = self._pairs.sides[spot.pair]
        is_first_spelling = lexical != NULL and not self._pairs.by_lexical[lexical] & self._assessor.feasible(
            self._draft
        )
        if not self._assessor.feasible(self._draft) >> spot.pair & 1 and (
            lexical == surface or is_first_spelling
        ):
            step = f"add {self._pairs.show(spot.pair)} to the alphabet"
            yield replace(self._draft.with_step(step, _NEW_PLAIN_PAIR), pairs=(*self._draft.pairs, pair))
            if lexical == surface:
                return
        yield from self._editor.requiring(spot.pair, spot)
        yield from self._widening(spot.pair, spot)
        for slot, resolved in self._clauses.items():
            if resolved.clause.where and not resolved.pairs >> spot.pair & 1:
                yield from rewording.with_value(self._draft, slot, resolved.clause, self._name(slot), pair)

    def exempting(self, spot: Spot) -> Iterator[Draft]:
        """For a wanted pair or gap to which a <= or a /<= objects."""
        for slot, resolved in self._clauses.items():
            sites, gaps = self._objections(resolved)
            if not (gaps if spot.pair == NO_PAIR else sites) & self._index.site(spot):
                continue
            wanted = self._standing.wanted
            needed = [spot, *self._index.spots(sites & wanted), *self._index.gaps(gaps & wanted)]
            right = self._index.spots(self._held(resolved) & wanted & ~sites)
            unwanted = ~self._assessor.wanted
            objected = [*self._index.spots(sites & unwanted), *self._index.gaps(gaps & unwanted)]
            right += filter(self._is_only_fault, objected)
            yield from self._narrowing(slot, resolved, needed, right)

    def excluding(self, row: int) -> Iterator[Draft]:
        """For an unwanted row that the rules accept."""
        differences = self._index.from_nearest_wanted(row)[:_MAX_SPOTS]
        for ours, theirs in differences:
            if theirs.pair != NO_PAIR and not self._is_default(theirs.pair):
                yield from self._editor.requiring(theirs.pair, ours)
                yield from self._widening(theirs.pair, ours)
        suspects = [ours for ours, _ in differences if ours.pair != NO_PAIR]
        if not differences:
            suspects = self._suspects(row)
            if self._home is None:
                yield from self._respelling(row)
        for spot in suspects:
            yield from self._restricting(spot)
            is_plain = self._is_default(spot.pair)
            is_ever_wanted = is_plain or self._tape.sites_of[1 << spot.pair] & self._standing.wanted
            # Where another spelling is wanted, a rule that requires that one says more.
            if not differences or not is_ever_wanted or (is_plain and self._home is not None):
                yield from self._editor.forbidding(spot)

    def _respelling(self, row: int) -> Iterator[Draft]:
        """No case gives the right spelling, but it may be one that a rule gives in other words."""
        changes = union_of(each.pairs for each in self._clauses.values() if each.clause.operator == "<=>")
        letters = mask_of(
            pair for pair, (lexical, surface) in self._pairs.sides.items() if lexical == surface
        )
        sites = self._tape.sites_of[self._pairs.siblings(changes) & letters] & self._tape.extent(row)
        for spot in self._index.spots(sites)[-_MAX_SPOTS:]:
            for pair in bits(self._pairs.rivals(1 << spot.pair) & changes):
                yield from self._widening(pair, spot)

    def _is_default(self, pair: int) -> bool:
        """Whether a pair is what its symbol becomes where no rule says anything."""
        lexical, surface = self._pairs.sides[pair]
        return lexical == surface or (is_mark(lexical) and surface == NULL)

    def _suspects(self, row: int) -> list[Spot]:
        """The spots at which a rule might well stop a word: its changes and its boundaries."""
        at_home = union_of(each.pairs for slot, each in self._clauses.items() if slot.rule == self._home)
        changes = mask_of(pair for pair, sides in self._pairs.sides.items() if sides.lexical != sides.surface)
        spots = self._index.spots(self._tape.sites_of[changes | at_home] & self._tape.extent(row))
        return sorted(spots, key=lambda spot: (not at_home >> spot.pair & 1, self._is_default(spot.pair)))[
            :_MAX_SPOTS
        ]

    def _restricting(self, spot: Spot) -> Iterator[Draft]:
        """Edits that take away the licence of a pair in an unwanted row."""
        wanted_here = self._index.spots(self._tape.sites_of[1 << spot.pair] & self._standing.wanted)
        is_restricted = False
        for slot, resolved in self._clauses.items():
            clause = resolved.clause
            if not resolved.pairs >> spot.pair & 1:
                continue
            if clause.operator == "/<=":
                yield from rewording.widened(
                    self._draft, slot, clause, self._name(slot), self._terms_near([spot])
                )
            elif clause.operator == "<=":
                yield from rewording.with_other_operators(self._draft, slot, clause, self._name(slot))
            else:
                is_restricted = True
                held = self._held(resolved)
                if held & self._index.site(spot):
                    yield from self._narrowing(
                        slot, resolved, [spot], self._index.spots(held & self._standing.wanted)
                    )
        if wanted_here and not is_restricted and not self._is_default(spot.pair):
            yield from self._editor.requiring(spot.pair, wanted_here[0])

    def _widening(self, pair: int, spot: Spot) -> Iterator[Draft]:
        terms = self._terms_near([spot])
        place = self._index.place(spot)
        near = [
            place.left[-1:],
            place.left[-2:],
            place.right[:1],
            place.right[:2],
            place.left[-2:-1],
            place.right[1:2],
        ]
        runs = [[self._pairs.sides[each] for each in run] for run in dict.fromkeys(near) if run]
        letters = [
            [each.lexical for each in run]
            for run in runs
            if all(each.lexical == each.surface for each in run)
        ]
        for slot, resolved in self._clauses.items():
            clause = resolved.clause
            if resolved.pairs >> pair & 1 and clause.operator != "/<=":
                yield from rewording.with_other_operators(self._draft, slot, clause, self._name(slot))
                yield from rewording.widened(self._draft, slot, clause, self._name(slot), terms)
                yield from rewording.with_members(self._assessor, self._draft, clause, letters)

    def _narrowing(
        self, slot: Slot, resolved: Resolved, needed: list[Spot], right: list[Spot]
    ) -> Iterator[Draft]:
        clause, name = resolved.clause, self._name(slot)
        yield from rewording.with_other_operators(self._draft, slot, clause, name)
        yield from self._editor.excepting(slot, resolved, needed, right)
        yield from rewording.narrowed(self._draft, slot, clause, name, self._terms_near(right[:_MAX_SPOTS]))

    def _held(self, resolved: Resolved) -> int:
        """The sites at which a clause's centre stands in its contexts."""
        tape = self._tape
        return union_of(
            tape.sites_of[each.pairs] & tape.holds(each.environment) for each in resolved.subrules
        )

    def _objections(self, resolved: Resolved) -> tuple[int, int]:
        """The sites and the gaps to which a clause's <= or /<= objects."""
        if resolved.clause.operator == "/<=":
            return self._held(resolved), 0
        sites = gaps = 0
        if resolved.clause.operator != "=>":
            for subrule in resolved.subrules:
                sites |= self._tape.sites_of[self._pairs.rivals(subrule.pairs)] & self._tape.holds(
                    subrule.environment
                )
                if subrule.pairs & self._pairs.insertions:
                    gaps |= self._tape.holds(subrule.environment, at_gaps=True) & self._tape.inner_gaps
        return sites, gaps

    def _is_only_fault(self, spot: Spot) -> bool:
        return self._standing.faults.all & self._tape.extent(spot.row) == self._index.site(spot)

    def _terms_near(self, spots: list[Spot]) -> list[Term]:
        near = 0
        for place in self._index.places(spots):
            near |= mask_of((0, *place.left)[-_NEAR:] + (*place.right, 0)[:_NEAR])
        return [term for term in self._terms if union_of(masks_in(term.pattern)) & near]

    def _name(self, slot: Slot) -> str:
        return self._assessor.rule_name(self._draft, slot.rule)
