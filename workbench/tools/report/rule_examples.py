"""Chooses the words that show each context of a rule at work."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain

from workbench.model.rules import Context
from workbench.rules.environments import ContextPattern, Environment
from workbench.rules.pairs import EDGE, Pairs, show_symbol
from workbench.rules.subrules import Subrule
from workbench.rules.violations import CentrePlace, ContextMatcher
from workbench.tools.report.shown_words import ShownWord, StageWord, context_positions, marked_cells
from workbench.tools.report.word_sources import WordSources

_WORDS_SHOWN = 3
_WORDS_COMPARED = 30
_SUBRULES_MADE_UP_FOR = 3


class RuleExamples:
    """For the rules of one stage."""

    def __init__(self, matcher: ContextMatcher, sources: WordSources) -> None:
        self._matcher = matcher
        self._pairs = matcher.rules.pairs
        self._sources = sources

    def of_context(self, subrules: list[Subrule], context: Context, target: int | None) -> list[ShownWord]:
        """Words of the dictionary, then of the specs if those are too few, or else one that is made up.

        `subrules` are those of one clause, of which `context` is a context or an exception.
        """
        concerned = 0
        for subrule in subrules:
            concerned |= concerned_pairs(subrule, self._pairs)
        shown = _varied(self._shown(self._sources.showing(target), subrules, context))
        if len(shown) < _WORDS_SHOWN:
            of_specs = self._shown(self._sources.of_specs_with(concerned), subrules, context)
            shown = _varied(of_specs, shown)
        if not shown:
            shown = _varied(self._shown(self._made_up(subrules, context), subrules, context))[:1]
        return shown

    def ruled_out(self, subrules: list[Subrule], context: Context) -> ShownWord | None:
        """A made-up row of pairs that a context of a /<= clause forbids."""
        for subrule in subrules[:_SUBRULES_MADE_UP_FOR]:
            environment = _alone(subrule, context)
            for word in self._sources.made_up(None, subrule.pairs, environment):
                for place in self._matcher.places(subrule, word.alignment):
                    is_centre = self._has_centre(subrule, word, place)
                    if is_centre and self._matcher.holds(environment, place.before, place.after):
                        return self._marked(word, subrule, context, place)
        return None

    def of_pair(self, pair: int, target: int) -> list[ShownWord]:
        """Words that have a pair which a table governs."""
        shown = _varied(self._with_pair(self._sources.showing(target), pair))
        return shown or _varied(self._with_pair(self._sources.of_specs_with(1 << pair), pair))

    def _with_pair(self, words: Iterable[StageWord], pair: int) -> Iterator[ShownWord]:
        for word in words:
            at = word.alignment.index(pair)
            place = CentrePlace(at, word.alignment[:at], word.alignment[at + 1 :])
            yield ShownWord(word, marked_cells(self._pairs, word.alignment, place))

    def _made_up(self, subrules: list[Subrule], context: Context) -> Iterator[StageWord]:
        for subrule in subrules[:_SUBRULES_MADE_UP_FOR]:
            centre = subrule.pairs
            if subrule.operator == "/<=" or _is_exception(subrule, context):
                centre = other_spellings(subrule, self._pairs)
            any_context = subrule.environment._replace(exceptions=())
            yield from self._sources.made_up(subrule.rule, centre, _alone(subrule, context), any_context)

    def _shown(
        self, words: Iterable[StageWord], subrules: list[Subrule], context: Context
    ) -> Iterator[ShownWord]:
        """Each of the words in which the context holds, marked at the first such place."""
        for word in words:
            found = (self._places(subrule, word, context) for subrule in subrules)
            for subrule, place in chain.from_iterable(found):
                yield self._marked(word, subrule, context, place)
                break

    def _places(
        self, subrule: Subrule, word: StageWord, context: Context
    ) -> Iterator[tuple[Subrule, CentrePlace]]:
        matcher = self._matcher
        is_exception = _is_exception(subrule, context)
        needs_centre = subrule.operator != "/<=" and not is_exception
        environment = _alone(subrule, context)
        without_exceptions = subrule.environment._replace(exceptions=())
        for place in matcher.places(subrule, word.alignment):
            if needs_centre and not self._has_centre(subrule, word, place):
                continue
            if not matcher.holds(environment, place.before, place.after):
                continue
            if not is_exception or matcher.holds(without_exceptions, place.before, place.after):
                yield subrule, place

    def _has_centre(self, subrule: Subrule, word: StageWord, place: CentrePlace) -> bool:
        stretch = word.alignment[place.at : len(word.alignment) - len(place.after)]
        if isinstance(subrule.centre, int):
            return len(stretch) == 1 and bool(subrule.centre >> stretch[0] & 1)
        return self._matcher.is_match(subrule.centre, list(stretch))

    def _marked(self, word: StageWord, subrule: Subrule, context: Context, place: CentrePlace) -> ShownWord:
        hidden = subrule.environment.hidden
        positions = context_positions(
            self._matcher, _pattern(subrule, context), hidden, word.alignment, place
        )
        values = [f"{variable} = {show_symbol(value.text)}" for variable, value in subrule.bindings.items()]
        return ShownWord(word, marked_cells(self._pairs, word.alignment, place, positions), ", ".join(values))


def concerned_pairs(subrule: Subrule, pairs: Pairs) -> int:
    """A word has a place for the subrule's centre only if it has one of these."""
    if subrule.pairs & pairs.insertions:
        return pairs.anything
    return pairs.siblings(subrule.pairs)


