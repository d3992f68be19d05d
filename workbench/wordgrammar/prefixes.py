"""Reads a word from left to right, so that a walk of the lexicon can carry the word grammar as a state.

A state is what Earley's parser knows between two morphemes: the rules that have begun, each with the state
in which it began. Equal states are one object. Rules that recur on the left, as those for suffixes do, so
come back to a state that they have had, and an endless dictionary has only so many states. Rules that recur
on the right nest deeper and deeper. Past a limit the state is UNKNOWN, and the caller must ask the parser.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from workbench.model.diagnostics import LimitError
from workbench.model.grammar import ANY_CATEGORY
from workbench.model.lazy import LazyDict
from workbench.wordgrammar.chart import Chart, Effort
from workbench.wordgrammar.features import HoleError, substructure
from workbench.wordgrammar.forest import Constituent
from workbench.wordgrammar.grammar import Alternatives, Production, category_of
from workbench.wordgrammar.labels import Labels
from workbench.wordgrammar.morphemes import morpheme_structures
from workbench.wordgrammar.parser import Parser
from workbench.wordgrammar.shared_parses import holes

_MAX_STATES = 2000
_MAX_NESTING = 8
_MAX_ITEMS = 2000


class GrammarState:
    """The word grammar's view of the start of a word. States are compared by identity.

    Attributes:
        is_word: Whether the word may end here, or None if that is not known.
        items: The rules that have begun and need more.
        length: The morphemes so far, if the grammar reads their text, since each has a hole of its own.
    """

    __slots__ = ("is_word", "items", "length", "nesting")

    def __init__(self, is_word: bool | None, items: frozenset[_Item] = frozenset(), length: int = 0) -> None:
        self.is_word = is_word
        self.items = items
        self.length = length
        self.nesting: int = max((item.origin.nesting + 1 for item in items), default=0)


class _Item(NamedTuple):
    """A production that began in the state `origin`, and has `found` so many of its children."""

    production: Production
    features: int
    found: int
    origin: GrammarState


ANY_WORD = GrammarState(is_word=True)
"""The one state of a description with no word rules."""

UNKNOWN = GrammarState(is_word=None)
"""The state of a word that has passed a limit, or in which a rule compares the text of a morpheme."""


class PrefixReader:
    """`parser` must have word rules."""

    def __init__(self, parser: Parser) -> None:
        self._parser = parser
        self._grammar = parser.grammar
        self._effort = Effort()
        self._chart = Chart(parser.grammar, self._effort)
        self._states: dict[tuple[bool, frozenset[_Item], int], GrammarState] = {}
        self._morphemes = LazyDict(self._morpheme)
        self._after_labels = LazyDict(self._read_labels)
        self._after_structures = LazyDict(self._read_structures)
        self._unified = LazyDict(self._unify)
        self._heads = LazyDict(self._head)
        self._first_items = LazyDict(self._predict)
        self._constituents = LazyDict[int, Constituent](
            lambda features: Constituent(self._chart.category(features), features)
        )
        try:
            self._empty = [constituent.features for constituent in self._chart.constituents(())]
            self.start = GrammarState(is_word=bool(self._chart.words(())))
        except LimitError:
            self.start = UNKNOWN

    def after(self, state: GrammarState, entry: int) -> GrammarState | None:
        """The state past an entry, or None if no word begins so."""
        if state is ANY_WORD or state is UNKNOWN or not self._parser.index.is_morpheme(entry):
            return state
        return self._after_labels[state, self._parser.labels[entry]]

    def labels(self, entry: int) -> Labels:
        return self._parser.labels[entry]

    def structures(self, entry: int) -> Alternatives:
        """All that the grammar sees of a morpheme, but for its text."""
        return self._morphemes[self._parser.labels[entry], 0]

    def _morpheme(self, key: tuple[Labels, int]) -> Alternatives:
        labels, position = key
        text = holes(position) if self._grammar.reads_text else None
        try:
            return morpheme_structures(self._grammar, labels[0], labels, text)
        except HoleError:
            return ()

    def _read_labels(self, key: tuple[GrammarState, Labels]) -> GrammarState | None:
        state, labels = key
        structures = self._morphemes[labels, state.length]
        if not structures:
            return UNKNOWN
        return self._after_structures[state, structures]

    def _read_structures(self, key: tuple[GrammarState, Alternatives]) -> GrammarState | None:
        state, structures = key
        self._effort.reset()
        try:
            is_word, items = self._complete(state, map(self._chart.number, structures))
        except (HoleError, LimitError):
            return UNKNOWN
        if not is_word and not items:
            return None
        length = state.length + 1 if self._grammar.reads_text else 0
        reached = self._states.get((is_word, items, length))
        if reached is None:
            reached = GrammarState(is_word, items, length)
            if reached.nesting > _MAX_NESTING or len(self._states) == _MAX_STATES:
                return UNKNOWN
            self._states[is_word, items, length] = reached
        return reached

    def _complete(self, state: GrammarState, morpheme: Iterable[int]) -> tuple[bool, frozenset[_Item]]:
        """Whether a word ends with this morpheme, and the rules that then need more."""
        is_word = False
        open_items = set()
        # Each constituent that ends here, with the state in which it began. The list grows as it is read.
        found = [(features, state) for features in morpheme]
        seen = set(found)
        for features, origin in found:
            if origin is self.start and self._constituents[features].category == self._grammar.start:
                is_word = True
            for item in self._advanced([*origin.items, *self._first_items[origin]], features):
                if item.found < len(item.production.children):
                    open_items.add(item)
                    continue
                made = self._heads[item.features, item.production.head], item.origin
                if made not in seen:
                    seen.add(made)
                    found.append(made)
            if len(found) + len(open_items) > _MAX_ITEMS:
                raise LimitError("too many rules apply")
        return is_word, frozenset(open_items)

    def _advanced(self, items: Iterable[_Item], child: int) -> list[_Item]:
        """The items that take a child, each also with the children after it that span nothing."""
        advanced = []
        for production, features, found, origin in items:
            symbol = production.children[found]
            if not self._chart.fits(symbol, self._constituents[child]):
                continue
            unified = self._unified[features, symbol, child]
            if unified is not None:
                advanced += self._with_empty_children(_Item(production, unified, found + 1, origin))
        return advanced

    def _with_empty_children(self, item: _Item) -> list[_Item]:
        items = [item]
        if item.found < len(item.production.children):
            for empty in self._empty:
                items += self._advanced([item], empty)
        return items

    def _predict(self, state: GrammarState) -> list[_Item]:
        """The rules that may begin in a state: those that make what is wanted there, or its first part."""
        wanted = [_next_category(item) for item in state.items]
        if state is self.start:
            wanted.append(self._grammar.start)
        unused = list(self._grammar.productions)
        items = []
        for category in wanted:
            for production in [each for each in unused if _may_make(each, category)]:
                unused.remove(production)
                first = _Item(production, self._chart.number(production.features), 0, state)
                for item in self._with_empty_children(first):
                    if item.found < len(production.children):
                        items.append(item)
                        wanted.append(_next_category(item))
        return items

    def _unify(self, key: tuple[int, str, int]) -> int | None:
        features, symbol, child = key
        result = self._chart.unify_child(features, symbol, self._constituents[child])
        return result if isinstance(result, int) else None

    def _head(self, key: tuple[int, str]) -> int:
        features, head = key
        return self._chart.number(substructure(self._chart.structures[features], [head]))


def _next_category(item: _Item) -> str:
    return category_of(item.production.children[item.found])


def _may_make(production: Production, category: str) -> bool:
    made = category_of(production.head)
    return made == category or ANY_CATEGORY in (made, category)
