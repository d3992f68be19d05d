"""Splits subrules into demands: the smallest statements that each become one automaton.

    =>    a restriction: the centre may stand only in the contexts
    <=    a coercion: in the contexts, the centre's lexical symbol may be spelt in no other way
    /<=   a prohibition: the centre may not stand in the contexts

`<=>` is a restriction and a coercion. Conflicts between rules are settled here, pair by pair, and the
pairs that come out with the same environments are put back together into one centre.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from workbench.automata.bitmasks import bits
from workbench.automata.budget import Budget, TooLargeError, charging, spend
from workbench.rules.environments import Environment, Environments
from workbench.rules.pairs import Pairs
from workbench.rules.patterns import Pattern
from workbench.rules.subrules import Subrule

Half = Literal["=>", "<=", "/<="]


class Demand(NamedTuple):
    """One half of an operator, for a centre, in `environments` except for those of `unless`.

    `centre` and `whole` are as in a Subrule. Only a coercion that gives way to others has `unless`.
    """

    half: Half
    centre: Pattern
    whole: bool
    environments: tuple[Environment, ...]
    unless: tuple[Environment, ...] = ()


class RuleDemand(NamedTuple):
    """A demand, with the numbers of the rules that make it."""

    demand: Demand
    rules: tuple[int, ...]


class RuleTooLargeError(Exception):
    """Work on the rule with this number passed the limit that `cause` stands for."""

    def __init__(self, rule: int, cause: TooLargeError) -> None:
        super().__init__(rule, cause)
        self.rule = rule
        self.cause = cause


class _Licence(NamedTuple):
    """An environment in which a rule allows a pair."""

    rule: int
    environment: Environment


class _ForcedPair(NamedTuple):
    """A pair that a subrule requires in its environment."""

    pair: int
    subrule: Subrule


class _Coercion(NamedTuple):
    """Where a rule requires a pair: in `environment`, except for those of `unless`."""

    rule: int
    environment: Environment
    unless: tuple[Environment, ...]


def restrictions(subrules: Iterable[Subrule], *, merge: bool) -> Iterator[RuleDemand]:
    """The => halves.

    Taken strictly, `a:b => c _` and `a:b => d _` would together allow a:b nowhere. So a pair may stand
    wherever any subrule of one rule allows it, and with `merge`, wherever any rule at all does.
    """
    # By pair and, unless rules are merged, by rule. The inner dictionaries are sets that keep their order.
    licences: dict[tuple[int, int | None], dict[_Licence, None]] = {}
    for subrule in subrules:
        if subrule.operator not in ("=>", "<=>"):
            continue
        if subrule.whole:
            yield _demand_of("=>", subrule)
            continue
        owner = None if merge else subrule.rule
        licence = _Licence(subrule.rule, subrule.environment)
        for pair in bits(subrule.pairs):
            licences.setdefault((pair, owner), {})[licence] = None

    centres: dict[tuple[_Licence, ...], int] = {}
    for (pair, _), licences_of_pair in licences.items():
        shared = tuple(licences_of_pair)
        centres[shared] = centres.get(shared, 0) | 1 << pair

    for shared, centre in centres.items():
        environments = tuple(licence.environment for licence in shared)
        rules = tuple(dict.fromkeys(licence.rule for licence in shared))
        yield RuleDemand(Demand("=>", centre, whole=False, environments=environments), rules)


def coercions(
    subrules: Iterable[Subrule], pairs: Pairs, environments: Environments, *, resolve: bool
) -> Iterator[RuleDemand]:
    """The <= halves.

    With `resolve`, a rule gives way to a rival whose contexts lie within its own: `a:b <= c _` does not
    hold where `a:d <= c _ c` does.
    """
    coercing = [subrule for subrule in subrules if subrule.operator in ("<=", "<=>")]
    forced_pairs: list[_ForcedPair] = []
    for subrule in coercing:
        if not subrule.whole:
            forced_pairs += (_ForcedPair(pair, subrule) for pair in bits(subrule.pairs))

    centres: dict[_Coercion, int] = {}
    budgets: dict[int, Budget] = defaultdict(Budget)
    for index, (pair, subrule) in enumerate(forced_pairs):
        unless: tuple[Environment, ...] = ()
        if resolve:
            try:
                with charging(budgets[subrule.rule]):
                    unless = tuple(_overriding(index, forced_pairs, pairs, environments))
            except TooLargeError as error:
                raise RuleTooLargeError(subrule.rule, error) from None
        coercion = _Coercion(subrule.rule, subrule.environment, unless)
        centres[coercion] = centres.get(coercion, 0) | 1 << pair

    for (rule, environment, unless), centre in centres.items():
        demand = Demand("<=", centre, whole=False, environments=(environment,), unless=unless)
        yield RuleDemand(demand, (rule,))
    for subrule in coercing:
        if subrule.whole:
            yield _demand_of("<=", subrule)


def _overriding(
    index: int, forced_pairs: list[_ForcedPair], pairs: Pairs, environments: Environments
) -> Iterator[Environment]:
    """The environments of the rivals to which `forced_pairs[index]` gives way.

    The narrower environment wins. Of two that hold in just the same places, the later one wins.
    """
    pair, subrule = forced_pairs[index]
    rival_pairs = pairs.rivals(1 << pair)
    if not rival_pairs:
        return
    spend(3, len(forced_pairs))
    for rival_index, (rival_pair, rival) in enumerate(forced_pairs):
        if not rival_pairs >> rival_pair & 1 or rival is subrule:
            continue
        if not environments.includes(subrule.environment, rival.environment):
            continue
        if rival_index > index or not environments.includes(rival.environment, subrule.environment):
            yield rival.environment


def prohibitions(subrules: Iterable[Subrule]) -> Iterator[RuleDemand]:
    """The /<= rules, which never give way to one another."""
    for subrule in subrules:
        if subrule.operator == "/<=":
            yield _demand_of("/<=", subrule)


def _demand_of(half: Half, subrule: Subrule) -> RuleDemand:
    """One half of a subrule just as it stands."""
    demand = Demand(half, subrule.centre, subrule.whole, (subrule.environment,))
    return RuleDemand(demand, (subrule.rule,))
