"""Splits rules into demands: the smallest statements that each become one automaton."""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import Literal, NamedTuple

from workbench.automata.bitmasks import bits
from workbench.model.diagnostics import Report
from workbench.model.rules import Clause, Context, Operator, Rule
from workbench.rules.environments import ContextPattern, Environment, Environments
from workbench.rules.names import Bindings, Names
from workbench.rules.pairs import EDGE, Pairs
from workbench.rules.patterns import Pattern, masks_in
from workbench.rules.scope import Scope

Half = Literal["=>", "<=", "/<="]


class Subrule(NamedTuple):
    """A clause with its variables filled in. `rule` counts the description's rules from 0."""

    rule: int
    operator: Operator
    centre: Pattern
    whole: bool
    environment: Environment
    clause: Clause
    bindings: Bindings

    @property
    def pairs(self) -> int:
        """The pairs that occur in the centre."""
        return reduce(or_, masks_in(self.centre), 0)


class Demand(NamedTuple):
    """One half of an operator, for a centre, in `environments` except for those of `unless`."""

    half: Half
    centre: Pattern
    whole: bool
    environments: tuple[Environment, ...]
    unless: tuple[Environment, ...] = ()


Demands = Iterator[tuple[Demand, tuple[int, ...]]]
"""Each demand, with the rules that make it."""


def subrules(rules: list[Rule], names: Names, scope: Scope, report: Report) -> Iterator[Subrule]:
    for number, rule in enumerate(rules):
        for clause in (part for part in rule.parts if isinstance(part, Clause)):
            for bindings in names.assignments(clause):
                centre = scope.pattern(clause.centre, bindings)
                for mask in masks_in(centre):
                    scope.named |= scope.pairs.siblings(mask)
                contexts = _contexts(clause.contexts, bindings, scope)
                environment = Environment(
                    contexts, _contexts(clause.exceptions, bindings, scope), scope.hidden()
                )
                if not clause.whole and not isinstance(centre, int):
                    remedy = "Join pairs with |. For a longer centre write <[ a:b c:d ]> before the operator."
                    report.error("bad-centre", "a centre must be one pair long", clause.span, remedy)
                elif centre == EDGE:
                    report.error(
                        "bad-centre", "the edge cannot be a centre", clause.span, "Put # in a context."
                    )
                else:
                    centre = centre & ~EDGE if isinstance(centre, int) else centre
                    yield Subrule(
                        number, clause.operator, centre, clause.whole, environment, clause, bindings
                    )


def _contexts(contexts: tuple[Context, ...], bindings: Bindings, scope: Scope) -> tuple[ContextPattern, ...]:
    return tuple(
        ContextPattern(scope.pattern(c.left, bindings), scope.pattern(c.right, bindings)) for c in contexts
    )


def _pairs_of(subrule: Subrule) -> Iterator[int]:
    return bits(subrule.centre if isinstance(subrule.centre, int) and not subrule.whole else 0)


def restrictions(parts: list[Subrule], *, merge: bool) -> Demands:
    """The => halves. With `merge`, a pair may stand wherever any of its rules allows it."""
    allowed: dict[tuple[int, int], dict[tuple[int, Environment], None]] = {}
    for part in parts:
        if part.operator in ("=>", "<=>"):
            if part.whole:
                yield Demand("=>", part.centre, True, (part.environment,)), (part.rule,)
            for pair in _pairs_of(part):
                allowed.setdefault((pair, 0 if merge else part.rule), {})[part.rule, part.environment] = None
    centres: dict[tuple[tuple[int, Environment], ...], int] = {}
    for (pair, _), places in allowed.items():
        centres[tuple(places)] = centres.get(tuple(places), 0) | 1 << pair
    for key, centre in centres.items():
        environments = tuple(environment for _, environment in key)
        yield Demand("=>", centre, False, environments), tuple(dict.fromkeys(rule for rule, _ in key))


def coercions(parts: list[Subrule], pairs: Pairs, resolver: Environments | None) -> Demands:
    """The <= halves. With a `resolver`, a rule gives way to a rival whose contexts lie within its own."""
    parts = [part for part in parts if part.operator in ("<=", "<=>")]
    forced = [(pair, part) for part in parts for pair in _pairs_of(part)]
    centres: dict[tuple[int, Environment, tuple[Environment, ...]], int] = {}
    for place, (pair, part) in enumerate(forced):
        own = part.environment
        rivals = pairs.rivals(1 << pair)
        unless = tuple(
            rival.environment
            for later, (other, rival) in enumerate(forced if resolver else ())
            if resolver and rivals >> other & 1 and rival is not part
            if resolver.includes(own, rival.environment)
            if later > place or not resolver.includes(rival.environment, own)
        )
        centres[part.rule, own, unless] = centres.get((part.rule, own, unless), 0) | 1 << pair
    for (rule, environment, unless), centre in centres.items():
        yield Demand("<=", centre, False, (environment,), unless), (rule,)
    for part in parts:
        if part.whole:
            yield Demand("<=", part.centre, True, (part.environment,)), (part.rule,)


def prohibitions(parts: list[Subrule]) -> Demands:
    for part in parts:
        if part.operator == "/<=":
            yield Demand("/<=", part.centre, part.whole, (part.environment,)), (part.rule,)
