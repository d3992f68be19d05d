"""Finds the words in which a rule just fails to apply. The reasons are in the words of `why`.

A context is loosened by letting any pair stand for one of its terms. A word that fits the loosened context,
but not the rule, misses by that term alone. If no word does, what lies beyond the term is let go too.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from workbench.automata.bitmasks import mask_of
from workbench.dsl.writing.rules import write_context
from workbench.model.diagnostics import Report
from workbench.rules.cascade import cascade_of
from workbench.rules.environments import ContextPattern
from workbench.rules.pairs import EDGE
from workbench.rules.patterns import Operation, Pattern, Repetition
from workbench.rules.stages import Stage
from workbench.rules.subrules import Subrule
from workbench.rules.violations import CentrePlace, ContextMatcher
from workbench.tools.report.rule_examples import concerned_pairs, other_spellings
from workbench.tools.report.shown_words import (
    ShownWord,
    StageWord,
    context_positions,
    marked_cells,
    visible_positions,
)
from workbench.tools.report.word_sources import WordSources
from workbench.tools.why.context_misses import ANY_MISS, ContextMisses
from workbench.tools.why.stage_remarks import StageRemarks
from workbench.tools.why.written_contexts import WrittenContexts

_MISSES_SHOWN = 4
_LOOSENINGS_TRIED = 10
_SUBRULES_TRIED = 3


class _Loosening(NamedTuple):
    """A subrule with just one of its contexts, and that context loosened: a little, and `further`."""

    subrule: Subrule
    context: ContextPattern
    further: ContextPattern


class NearMisses:
    """For the rules of one stage."""

    def __init__(self, stage: Stage, matcher: ContextMatcher, sources: WordSources) -> None:
        self._stage = stage
        self._matcher = matcher
        self._pairs = stage.rules.pairs
        self._sources = sources
        self._misses = ContextMisses(matcher, WrittenContexts(stage.description, self._pairs))

    def of_clause(self, subrules: list[Subrule]) -> list[ShownWord]:
        """Words of the dictionary or the specs. Only if there are none is one made up."""
        if subrules[0].whole:
            return []
        rule = subrules[0].rule
        of_rule = [each for each in self._stage.rules.resolved.subrules if each.rule == rule]

        def real_words(loosening: _Loosening) -> Iterable[StageWord]:
            concerned = concerned_pairs(loosening.subrule, self._pairs)
            if loosening.subrule.operator != "/<=":
                concerned &= ~loosening.subrule.pairs
            needed = [*_needed_sets(loosening.context.left), *_needed_sets(loosening.context.right)]
            return self._sources.any_with(concerned, *needed)

        def made_up_words(loosening: _Loosening) -> Iterable[StageWord]:
            subrule = loosening.subrule
            environment = subrule.environment
            missed = environment._replace(contexts=(loosening.context,), exceptions=environment.contexts)
            centre = subrule.pairs if subrule.operator == "/<=" else other_spellings(subrule, self._pairs)
            return self._sources.made_up(rule, centre, missed)

        loosenings = list(islice(self._loosenings(subrules), _LOOSENINGS_TRIED))
        shown = list(islice(self._one_for_each(loosenings, real_words, of_rule), _MISSES_SHOWN))
        return shown or list(islice(self._one_for_each(loosenings[:2], made_up_words, of_rule), 1))

    def of_pair(self, rule: int, pair: int) -> list[ShownWord]:
        """Words that spell the pair's lexical symbol otherwise, where a table of the rule would refuse it."""
        rules = self._stage.rules
        tables = tuple(each for each in rules.constraints if each.rules == (rule,) and each.demand is None)
        alone = replace(self._stage, start=None, rules=replace(rules, constraints=tables))
        remarks = StageRemarks(cascade_of([alone], Report()))
        rivals = self._pairs.rivals(1 << pair)
        shown: dict[str, ShownWord] = {}
        for word in self._sources.any_with(rivals):
            at = max(at for at, each in enumerate(word.alignment) if rivals >> each & 1)
            place = CentrePlace(at, word.alignment[:at], word.alignment[at + 1 :])
            for fault in remarks.faults((*place.before, pair, *place.after))[:1]:
                note = f"with {self._pairs.show(pair)} here, {fault.text}"
                cells = marked_cells(self._pairs, word.alignment, place)
                shown.setdefault(word.surface, ShownWord(word, cells, note))
            if len(shown) == 2:
                break
        return list(shown.values())

    def _loosenings(self, subrules: list[Subrule]) -> Iterator[_Loosening]:
        """The contexts take turns, so that a few misses show something of each."""
        for subrule in subrules[:_SUBRULES_TRIED]:
            by_context = []
            for context, pattern in zip(subrule.clause.contexts, subrule.environment.contexts, strict=True):
                alone = subrule._replace(
                    clause=replace(subrule.clause, contexts=(context,)),
                    environment=subrule.environment._replace(contexts=(pattern,)),
                )
                by_context.append(self._loosenings_of(alone))
            yield from filter(None, chain.from_iterable(zip_longest(*by_context)))

    def _loosenings_of(self, subrule: Subrule) -> Iterator[_Loosening]:
        """The subrule has one context. The terms next to the centre come first."""
        [context] = subrule.environment.contexts
        lefts = [
            _Loosening(subrule, context._replace(left=loose), context._replace(left=cut))
            for loose, cut in _loosened(context.left, self._pairs.anything, left=True)
        ]
        rights = [
            _Loosening(subrule, context._replace(right=loose), context._replace(right=cut))
            for loose, cut in _loosened(context.right, self._pairs.anything, left=False)
        ]
        return filter(None, chain.from_iterable(zip_longest(reversed(lefts), rights)))

    def _one_for_each(
        self,
        loosenings: list[_Loosening],
        words_for: Callable[[_Loosening], Iterable[StageWord]],
        of_rule: list[Subrule],
    ) -> Iterator[ShownWord]:
        surfaces: set[str] = set()

        def first_miss(loosening: _Loosening) -> ShownWord | None:
            words = (word for word in words_for(loosening) if word.surface not in surfaces)
            return next(filter(None, (self._miss_in(word, loosening, of_rule) for word in words)), None)

        for loosening in loosenings:
            shown = first_miss(loosening)
            if shown is None and loosening.further != loosening.context:
                shown = first_miss(loosening._replace(context=loosening.further))
            if shown is not None:
                surfaces.add(shown.word.surface)
                yield shown

    def _miss_in(self, word: StageWord, loosening: _Loosening, of_rule: list[Subrule]) -> ShownWord | None:
        subrule = loosening.subrule
        loose = subrule.environment._replace(contexts=(loosening.context,), exceptions=())
        for place in self._matcher.places(subrule, word.alignment):
            if not self._is_untouched(subrule, word, place):
                continue
            if not self._matcher.holds(loose, place.before, place.after):
                continue
            if any(self._has_its_say(other, subrule, place) for other in of_rule):
                continue
            shown = self._explained(word, loosening, place)
            if shown is not None:
                return shown
        return None

    def _is_untouched(self, subrule: Subrule, word: StageWord, place: CentrePlace) -> bool:
        """Whether the place is not as the subrule would have it in its contexts."""
        is_gap = len(place.before) + len(place.after) == len(word.alignment)
        has_centre = not is_gap and bool(subrule.pairs >> word.alignment[place.at] & 1)
        if subrule.operator == "/<=":
            return has_centre
        beside = mask_of((*place.before[-1:], *place.after[:1]))
        # The gaps beside an insertion that was made are no misses.
        return not has_centre and not (is_gap and beside & subrule.pairs)

    def _has_its_say(self, other: Subrule, subrule: Subrule, place: CentrePlace) -> bool:
        """Whether another context of the rule holds at the place, so that the rule does not miss it."""
        if not other.pairs & self._pairs.siblings(subrule.pairs):
            return False
        return self._matcher.holds(other.environment._replace(exceptions=()), place.before, place.after)

    def _explained(self, word: StageWord, loosening: _Loosening, place: CentrePlace) -> ShownWord | None:
        miss = self._misses.closest([loosening.subrule], place, ANY_MISS)
        if miss is None:
            return None
        alignment = word.alignment
        hidden = loosening.subrule.environment.hidden
        context = context_positions(self._matcher, loosening.context, hidden, alignment, place)
        obstacles = []
        for is_left in (True, False):
            # Past the first pair that does not fit, it is guesswork which term meets which pair.
            distances = [slip.distance for slip in miss.slips if slip.part.is_left == is_left]
            if distances:
                outwards = visible_positions(alignment, place, hidden, left=is_left)
                obstacles += outwards[min(distances) :][:1]
        cells = marked_cells(self._pairs, alignment, place, context, obstacles)
        # The word is right as it stands, so no cure is offered.
        reason = self._misses.failings(miss)
        return ShownWord(word, cells, reason, write_context(miss.context))


