"""Says why the rules do not spell a lexical form in a given way."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from workbench.dsl.writing.rules import write_context
from workbench.model.explanations import Remark, RemarkKind
from workbench.model.source import Span
from workbench.rules.demands import Demand
from workbench.rules.pairs import Alignment
from workbench.rules.subrules import Subrule
from workbench.rules.violations import CentrePlace, ContextMatcher, Violation
from workbench.tools.why.context_misses import ANY_MISS, SLIGHT, ContextMisses
from workbench.tools.why.near_contexts import longest_half_match
from workbench.tools.why.rule_clashes import RuleClashes
from workbench.tools.why.rule_wording import RuleWording, any_surface, archiphonemes


class _Objection(NamedTuple):
    """What is said of a rule after its name and its half. With no `span`, it is about the rule as a whole.

    `cause` is a further clause, on what in the rules lies behind the objection.
    """

    text: str
    span: Span | None = None
    kind: RemarkKind = "rule"
    cause: str = ""
    is_slight_miss: bool = False

    @property
    def whole_text(self) -> str:
        if not self.cause:
            return self.text
        # After a context, a colon would be read as part of its last term.
        return f"{self.text}; {self.cause}" if "_" in self.text.split() else f"{self.text}: {self.cause}"

    @property
    def rank(self) -> int:
        """A slip in the notation is the likeliest cause, and a change that is near no context the least."""
        if self.is_slight_miss:
            return 0
        return 2 if self.kind == "stray" else 1


class RuleFaults:
    """`surfaces` are always the forms that the rules do give, which a remark offers in place of the word."""

    def __init__(self, matcher: ContextMatcher, misses: ContextMisses, clashes: RuleClashes) -> None:
        self._misses = misses
        self._clashes = clashes
        self._matcher = matcher
        self._resolved = matcher.rules.resolved
        self._pairs = matcher.rules.pairs
        self._wording = RuleWording(self._resolved)

    def of_alignment(self, alignment: Alignment, surfaces: Sequence[str] = ()) -> list[Remark]:
        """A remark for each place at which a rule is broken, from left to right.

        Of two at one place, the one that says more about its cause comes first.
        """
        objections = {
            violation: self._objection(violation, alignment)
            for violation in self._matcher.violations(alignment)
        }
        faults = []
        ordered = sorted(objections, key=lambda violation: (violation.at, objections[violation].rank))
        for violation in ordered:
            objection = objections[violation]
            if surfaces and violation is ordered[-1]:
                is_sole_demand = (
                    len(ordered) == 1 and violation.constraint.half == "<=" and not objection.cause
                )
                instead = ", giving" if is_sole_demand else "; the rules give"
                objection = objection._replace(
                    text=f"{objection.whole_text}{instead} {any_surface(surfaces)}", cause=""
                )
            faults.append(self._fault(violation, objection))
        return list(dict.fromkeys(faults))

    def _objection(self, violation: Violation, alignment: Alignment) -> _Objection:
        demand = violation.constraint.demand
        if demand is None or demand.whole or not isinstance(demand.centre, int):
            return self._stopped(violation.at, alignment)
        if demand.half == "=>":
            return self._not_allowed(violation, alignment)
        return self._in_context(violation, demand, demand.centre, alignment)

    def _fault(self, violation: Violation, objection: _Objection) -> Remark:
        constraint = violation.constraint
        return Remark(
            objection.kind,
            f"{self._wording.quoted_names(constraint.rules)} ({constraint.half}) {objection.whole_text}",
            objection.span or self._resolved.rules[constraint.rules[0]].span,
            violation.at,
            tuple(self._resolved.rules[rule].name for rule in constraint.rules),
            is_slip=objection.is_slight_miss,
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
            if subrule.rule in violation.constraint.rules
            and subrule.pairs >> alignment[at] & 1
            and subrule.operator in ("=>", "<=>")
        ]
        text = f"does not allow {self._pair_at(at, alignment)}"
        for match in self._matcher.matches(alignment, subrules):
            if match.at == at and match.excepted:
                exception = match.context
                return _Objection(f"{text}: the exception {write_context(exception)} holds", exception.span)

        place = CentrePlace(at, alignment[:at], alignment[at + 1 :])
        contexts = [context for subrule in subrules for context in subrule.clause.contexts]
        written = list(dict.fromkeys(map(write_context, contexts)))
        allowed = written[0] if len(written) == 1 else f"its {len(written)} contexts"
        span = contexts[0].span if contexts else None
        if cause := self._clashes.of_restriction(subrules, alignment[at], place):
            return _Objection(f"{text}, only in {allowed}", span, cause=cause)

        miss = self._misses.closest(subrules, place, ANY_MISS)
        is_slight = miss is not None and miss.is_slight
        is_near = is_slight or any(longest_half_match(self._matcher, subrule, place) for subrule in subrules)
        # An archiphoneme must be spelt somehow, so none of its pairs comes out of the blue.
        is_archiphoneme = self._pairs.sides[alignment[at]].lexical in archiphonemes(self._pairs)
        kind: RemarkKind = "rule" if is_near or is_archiphoneme else "stray"
        if miss is None:
            return _Objection(f"{text}, only in {allowed}", span, kind)
        return _Objection(text, miss.context.span, kind, self._misses.told(miss, alignment), is_slight)

    def _in_context(
        self, violation: Violation, demand: Demand, centre: int, alignment: Alignment
    ) -> _Objection:
        """A <= or /<= rule has its say at a place, by one of its contexts."""
        at = violation.at
        place = CentrePlace(at, alignment[:at], alignment[at:] if violation.gap else alignment[at + 1 :])
        concerned = self._pairs.insertions if violation.gap else self._pairs.siblings(1 << alignment[at])
        wanted = centre & concerned
        if demand.half == "/<=":
            wanted &= 1 << alignment[at]
            text = f"forbids {self._pair_at(at, alignment)}"
        else:
            if not violation.gap:
                # A rule that clashes with itself also requires the pair that is there.
                wanted &= ~(1 << alignment[at])
            text = f"requires {self._wording.any_of(wanted)} {self._wording.where(alignment, at)}"
        subrules = [
            subrule
            for subrule in self._resolved.subrules
            if subrule.rule in violation.constraint.rules
            and subrule.environment in demand.environments
            and subrule.pairs & wanted
        ]
        for match in self._matcher.matches(alignment, subrules):
            if match.at == at and not match.excepted:
                if violation.gap:
                    cause = self._clashes.of_gap(match.subrule, match.context, place)
                else:
                    cause = self._clashes.of_pair(subrules, alignment[at], place, demand.half)
                cause = cause or self._clashes.of_variables(subrules, place)
                wide_term = self._clashes.of_wide_term(match.subrule, match.context, place)
                cause = "; ".join(filter(None, [wide_term, cause]))
                cause = cause or self._missed_exception(match.subrule, place, alignment)
                return _Objection(
                    f"{text}, in {write_context(match.context)}", match.context.span, cause=cause
                )
        return _Objection(text)

    def _missed_exception(self, subrule: Subrule, place: CentrePlace, alignment: Alignment) -> str:
        miss = self._misses.closest([subrule], place, SLIGHT, exceptions=True)
        if miss is None or not miss.is_slight:
            return ""
        return f"its exception only just fails: {self._misses.told(miss, alignment)}"

    def _pair_at(self, at: int, alignment: Alignment) -> str:
        return f"{self._pairs.show(alignment[at])} {self._wording.where(alignment, at)}"
