"""Says why the rules do not spell a lexical form in a given way."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from workbench.dsl.writing.rules import write_context
from workbench.model.explanations import Remark, RemarkKind
from workbench.model.expressions import NULL
from workbench.model.rules import Context
from workbench.model.source import Span
from workbench.rules.demands import Demand
from workbench.rules.pairs import Alignment, show_symbol
from workbench.rules.violations import CentrePlace, ContextMatcher, Violation
from workbench.tools.why.near_contexts import blocking_pair, longest_half_match
from workbench.tools.why.rule_wording import RuleWording

_SURFACES_SHOWN = 4
# With more than this, the two forms are simply unlike, and a list of pairs would mislead.
_MAX_LACKING_PAIRS = 2


class _Objection(NamedTuple):
    """What is said of a rule after its name and its half. With no `span`, it is about the rule as a whole."""

    text: str
    span: Span | None = None
    kind: RemarkKind = "rule"


class RuleFaults:
    """`surfaces` are always the forms that the rules do give, which a remark offers in place of the word."""

    def __init__(self, matcher: ContextMatcher) -> None:
        self._matcher = matcher
        self._resolved = matcher.rules.resolved
        self._pairs = matcher.rules.pairs
        self._wording = RuleWording(self._resolved)

    def of_alignment(self, alignment: Alignment, surfaces: Sequence[str] = ()) -> list[Remark]:
        """A remark for each place at which a rule is broken, from left to right."""
        violations = self._matcher.violations(alignment)
        faults = list(dict.fromkeys(self._fault(violation, alignment) for violation in violations))
        if not faults or not surfaces:
            return faults
        if len(faults) == 1 and violations[0].constraint.half == "<=":
            instead = f", giving {_any_of(surfaces)}"
        else:
            instead = f"; the rules give {_any_of(surfaces)}"
        last = faults.pop()
        return [*faults, replace(last, text=last.text + instead)]

    def no_alignment(self, lexical_symbols: Sequence[str], surface: str, surfaces: Sequence[str]) -> Remark:
        """The remark for two forms that no row of feasible pairs can join."""
        text = f"no feasible pairs spell it as {surface}"
        lacking = self._lacking_pairs(lexical_symbols, surface)
        if 0 < len(lacking) <= _MAX_LACKING_PAIRS:
            shown = " ".join(":".join(map(show_symbol, pair)) for pair in dict.fromkeys(lacking))
            text += f": that would take {shown}, which no alphabet or rule declares"
        if surfaces:
            text += f"; the rules give {_any_of(surfaces)}"
        return Remark("pair", text)

    def _lacking_pairs(self, lexical_symbols: Sequence[str], surface: str) -> list[tuple[str, str]]:
        """The pairs that are not feasible, of those that would join the two forms where they differ."""
        differences = SequenceMatcher(None, lexical_symbols, list(surface), autojunk=False).get_opcodes()
        needed: list[tuple[str, str]] = []
        for operation, lexical_start, lexical_end, surface_start, surface_end in differences:
            if operation != "equal":
                upper = lexical_symbols[lexical_start:lexical_end]
                lower = surface[surface_start:surface_end]
                needed += zip_longest(upper, lower, fillvalue=NULL)
        return [pair for pair in needed if pair not in self._pairs.sides.values()]

    def _fault(self, violation: Violation, alignment: Alignment) -> Remark:
        constraint = violation.constraint
        demand = constraint.demand
        if demand is None or demand.whole or not isinstance(demand.centre, int):
            objection = self._stopped(violation.at, alignment)
        elif demand.half == "=>":
            objection = self._not_allowed(violation, alignment)
        elif demand.half == "<=":
            text = self._required(violation, demand.centre, alignment)
            objection = self._in_context(text, violation, demand, alignment)
        else:
            text = f"forbids {self._pair_at(violation.at, alignment)}"
            objection = self._in_context(text, violation, demand, alignment)
        return Remark(
            objection.kind,
            f"{self._wording.quoted_names(constraint.rules)} ({constraint.half}) {objection.text}",
            objection.span or self._resolved.rules[constraint.rules[0]].span,
            violation.at,
            tuple(self._resolved.rules[rule].name for rule in constraint.rules),
        )

    def _stopped(self, at: int, alignment: Alignment) -> _Objection:
        """Of a table or a long centre, no more is known than where its automaton gives up."""
        if at == len(alignment):
            return _Objection("stops at the end of the word")
        return _Objection(f"stops at {self._pair_at(at, alignment)}")

    def _not_allowed(self, violation: Violation, alignment: Alignment) -> _Objection:
        """A pair stands outside the contexts of its => rules."""
        at = violation.at
        subrules = [
            subrule
            for subrule in self._resolved.subrules
            if subrule.rule in violation.constraint.rules and subrule.pairs >> alignment[at] & 1
        ]
        text = f"does not allow {self._pair_at(at, alignment)}"
        for match in self._matcher.matches(alignment, subrules):
            if match.at == at and match.excepted:
                exception = match.context
                return _Objection(f"{text}: the exception {write_context(exception)} holds", exception.span)

        contexts: list[Context] = []
        for subrule in subrules:
            if subrule.operator != "<=":
                contexts += subrule.clause.contexts
        span = contexts[0].span if contexts else None
        place = CentrePlace(at, alignment[:at], alignment[at + 1 :])
        blocking = blocking_pair(self._matcher, subrules, place)
        if blocking is not None:
            return _Objection(f"{text}: {self._wording.but_for(blocking)}", span)

        written = list(dict.fromkeys(map(write_context, contexts)))
        allowed = written[0] if len(written) == 1 else f"its {len(written)} contexts"
        is_near = any(longest_half_match(self._matcher, subrule, place) for subrule in subrules)
        return _Objection(f"{text}, only in {allowed}", span, "rule" if is_near else "stray")

    def _required(self, violation: Violation, centre: int, alignment: Alignment) -> str:
        """The pairs that a <= rule wants at a place."""
        at = violation.at
        if violation.gap:
            wanted = centre & self._pairs.insertions
        else:
            wanted = centre & self._pairs.siblings(1 << alignment[at])
        shown = self._wording.any_of(wanted)
        text = f"requires {shown} {self._wording.where(alignment, at)}"
        beside_gap = alignment[max(0, at - 1) : at + 1]
        if violation.gap and any(wanted >> pair & 1 for pair in beside_gap):
            text += f" once more; write \\{shown} on the context's empty side"
        return text

    def _in_context(
        self, text: str, violation: Violation, demand: Demand, alignment: Alignment
    ) -> _Objection:
        """`text`, with the context that gives a <= or /<= rule its say at the place."""
        subrules = [
            subrule
            for subrule in self._resolved.subrules
            if subrule.rule in violation.constraint.rules and subrule.environment in demand.environments
        ]
        for match in self._matcher.matches(alignment, subrules):
            if match.at == violation.at and not match.excepted:
                return _Objection(f"{text}, in {write_context(match.context)}", match.context.span)
        return _Objection(text)

    def _pair_at(self, at: int, alignment: Alignment) -> str:
        return f"{self._pairs.show(alignment[at])} {self._wording.where(alignment, at)}"


def _any_of(surfaces: Sequence[str]) -> str:
    return " or ".join(surfaces[:_SURFACES_SHOWN])
