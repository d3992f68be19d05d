"""Reads the files of a description and compiles them. Whatever has not changed comes from the cache."""

from __future__ import annotations

import os
from bisect import insort
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from workbench.automata.dfa import Dfa
from workbench.dsl.reader import Parsed, parse
from workbench.engine.compiled import Compiled, compile_description
from workbench.formats.flat import is_flat
from workbench.lexicon.reuse import EarlierIndex
from workbench.loading.cached_parsing import parse_cached
from workbench.loading.garbage_collection import collector_paused
from workbench.loading.locations import SUFFIX, FileFinder, exists, is_tlm_name, suggestion
from workbench.loading.unpacked import UnpackedFile
from workbench.loading.watching import Watcher
from workbench.model.description import Description, Include, Statement
from workbench.model.diagnostics import DescriptionError, Diagnostic, Report, WorkbenchError
from workbench.model.grammar import Template, WordRule
from workbench.model.lazy import LazyDict
from workbench.model.lexicon import Lexicon
from workbench.model.rules import Rule
from workbench.model.source import Source, Span, shown_path
from workbench.model.specs import Spec, Use
from workbench.runtime.built import BuiltFile
from workbench.runtime.layout import is_built
from workbench.storage import cache
from workbench.storage.description_encoding import description_encoding
from workbench.storage.text import normalised, read_bytes, tlm_source

if TYPE_CHECKING:
    from workbench.loading.tables import TableLoader

MAX_INCLUDE_DEPTH = 50


class _Decoded(NamedTuple):
    """A file's `source`, the `notices` about its encoding, and all that those depend on besides its label."""

    data: bytes
    encoding: str | None
    source: Source
    notices: list[Diagnostic]


