"""Automata that read along with the rules, and tell when a word has shown a context at work.

A watcher is the automaton of a prohibition: `centre /<= context` rejects just the words that have the
centre in that context. Where it would reject, the context is *sighted*.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from workbench.automata.bitmasks import bits, mask_of, union_of
from workbench.automata.budget import Budget, TooLargeError, charging
from workbench.automata.dfa import Dfa
from workbench.model.lazy import LazyDict
from workbench.model.rules import Context
from workbench.rules import operators
from workbench.rules.cascade import Cascade
from workbench.rules.demands import Demand
from workbench.rules.environments import Environments
from workbench.rules.pair_classes import PairAutomaton, labels_of
from workbench.rules.pairs import EDGE, Pairs
from workbench.rules.patterns import Pattern, Repetition
from workbench.rules.stages import Stage
from workbench.rules.subrules import Subrule
from workbench.rules.tables import ResolvedTable

# It reads the pairs that are not looked for in column 0, and those that are in column 1.
_NEVER_THAT_PAIR = Dfa(rows=((0, 1), (1, 1)), finals=(True, False))


class Target(NamedTuple):
    """What is looked for: a `context` of a rule, or else a `pair` that a table of the rule governs."""

    rule: int
    context: Context | None = None
    is_exception: bool = False
    pair: int = 0


class Watcher(NamedTuple):
    """`target` is a place in the list of targets. Each subrule has a watcher of its own for a context."""

    target: int
    stage: int
    automaton: PairAutomaton


class Watchers:
    """Those of some stages. `too_large` has the rules of which some context has no watcher."""

    def __init__(self, stages: Sequence[Stage]) -> None:
        self.targets: list[Target] = []
        self.all: list[Watcher] = []
        self.too_large: set[int] = set()
        # Two clauses may have equal contexts, so a context is known by its id.
        self._target_of_context: dict[int, int] = {}
        for stage in stages:
            environments = Environments(stage.rules.pairs.anything)
            for subrule in stage.rules.resolved.subrules:
                self._add_subrule(subrule, stage, environments)
            for table in stage.rules.resolved.tables:
                self._add_table(table, stage)

    def of_context(self, context: Context) -> int | None:
        return self._target_of_context.get(id(context))

    def of_pair(self, rule: int, pair: int) -> int:
        return self.targets.index(Target(rule, pair=pair))

    def applying(self, rule: int) -> int:
        """The set of the targets at which a rule applies, which its exceptions are not."""
        return mask_of(
            number
            for number, target in enumerate(self.targets)
            if target.rule == rule and not target.is_exception
        )

    def _add_subrule(self, subrule: Subrule, stage: Stage, environments: Environments) -> None:
        pairs = stage.rules.pairs
        for target, demand in _prohibitions(subrule, pairs):
            if id(target.context) not in self._target_of_context:
                self._target_of_context[id(target.context)] = len(self.targets)
                self.targets.append(target)
            try:
                with charging(Budget()):
                    classes = operators.classes_of(demand, pairs, environments)
                    automaton = operators.automaton_of(demand, classes, pairs, environments)
            except TooLargeError:
                self.too_large.add(subrule.rule)
                continue
            number = self._target_of_context[id(target.context)]
            self.all.append(Watcher(number, stage.number, PairAutomaton(automaton, classes[1:])))

    def _add_table(self, table: ResolvedTable, stage: Stage) -> None:
        pairs = stage.rules.pairs
        for pair in bits(governed_pairs(table, pairs)):
            target = Target(table.rule, pair=pair)
            if target not in self.targets:
                classes = (pairs.anything & ~EDGE & ~(1 << pair), 1 << pair)
                automaton = PairAutomaton(_NEVER_THAT_PAIR, classes)
                self.all.append(Watcher(len(self.targets), stage.number, automaton))
                self.targets.append(target)


def governed_pairs(table: ResolvedTable, pairs: Pairs) -> int:
    """The changes that a table tells from the other spellings of their symbols, and restricts."""
    governed = 0
    for column in table.columns:
        for pair in bits(column & table.restricted() & ~EDGE):
            is_insertion = bool(pairs.insertions >> pair & 1)
            is_usual = pair == min(bits(pairs.siblings(1 << pair)), key=pairs.oddness)
            if (is_insertion or not is_usual) and not column & pairs.rivals(1 << pair):
                governed |= 1 << pair
    return governed


def _prohibitions(subrule: Subrule, pairs: Pairs) -> Iterator[tuple[Target, Demand]]:
    environment = subrule.environment
    any_spelling = _any_spelling(subrule, pairs)
    # No word has what /<= forbids. That rule is at work where the centre's symbol is spelt otherwise.
    centre = any_spelling if subrule.operator == "/<=" else subrule.centre
    for context, pattern in zip(subrule.clause.contexts, environment.contexts, strict=True):
        alone = environment._replace(contexts=(pattern,))
        yield Target(subrule.rule, context), Demand("/<=", centre, subrule.whole, (alone,))
    everywhere = environment._replace(exceptions=())
    for exception, pattern in zip(subrule.clause.exceptions, environment.exceptions, strict=True):
        # All the places, less those that the exception spares, are those that it takes away.
        spared = environment._replace(exceptions=(pattern,))
        demand = Demand("/<=", any_spelling, subrule.whole, (everywhere,), unless=(spared,))
        yield Target(subrule.rule, exception, is_exception=True), demand


def _any_spelling(subrule: Subrule, pairs: Pairs) -> Pattern:
    """The centre's lexical side, however it is spelt. To insert nothing is one way to spell 0."""
    least = 0 if subrule.pairs & pairs.insertions else 1
    return Repetition(pairs.siblings(subrule.pairs), least, None if subrule.whole else 1)


