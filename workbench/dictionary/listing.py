"""Lists the dictionary: every path of entries that is not derived, with each of its surface forms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from workbench.dictionary.spelling import SpellingGuide, Spellings
from workbench.engine.compiled import Compiled
from workbench.engine.search import MAX_RESULTS
from workbench.lexicon.endings import Ending, Endings
from workbench.lexicon.index import Path
from workbench.lexicon.walk import Place, Walk
from workbench.rules.machine import RuleState
from workbench.rules.symbols import nfc

MAX_FORMS = 2_000_000
"""Where the tools that read a whole dictionary stop."""

ListedForm = tuple[str, Path]
"""A surface form and its entries. A dictionary has millions, so it is a plain pair."""


class _ChosenEntries(SpellingGuide):
    def __init__(self, compiled: Compiled, choose: Callable[[str], Iterable[int]]) -> None:
        super().__init__(compiled.lexicon, compiled.new_speller())
        self._choose = choose

    def entries(self, lexicon: str, state: RuleState) -> Iterable[int]:
        return self._choose(lexicon)


class Lister:
    """Endings are spelt once for each state of the rules, and shared by all the stems that reach it."""

    def __init__(self, compiled: Compiled, entries_of: Callable[[str], Iterable[int]] | None = None) -> None:
        """`entries_of` gives the entries to take from each lexicon, if not all of them."""
        self._parser = compiled.parser
        self._guide = _ChosenEntries(compiled, entries_of or compiled.lexicon.entries_of)
        self._walk = Walk(self._guide)
        self._endings = Endings(self._walk, MAX_RESULTS)

    @property
    def bounded(self) -> bool:
        """Whether a loop, or too many endings or spellings, has left something out so far."""
        return self._guide.bounded or self._endings.bounded

    def forms(self) -> Iterator[ListedForm]:
        parser = self._parser
        for surface, path in self._endings.stream(self._walk.start(self._guide.start)):
            if parser is None or parser.admitted((path,)):
                yield nfc(surface), path

    def all_forms(self) -> list[ListedForm] | None:
        """The whole dictionary, or None if it is endless or has too many forms."""
        forms = []
        for form in self.forms():
            forms.append(form)
            if self._guide.bounded or self._endings.bounded or len(forms) > MAX_FORMS:
                return None
        return None if self.bounded else forms

    def spell(self, coded: str) -> Spellings:
        """The ways to spell the start of a word, such as a stem that the lexicon does not have."""
        return self._guide.spell(coded, self._guide.start)

    def endings(self, continuation: str, state: RuleState) -> list[Ending]:
        """The ways to finish a word from a class, with no flag set."""
        return self._endings.of(Place(continuation, state))
