"""One version of a description, with the questions that a comparison asks of it again and again."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from workbench.engine.compiled import Compiled
from workbench.lexicon.classes import START
from workbench.lexicon.gloss import has_joined_word
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END
from workbench.rules.speller import Speller
from workbench.tools.diff.shared_spellings import SharedSpellings
from workbench.tools.diff.tables import tables_of
from workbench.wordgrammar.prefixes import ANY_WORD, GrammarState, PrefixReader

Position = Place[GrammarState]
"""A point in the lexicon, with the flags and the word grammar's state. The rules are no part of it."""


class _Links(Guide[GrammarState]):
    """Takes only the entries that have no form and no gloss."""

    def __init__(self, version: Version) -> None:
        super().__init__(version.index)
        self._links = version.kept.links

    def entries(self, lexicon: str, state: GrammarState) -> Iterable[int]:
        return self._links[lexicon]


class Version:
    """With `derived`, its words include the derived ones.

    `entrances[position]` gives, for each lexicon that can come next and for END, the positions from which it
    is entered. Links are followed on the way, since they leave no trace in a word.
    """

    def __init__(self, compiled: Compiled, *, derived: bool) -> None:
        self.compiled = compiled
        self.index = compiled.lexicon
        self.derived = derived
        self.kept = tables_of(self.index)
        self.tables = self.kept.by_lexicon
        self.marks = self.kept.marks
        self.walk = Walk(_Links(self), derived=derived)
        self.entrances = LazyDict(self._find_entrances)
        self.reader: PrefixReader | None = None
        if compiled.parser is not None and compiled.parser.grammar.productions:
            self.reader = PrefixReader(compiled.parser)
        self.is_stem = LazyDict(self._is_stem)

    @cached_property
    def speller(self) -> Speller:
        return self.compiled.new_speller()

    @cached_property
    def spellings(self) -> SharedSpellings:
        return SharedSpellings(self.index, self.speller)

    @property
    def grammar_start(self) -> GrammarState:
        return ANY_WORD if self.reader is None else self.reader.start

    def grammar_after(self, state: GrammarState, entry: int) -> GrammarState | None:
        return state if self.reader is None else self.reader.after(state, entry)

    def after(self, position: Position, entry: int) -> list[Position]:
        """Where a morpheme leads, if it can come next."""
        entrances = self.entrances[position].get(self.index.lexicon_of(entry))
        if entrances is None:
            return []
        state = self.grammar_after(position.state, entry)
        if state is None:
            return []
        targets = [self.walk.after(entrance, entry, state) for entrance in entrances]
        return [target for target in targets if target is not None]

    def may_end(self, position: Position) -> bool | None:
        """Whether a word may end here, or None if only the parser can tell."""
        if END not in self.entrances[position]:
            return False
        return position.state.is_word

    def _find_entrances(self, position: Position) -> dict[str, list[Position]]:
        entrances: dict[str, list[Position]] = {}
        for reached, _ in self.walk.explore([position]):
            for member in self.walk.members(reached.continuation):
                entrances.setdefault(member, []).append(reached)
        return entrances

    def _is_stem(self, entry: int) -> bool:
        """Where entries have no glosses, those that begin a word are taken for its stems."""
        index = self.index
        if index.is_derivational(entry):
            return False
        gloss = index.gloss_text(entry)
        if gloss:
            return index.has_lemma(entry) and not has_joined_word(gloss)
        return bool(index.form(entry)) and index.lexicon_of(entry) in index.classes.members(START)
