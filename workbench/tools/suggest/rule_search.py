"""Searches one stage for the cheapest edits under which it accepts the wanted rows and no unwanted one.

It is a beam search. Each draft takes up its first problem, and the few best repairs go on to the next.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from workbench.automata.bitmasks import union_of
from workbench.model.expressions import NULL
from workbench.model.rules import Definition
from workbench.rules.pairs import FeasiblePair
from workbench.rules.stages import Stage
from workbench.tools.specs.cases import Case
from workbench.tools.suggest import families
from workbench.tools.suggest.assessment import Assessor
from workbench.tools.suggest.drafts import Draft
from workbench.tools.suggest.evidence import Fact
from workbench.tools.suggest.letters import natural_classes
from workbench.tools.suggest.problems import RowIndex, Standing
from workbench.tools.suggest.repairs import Repairs
from workbench.tools.suggest.rows import Row
from workbench.tools.suggest.vocabulary import vocabulary

_BEAM = 3
_KEPT_OF_EACH = 5
_MAX_EDITS = 24
_MAX_ASSESSED = 350
_PROBLEM = 3.0
_UNPROVEN_PRESUMPTION = 6.0
_UNSOLVED = 30.0
# A `reject` line holds only if its own rule is the one that objects.
_AWAY_FROM_HOME = 2.5

RIVAL_MARGIN = 1.6
"""A draft that costs this much more than the best is no rival to it."""


class Solution(NamedTuple):
    """`unsolved` are the stated facts that the draft leaves as they were. It may use the `new_sets`.
    `feasible` has the pairs that are feasible under it."""

    stage: Stage
    draft: Draft
    new_sets: dict[str, list[str]]
    feasible: list[FeasiblePair]
    unsolved: tuple[Fact, ...]


class RuleSearch:
    """`solutions` grows as the search goes, so it has what was found even if time runs out."""

    def __init__(
        self,
        stage: Stage,
        rows: list[Row],
        new_pairs: list[FeasiblePair],
        failing: list[Case],
        check_time: Callable[[], None],
    ) -> None:
        self.solutions: list[Solution] = []
        self._stage = stage
        self._check_time = check_time
        # A `reject` line that fails for want of a feasible pair says nothing against its rule.
        self._rules_with_failing_rejects = {
            row.fact.case.rule
            for row in rows
            if row.fact.case.kind == "example"
            and row.fact.case in failing
            and not (row.fact.wanted or row.fact.presumed)
            and set(row.columns) <= set(stage.rules.pairs.sides.values())
        }
        self._new_sets = _new_sets(stage, rows, new_pairs)
        symbols = stage.rules.pairs.symbols.union(*new_pairs)
        more_pairs = list(new_pairs)
        for family in families.likely_families(new_pairs):
            more_pairs += families.relatives(family, stage.rules.resolved.sets, self._new_sets, symbols)
        rows = _best_aligned(
            Assessor(stage, _all_alignments(rows), more_pairs, self._new_sets), rows, new_pairs
        )
        self._assessor = Assessor(stage, rows, more_pairs, self._new_sets)
        self._index = RowIndex(self._assessor)
        self._terms = vocabulary(self._assessor)

    def run(self) -> None:
        beam = [Standing(self._index, Draft())]
        if not beam[0].problems:
            return
        seen = set()
        for _ in range(_MAX_EDITS):
            following = []
            for standing in beam:
                if standing.draft.cost + 1 > self._best_cost() + RIVAL_MARGIN:
                    continue
                for after in self._successors(standing):
                    if (after.draft.content, after.given_up) in seen:
                        continue
                    seen.add((after.draft.content, after.given_up))
                    if after.problems:
                        following.append(after)
                    elif after.draft.steps:
                        self._record(after)
            # With many problems left, there is no time to follow up rivals.
            following.sort(key=_badness)
            beam = following[: 1 if following and len(following[0].draft.steps) > _BEAM else _BEAM]

    def _best_cost(self) -> float:
        return min((solution.draft.cost for solution in self.solutions), default=float("inf"))

    def _record(self, standing: Standing) -> None:
        facts = [self._assessor.rows[row].fact for row in standing.given_up]
        unsolved = tuple(fact for fact in facts if not fact.presumed)
        mask = self._assessor.feasible(standing.draft)
        feasible = [pair for pair, number in self._assessor.numbers.items() if mask >> number & 1]
        self.solutions.append(Solution(self._stage, standing.draft, self._new_sets, feasible, unsolved))

    def _successors(self, standing: Standing) -> list[Standing]:
        """The best drafts that solve the first problem. If none does, its row is given up."""
        index = self._index
        # A rule that stands in the way comes first: no new rule could take effect beside it.
        barred = [*index.spots(_lowest(standing.open.barred)), *index.gaps(_lowest(standing.open.unfilled))]
        unlicensed = index.spots(_lowest(standing.open.unlicensed))
        row = (barred + unlicensed)[0].row if barred or unlicensed else index.rows_of(standing.intruders)[0]
        home = self._home(self._assessor.rows[row].fact)
        repairs = Repairs(index, self._terms, standing, home, self._check_time)

        def is_solved(after: Standing) -> bool:
            if barred:
                return not (after.open.barred | after.open.unfilled) & index.site(barred[0])
            if unlicensed:
                return not after.open.unlicensed & index.site(unlicensed[0])
            return not after.intruders & index.tape.flag(row)

        if barred:
            drafts = repairs.exempting(barred[0])
        elif unlicensed:
            drafts = repairs.licensing(unlicensed[0])
        else:
            drafts = repairs.excluding(row)
        found = sorted(filter(is_solved, self._assessed(standing, list(drafts), home)), key=_badness)
        is_presumed = self._assessor.rows[row].fact.presumed
        if is_presumed or not found:
            draft = standing.draft.with_step("", _UNPROVEN_PRESUMPTION if is_presumed else _UNSOLVED)
            found.insert(_KEPT_OF_EACH - 1, Standing(index, draft, (*standing.given_up, row)))
        return found[:_KEPT_OF_EACH]

    def _assessed(self, standing: Standing, drafts: list[Draft], home: int | None) -> Iterator[Standing]:
        """Those that break no word. The many rewordings are tried cheapest first, and only so many."""
        enough = float("inf")
        reworded = 0
        for draft in sorted(drafts, key=lambda draft: draft.cost):
            self._check_time()
            if draft.cost > enough:
                return
            if draft.steps and draft.steps[-1].startswith(("widen", "narrow")):
                reworded += 1
                if reworded > _MAX_ASSESSED:
                    continue
            edited = {
                slot.rule
                for slot, clause in draft.clauses.items()
                if standing.draft.clauses.get(slot) is not clause
            }
            if home is not None and edited - {home}:
                draft = draft.with_step("", _AWAY_FROM_HOME)
            after = Standing(self._index, draft, standing.given_up)
            if not after.breaks_a_word_of(standing):
                if not after.problems:
                    enough = min(enough, draft.cost + RIVAL_MARGIN)
                yield after

    def _home(self, fact: Fact) -> int | None:
        """The rule whose failing examples are about a fact, if they tell."""
        rules = set(self._rules_with_failing_rejects)
        if fact.case.kind == "example" and fact.case.rule in rules:
            rules = {fact.case.rule}
        return self._stage.rule_numbers.index(rules.pop()) if len(rules) == 1 else None


def _badness(standing: Standing) -> float:
    return standing.draft.cost + _PROBLEM * standing.problems


def _lowest(sites: int) -> int:
    return sites & -sites


def _new_sets(stage: Stage, rows: list[Row], new_pairs: list[FeasiblePair]) -> dict[str, list[str]]:
    """The natural classes for which the author has no set, and whose names are free."""
    pairs = stage.rules.pairs
    own = stage.rules.resolved.sets
    symbols = dict.fromkeys([*pairs.by_surface, *(pair.surface for pair in new_pairs)])
    words = [
        [pair.surface for pair in row.columns if pair.surface != NULL] for row in rows if row.fact.wanted
    ]
    taken = {*own, *(definition.name.text for definition in stage.description.all(Definition))}
    known = [set(members) for members in own.values()]
    new_sets = {}
    for name, members in natural_classes(filter(None, symbols), own, words).items():
        if name not in taken and name not in pairs.symbols and set(members) not in known:
            known.append(set(members))
            new_sets[name] = members
    return new_sets


def _all_alignments(rows: list[Row]) -> list[Row]:
    return [Row(row.fact, columns) for row in rows if row.others for columns in (row.columns, *row.others)]


def _best_aligned(assessor: Assessor, rows: list[Row], new_pairs: list[FeasiblePair]) -> list[Row]:
    """Of each row's alignments, the one to which the present rules object least."""
    faults = assessor.faults(Draft(pairs=tuple(new_pairs)))
    is_new = assessor.tape.sites_of[union_of(1 << assessor.numbers[pair] for pair in new_pairs)]
    objections = {}
    for number, row in enumerate(assessor.rows):
        extent = assessor.tape.extent(number)
        objections[row.columns] = sum((sites & extent).bit_count() for sites in (*faults, is_new))
    chosen = []
    for row in rows:
        columns = min((row.columns, *row.others), key=lambda each: objections.get(each, 0))
        chosen.append(Row(row.fact, columns))
    return chosen
