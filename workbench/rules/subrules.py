"""Spells a rule's clauses out as subrules: one for each choice of values for the variables."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from workbench.automata.bitmasks import union_of
from workbench.model.diagnostics import Report
from workbench.model.rules import Clause, Context, Operator, Rule
from workbench.rules.environments import ContextPattern, Environment
from workbench.rules.names import Bindings, Names
from workbench.rules.pairs import EDGE
from workbench.rules.patterns import Pattern, masks_in
from workbench.rules.scope import Scope, TooManyTermsError

MAX_RULE_TERMS = 500_000
"""The limits on variables and on definitions multiply, so their product has one too."""


class Subrule(NamedTuple):
    """A clause with its variables filled in and its names looked up.

    Attributes:
        rule: The number of its rule, counting the description's rules from 0.
        centre: A set of pairs, each of which the operator governs on its own; but see `whole`.
        whole: The centre was written `<[ ... ]>`. It may be any pattern, and is governed as one stretch.
        environment: Its contexts and exceptions, in the same order as in `clause`.
        clause: What the author wrote.
        bindings: The values that the variables have here.
    """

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
        if isinstance(self.centre, int):
            return self.centre
        return union_of(masks_in(self.centre))


def resolve_subrules(rules: list[Rule], names: Names, scope: Scope, report: Report) -> Iterator[Subrule]:
    """The subrules of all the rules in written order, less those whose centre is reported as wrong."""
    for number, rule in enumerate(rules):
        try:
            with scope.at_most(MAX_RULE_TERMS):
                subrules = list(_resolve_rule(number, rule, names, scope, report))
        except TooManyTermsError:
            message = (
                f"a rule has more than the limit of {MAX_RULE_TERMS:,} terms "
                "once its variables and definitions are spelt out"
            )
            report.error("limit", message, rule.span, "Split the rule, or use sets in place of variables.")
            return  # Each further rule might take as long again to fail.
        yield from subrules


def _resolve_rule(number: int, rule: Rule, names: Names, scope: Scope, report: Report) -> Iterator[Subrule]:
    for clause in rule.parts:
        if not isinstance(clause, Clause):
            continue
        for bindings in names.assignments(clause):
            subrule = resolve_clause(number, clause, bindings, scope, report)
            if subrule is not None:
                yield subrule


def resolve_clause(
    rule: int, clause: Clause, bindings: Bindings, scope: Scope, report: Report
) -> Subrule | None:
    def resolve_contexts(contexts: tuple[Context, ...]) -> tuple[ContextPattern, ...]:
        return tuple(
            ContextPattern(scope.pattern(context.left, bindings), scope.pattern(context.right, bindings))
            for context in contexts
        )

    centre = scope.pattern(clause.centre, bindings)
    # A rule must see every spelling of the symbols that it governs, even if they are to be ignored.
    scope.reveal(scope.pairs.siblings(union_of(masks_in(centre))))
    contexts = resolve_contexts(clause.contexts)
    exceptions = resolve_contexts(clause.exceptions)
    environment = Environment(contexts, exceptions, scope.take_hidden())

    if centre == EDGE:
        report.error("bad-centre", "the edge cannot be a centre", clause.span, "Put # in a context.")
        return None
    if isinstance(centre, int):
        centre &= ~EDGE  # ? and \x match the edge too, which only a context can use.
    elif not clause.whole:
        remedy = "Join pairs with |. For a longer centre write <[ a:b c:d ]> before the operator."
        report.error("bad-centre", "a centre must be one pair long", clause.span, remedy)
        return None
    return Subrule(rule, clause.operator, centre, clause.whole, environment, clause, bindings)