def other_spellings(subrule: Subrule, pairs: Pairs) -> int:
    """The pairs that may stand in place of the centre. The edge's bit stands for inserting nothing."""
    others = pairs.siblings(subrule.pairs) & ~subrule.pairs
    return others | EDGE if subrule.pairs & pairs.insertions else others


def _is_exception(subrule: Subrule, context: Context) -> bool:
    return any(each is context for each in subrule.clause.exceptions)


def _pattern(subrule: Subrule, context: Context) -> ContextPattern:
    written = subrule.clause.contexts + subrule.clause.exceptions
    patterns = subrule.environment.contexts + subrule.environment.exceptions
    return next(pattern for each, pattern in zip(written, patterns, strict=True) if each is context)


def _alone(subrule: Subrule, context: Context) -> Environment:
    """Where one context holds and no exception does, or where one exception holds."""
    environment = subrule.environment._replace(contexts=(_pattern(subrule, context),))
    return environment._replace(exceptions=()) if _is_exception(subrule, context) else environment


def _varied(candidates: Iterable[ShownWord], already: Iterable[ShownWord] = ()) -> list[ShownWord]:
    """A few of the first candidates. Those that differ at the centre and in its context are preferred."""
    chosen = list(already)
    spare: list[ShownWord] = []
    for candidate in candidates:
        if any(candidate.word.surface == other.word.surface for other in chosen + spare):
            continue
        is_new = all(_marked_part(candidate) != _marked_part(other) for other in chosen)
        if is_new and not any(_begin_alike(candidate, other) for other in chosen):
            chosen.append(candidate)
        else:
            spare.append(candidate)
        if len(chosen) == _WORDS_SHOWN or len(spare) == _WORDS_COMPARED:
            break
    for candidate in spare:
        if not any(_begin_alike(candidate, other) for other in chosen):
            chosen.append(candidate)
    return chosen[:_WORDS_SHOWN]


def _marked_part(shown: ShownWord) -> list[tuple[str, str]]:
    return [(cell.lexical, cell.surface) for cell in shown.cells if cell.role]


def _begin_alike(first: ShownWord, second: ShownWord) -> bool:
    """Whether they are likely to be forms of one stem, which would teach nothing new."""
    return first.word.alignment[:3] == second.word.alignment[:3]
