"""Finds what lies behind an objection whose context does hold: another rule, a variable or a term."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.automata.bitmasks import bits
from workbench.model.lazy import LazyDict
from workbench.model.rules import Context
from workbench.rules.environments import Environment, Environments
from workbench.rules.subrules import Subrule
from workbench.rules.violations import CentrePlace, ContextMatcher
from workbench.tools.why import causes
from workbench.tools.why.wide_terms import wide_term
from workbench.tools.why.written_contexts import WrittenContexts

_REQUIRING = ("<=", "<=>")


class RuleClashes:
    """Each method gives a clause for a remark, or nothing. `objecting` are the subrules that are broken."""

    def __init__(self, matcher: ContextMatcher, written: WrittenContexts) -> None:
        self._matcher = matcher
        self._written = written
        self._resolved = matcher.rules.resolved
        self._pairs = matcher.rules.pairs
        self._environments = Environments(self._pairs.anything)
        self._includes = LazyDict[tuple[Environment, Environment], bool](
            lambda both: self._environments.includes(*both)
        )

    def of_pair(self, objecting: Sequence[Subrule], pair: int, place: CentrePlace, half: str) -> str:
        """Some subrule requires the very pair to which one `half` of the others objects."""
        if not objecting:
            return ""
        first = objecting[0]
        name = self._resolved.rules[first.rule].name
        for other in self._resolved.subrules:
            if other.operator not in _REQUIRING or other.whole or not other.pairs >> pair & 1:
                continue
            if not self._matcher.holds(other.environment, place.before, place.after):
                continue
            if other.rule == first.rule:
                return causes.clash_with_itself(name, [first.clause]).clause
            can_resolve = half == "<=" and self._gives_way(first, other)
            cause = causes.clash(name, self._resolved.rules[other.rule].name, can_resolve=can_resolve)
            return f"{cause.text}, which requires {self._pairs.show(pair)} there; {cause.cure}"
        return ""

    def of_restriction(self, objecting: Sequence[Subrule], pair: int, place: CentrePlace) -> str:
        """Another rule allows or requires the pair at a place where these do not allow it."""
        if not self._resolved.merges_restrictions:
            for other in self._resolved.subrules:
                allows = other.operator in ("=>", "<=>") and other.pairs >> pair & 1
                if allows and self._matcher.holds(other.environment, place.before, place.after):
                    name = self._resolved.rules[other.rule].name
                    policy = "with conflicts => separate a pair needs all its rules"
                    return f'"{name}" allows it, but {policy}; put their contexts in one rule'
        return self.of_pair(objecting, pair, place, "=>")

    def of_variables(self, objecting: Sequence[Subrule], place: CentrePlace) -> str:
        """With `matched`, none of the subrules that object at the place would be made."""
        holding = [
            each for each in objecting if self._matcher.holds(each.environment, place.before, place.after)
        ]
        if not holding or any(map(self._has_values_in_step, holding)):
            return ""
        cure = causes.cure_for_free_variables(holding[0].clause)
        return f"the where line takes every choice of values; {cure}" if cure else ""

    def of_wide_term(self, subrule: Subrule, context: Context, place: CentrePlace) -> str:
        return wide_term(self._matcher, self._written, subrule, context, place)

    def of_gap(self, subrule: Subrule, context: Context, place: CentrePlace) -> str:
        """The insertion that is lacking at a place would be required again beside itself."""
        for pair in bits(subrule.pairs & self._pairs.insertions):
            # However many are put in, the gap at one end of them is like the gap beside the second.
            gaps = [((*place.before, pair, pair), place.after), (place.before, (pair, pair, *place.after))]
            if any(self._matcher.holds(subrule.environment, before, after) for before, after in gaps):
                return causes.one_sided_insertion(self._pairs.show(pair), context).clause
        return ""

    def _gives_way(self, wide: Subrule, narrow: Subrule) -> bool:
        """Whether `conflicts <= resolve` would let the second win."""
        if not self._includes[wide.environment, narrow.environment]:
            return False
        return narrow.rule > wide.rule or not self._includes[narrow.environment, wide.environment]

    def _has_values_in_step(self, subrule: Subrule) -> bool:
        """Whether its variables have values from one place in their lists, or the lists are unequal."""
        variables = [variable for block in subrule.clause.where for variable in block.variables]
        lists = [
            [symbol for value in variable.values for symbol in self._written.symbols(value, {})]
            for variable in variables
        ]
        if len({len(values) for values in lists}) != 1:
            return True
        chosen = tuple(subrule.bindings[variable.name.text].text for variable in variables)
        return chosen in zip(*lists, strict=True)
