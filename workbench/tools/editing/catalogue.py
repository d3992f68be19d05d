"""Lists a description's entries a page at a time, and the names that a search or an entry can use."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.lexicon.classes import START
from workbench.lexicon.entry_search import EntryFilter, EntrySearch
from workbench.model.lexicon import END
from workbench.model.patterns import Pattern
from workbench.model.results import Form
from workbench.model.source import Span
from workbench.tools.editing.blocks import Blocks, EntryAddress
from workbench.tools.editing.entry_fields import EntryFields, fields_of

PAGE_SIZE = 50


@dataclass(frozen=True)
class CatalogueRow:
    """One entry. Its `lemma` is empty if it has none."""

    fields: EntryFields
    lemma: str
    lexicon: str
    span: Span
    address: EntryAddress


@dataclass(frozen=True)
class CataloguePage:
    """The `rows` are those from `start` on, among the `total` that were found."""

    rows: list[CatalogueRow]
    start: int
    total: int

    @property
    def previous_start(self) -> int | None:
        if self.start == 0:
            return None
        return max(0, self.start - PAGE_SIZE)

    @property
    def next_start(self) -> int | None:
        if self.start + PAGE_SIZE >= self.total:
            return None
        return self.start + PAGE_SIZE

    @property
    def is_one_of_several(self) -> bool:
        return self.total > PAGE_SIZE


class Catalogue:
    """`continuations` are the names that an entry can go on to. They and the parts of speech are sorted."""

    def __init__(self, compiled: Compiled, engine: Engine) -> None:
        index = compiled.lexicon.written
        self._index = index
        self._engine = engine
        self.search = EntrySearch(index, compiled.rules.pairs.abstract_symbols())
        self.blocks = Blocks(index.blocks)
        self.parts_of_speech = sorted(index.used_parts_of_speech())
        names = {END, *index.classes.lexicon_names, *index.classes.class_names}
        names.update(pattern.name.text for pattern in index.description.all(Pattern))
        self.continuations = sorted(names - {START})

    def page(self, wanted: EntryFilter, start: int = 0) -> CataloguePage:
        """A `start` that lies past the last page gives the last page."""
        found = self.search.find(wanted)
        last_page = max(0, len(found) - 1) // PAGE_SIZE
        start = min(start, last_page * PAGE_SIZE)
        rows = [self._row(entry) for entry in found[start : start + PAGE_SIZE]]
        return CataloguePage(rows, start, len(found))

    def paradigm(self, lemma: str) -> list[Form]:
        """Empty where there is no lemma, or no lexicon to look in."""
        if not lemma or not self._index.blocks:
            return []
        return self._engine.paradigm(lemma)

    def _row(self, number: int) -> CatalogueRow:
        entry = self._index.entry(number)
        return CatalogueRow(
            fields=fields_of(entry),
            lemma=self._index.lemma(number),
            lexicon=self._index.lexicon_of(number),
            span=entry.span,
            address=self.blocks.address_of(number),
        )
