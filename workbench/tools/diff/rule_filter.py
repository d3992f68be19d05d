"""Tells, from a lexical form alone, whether one version's rules may spell it as another's do not.

Rules are intersected, so a row of pairs that `having` accepts and `lacking` refuses is refused by a changed
automaton, or has a pair that is no longer feasible. Only those automata are run here, side by side.
Their product is projected onto the lexical symbols by a subset construction, as far as forms ask for it.

The filter lets through too much, since it leaves out the other rules. It never holds back a change. Where
the changed rule looks far back, as one for harmony does, the rows that the other rules would refuse multiply
its states. It is then cheaper to run all the rules of `having`.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import partial
from typing import Any

from workbench.automata.bitmasks import bits
from workbench.engine.compiled import Compiled
from workbench.model.expressions import NULL
from workbench.model.lazy import LazyDict
from workbench.model.rules import Rule
from workbench.rules.cascade import Cascade
from workbench.rules.compiler import Constraint, RuleSet
from workbench.rules.machine import Machine, RuleState
from workbench.rules.pair_classes import labels_of
from workbench.rules.speller import Speller
from workbench.tools.diff.version import Version

_Run = tuple[RuleState, RuleState | None]
"""After one row of pairs, the state of each version's automata. None is for a row that `lacking` refuses."""

_MAX_STATES_OF_FEW_RULES = 200
_MAX_STATES = 20_000
# The key under which shortcuts have their own state. No symbol is empty.
_OWNER = ""


class TooCoarseError(Exception):
    """The filter has so many states that it should start again `with_all_rules`."""


class FilterState:
    """All the rows of pairs for the start of a lexical form. States are compared by identity.

    Attributes:
        after: The state past a coded lexical symbol.
        may_end: Whether the automata of `having` accept one of the rows.
        differs: Whether they accept one that those of `lacking` do not.
        shortcuts: For the symbols that `states_after` has met here, the shortcuts of the state past each.
    """

    __slots__ = ("after", "differs", "may_end", "shortcuts")

    def __init__(self, after: LazyDict[str, FilterState] | None, *, may_end: bool, differs: bool) -> None:
        """With no `after`, every symbol leads back to this state."""
        self.after = LazyDict[str, FilterState](lambda _code: self) if after is None else after
        self.may_end = may_end
        self.differs = differs
        self.shortcuts: dict[str, Any] = {_OWNER: self}


NO_SPELLING = FilterState(None, may_end=False, differs=False)
NO_DIFFERENCE = FilterState(None, may_end=True, differs=False)
_ANY_DIFFERENCE = FilterState(None, may_end=True, differs=True)


def states_after(start: FilterState, coded_forms: Iterable[str]) -> list[FilterState]:
    """This reads every letter of the dictionary. Python reads plain dictionaries much sooner than `after`."""
    states = []
    for coded in coded_forms:
        shortcuts = start.shortcuts
        for code in coded:
            try:
                shortcuts = shortcuts[code]
            except KeyError:
                shortcuts[code] = shortcuts[_OWNER].after[code].shortcuts
                shortcuts = shortcuts[code]
        states.append(shortcuts[_OWNER])
    return states


def matching_pairs(having: Cascade, lacking: Cascade) -> dict[int, int]:
    """For each pair of `having`, the number of one in `lacking` with the same lexical and surface symbols.

    With stages there may be several. Any choice is sound, and a poor one only lets more through the filter.
    """
    by_levels = {column.levels: number for number, column in lacking.columns.items()}
    by_sides = {(levels[0], levels[-1]): number for levels, number in by_levels.items()}
    same_depth = len(having.stages) == len(lacking.stages)
    matches = {}
    for number, (levels, _) in having.columns.items():
        match = by_levels.get(levels) if same_depth else by_sides.get((levels[0], levels[-1]))
        if match is not None:
            matches[number] = match
    return matches


