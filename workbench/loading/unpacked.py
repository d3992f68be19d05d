"""Turns a built file back into a compiled description, either whole or without its stems."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import groupby
from threading import Lock

from workbench.engine.compiled import Compiled, compile_description
from workbench.engine.engine import Engine
from workbench.lexicon.index import Path
from workbench.lexicon.weights import Lines, TaggedCost
from workbench.loading.cached_parsing import parse_cached
from workbench.loading.garbage_collection import collector_paused
from workbench.loading.word_shapes import WordShapes
from workbench.model.description import Description
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.invisible import has_invisible
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import Entries, Lexicon
from workbench.model.source import Source, Span
from workbench.model.weights import WeightTable
from workbench.rules.symbols import MAX_INPUT, nfc
from workbench.runtime.built import BuiltFile
from workbench.runtime.container import MALFORMED
from workbench.runtime.decoded_file import DecodedFile
from workbench.runtime.entry_kinds import StoredEntry, StoredPath
from workbench.runtime.grammar_section import decode_grammar
from workbench.runtime.graph_entries import entries_in_graph
from workbench.runtime.layout import Section
from workbench.runtime.python_reader import PythonReader


class UnpackedFile:
    """Each part is made when it is first asked for. `notice` is the comments of a flat file."""

    def __init__(self, file: BuiltFile) -> None:
        self._file = file
        with file.reporting_damage():
            self._grammar = decode_grammar(file.container.section(Section.GRAMMAR))
            self._decoded = DecodedFile(file.container)
        self.notice = self._grammar.notice

    @cached_property
    def without_stems(self) -> Compiled:
        """Its tables of weights stay in the file, and are searched there."""
        return self._compile_with(self._grammar.affixes, stored_weights=self._weights_in_file())

    @cached_property
    def whole(self) -> Compiled:
        """This reads every stem out of the graph, which is slow."""
        with self._file.reporting_damage(), collector_paused():
            entries = entries_in_graph(self._decoded).union(self._grammar.unspelt)
            tables = []
            if self._decoded.weights is not None:
                heads = [(pos, lemma) for pos, lemma in map(self._decoded.head, entries) if lemma]
                tables = [table.as_written(heads) for table in self._decoded.weights.tables]
            return self._compile_with(sorted(entries, key=self._decoded.written_order), tables)

    @cached_property
    def whole_engine(self) -> Engine:
        return Engine(self.whole)

    @cached_property
    def light_engine(self) -> _FileEngine:
        """It recognizes and generates. It knows only the stems that words have led it to."""
        return _FileEngine(self.without_stems, self._file, self._decoded, lambda: self.whole_engine)

    @cached_property
    def word_shapes(self) -> WordShapes:
        return WordShapes(self._file, self._decoded, self.light_engine, self.light_engine.adopt_path)

    def engine_for(self, text: str, *, as_word: bool = False) -> Engine | None:
        """An engine that answers as the whole one does about the glosses and lemmas that are part of `text`.

        With `as_word` it can inflect the text: it knows the stems of its analyses too, and every tag. None if
        all stems must be read.
        """
        # Which invisible characters count is known only once the description is compiled.
        if len(text) > MAX_INPUT or has_invisible(text):
            return None
        with self._file.reporting_damage(), collector_paused():
            texts = {nfc(text), " ".join(nfc(text).split())}
            if as_word:
                lemmas = self._lemmas_in_analyses(texts)
                if lemmas is None:
                    return None
                texts |= lemmas
            found = self._file.entries_for("\n".join(texts))
            if found is None:
                return None
            entries = found.wanted.union(self._grammar.affixes, self._grammar.unspelt)
            if as_word:
                entries.update(self._decoded.one_of_each_gloss(found.samples))
            ordered = sorted(entries, key=self._decoded.written_order)
            compiled = self._compile_with(ordered, stored_weights=self._weights_in_file())
        if compiled.lexicon.notation.tag_mark and compiled.lexicon.special_tags.optional:
            # An optional sign may stand within a lemma, which is then no part of what was asked.
            return None
        if as_word and compiled.directions_differ:
            return None
        return Engine(compiled)

    def _lemmas_in_analyses(self, words: Iterable[str]) -> set[str] | None:
        lemmas = set()
        for word in words:
            paths = self._file.paths(word, derived=True)
            if paths is None:
                return None
            for path in paths:
                for stored in path:
                    _, lemma = self._decoded.head(stored)
                    lemmas.add(lemma)
        return lemmas

    def _weights_in_file(self) -> list[Lines] | None:
        if self._decoded.weights is None:
            return None
        return [_FileLines(self._file, table) for table in self._decoded.weights.tables]

    def _compile_with(
        self,
        entries: Iterable[StoredEntry],
        tables: Sequence[WeightTable] = (),
        stored_weights: Sequence[Lines] | None = None,
    ) -> Compiled:
        source = Source(str(self._file.container.path), self._grammar.text, numbered=False)
        span = Span(source)
        with self._file.reporting_damage():
            blocks = self._lexicon_blocks(entries, span)
            placed_tables = [replace(table, span=span) for table in tables]
            parsed = parse_cached(source)
            # A loop that was built had been allowed, by a comment that the file does not keep.
            # And the entry that sets a flag may be among those left out.
            report = Report(allowed=["null-loop", "unset-flag"])
            report.extend(parsed.diagnostics)
            description = Description((*parsed.description.statements, *blocks, *placed_tables), span)
            compiled = compile_description(description, report, self._grammar.automata, stored_weights)
        # The description's warnings were given when it was built.
        return replace(compiled, warnings=())

    def _lexicon_blocks(self, entries: Iterable[StoredEntry], span: Span) -> list[Lexicon]:
        """The file's text declares each lexicon with no entries, and these blocks extend them."""
        blocks = []
        for name, stored in groupby(entries, key=self._decoded.lexicon_of):
            block_entries = replace(Entries.of(map(self._decoded.entry, stored)), span=span)
            blocks.append(Lexicon(Name(name, span), block_entries, extends=True))
        return blocks


