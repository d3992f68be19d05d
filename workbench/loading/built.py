"""Makes engines of a built file: a light one that recognizes through the file, and a whole one."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cached_property
from itertools import groupby
from threading import Lock

from workbench.engine.compiled import Compiled, compile_description
from workbench.engine.engine import Engine
from workbench.lexicon.index import Path
from workbench.loading.reading import no_collection, parse_cached
from workbench.model.description import Description
from workbench.model.diagnostics import Report
from workbench.model.expressions import Name
from workbench.model.lexicon import Entries, Lexicon
from workbench.model.source import Source, Span
from workbench.runtime import contents
from workbench.runtime.built import BuiltFile
from workbench.runtime.kinds import Stored
from workbench.runtime.layout import MALFORMED, Section
from workbench.runtime.recovery import spelt_entries


class Unpacked:
    def __init__(self, file: BuiltFile) -> None:
        self.file = file
        with file.guard():
            self.grammar = contents.unpack(file.container.section(Section.GRAMMAR))

    @cached_property
    def grammar_only(self) -> Compiled:
        return self._compiled(self.grammar.affixes)

    @cached_property
    def light(self) -> Engine:
        """It recognizes and generates. It knows only the stems that words have led it to."""
        return _ThroughFile(self.grammar_only, self.file)

    @cached_property
    def whole(self) -> Compiled:
        tables = self.file.tables
        with self.file.guard(), no_collection():
            return self._compiled(sorted(spelt_entries(tables).union(self.grammar.unspelt), key=tables.rank))

    def _compiled(self, entries: Iterable[Stored]) -> Compiled:
        """The description's warnings were given when it was built."""
        tables, report = self.file.tables, Report()
        source = Source(str(self.file.container.path), self.grammar.text, numbered=False)
        span = Span(source)
        with self.file.guard():
            blocks = [
                Lexicon(
                    Name(name, span), replace(Entries.of(map(tables.entry, own)), span=span), extends=True
                )
                for name, own in groupby(entries, key=lambda stored: tables.kinds[stored[0]].lexicon)
            ]
            parsed = parse_cached(source)
            report.extend(parsed.diagnostics)
            description = Description((*parsed.description.statements, *blocks), span)
            return replace(compile_description(description, report, self.grammar.automata), warnings=())


class _ThroughFile(Engine):
    def __init__(self, compiled: Compiled, file: BuiltFile) -> None:
        super().__init__(compiled)
        self._file = file
        self._numbers: dict[Stored, int] = {}
        self._lock = Lock()

    def segmentations(self, word: str, derived: bool) -> Collection[Path]:
        numbers, word = self._numbers, self.compiled.symbols.normal(word)
        try:
            paths = self._file.paths(word, derived)
            return [tuple([numbers.get(each) or self._adopt(each) for each in path]) for path in paths]
        except MALFORMED:
            raise self._file.damaged() from None

    def _adopt(self, stored: Stored) -> int:
        tables = self._file.tables
        with self._lock:
            if stored not in self._numbers:
                entry = tables.entry(stored)
                coded = self.compiled.symbols.encode(entry.form)
                self._numbers[stored] = self._index.adopt(tables.kinds[stored[0]].lexicon, entry, coded)
            return self._numbers[stored]