class RuleFilter:
    """`stricter` are the automata of `lacking` that may refuse a row which `having` accepts."""

    def __init__(self, having: Version, lacking: Version) -> None:
        ours, theirs = having.compiled, lacking.compiled
        self.matches = matching_pairs(ours.cascade, theirs.cascade)
        self.stricter = _not_implied(theirs.rules, ours.rules, self.matches)
        if not self.stricter and len(self.matches) == len(ours.rules.pairs.sides):
            self.start = NO_DIFFERENCE
            return
        self._version = having
        self._lacking_start = Machine(theirs.rules.pairs, self.stricter).start()
        self._has_all_rules = False
        self._begin(Speller(Machine(ours.rules.pairs, self._companions(ours, theirs)), ours.symbols))

    def with_all_rules(self) -> None:
        self._has_all_rules = True
        self._begin(self._version.speller)

    def _begin(self, speller: Speller) -> None:
        self._having = speller
        self._has_insertions = bool(speller.machine.pairs.insertions)
        self._pairs_for = LazyDict[str, list[int]](lambda code: list(bits(speller.pairs_for(code))))
        self._states: dict[frozenset[_Run], FilterState] = {frozenset(): NO_SPELLING}
        self.start = self._state([(speller.start(), self._lacking_start)])

    def _companions(self, having: Compiled, lacking: Compiled) -> list[Constraint]:
        """The automata of `having` to run: all those of each rule that has changed in either sense."""
        reverse = {other: number for number, other in self.matches.items()}
        names: set[str] = set()
        for constraint in self.stricter:
            names.update(_names(lacking.rules, constraint))
        for constraint in _not_implied(having.rules, lacking.rules, reverse):
            names.update(_names(having.rules, constraint))
        # A rule that restricts a pair of its own says nothing about the pairs that both versions have.
        for pair in having.cascade.columns.keys() - self.matches.keys():
            names.update(rule.name for rule in rules_with_centre(having, pair))
        return [each for each in having.rules.constraints if names.intersection(_names(having.rules, each))]

    def _state(self, runs: list[_Run]) -> FilterState:
        closed = self._with_insertions(runs) if self._has_insertions else frozenset(runs)
        state = self._states.get(closed)
        if state is None:
            if len(self._states) > _MAX_STATES_OF_FEW_RULES and not self._has_all_rules:
                raise TooCoarseError
            if len(self._states) > _MAX_STATES:
                return _ANY_DIFFERENCE
            verdicts = [lacking is not None and lacking.final for having, lacking in closed if having.final]
            after = LazyDict(partial(self._after, closed))
            state = self._states[closed] = FilterState(
                after, may_end=bool(verdicts), differs=not all(verdicts)
            )
        return state

    def _after(self, runs: frozenset[_Run], code: str) -> FilterState:
        return self._state(self._step(runs, code))

    def _with_insertions(self, runs: list[_Run]) -> frozenset[_Run]:
        closed = set(runs)
        fresh = closed
        while fresh:
            fresh = set(self._step(fresh, NULL)) - closed
            closed |= fresh
        return frozenset(closed)

    def _step(self, runs: Collection[_Run], code: str) -> list[_Run]:
        reached: list[_Run] = []
        for pair in self._pairs_for[code]:
            match = self.matches.get(pair)
            for having, lacking in runs:
                if not having.alive >> pair & 1:
                    continue
                if lacking is not None and match is not None and lacking.alive >> match & 1:
                    reached.append((having.after[pair], lacking.after[match]))
                else:
                    reached.append((having.after[pair], None))
        return reached


def rules_with_centre(compiled: Compiled, pair: int) -> list[Rule]:
    """The rules that are about a pair, in any of the stages that it goes through."""
    rules = []
    for stage, number in zip(compiled.cascade.stages, compiled.cascade.columns[pair].pairs, strict=True):
        if number is not None:
            subrules = stage.rules.resolved.subrules
            rules += [compiled.rules.rules[each.rule] for each in subrules if each.pairs >> number & 1]
    return rules


def _names(rules: RuleSet, constraint: Constraint) -> tuple[str, ...]:
    return tuple(rules.rules[number].name for number in constraint.rules)


def _not_implied(rules: RuleSet, others: RuleSet, numbers: dict[int, int]) -> list[Constraint]:
    """The automata of `rules` that may refuse a row which `others` accept.

    `numbers` turns the pairs of `others` into those of `rules`, and only rows of those pairs count.
    """
    equal = set()
    if all(number == other for other, number in numbers.items()):
        equal = {(other.classes, other.automaton) for other in others.constraints}
    namesakes: dict[tuple[tuple[str, ...], str], list[Constraint]] = {}
    for other in others.constraints:
        namesakes.setdefault((_names(others, other), other.half), []).append(other)
    not_implied = []
    for constraint in rules.constraints:
        if (constraint.classes, constraint.automaton) in equal:
            continue
        candidates = namesakes.get((_names(rules, constraint), constraint.half), [])
        if not any(_implies(other, constraint, numbers) for other in [None, *candidates]):
            not_implied.append(constraint)
    return not_implied


def _implies(premise: Constraint | None, conclusion: Constraint, numbers: dict[int, int]) -> bool:
    """Whether `conclusion` accepts every row that `premise` does. A premise of None accepts them all."""
    conclusion_labels = labels_of(conclusion.classes)
    if premise is None:
        rows: tuple[tuple[int, ...], ...] = ((0,),)
        finals: tuple[bool, ...] = (True,)
        labels = {(0, conclusion_labels[number]) for number in numbers.values()}
    else:
        rows, finals = premise.automaton.rows, premise.automaton.finals
        premise_labels = labels_of(premise.classes)
        labels = {(premise_labels[other], conclusion_labels[number]) for other, number in numbers.items()}
    automaton = conclusion.automaton
    pending = [(0, 0)]
    seen = set(pending)
    for first, second in pending:
        if finals[first] and not automaton.finals[second]:
            return False
        fresh = {(rows[first][one], automaton.rows[second][other]) for one, other in labels} - seen
        seen |= fresh
        pending += fresh
    return True