class _FileLines:
    """A built file's table of weights, which reports any damage that a search of it meets."""

    def __init__(self, file: BuiltFile, table: Lines) -> None:
        self.columns = table.columns
        self._file = file
        self._table = table

    def has_first_cell(self, cell: str) -> bool:
        try:
            return self._table.has_first_cell(cell)
        except MALFORMED:
            raise self._file.damaged() from None

    def with_key(self, key: str) -> Sequence[TaggedCost]:
        try:
            return self._table.with_key(key)
        except MALFORMED:
            raise self._file.damaged() from None


class _FileEngine(Engine):
    """Finds a word's paths in a built file's graph, and adds their entries to its own lexicon."""

    def __init__(
        self, compiled: Compiled, file: BuiltFile, decoded: DecodedFile, whole: Callable[[], Engine]
    ) -> None:
        super().__init__(compiled)
        self._whole = whole
        self._file = file
        self._decoded = decoded
        # There is one without derivation and one with it.
        self._python_readers = LazyDict(partial(PythonReader, decoded))
        self._numbers: dict[StoredEntry, int] = {}
        self._lock = Lock()

    def segmentations(self, word: str, derived: bool) -> Collection[Path]:
        symbols = self.compiled.symbols
        word = symbols.normal(symbols.cleaned(word))
        numbers = self._numbers
        # Every word comes through here, and `try` costs less than `reporting_damage`.
        try:
            stored_paths = self._file.paths(word, derived)
            if stored_paths is None:
                stored_paths = self._python_readers[derived].paths(word)
            paths = []
            for stored_path in stored_paths:
                path = []
                for stored in stored_path:
                    number = numbers.get(stored)
                    if number is None:
                        number = self._adopt(stored)
                    path.append(number)
                paths.append(tuple(path))
        except MALFORMED:
            raise self._file.damaged() from None
        return paths

    def derived_lemma(self, word: str, ranked: Iterable[StoredPath]) -> str | None:
        """The citation form by the first of a word's paths that the word grammar admits, if there is one."""
        try:
            paths = list(map(self.adopt_path, ranked))
        except MALFORMED:
            raise self._file.damaged() from None
        for path in self._grammatical(paths):
            return self._citations.lemma(self._typed(word), path)
        return None

    def adopt_path(self, path: StoredPath) -> Path:
        numbers = self._numbers
        return tuple([numbers[stored] if stored in numbers else self._adopt(stored) for stored in path])

    def begins_word(self, text: str) -> bool:
        symbols = self.compiled.symbols
        with self._file.reporting_damage():
            return self._python_readers[False].begins_word(symbols.normal(symbols.cleaned(text)))

    def _with_all_stems(self) -> Engine:
        return self._whole()

    def _adopt(self, stored: StoredEntry) -> int:
        with self._lock:
            # Another thread may have been first.
            if stored not in self._numbers:
                entry = self._decoded.entry(stored)
                coded_form = self.compiled.symbols.encode(entry.form)
                self._numbers[stored] = self._index.adopt(self._decoded.lexicon_of(stored), entry, coded_form)
            return self._numbers[stored]
