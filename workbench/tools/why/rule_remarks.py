"""Says how the rules came to accept an alignment: what allowed each change, and why others were not made."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from enum import IntEnum, auto
from typing import NamedTuple

from workbench.automata.bitmasks import bits
from workbench.dsl.writing.rules import write_context
from workbench.model.explanations import Remark, RemarkKind
from workbench.model.source import Span
from workbench.rules.pairs import Alignment
from workbench.rules.subrules import Subrule
from workbench.rules.violations import CentrePlace, ContextMatch, ContextMatcher
from workbench.tools.why.near_contexts import blocking_pair, longest_half_match
from workbench.tools.why.rule_wording import RuleWording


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


class _MissedChange(NamedTuple):
    """`matched` is the number of pairs that the context does match around the place `at`."""

    matched: int
    at: int
    remark: Remark


class RuleRemarks:
    def __init__(self, matcher: ContextMatcher) -> None:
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

    def near_misses(self, alignment: Alignment) -> list[Remark]:
        """The changes that were not made because a context only just fails to match, the nearest first."""
        missed = []
        for subrule in self._resolved.subrules:
            for place in self._places_out_of_context(subrule, alignment):
                change = self._missed_change(subrule, place, alignment)
                if change is not None:
                    missed.append(change)
        missed.sort(key=lambda change: (change.matched, change.at), reverse=True)
        return list(dict.fromkeys(change.remark for change in missed))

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
            outcome = f"and none requires it {where}"
        rules = [subrule.rule for subrule in self._resolved.subrules if subrule.pairs & changes]
        if rules:
            text += f" ({self._wording.quoted_names(rules)} has no => half for it)"
        yield _Note(topic, Remark("pair", f"{text}, {outcome}", None, at, self._wording.names(rules)))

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
            text = f"allows {centre} {where}, but does not require it (=>)"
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
            if not self.matcher.holds(subrule.environment, place.before, place.after):
                yield place

    def _missed_change(
        self, subrule: Subrule, place: CentrePlace, alignment: Alignment
    ) -> _MissedChange | None:
        kind: RemarkKind
        if (blocking := blocking_pair(self.matcher, [subrule], place)) is not None:
            kind = "blocked"
            reason = self._wording.but_for(blocking)
            # Both sides match, so it counts as the whole word with its two edges.
            matched = len(alignment) + 2
        elif (half := longest_half_match(self.matcher, subrule, place)) is not None:
            kind = "choice"
            reason = f"only the {half.side} side of {write_context(half.context)} matches"
            matched = half.length
        else:
            return None
        at = place.at
        centre = self._wording.centre(subrule, alignment[at])
        text = f"does not give {centre} {self._wording.where(alignment, at)}: {reason}"
        return _MissedChange(matched, at, self._about_rule(subrule.rule, kind, text, subrule.clause.span, at))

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


def _licenses(match: ContextMatch, pair: int) -> bool:
    return bool(match.subrule.pairs >> pair & 1) and not match.excepted
