"""Finds the words that are left with no surface form by some of the rules' automata, and by nothing else."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from workbench.engine.compiled import Compiled
from workbench.lexicon.index import Path
from workbench.lexicon.walk import Guide, Place, WalkByLexicon
from workbench.model.diagnostics import LimitError
from workbench.model.lazy import LazyDict
from workbench.model.numbering import Numbering
from workbench.rules.compiler import Constraint
from workbench.rules.machine import Machine, RuleState
from workbench.rules.speller import Speller
from workbench.tools.check.tried_words import TriedWords

_MAX_LISTED_TRIED = 5000
_MAX_PATHS_PARSED = 5000
_MAX_ENDINGS_QUEUED = 300_000
_SPARE_STEPS = 3_000_000
"""All the searches of one run share these, besides trying each entry twice."""

_WORDS_SHOWN = 5

_Reached = frozenset[RuleState]
"""The states that the spellings of a lexical form have led to. With none, it cannot be spelt."""


class FormReader:
    """Tells whether some automata give a lexical form any spelling, without listing the spellings."""

    def __init__(self, compiled: Compiled, constraints: Iterable[Constraint]) -> None:
        self._speller = Speller(Machine(compiled.rules.pairs, constraints), compiled.symbols)
        self.start = self._with_insertions([self._speller.start()])
        self.after = LazyDict(self._step)

    def has_form(self, coded: str) -> bool:
        reached = self.start
        for code in coded:
            reached = self.after[reached, code]
        return _can_end(reached)

    def _step(self, key: tuple[_Reached, str]) -> _Reached:
        reached, code = key
        moves = self._speller.moves
        return self._with_insertions(move.target for state in reached for move in moves(state, code))

    def _with_insertions(self, states: Iterable[RuleState]) -> _Reached:
        reached = set(states)
        pending = list(reached)
        for state in pending:
            for move in self._speller.insertions(state):
                if move.target not in reached:
                    reached.add(move.target)
                    pending.append(move.target)
        return frozenset(reached)


def _can_end(reached: _Reached) -> bool:
    return any(state.final for state in reached)


class Blame:
    """Decides whether the loss of a form is the fault of the `sides`: one group of automata, or two.

    A form that has no spelling without them either is lost anyway. Two sides must both have a part: either
    the form is saved by leaving out any one, or each allows it when alone and the two together do not.
    """

    def __init__(self, compiled: Compiled, sides: Sequence[Sequence[Constraint]]) -> None:
        everything = compiled.rules.constraints
        suspects = [constraint for side in sides for constraint in side]
        rest = [constraint for constraint in everything if constraint not in suspects]
        selections: list[Sequence[Constraint]] = [rest, everything]
        if len(sides) == 2:
            first, second = sides
            selections += [[*rest, *first], [*rest, *second], first, second, suspects]
        self._compiled = compiled
        self._selections = selections

    @cached_property
    def readers(self) -> list[FormReader]:
        return [FormReader(self._compiled, selection) for selection in self._selections]

    def holds_for(self, coded: str) -> bool:
        by_rest, *others = self.readers
        return by_rest.has_form(coded) and self.holds_with([True, *(each.has_form(coded) for each in others)])

    def holds_with(self, has_form: Sequence[bool]) -> bool:
        """`has_form` is the verdict of each of the `readers`.

        Given only the first two, it does not ask whether both sides have a part.
        """
        by_rest, by_all, *of_two_sides = has_form
        if by_all or not by_rest:
            return False
        if not of_two_sides:
            return True
        without_second, without_first, by_first, by_second, by_both = of_two_sides
        return (without_first and without_second) or (by_first and by_second and not by_both)


class Loss(NamedTuple):
    """Lexical `forms` of words that are lost.

    If it `is_complete` there are no others. So with no forms, either none is lost or the search gave up.
    """

    forms: list[str]
    is_complete: bool

    @property
    def text(self) -> str:
        """A clause for a message."""
        if not self.forms:
            if self.is_complete:
                return "no word of the lexicon is lost by it"
            return "no lost word was found, but the lexicon is too large to be sure"
        shown = f"in the lexicon it loses {', '.join(self.forms[:_WORDS_SHOWN])}"
        if not self.is_complete:
            return f"{shown} and perhaps more"
        if len(self.forms) > _WORDS_SHOWN:
            return f"{shown} and {len(self.forms) - _WORDS_SHOWN:,} more"
        return shown


class _GaveUpError(Exception):
    """A search has spent its steps."""


class _BlameGuide(Guide[int]):
    """Lets a word end only if the blame holds for it.

    A state is the number of what all the readers have reached. There are only so many, so a walk ends
    even where the dictionary is endless.
    """

    def __init__(self, compiled: Compiled, blame: Blame, readers: list[FormReader], steps: int) -> None:
        super().__init__(compiled.lexicon)
        self.steps_left = steps
        self._blame = blame
        self._readers = readers
        self._states = Numbering[tuple[_Reached, ...]](tuple(reader.start for reader in readers))
        self._after = LazyDict(self._step)

    def through(self, entry: int, state: int) -> Iterable[tuple[int, str]]:
        self.steps_left -= 1
        if self.steps_left < 0:
            raise _GaveUpError
        for code in self.index.coded_form(entry):
            state = self._after[state, code]
        by_rest = self._states.in_order[state][0]
        return [(state, "")] if by_rest else []

    def at_end(self, state: int) -> Iterable[str]:
        has_form = [_can_end(reached) for reached in self._states.in_order[state]]
        return [""] if self._blame.holds_with(has_form) else []

    def _step(self, key: tuple[int, str]) -> int:
        state, code = key
        before = self._states.in_order[state]
        self.steps_left -= sum(map(len, before))
        readers = self._readers
        return self._states[
            tuple([reader.after[reached, code] for reader, reached in zip(readers, before, strict=True)])
        ]


_Sources = dict[Place[int], list[tuple[Place[int], Path]]]
"""For each place, the places that lead to it, each with the entry on the way if there is one."""


class LostWords:
    """Derived words count too. A row of entries that the word grammar refuses is no word."""

    def __init__(self, compiled: Compiled, tried: TriedWords) -> None:
        self._compiled = compiled
        self._index = compiled.lexicon
        self._tried = tried
        self._spare_steps = _SPARE_STEPS

    def by(self, blame: Blame) -> Loss:
        lost = [coded for coded in self._listed_forms if blame.holds_for(coded)]
        all_are_listed = (
            not self._tried.bounded
            and len(self._tried.lost) <= _MAX_LISTED_TRIED
            and not self._index.classes.derivational
        )
        if lost or all_are_listed:
            return Loss([self._compiled.symbols.decode(coded) for coded in lost], all_are_listed)
        try:
            # Two readers are much quicker than all, and mostly enough.
            path = self._search(blame, blame.readers[:2])
            if path is not None and not blame.holds_for(self._index.coded_lexical_form(path)):
                path = self._search(blame, blame.readers)
        except (_GaveUpError, LimitError):
            return Loss([], is_complete=False)
        if path is None:
            return Loss([], is_complete=True)
        return Loss([self._index.lexical_form(path)], is_complete=False)

    @cached_property
    def _listed_forms(self) -> list[str]:
        """The coded forms among the tried words that have no surface form, for whatever reason."""
        return list(dict.fromkeys(map(self._index.coded_lexical_form, self._tried.lost[:_MAX_LISTED_TRIED])))

    def _search(self, blame: Blame, readers: list[FormReader]) -> Path | None:
        """One word that is lost, if there is any."""
        guide = _BlameGuide(self._compiled, blame, readers, self._spare_steps + 2 * len(self._index.entries))
        try:
            return self._word_of(WalkByLexicon(guide, derived=True))
        finally:
            self._spare_steps = max(0, min(self._spare_steps, guide.steps_left))

    def _word_of(self, walk: WalkByLexicon[int]) -> Path | None:
        start = walk.start(0)
        first_ways: dict[Place[int], Path] = {start: ()}
        sources: _Sources = {start: []}
        ends = []
        for place, steps in walk.explore([start]):
            for step in steps:
                target = step.target
                if target is None:
                    if self._is_word(first_ways[place]):
                        return first_ways[place]
                    ends.append(place)
                    continue
                taken = () if step.entry is None else (step.entry,)
                if target not in sources:
                    sources[target] = []
                    first_ways[target] = first_ways[place] + taken
                sources[target].append((place, taken))
        return self._word_among(ends, sources, start)

    def _word_among(self, ends: list[Place[int]], sources: _Sources, start: Place[int]) -> Path | None:
        """The word grammar has refused the first way to each end, so go backwards through the others."""
        queue: deque[tuple[Place[int], Path]] = deque((end, ()) for end in ends)
        parsed = 0
        while queue:
            place, ending = queue.popleft()
            if place == start:
                parsed += 1
                if self._is_word(ending):
                    return ending
            queue.extend((source, taken + ending) for source, taken in sources[place])
            if (
                parsed > _MAX_PATHS_PARSED
                or len(queue) > _MAX_ENDINGS_QUEUED
                or len(ending) > _MAX_PATHS_PARSED
            ):
                raise _GaveUpError
        return None

    def _is_word(self, path: Path) -> bool:
        parser = self._compiled.parser
        return parser is None or bool(parser.admitted([path]))
