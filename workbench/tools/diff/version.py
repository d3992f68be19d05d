"""One version of a description, with the questions that a comparison asks of it again and again."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import repeat

from workbench.engine.compiled import Compiled
from workbench.lexicon.classes import START
from workbench.lexicon.gloss import has_joined_word
from workbench.lexicon.walk import Guide, Place, Walk
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import END
from workbench.rules.speller import Speller
from workbench.tools.diff.text_index import SharedIndexes
from workbench.wordgrammar.prefixes import ANY_WORD, GrammarState, PrefixReader

Position = Place[GrammarState]
"""A point in the lexicon, with the flags and the word grammar's state. The rules are no part of it."""


class _Links(Guide[GrammarState]):
    """Takes only the entries that have no form and no gloss."""

    def __init__(self, version: Version) -> None:
        super().__init__(version.index)
        self._version = version
        self._links = LazyDict(self._find_links)

    def entries(self, lexicon: str, state: GrammarState) -> Iterable[int]:
        return self._links[lexicon]

    def _find_links(self, lexicon: str) -> list[int]:
        table = self._version.tables[lexicon]
        if all(table.forms):
            return []
        rows = zip(table.entries, table.forms, table.glosses, strict=True)
        return [entry for entry, form, gloss in rows if not form and not gloss]


class Version:
    """With `derived`, its words include the derived ones.

    `entrances[position]` gives, for each lexicon that can come next and for END, the positions from which it
    is entered. Links are followed on the way, since they leave no trace in a word.

    `marks[lexicon]` is one more column of its table: each entry's flags and templates, as one text.
    """

    def __init__(self, compiled: Compiled, gloss_indexes: SharedIndexes, *, derived: bool) -> None:
        self.gloss_indexes = gloss_indexes
        self.compiled = compiled
        self.index = compiled.lexicon
        self.derived = derived
        self.tables = LazyDict(self.index.table_of)
        self.marks = LazyDict(self._find_marks)
        self.walk = Walk(_Links(self), derived=derived)
        self.entrances = LazyDict(self._find_entrances)
        self.reader: PrefixReader | None = None
        if compiled.parser is not None and compiled.parser.grammar.productions:
            self.reader = PrefixReader(compiled.parser)
        self.is_stem = LazyDict(self._is_stem)

    @cached_property
    def speller(self) -> Speller:
        return self.compiled.new_speller()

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

    def _find_marks(self, lexicon: str) -> list[str]:
        return list(map(self._mark_of_entry.get, self.tables[lexicon].entries, repeat("")))

    @cached_property
    def _mark_of_entry(self) -> dict[int, str]:
        # Thousands of entries may share one record, which is slow to hash.
        by_identity: dict[int, str] = {}
        marks = {}
        for entry in self.index.entries_with_extras:
            extras = self.index.extras(entry)
            mark = by_identity.get(id(extras))
            if mark is None:
                mark = by_identity[id(extras)] = " ".join([*map(str, extras.flags), *extras.features])
            marks[entry] = mark
        return marks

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
