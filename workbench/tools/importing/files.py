"""The files on either side of an import: finding and decoding the foreign ones, and writing ours."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable
from functools import cache
from itertools import accumulate, pairwise
from pathlib import Path, PureWindowsPath
from textwrap import shorten

from workbench.dsl.writer import write
from workbench.engine.engine import Engine
from workbench.formats.scanning import Imported
from workbench.loading.loader import Loader
from workbench.loading.locations import exists, files_in
from workbench.model.description import Description, Setting, Statement
from workbench.model.diagnostics import DescriptionError, Diagnostic, LimitError, Report, WorkbenchError
from workbench.model.expressions import Name
from workbench.model.grammar import Template, WordRule
from workbench.model.rules import Definition, Rule, SymbolSet
from workbench.model.source import Source, Span
from workbench.model.specs import Spec, Use
from workbench.model.wording import character_name
from workbench.storage.folders import create_files
from workbench.storage.text import read_source

# A no-break space or a control character, not escaped, before any comment on its line.
_UNSEEN = re.compile(r"(?m)^[^!;\n]*?(?<!%)([\x01-\x08\x0e-\x19\x1b-\x1f\xa0])")
_MAX_FOLDERS = 50
_MAX_ERRORS = 50


def foreign_file(report: Report, encoding: str | None) -> Callable[[Path], Source]:
    """One notice about the encoding is enough for a whole set of files."""
    notices: list[Diagnostic] = []

    def read(path: Path) -> Source:
        source = read_source(_any_case(path), notices.append, encoding)
        report.extend(notices[:1])
        if not source.text.strip():
            report.warning("import", "this file is empty", Span(source), "")
        elif unseen := _UNSEEN.search(source.text):
            message = f"this is {character_name(unseen[1])}, which the other tool reads as a letter"
            remedy = "If it is not meant, remove it or type a space, here and further on."
            report.warning("import", message, source.span_at(unseen.start(1), 1), remedy)
        return source

    return read


def included_file(read: Callable[[Path], Source]) -> Callable[[str, Span], Source]:
    """A path from DOS may have backslashes, other letter case, no suffix, or folders that are long gone."""

    def find(name: str, span: Span) -> Source:
        folder, foreign = Path(span.source.path).parent, PureWindowsPath(name)
        places = [folder.joinpath(*foreign.parts[bool(foreign.anchor) :]), folder / foreign.name]
        places = places[len(foreign.parts) > _MAX_FOLDERS :]
        for path in (_any_case(Path(f"{place}{suffix}")) for place in places for suffix in ("", ".lex")):
            if exists(path) and path.is_file():
                return read(path)
        raise DescriptionError(
            [Diagnostic("missing-file", f"there is no file '{name}'", span, "Put it beside this one.")]
        )

    return find


def _any_case(path: Path) -> Path:
    if exists(path) or path == path.parent:
        return path
    if not exists(parent := _any_case(path.parent)):
        return path
    return next((each for each in parent.glob("*") if each.name.lower() == path.name.lower()), path)


class Target:
    """A new description. Nothing is written until all of it is known to load."""

    def __init__(self, folder: Path) -> None:
        if (folder.exists() and not folder.is_dir()) or files_in(folder) or files_in(folder / "specs"):
            raise WorkbenchError(f"'{folder}' is in the way; name a folder that has no description yet")
        self._folder = folder
        self._texts: dict[str, str] = {}
        self._analyser: Engine | None = None

    def check(self, imported: Imported, report: Report) -> None:
        report.raise_errors()
        self._texts = {name: write(description) for name, description in imported.files.items()}
        try:
            self._load_with_loops(report)
        except DescriptionError as error:
            errors = [each for each in error.diagnostics if each.severity == "error"][:_MAX_ERRORS]
            starts = cache(lambda name: _first_lines(imported.files[name]))
            report.extend(_in_original(each, imported, starts) for each in errors)
            report.raise_errors()

    def _load_with_loops(self, report: Report) -> None:
        try:
            self._load()
        except DescriptionError as error:
            # Other tools put up with loops of null entries, so these are allowed, and told of.
            loops = [each for each in error.diagnostics if each.code == "null-loop"]
            if not loops:
                raise
            for loop in loops:
                name = Path(loop.span.source.path).name
                lines = self._texts[name].split("\n")
                lines[loop.span.line - 1] += "  // allow null-loop"
                self._texts[name] = "\n".join(lines)
                report.warning(
                    "import", loop.message, loop.span, "A word that could go round it gets a message."
                )
            self._load()

    def synthesize(self, gloss: str) -> list[str]:
        try:
            return self._analyser.synthesize(gloss) if self._analyser else []
        except LimitError:
            return []

    def add_specs(self, name: str, specs: list[Spec], origin: Source) -> None:
        files = Imported(
            dict.fromkeys((Path(each).name for each in self._texts if "/" in each), Description(()))
        )
        files.add(name.replace(".", "-"), Description((Use("..", is_path=True), *specs)), origin)
        file, description = files.files.popitem()
        self._texts[f"specs/{file}"] = write(description)

    def write(self) -> list[Path]:
        create_files(self._folder, {name: text.encode() for name, text in self._texts.items()})
        return [self._folder / name for name in self._texts]

    def _load(self) -> None:
        loader, root = Loader(), self._folder.resolve()
        for name, text in self._texts.items():
            loader.substitute(root / name, text)
        self._analyser = Engine(loader.compiled_from(root, [root / name for name in sorted(self._texts)]))


def _first_lines(description: Description) -> list[int]:
    """The line at which the writer starts each statement, or the empty line before it."""

    def height(*statements: Statement) -> int:
        return write(Description(statements)).count("\n")

    statements = description.statements
    heights = [height(*statements[:1]), *(height(a, b) - height(a) for a, b in pairwise(statements))]
    return list(accumulate(heights, initial=1))[:-1]


def _in_original(error: Diagnostic, imported: Imported, starts: Callable[[str], list[int]]) -> Diagnostic:
    """The translation is never written, so its mistakes are told of where the author can mend them."""
    name = Path(error.span.source.path).name
    if name not in imported.files:
        name = next(iter(imported.files))
    span = Span(imported.origins[name])
    if not error.span.line:
        return Diagnostic("import", error.message, span, error.remedy)
    match imported.files[name].statements[bisect_right(starts(name), error.span.line) - 1]:
        case Rule(span=place) | Setting(span=place) | WordRule(symbol=Name(span=place)):
            span = place if place.line else span
        case SymbolSet(name=named) | Definition(name=named) | Template(name=named):
            span = named.span if named.span.line else span
    line = shorten(error.span.line_text, 100, placeholder=" …")
    return Diagnostic(
        "import", error.message, span, f"In our notation this is: {line}\n  {error.remedy}".rstrip()
    )