def _needed_sets(pattern: Pattern) -> Iterator[int]:
    """A word cannot match unless it has a pair of each of these sets, which is quick to check."""
    if isinstance(pattern, int):
        if not pattern & EDGE:
            yield pattern
    elif isinstance(pattern, Operation) and pattern.operator == "sequence":
        for operand in pattern.operands:
            yield from _needed_sets(operand)
    elif isinstance(pattern, Operation) and pattern.operator == "/":
        yield from _needed_sets(pattern.operands[0])


def _loosened(pattern: Pattern, anything: int, *, left: bool) -> Iterator[tuple[Pattern, Pattern]]:
    """One side of a context, with any one pair in place of each of its terms in turn, from left to right.

    Each comes whole, and cut off beyond that term.
    """
    if isinstance(pattern, Operation) and pattern.operator == "sequence":
        for at, operand in enumerate(pattern.operands):
            before, after = pattern.operands[:at], pattern.operands[at + 1 :]
            for loose, cut in _loosened(operand, anything, left=left):
                kept = (cut, *after) if left else (*before, cut)
                yield Operation("sequence", (*before, loose, *after)), Operation("sequence", kept)
    elif isinstance(pattern, Operation) and pattern.operator == "/":
        first, *skipped = pattern.operands
        for loose, cut in _loosened(first, anything, left=left):
            yield Operation("/", (loose, *skipped)), Operation("/", (cut, *skipped))
    elif not (isinstance(pattern, Repetition) and pattern.least == 0) and pattern != anything:
        yield anything, anything