class WatchState:
    """One state of every watcher. `after` gives the next state for a column, and the targets sighted.

    `at_end` has the targets that are sighted if the word ends here.
    """

    __slots__ = ("after", "at_end")

    after: LazyDict[str, tuple[WatchState, int]]
    at_end: int


class Watch:
    """Runs watchers side by side over a cascade's columns, each of which is given as `chr` of its number.

    A watcher starts again after a sighting. So a state does not remember what a word has shown, and words
    that go on alike share it. What the watcher says later in that word may be wrong, but is no news.
    """

    def __init__(self, watchers: Sequence[Watcher], cascade: Cascade) -> None:
        self._cascade = cascade
        self._depths = {stage.number: depth for depth, stage in enumerate(cascade.stages)}
        self._watchers = watchers
        # The states of all the watchers are numbered in one series. State 0 belongs to none: with two
        # slots for it, itemgetter returns a tuple however few watchers there are.
        self._starts: list[int] = []
        self._sighted_at_end = [0]
        self._restarts: dict[int, int] = {}
        for watcher in watchers:
            automaton = watcher.automaton.automaton
            start = len(self._sighted_at_end)
            self._starts.append(start)
            self._sighted_at_end += [0 if final else 1 << watcher.target for final in automaton.finals]
            dead = automaton.dead
            if dead is not None:
                self._restarts[start + dead] = start
        self._columns = LazyDict(self._column)
        self._states = LazyDict(self._make_state)
        self.start = self._states[(0, 0, *self._starts)]

    @property
    def size(self) -> int:
        """The slots of all the states made so far, which is what the watch has cost in time and memory."""
        return len(self._states) * len(self._starts)

    def _column(self, code: str) -> list[int]:
        stage_pairs = self._cascade.columns[ord(code)].pairs
        column = [0]
        for watcher, start in zip(self._watchers, self._starts, strict=True):
            automaton, classes = watcher.automaton
            pair = stage_pairs[self._depths[watcher.stage]]
            if pair is None:
                column += range(start, start + len(automaton.rows))
            else:
                label = labels_of(classes)[pair]
                column += [start + row[label] for row in automaton.rows]
        return column

    def _make_state(self, parts: tuple[int, ...]) -> WatchState:
        gather = itemgetter(*parts)

        def step(code: str) -> tuple[WatchState, int]:
            reached = gather(self._columns[code])
            rejecting = self._restarts.keys() & reached
            if rejecting:
                reached = tuple(map(self._restarts.get, reached, reached))
            return self._states[reached], union_of(self._sighted_at_end[part] for part in rejecting)

        state = WatchState()
        state.after = LazyDict(step)
        state.at_end = union_of(set(gather(self._sighted_at_end)))
        return state