class Loader:
    """Reads each file, and compiles each description, at most once. Paths are absolute."""

    def __init__(self, encoding: str | None = None, finder: FileFinder | None = None) -> None:
        """Any path that a description names must go through `finder`, or a Git revision would lack it."""
        self.watcher = Watcher()
        self.finder = finder or FileFinder()
        self._encoding = encoding
        self._parsed: dict[Path, Parsed] = {}
        self._unsaved: set[Path] = set()
        # Every spec file asks for its description's folder. If the answer changes, this loader is stale.
        self._files_in = LazyDict(self.finder.files_in)
        self._compiled: dict[Path, Compiled | WorkbenchError] = {}
        # By a file's label and text: what this loader has parsed, and what the one that it renews had.
        self._by_text: dict[tuple[str, str], Parsed] = {}
        self._earlier_by_text: dict[tuple[str, str], Parsed] = {}
        self._earlier_compiled: dict[Path, Compiled] = {}
        self._tables: TableLoader | None = None
        self._earlier_tables: TableLoader | None = None
        # Likewise by its label alone.
        self._decoded: dict[str, _Decoded] = {}
        self._earlier_decoded: dict[str, _Decoded] = {}

    def renewed(self) -> Loader:
        """A loader that reads every file again, but parses only those that have changed.

        It also keeps as much of each description's index as still fits: see `lexicon.reuse`.
        """
        loader = Loader(self._encoding, self.finder)
        loader._earlier_by_text = self._by_text
        loader._earlier_decoded = self._decoded
        loader._earlier_compiled = self.descriptions()
        loader._earlier_tables = self._tables
        # A save with a mistake must not cost the next one what was kept.
        for root in self._compiled.keys() & self._earlier_compiled.keys():
            loader._earlier_compiled.setdefault(root, self._earlier_compiled[root])
        return loader

    def prepare_for_edits(self) -> None:
        """Parse the rules that came from the cache, so that after an edit only the changed one needs it."""
        for parsed in self._parsed.values():
            if parsed.description.all(Rule):
                parse(parsed.description.span.source)

    def is_stale(self) -> bool:
        """Whether any file or folder that was read has changed since."""
        return self.watcher.has_changed()

    def exists(self, path: Path) -> bool:
        """Whether a path exists. If it does not, its coming makes this loader stale."""
        if exists(path):
            return True
        self.watcher.watch_missing(path)
        return False

    def parsed(self, path: Path) -> Parsed:
        if path not in self._parsed:
            with collector_paused():
                self._parsed[path] = self.with_tables(path, self._parse(path))
        return self._parsed[path]

    def substitute(self, path: Path, text: str) -> None:
        """Take `text` for the contents of a file, whatever is on disk. If nothing is, it counts as there."""
        if not self.exists(path):
            self._unsaved.add(path)
        with collector_paused():
            parsed = self._parse_source(Source(str(path), normalised(text)), [])
            self._parsed[path] = self.with_tables(path, parsed)

    def compiled(self, root: Path) -> Compiled:
        """The description in a file or a folder. An error is remembered, and raised at each call."""
        if root not in self._compiled:
            try:
                with collector_paused():
                    self._compiled[root] = self._compile(root)
            except WorkbenchError as error:
                self._compiled[root] = error
        result = self._compiled[root]
        if isinstance(result, WorkbenchError):
            raise result
        return result

    def descriptions(self) -> dict[Path, Compiled]:
        """Those that have been compiled so far with no error, by their file or folder."""
        return {root: result for root, result in self._compiled.items() if isinstance(result, Compiled)}

    def compiled_from(self, root: Path, files: list[Path], report: Report | None = None) -> Compiled:
        """The description that just these files make."""
        if report is None:
            report = Report()
        description = self._joined(files, report)
        earlier = _cached_automata(self.finder.label(root))
        earlier_index = None
        if before := self._earlier_compiled.get(root):
            earlier_index = EarlierIndex(before.lexicon.whole, before.symbols)
        try:
            compiled = compile_description(description, report, earlier, earlier_index=earlier_index)
        except RecursionError:
            message = "names or features of this description are nested too deeply"
            diagnostic = Diagnostic("limit", message, description.span, "Nest fewer of them.")
            raise DescriptionError([diagnostic]) from None
        automata = compiled.automata()
        if automata.keys() != earlier.keys():
            _cache_automata(self.finder.label(root), automata)
        return compiled

    def files(self, root: Path, report: Report) -> list[Path]:
        """The files of a description, each once: a file comes before those that it includes."""
        if is_built(root):
            return []
        found: dict[Path, None] = {}
        self._find_files(root, (), found, report)
        return list(found)

    def members(self, path: Path) -> list[Path]:
        """A file itself; or the files in a folder, less those that have a `use` line and so are specs."""
        if not path.is_dir():
            return [path.resolve()]
        self.watcher.watch(path)
        files = list(self._files_in[path])
        for file in self._unsaved:
            if file.parent == path.resolve() and is_tlm_name(file.name) and file not in files:
                insort(files, file, key=lambda member: member.name)
        return [file for file in files if not self.parsed(file).description.all(Use)]

    def _find_files(
        self, path: Path, includers: tuple[Path, ...], found: dict[Path, None], report: Report
    ) -> None:
        """Add the members of `path`, and all that they include. `includers` are the files that led to it."""
        for file in self.members(path):
            if file in found:
                continue
            found[file] = None
            chain = (*includers, file)
            for include in self.parsed(file).description.all(Include):
                target = self._included_path(include, chain, report)
                if target is not None:
                    self._find_files(target, chain, found, report)

    def _included_path(self, include: Include, chain: tuple[Path, ...], report: Report) -> Path | None:
        """What the last file of `chain` includes, or None once it is reported that this cannot be read."""
        target = self.finder.beside(chain[-1], include.path)
        if not self._can_include(target):
            message = f"there is no file or folder '{include.path}'"
            report.error("missing-file", message, include.span, suggestion(target, []))
            return None
        if target.resolve() in chain:
            loop = " -> ".join(file.name for file in (*chain, target))
            report.error("include-loop", f"includes go round a loop: {loop}", include.span, "Remove one.")
            return None
        if len(chain) > MAX_INCLUDE_DEPTH:
            message = f"includes are nested more than {MAX_INCLUDE_DEPTH} deep"
            report.error("limit", message, include.span, "Include these files from the first one.")
            return None
        self.watcher.watch_links(target)
        return target

    def _can_include(self, path: Path) -> bool:
        if not self.exists(path):
            return "\0" not in str(path) and Path(os.path.realpath(path)) in self._unsaved
        # A device or a pipe might never end.
        return path.is_file() or path.is_dir()

    def _parse(self, path: Path) -> Parsed:
        self.watcher.watch(path)
        label = self.finder.label(path)
        if is_built(path):
            raise WorkbenchError(f"'{shown_path(label)}' is a built file, and this needs its {SUFFIX} source")
        try:
            _, _, source, notices = self._read(path, label)
        except DescriptionError as error:
            empty = Description((), Span(Source(label, "")))
            return Parsed(empty, error.diagnostics, unread=None)
        if path.suffix.lower() != SUFFIX and is_flat(source.lines):
            raise WorkbenchError(
                f"'{shown_path(label)}' is a flat file; make a .tlx file of it with workbench build"
            )
        return self._parse_source(source, notices)

    def _read(self, path: Path, label: str) -> _Decoded:
        data = read_bytes(path, label)
        encoding = self._encoding or description_encoding()
        decoded = self._earlier_decoded.get(label)
        if decoded is None or (decoded.data, decoded.encoding) != (data, encoding):
            notices: list[Diagnostic] = []
            decoded = _Decoded(data, encoding, tlm_source(data, label, notices.append, encoding), notices)
        self._decoded[label] = decoded
        return decoded

    def _parse_source(self, source: Source, notices: list[Diagnostic]) -> Parsed:
        key = source.path, source.text
        parsed = self._earlier_by_text.get(key)
        if parsed is None:
            parsed = parse_cached(source)
        self._by_text[key] = parsed
        return replace(parsed, diagnostics=(*notices, *parsed.diagnostics))

    def table_mentions(self) -> dict[str, Span]:
        """Where each table that was looked for is named, by the path that its places have."""
        return self._tables.mentions if self._tables else {}

    def with_tables(self, path: Path, parsed: Parsed) -> Parsed:
        """What was parsed for the file at `path`, with the entries and transcripts of its tables."""
        statements = parsed.description.statements
        if not any(isinstance(statement, Lexicon | Spec) and statement.table for statement in statements):
            return parsed
        if self._tables is None:
            # A description without tables starts sooner without their readers.
            from workbench.loading.tables import TableLoader

            self._tables = TableLoader(self.finder, self.watcher, self._encoding, self._earlier_tables)
            self._earlier_tables = None
        return self._tables.filled(path, parsed)

    def _compile(self, root: Path) -> Compiled:
        if is_built(root):
            self.watcher.watch(root)
            return UnpackedFile(BuiltFile(root)).whole
        report = Report()
        files = self.files(root, report)
        if not files:
            folder = shown_path(self.finder.label(root))
            raise WorkbenchError(f"the folder '{folder}' has no {SUFFIX} file with rules or lexicons")
        compiled = self.compiled_from(root, files, report)
        earlier = self._earlier_compiled.pop(root, None)
        if earlier is not None:
            _reuse_parses(earlier, compiled)
        return compiled

    def _joined(self, files: list[Path], report: Report) -> Description:
        """The statements of all the files, whose diagnostics go into `report`.

        With a whole file lacking, every name that it declares would be reported as well, so then the errors
        so far are raised at once.
        """
        lacks_a_file = report.has_errors
        statements: list[Statement] = []
        for file in files:
            parsed = self.parsed(file)
            statements += parsed.description.statements
            report.extend(parsed.diagnostics)
            if parsed.unread is None:
                lacks_a_file = True
            else:
                report.excuse(parsed.unread)
            for use in parsed.description.all(Use):
                lacks_a_file = True
                remedy = f"Run it with workbench test, or name the description itself: {use.target}"
                report.error("not-a-description", "a file with a use line holds only specs", use.span, remedy)
        if lacks_a_file:
            report.raise_errors()
        return Description(tuple(statements), self.parsed(files[0]).description.span)


def _reuse_parses(earlier: Compiled, compiled: Compiled) -> None:
    """A file that has not changed gives the very same statements, which also have the same places."""

    def identities(version: Compiled) -> list[int]:
        statements = version.description.statements
        return [id(statement) for statement in statements if isinstance(statement, WordRule | Template)]

    if earlier.parser is None or compiled.parser is None:
        return
    if (
        identities(earlier) == identities(compiled)
        and earlier.parser.grammar.start == compiled.parser.grammar.start
    ):
        compiled.parser.take_over(earlier.parser)


def _cached_automata(root: str) -> dict[str, Dfa]:
    """The automata that a description's rules had when it was last compiled, by their fingerprints."""
    stored = cache.fetch("rules", root)
    if stored is None:
        return {}
    return {key: Dfa(tuple(map(tuple, rows)), tuple(finals)) for key, (rows, finals) in stored.items()}


def _cache_automata(root: str, automata: Mapping[str, Dfa]) -> None:
    cache.store({key: (dfa.rows, dfa.finals) for key, dfa in automata.items()}, "rules", root)
