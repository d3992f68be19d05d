"""The files on either side of an import: finding and decoding the foreign ones, and writing ours."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path, PureWindowsPath

from workbench.dsl.writer import write
from workbench.engine.analyser import Analyser
from workbench.formats.scanning import Imported
from workbench.loading.loader import Loader
from workbench.loading.locations import exists, files_in
from workbench.model.description import Description
from workbench.model.diagnostics import DescriptionError, Diagnostic, LimitError, Report, WorkbenchError
from workbench.model.source import Source, Span
from workbench.model.specs import Spec, Use
from workbench.storage.atomic import write_atomically
from workbench.storage.text import read_source


def foreign_file(report: Report, encoding: str | None) -> Callable[[Path], Source]:
    """One notice about the encoding is enough for a whole set of files."""
    notices: list[Diagnostic] = []

    def read(path: Path) -> Source:
        source = read_source(_any_case(path), notices.append, encoding)
        report.extend(notices[:1])
        return source

    return read


def included_file(read: Callable[[Path], Source]) -> Callable[[str, Span], Source]:
    """A path from DOS may have backslashes, other letter case, no suffix, or folders that are long gone."""

    def find(name: str, span: Span) -> Source:
        folder, foreign = Path(span.source.path).parent, PureWindowsPath(name)
        places = [folder.joinpath(*foreign.parts[bool(foreign.anchor) :]), folder / foreign.name]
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
    parent = _any_case(path.parent)
    return next((each for each in parent.glob("*") if each.name.lower() == path.name.lower()), path)


class Target:
    """A new description. Nothing is written until all of it is known to load."""

    def __init__(self, folder: Path) -> None:
        if (folder.exists() and not folder.is_dir()) or files_in(folder) or files_in(folder / "specs"):
            raise WorkbenchError(f"'{folder}' is in the way; name a folder that has no description yet")
        self._folder = folder
        self._texts: dict[str, str] = {}
        self._analyser: Analyser | None = None

    def check(self, imported: Imported, report: Report) -> None:
        report.raise_errors()
        self._texts = {name: write(description) for name, description in imported.files.items()}
        try:
            self._load()
        except DescriptionError as error:
            # Other tools put up with loops of null entries, so these are allowed, and told of.
            loops = [each for each in error.diagnostics if each.code == "null-loop"]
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

    def add_specs(self, name: str, specs: list[Spec]) -> None:
        files = Imported(
            dict.fromkeys((Path(each).name for each in self._texts if "/" in each), Description(()))
        )
        files.add(name.replace(".", "-"), Description((Use("..", is_path=True), *specs)))
        file, description = files.files.popitem()
        self._texts[f"specs/{file}"] = write(description)

    def write(self) -> list[Path]:
        for name, text in self._texts.items():
            (self._folder / name).parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self._folder / name, text.encode())
        return [self._folder / name for name in self._texts]

    def _load(self) -> None:
        loader, root = Loader(), self._folder.resolve()
        for name, text in self._texts.items():
            loader.substitute(root / name, text)
        self._analyser = Analyser(loader.compiled_from(root, [root / name for name in sorted(self._texts)]))
