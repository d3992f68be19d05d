"""Reads the files of a description and compiles them. Whatever has not changed comes from the cache."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from workbench.automata.dfa import Dfa
from workbench.dsl.reader import Parsed
from workbench.engine.compiled import Compiled, compile_description
from workbench.loading.locations import SUFFIX, beside, exists, files_in, suggestion
from workbench.loading.reading import no_collection, parse_cached
from workbench.loading.watching import Watcher
from workbench.model.description import Description, Include, Statement
from workbench.model.diagnostics import DescriptionError, Diagnostic, Report, WorkbenchError
from workbench.model.source import Source, Span, shown_path
from workbench.model.specs import Use
from workbench.runtime.layout import is_built
from workbench.storage import cache
from workbench.storage.text import normalised, read_tlm

MAX_INCLUDE_DEPTH = 50


class Loader:
    """Reads each file, and compiles each description, at most once. Paths are absolute."""

    def __init__(self, encoding: str | None = None, label: Callable[[Path], str] = str) -> None:
        """`label` gives the name by which messages know a file."""
        self._label = label
        self._encoding = encoding
        self._parsed: dict[Path, Parsed] = {}
        self._compiled: dict[Path, Compiled | WorkbenchError] = {}
        self.watcher = Watcher()
        self._texts: dict[tuple[str, str], Parsed] = {}
        self._earlier_texts: dict[tuple[str, str], Parsed] = {}

    def renewed(self) -> Loader:
        """A loader that reads every file again, but parses only those that have changed."""
        loader = Loader(self._encoding, self._label)
        loader._earlier_texts = self._texts
        return loader

    def is_stale(self) -> bool:
        """Whether any file or folder that was read has changed since."""
        return self.watcher.has_changed()

    def exists(self, path: Path) -> bool:
        """If it does not, its coming makes this loader stale."""
        if not exists(path):
            self.watcher.watch_missing(path)
        return exists(path)

    def parsed(self, path: Path) -> Parsed:
        if path not in self._parsed:
            with no_collection():
                self._parsed[path] = self._parse(path)
        return self._parsed[path]

    def substitute(self, path: Path, text: str) -> None:
        """Take `text` for the contents of a file, whatever is on disk."""
        with no_collection():
            self._parsed[path] = self._parse_source(Source(str(path), normalised(text)), [])

    def compiled(self, root: Path) -> Compiled:
        """`root` is a file or a folder."""
        if root not in self._compiled:
            try:
                with no_collection():
                    self._compiled[root] = self._compile(root)
            except WorkbenchError as error:
                self._compiled[root] = error
        result = self._compiled[root]
        if isinstance(result, WorkbenchError):
            raise result
        return result

    def files(self, root: Path, report: Report) -> list[Path]:
        """The files of a description, each once: a file comes before those that it includes."""
        found: dict[Path, None] = {}

        def visit(path: Path, chain: tuple[Path, ...]) -> None:
            found[path] = None
            for include in self.parsed(path).description.all(Include):
                target = beside(path, include.path)
                # A device or a pipe might never end.
                if not (self.exists(target) and (target.is_file() or target.is_dir())):
                    message = f"there is no file or folder '{include.path}'"
                    report.error("missing-file", message, include.span, suggestion(target, []))
                elif target.resolve() in (*chain, path):
                    loop = " -> ".join(each.name for each in (*chain, path, target))
                    report.error(
                        "include-loop", f"includes go round a loop: {loop}", include.span, "Remove one."
                    )
                elif len(chain) >= MAX_INCLUDE_DEPTH:
                    message = f"includes are nested more than {MAX_INCLUDE_DEPTH} deep"
                    report.error("limit", message, include.span, "Include these files from the first one.")
                else:
                    for member in self.members(target):
                        if member not in found:
                            visit(member, (*chain, path))

        for member in () if is_built(root) else self.members(root):
            if member not in found:
                visit(member, ())
        return list(found)

    def members(self, path: Path) -> list[Path]:
        """A file itself; or the files in a folder, less those that have a `use` line and so are specs."""
        if not path.is_dir():
            return [path.resolve()]
        self.watcher.watch(path)
        files = [file.resolve() for file in files_in(path)]
        return [file for file in files if not self.parsed(file).description.all(Use)]

    def _parse(self, path: Path) -> Parsed:
        self.watcher.watch(path)
        if is_built(path):
            raise WorkbenchError(f"'{shown_path(path)}' is a built file, and this needs its {SUFFIX} source")
        notices: list[Diagnostic] = []
        try:
            source = Source(self._label(path), read_tlm(path, notices.append, self._encoding).text)
        except DescriptionError as error:
            return Parsed(Description((), Span(Source(str(path), ""))), error.diagnostics, None)
        if path.suffix.lower() != SUFFIX:
            _refuse_flat(path, source)
        return self._parse_source(source, notices)

    def _parse_source(self, source: Source, notices: list[Diagnostic]) -> Parsed:
        key = source.path, source.text
        parsed = self._texts[key] = self._earlier_texts.get(key) or parse_cached(source)
        return replace(parsed, diagnostics=(*notices, *parsed.diagnostics))

    def _compile(self, root: Path) -> Compiled:
        if is_built(root):
            from workbench.loading.built import Unpacked
            from workbench.runtime.built import BuiltFile

            self.watcher.watch(root)
            return Unpacked(BuiltFile(root)).whole
        report = Report()
        files = self.files(root, report)
        if not files:
            raise WorkbenchError(
                f"the folder '{shown_path(root)}' has no {SUFFIX} file with rules or lexicons"
            )
        return self.compiled_from(root, files, report)

    def compiled_from(self, root: Path, files: list[Path], report: Report | None = None) -> Compiled:
        """The description that just these files make."""
        report = report or Report()
        # With a whole file lacking, every name that it declares would be reported as well.
        incomplete = report.has_errors
        statements: list[Statement] = []
        for parsed in map(self.parsed, files):
            report.extend(parsed.diagnostics)
            report.excuse(parsed.unread or "")
            incomplete = incomplete or parsed.unread is None
            statements += parsed.description.statements
            for use in parsed.description.all(Use):
                incomplete = True
                remedy = f"Run it with workbench test, or name the description itself: {use.target}"
                report.error("not-a-description", "a file with a use line holds only specs", use.span, remedy)
        if incomplete:
            report.raise_errors()
        stored = cache.fetch("rules", str(root)) or {}
        earlier = {key: Dfa(tuple(map(tuple, rows)), tuple(finals)) for key, (rows, finals) in stored.items()}
        span = self.parsed(files[0]).description.span
        try:
            compiled = compile_description(Description(tuple(statements), span), report, earlier)
        except RecursionError:
            message = "names or features of this description are nested too deeply"
            raise DescriptionError([Diagnostic("limit", message, span, "Nest fewer of them.")]) from None
        built = compiled.rules.built
        if built.keys() != earlier.keys():
            cache.store({key: (dfa.rows, dfa.finals) for key, dfa in built.items()}, "rules", str(root))
        return compiled


def _refuse_flat(path: Path, source: Source) -> None:
    from workbench.formats.flat import is_flat

    if is_flat(source.lines):
        raise WorkbenchError(
            f"'{shown_path(path)}' is a flat file; make a .tlx file of it with workbench build"
        )
