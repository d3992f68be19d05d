"""Says how the rules came to accept an alignment: what allowed each change, and why others were not made."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from enum import IntEnum, auto
from typing import Literal, NamedTuple

from workbench.automata.bitmasks import bits
from workbench.dsl.writing.rules import write_context
from workbench.model.explanations import Remark, RemarkKind
from workbench.model.source import Span
from workbench.rules.pairs import Alignment
from workbench.rules.subrules import Subrule
from workbench.rules.violations import CentrePlace, ContextMatch, ContextMatcher
from workbench.tools.why.context_fit import COSTS
from workbench.tools.why.context_misses import ANY_MISS, SLIGHT, ContextMiss, ContextMisses
from workbench.tools.why.rule_wording import RuleWording, archiphonemes

Reach = Literal["slight", "near", "any"]
"""How badly a context may fail and still be told of. A "near" one fits in more terms than it fails in."""

_LIMITS: dict[Reach, int] = {"slight": SLIGHT, "near": COSTS["other"], "any": ANY_MISS}
_MAX_NEAR_MISSES = 3


class _Topic(IntEnum):
    """What a note is about, with the most telling first."""

    UNRESTRICTED_CHANGE_MADE = auto()
    UNRESTRICTED_CHANGE_NOT_MADE = auto()
    OPTIONAL_CHANGE_NOT_MADE = auto()
    LICENCE = auto()
    EXCEPTION = auto()


class _Note(NamedTuple):
    topic: _Topic
    remark: Remark


class RuleRemarks:
    def __init__(self, matcher: ContextMatcher, misses: ContextMisses) -> None:
        self._misses = misses
        self.matcher = matcher
        self._resolved = matcher.rules.resolved
        self._pairs = matcher.rules.pairs
        self._restricted = self._resolved.restricted()
        self._wording = RuleWording(self._resolved)

    def notes(self, alignment: Alignment) -> list[Remark]:
        """What allowed each change, and each change that was allowed but not made, the most telling first."""
        matches = [match for match in self.matcher.matches(alignment) if match.subrule.operator != "/<="]
        notes: list[_Note] = []
        for at in range(len(alignment)):
            notes += self._notes_at(at, alignment, [match for match in matches if match.at == at])
        notes.sort(key=lambda note: note.topic)
        return list(dict.fromkeys(note.remark for note in notes))

    def near_misses(self, alignment: Alignment, reach: Reach = "any") -> list[Remark]:
        """The changes that were not made because a context fails to match, the nearest first."""
        limit = _LIMITS[reach]
        misses: dict[tuple[int, int], ContextMiss] = {}
        for subrule in self._resolved.subrules:
            if subrule.operator == "/<=":
                continue
            for place in self._places_out_of_context(subrule, alignment):
                miss = self._misses.closest([subrule], place, limit)
                if miss is None or not self._is_worth_telling(miss, reach):
                    continue
                key = subrule.rule, place.at
                misses[key] = min(misses.get(key, miss), miss, key=_distance)
        nearest = sorted(misses.values(), key=_distance)[:_MAX_NEAR_MISSES]
        return list(dict.fromkeys(self._missed_change(miss, alignment) for miss in nearest))

    def unrestricted(self) -> Remark | None:
        """The changes that may stand anywhere, which is what makes results too many to list."""
        changes = 0
        for siblings in self._pairs.by_lexical.values():
            changes |= self._unrestricted_changes(siblings)
        if not changes:
            return None
        return Remark("pair", f"no rule restricts {self._wording.any_of(changes)}")

    def _notes_at(self, at: int, alignment: Alignment, matches: list[ContextMatch]) -> Iterator[_Note]:
        """`matches` are the contexts and exceptions that hold at the place."""
        pair = alignment[at]
        is_licensed = any(_licenses(match, pair) for match in matches)
        if not is_licensed:
            yield from self._notes_on_unrestricted(at, alignment)
        for match in matches:
            yield from self._notes_on_match(match, alignment)
        if not is_licensed:
            yield from self._notes_on_tables(at, alignment)

    def _notes_on_unrestricted(self, at: int, alignment: Alignment) -> Iterator[_Note]:
        pair = alignment[at]
        if self._restricted >> pair & 1:
            return
        changes = self._unrestricted_changes(self._pairs.siblings(1 << pair))
        if not changes:
            return
        where = self._wording.where(alignment, at)
        if changes >> pair & 1:
            topic = _Topic.UNRESTRICTED_CHANGE_MADE
            text = f"no rule restricts {self._pairs.show(pair)}"
            outcome = f"so it may stand {where}"
        else:
            topic = _Topic.UNRESTRICTED_CHANGE_NOT_MADE
            text = f"no rule restricts {self._wording.any_of(changes)}"
            outcome = f"and none requires it {where}, so {self._pairs.show(pair)} may stand there"
        subrules = [subrule for subrule in self._resolved.subrules if subrule.pairs & changes]
        rules = [subrule.rule for subrule in subrules]
        span = None
        if subrules:
            text += f" ({self._wording.quoted_names(rules)} has no => half for it)"
            span = subrules[0].clause.span
        if changes >> pair & 1 and any(subrule.operator == "<=" for subrule in subrules):
            outcome += "; to keep it to the rule's contexts, write <=> for <="
        yield _Note(topic, Remark("pair", f"{text}, {outcome}", span, at, self._wording.names(rules)))

    def _notes_on_match(self, match: ContextMatch, alignment: Alignment) -> Iterator[_Note]:
        subrule = match.subrule
        pair = alignment[match.at]
        context = write_context(match.context)
        where = self._wording.where(alignment, match.at)
        centre = self._wording.centre(subrule, pair)

        def note(topic: _Topic, kind: RemarkKind, text: str) -> _Note:
            return _Note(topic, self._about_rule(subrule.rule, kind, text, match.context.span, match.at))

        if _licenses(match, pair):
            verb = "allows" if subrule.operator == "=>" else "requires"
            yield note(_Topic.LICENCE, "licence", f"{verb} {self._pairs.show(pair)} {where}, in {context}")
        elif match.excepted and not subrule.pairs >> pair & 1:
            text = f"does not give {centre} {where}: the exception {context} holds"
            yield note(_Topic.EXCEPTION, "choice", text)
        elif subrule.operator == "=>" and subrule.pairs & self._pairs.rivals(1 << pair):
            text = f"allows {centre} {where}, but does not require it (=>); to require it, write <=>"
            yield note(_Topic.OPTIONAL_CHANGE_NOT_MADE, "choice", text)

    def _notes_on_tables(self, at: int, alignment: Alignment) -> Iterator[_Note]:
        """A table is taken to allow a change if it tells it from the other spellings of its symbol."""
        pair = alignment[at]
        if pair == self._usual_pair(bits(self._pairs.siblings(1 << pair))):
            return
        rivals = self._pairs.rivals(1 << pair)
        for table in self._resolved.tables:
            if any(column >> pair & 1 and not column & rivals for column in table.columns):
                text = f"(table) allows {self._pairs.show(pair)} {self._wording.where(alignment, at)}"
                remark = self._about_rule(table.rule, "licence", text, table.table.span, at)
                yield _Note(_Topic.LICENCE, remark)

    def _places_out_of_context(self, subrule: Subrule, alignment: Alignment) -> Iterator[CentrePlace]:
        """Where a subrule's centre could stand but does not, and no context of it holds."""
        if subrule.whole:
            return
        insertions = subrule.pairs & self._pairs.insertions
        for place in self.matcher.places(subrule, alignment):
            at = place.at
            if at == len(alignment) or subrule.pairs >> alignment[at] & 1:
                continue
            if at > 0 and insertions >> alignment[at - 1] & 1:
                # The insertion was made, and this is only the gap after it.
                continue
            without_exceptions = subrule.environment._replace(exceptions=())
            if not self.matcher.holds(without_exceptions, place.before, place.after):
                yield place

    def _is_worth_telling(self, miss: ContextMiss, reach: Reach) -> bool:
        """Any letter is outside the contexts of some rule, so part of the context must fit.

        That is not asked for an archiphoneme, whose spelling is always some rule's business.
        """
        if miss.is_slight or reach == "slight":
            return miss.is_slight
        if miss.matched > (0 if reach == "any" else len(miss.slips)):
            return True
        return bool(miss.subrule.pairs & self._pairs.with_lexical(archiphonemes(self._pairs)))

    def _missed_change(self, miss: ContextMiss, alignment: Alignment) -> Remark:
        at = miss.place.at
        centre = self._wording.centre(miss.subrule, alignment[at])
        where = self._wording.where(alignment, at)
        text = f"does not give {centre} {where}: {self._misses.told(miss, alignment, is_wanted=False)}"
        kind: RemarkKind = "blocked" if miss.is_slight else "choice"
        return self._about_rule(miss.subrule.rule, kind, text, miss.context.span, at)

    def _unrestricted_changes(self, siblings: int) -> int:
        """Of the pairs of one lexical symbol, those that no rule restricts, less the most usual of them."""
        unrestricted = siblings & ~self._restricted
        if not unrestricted:
            return 0
        return unrestricted & ~(1 << self._usual_pair(bits(unrestricted)))

    def _usual_pair(self, pairs: Iterable[int]) -> int:
        return min(pairs, key=self._pairs.oddness)

    def _about_rule(self, rule: int, kind: RemarkKind, text: str, span: Span, at: int) -> Remark:
        """A remark that starts with the name of a rule."""
        wording = self._wording
        return Remark(kind, f"{wording.quoted_names([rule])} {text}", span, at, wording.names([rule]))


def _distance(miss: ContextMiss) -> tuple[int, int, int]:
    """Of equal misses, the one nearest to the end of the word is the likeliest to concern an ending."""
    return miss.cost, -miss.matched, -miss.place.at


def _licenses(match: ContextMatch, pair: int) -> bool:
    return bool(match.subrule.pairs >> pair & 1) and not match.excepted
