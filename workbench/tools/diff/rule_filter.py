"""Tells, from a lexical form alone, whether one version's rules may spell it as another's do not.

Rules are intersected, so a row of pairs that `having` accepts and `lacking` refuses is refused by a changed
automaton, or has a pair that is no longer feasible. Only those automata are run here, side by side.
Their product is projected onto the lexical symbols by a subset construction, as far as forms ask for it.

The filter lets through too much, since it leaves out the other rules. It never holds back a change.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from workbench.automata.bitmasks import bits
from workbench.engine.compiled import Compiled
from workbench.model.lazy import LazyDict
from workbench.rules.compiler import Constraint, RuleSet
from workbench.rules.machine import Machine, RuleState
from workbench.rules.pair_classes import labels_of
from workbench.rules.pairs import Pairs
from workbench.rules.speller import Speller

_Run = tuple[RuleState, RuleState | None]
"""After one row of pairs, the state of each version's automata. None is for a row that `lacking` refuses."""

_MAX_STATES = 20_000


class FilterState:
    """All the rows of pairs for the start of a lexical form. States are compared by identity.

    Attributes:
        after: The state past a coded lexical symbol.
        may_end: Whether the automata of `having` accept one of the rows.
        differs: Whether they accept one that those of `lacking` do not.
    """

    __slots__ = ("after", "differs", "may_end")

    def __init__(self, *, may_end: bool, differs: bool) -> None:
        self.may_end = may_end
        self.differs = differs
        self.after: LazyDict[str, FilterState] = LazyDict(lambda _code: self)


NO_SPELLING = FilterState(may_end=False, differs=False)
NO_DIFFERENCE = FilterState(may_end=True, differs=False)
_ANY_DIFFERENCE = FilterState(may_end=True, differs=True)


def matching_pairs(having: Pairs, lacking: Pairs) -> dict[int, int]:
    """For each pair of `having`, the number of one in `lacking` with the same lexical and surface symbols.

    Where there are several, any choice is sound, and a poor one only lets more through the filter.
    """
    unused: dict[tuple[str, str], list[int]] = {}
    for number, pair in lacking.sides.items():
        unused.setdefault((pair.lexical, pair.surface), []).append(number)
    matches = {}
    for number, pair in having.sides.items():
        candidates = unused.get((pair.lexical, pair.surface))
        if candidates:
            matches[number] = candidates.pop(0)
    return matches


class RuleFilter:
    """`stricter` are the automata of `lacking` that may refuse a row which `having` accepts."""

    def __init__(self, having: Compiled, lacking: Compiled) -> None:
        self.matches = matching_pairs(having.rules.pairs, lacking.rules.pairs)
        self.stricter = _not_implied(lacking.rules, having.rules, self.matches)
        if not self.stricter and len(self.matches) == len(having.rules.pairs.sides):
            self.start = NO_DIFFERENCE
            return
        self._having = Speller(Machine(having.rules.pairs, self._companions(having, lacking)), having.symbols)
        self._states: dict[frozenset[_Run], FilterState] = {frozenset(): NO_SPELLING}
        self._steps = LazyDict(self._step)
        self.start = self._state(
            [(self._having.start(), Machine(lacking.rules.pairs, self.stricter).start())]
        )

    def _companions(self, having: Compiled, lacking: Compiled) -> list[Constraint]:
        """The automata of `having` to run: all those of each rule that has changed in either sense."""
        reverse = {other: number for number, other in self.matches.items()}
        names: set[str] = set()
        for constraint in self.stricter:
            names.update(_names(lacking.rules, constraint))
        for constraint in _not_implied(having.rules, lacking.rules, reverse):
            names.update(_names(having.rules, constraint))
        # A rule that restricts a pair of its own says nothing about the pairs that both versions have.
        for subrule in having.rules.resolved.subrules:
            if any(pair not in self.matches for pair in bits(subrule.pairs)):
                names.add(having.rules.rules[subrule.rule].name)
        return [each for each in having.rules.constraints if names.intersection(_names(having.rules, each))]

    def _state(self, runs: Iterable[_Run]) -> FilterState:
        closed = self._with_insertions(runs)
        state = self._states.get(closed)
        if state is None:
            if len(self._states) > _MAX_STATES:
                return _ANY_DIFFERENCE
            verdicts = [lacking is not None and lacking.final for having, lacking in closed if having.final]
            state = self._states[closed] = FilterState(may_end=bool(verdicts), differs=not all(verdicts))
            state.after = LazyDict(partial(self._after, closed))
        return state

    def _after(self, runs: frozenset[_Run], code: str) -> FilterState:
        return self._state([reached for run in runs for reached in self._steps[run, code]])

    def _with_insertions(self, runs: Iterable[_Run]) -> frozenset[_Run]:
        if not self._having.machine.pairs.insertions:
            return frozenset(runs)
        closed = set(runs)
        pending = list(closed)
        for run in pending:
            for reached in self._steps[run, ""]:
                if reached not in closed:
                    closed.add(reached)
                    pending.append(reached)
        return frozenset(closed)

    def _step(self, key: tuple[_Run, str]) -> list[_Run]:
        (having, lacking), code = key
        runs: list[_Run] = []
        for move in self._having.moves(having, code):
            pair = self.matches.get(move.pair)
            if lacking is not None and pair is not None and lacking.alive >> pair & 1:
                runs.append((move.target, lacking.after[pair]))
            else:
                runs.append((move.target, None))
        return runs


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
