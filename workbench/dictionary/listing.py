"""Lists the dictionary: every path of entries that is not derived, with each of its surface forms."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, takewhile

from workbench.engine.compiled import Compiled
from workbench.engine.search import MAX_RESULTS
from workbench.lexicon import flags
from workbench.lexicon.index import START, Path
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END
from workbench.rules.machine import Machine, State
from workbench.rules.symbols import nfc

MAX_FORMS = 2_000_000
"""Where the tools that read a whole dictionary stop."""

MAX_SPELLINGS = 4096
"""Of one entry. A change that no rule restricts multiplies them at every letter."""

FEW_SPELLINGS = 8

_MAX_INSERTIONS = 256

Frontier = list[tuple[State, str]]
"""The ways to spell the start of a lexical form: the rules' state after each, and its surface text."""

Ending = tuple[str, Path]

_NO_LEXICONS: frozenset[str] = frozenset()


class Lister:
    """Endings are spelt once for each state of the rules, and shared by all the stems that reach it.

    A path enters no lexicon twice, and a run of insertions no state twice. `bounded` tells whether
    that, a class with too many endings, or a form with more than `breadth` spellings has left anything out.
    """

    def __init__(self, compiled: Compiled, breadth: int = MAX_SPELLINGS) -> None:
        self.bounded = False
        self._breadth = breadth
        self._parser = compiled.parser
        self._index = compiled.lexicon
        self._machine = Machine(compiled.rules.pairs, compiled.rules.constraints)
        pairs = compiled.rules.pairs
        self._by_code = {compiled.symbols.encode(symbol): mask for symbol, mask in pairs.by_lexical.items()}
        self._steps = LazyDict[State, LazyDict[str, Frontier]](
            lambda state: LazyDict(lambda code: self._step(state, code))
        )
        self._endings = LazyDict(self._all_endings)
        self.start: Frontier = [(self._machine.start(), "")]

    def forms(self) -> Iterator[Ending]:
        parser = self._parser
        for surface, path in self._continue(START, self.start[0][0], flags.UNSET, _NO_LEXICONS):
            if parser is None or parser.admitted((path,)):
                yield nfc(surface), path

    def all_forms(self) -> list[Ending] | None:
        """None if they are endless or too many."""
        found = list(takewhile(lambda _: not self.bounded, islice(self.forms(), MAX_FORMS + 1)))
        return None if self.bounded or len(found) > MAX_FORMS else found

    def advance(self, frontier: Frontier, coded: str) -> Frontier:
        steps = self._steps
        for code in coded:
            frontier = [(to, text + more) for state, text in frontier for to, more in steps[state][code]]
            if len(frontier) > self._breadth:
                frontier = self._thinned(frontier)
        return frontier

    def _thinned(self, frontier: Frontier) -> Frontier:
        """The shortest spellings. Each state keeps one, so that a word that has some form still has."""
        ways = sorted(dict.fromkeys(frontier), key=lambda way: len(way[1]))
        if len(ways) > self._breadth:
            # The list can no longer be whole, so there is no use in a long one.
            self.bounded, self._breadth = True, FEW_SPELLINGS
        kept = ways[: self._breadth]
        return kept + list({state: (state, text) for state, text in ways[self._breadth :][::-1]}.values())

    def endings(self, continuation: str, state: State) -> list[Ending]:
        """The ways to finish a word from a class, with no flag set."""
        return self._endings[continuation, state, flags.UNSET, _NO_LEXICONS]

    def _continue(
        self, continuation: str, state: State, settings: flags.Settings, entered: frozenset[str]
    ) -> Iterator[Ending]:
        index = self._index
        for lexicon in index.members[continuation]:
            if lexicon == END:
                yield from ((text, ()) for last, text in self._insertions(state) if last.final)
            elif lexicon in entered:
                self.bounded = True
            elif lexicon not in index.derivational:
                inside = entered | {lexicon}
                for entry in index.entries_of([lexicon]):
                    yield from self._through(entry, state, settings, inside)

    def _through(
        self, entry: int, state: State, settings: flags.Settings, entered: frozenset[str]
    ) -> Iterator[Ending]:
        index = self._index
        after = index.settings_after(settings, entry)
        if after is None:
            return
        following = index.continuations[entry]
        entered &= index.reachable[following]
        for reached, text in self.advance([(state, "")], index.coded[entry]):
            place = following, reached, after, entered
            for rest, path in self._continue(*place) if index.is_large[following] else self._endings[place]:
                yield text + rest, (entry, *path)

    def _all_endings(self, place: tuple[str, State, flags.Settings, frozenset[str]]) -> list[Ending]:
        found: dict[Ending, None] = {}
        for ending in self._continue(*place):
            if len(found) == MAX_RESULTS:
                self.bounded = True
                break
            found[ending] = None
        return list(found)

    def _step(self, state: State, code: str) -> Frontier:
        sides = self._machine.pairs.sides
        ways = [
            (target, text + sides[pair][1])
            for before, text in self._insertions(state)
            for pair, target in self._machine.steps(before, self._by_code.get(code, 0))
        ]
        return self._thinned(ways) if len(ways) > self._breadth else ways

    def _insertions(self, state: State, passed: tuple[State, ...] = ()) -> Frontier:
        """The state itself, and those that insertions lead to."""
        found = [(state, "")]
        pairs = self._machine.pairs
        for pair, target in self._machine.steps(state, pairs.insertions):
            if target is state or target in passed or len(found) > _MAX_INSERTIONS:
                self.bounded = True
            else:
                further = self._insertions(target, (*passed, state))
                found += ((last, pairs.sides[pair][1] + text) for last, text in further)
        return found
