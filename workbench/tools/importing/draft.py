"""An imported description that is still in memory. Nothing is written until all of it is known to load."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from workbench.automata.budget import TooLargeError
from workbench.dsl.writer import write
from workbench.engine.compiled import Compiled
from workbench.engine.engine import Engine
from workbench.formats.translation import Translation, free_file_name
from workbench.loading.loader import Loader
from workbench.loading.locations import files_in
from workbench.model.description import Description
from workbench.model.diagnostics import DescriptionError, Diagnostic, LimitError, Report, WorkbenchError
from workbench.model.specs import Spec, Use
from workbench.storage.folders import create_files
from workbench.tools.importing.original_places import in_original_files

_SPECS = "specs"
_UNSET_FLAG = "unset-flag"
# Every command would repeat these. To the other tools a letter such as ã is one symbol, and the rules were
# written for that. Flags that nothing sets come with a project's template, and are told of only now.
_ALLOWED_WARNINGS = ("precomposed-letter", _UNSET_FLAG)
_MAX_ERRORS = 50


class ImportedDescription(NamedTuple):
    """What an import gives: the text of each file by its path within `folder`, and the warnings."""

    folder: Path
    texts: dict[str, str]
    warnings: tuple[Diagnostic, ...]

    def write(self) -> list[Path]:
        """Create all the files, or none of them, and give their paths."""
        create_files(self.folder, {name: text.encode() for name, text in self.texts.items()})
        return [self.folder / name for name in self.texts]


def require_free_folder(folder: Path) -> None:
    """Refuse a folder that has a description or specs already, or that is a file."""
    is_file = folder.exists() and not folder.is_dir()
    if is_file or files_in(folder) or files_in(folder / _SPECS):
        raise WorkbenchError(f"'{folder}' is in the way; name a folder that has no description yet")


def language_name(folder: Path) -> str:
    """The name of the new language, which is that of its folder as far as a name can hold it."""
    return re.sub(r"\W+", "_", folder.resolve().name).strip("_") or "imported"


@contextmanager
def import_report() -> Iterator[Report]:
    """The report of one import. An error that stops the import takes all that is in the report along."""
    report = Report()
    try:
        yield report
    except DescriptionError as error:
        # A warning, as of the encoding, may be what explains the error.
        report.extend(error.diagnostics)
        errors_first = sorted(report.diagnostics, key=lambda diagnostic: diagnostic.severity != "error")
        raise DescriptionError(errors_first) from None
    except (RecursionError, TooLargeError):
        raise WorkbenchError("an expression is nested too deeply, or is too large, to be imported") from None


class Draft:
    """A translation that has been put into text, and that loads as if it were in `folder`.

    Making one raises DescriptionError if the report has errors, or if the text does not load.
    """

    def __init__(self, folder: Path, translation: Translation, report: Report) -> None:
        report.raise_errors()
        self._folder = folder
        self._report = report
        self._texts = {name: write(file.description) for name, file in translation.files.items()}
        self._spec_texts: dict[str, str] = {}
        try:
            self._engine = self._load_allowing_null_loops()
        except DescriptionError as failure:
            errors = [diagnostic for diagnostic in failure.diagnostics if diagnostic.severity == "error"]
            raise DescriptionError(in_original_files(errors[:_MAX_ERRORS], translation)) from None

    @property
    def compiled(self) -> Compiled:
        return self._engine.compiled

    def rewrite(self, name: str, description: Description) -> None:
        """Give a file other statements, which must mean the same: it is not loaded again."""
        self._texts[name] = write(description)

    def synthesize(self, gloss: str) -> list[str]:
        """The surface forms of a gloss, or none if they pass a limit."""
        try:
            return self._engine.synthesize(gloss)
        except LimitError:
            return []

    def add_specs(self, name: str, specs: list[Spec]) -> None:
        """Add a file of specs, with a name as near to `name` as it can be."""
        file_name = free_file_name(name.replace(".", "-"), self._spec_texts)
        self._spec_texts[file_name] = write(Description((Use("..", is_path=True), *specs)))

    def finished(self) -> ImportedDescription:
        specs = {f"{_SPECS}/{name}": text for name, text in self._spec_texts.items()}
        codes_by_line: dict[tuple[str, str], set[str]] = {}
        for warning in self._engine.warnings:
            if warning.code in _ALLOWED_WARNINGS:
                place = Path(warning.span.source.path).name, warning.span.line_text
                codes_by_line.setdefault(place, set()).add(warning.code)
            if warning.code == _UNSET_FLAG:
                self._report.warning("import", warning.message, warning.span, warning.remedy)
        texts = dict(self._texts)
        # Lines are known by their text, since a file may have been rewritten after it was loaded.
        for (name, line), codes in codes_by_line.items():
            allowed = f"{line}  // allow {' '.join(sorted(codes))}"
            texts[name] = texts[name].replace(f"\n{line}\n", f"\n{allowed}\n", 1)
        return ImportedDescription(self._folder, texts | specs, self._report.diagnostics)

    def _load_allowing_null_loops(self) -> Engine:
        """Other tools put up with loops of null entries, so these are allowed, with a warning."""
        try:
            return self._load()
        except DescriptionError as failure:
            loops = [diagnostic for diagnostic in failure.diagnostics if diagnostic.code == "null-loop"]
            if not loops:
                raise
        for loop in loops:
            self._allow_null_loop(loop)
        return self._load()

    def _allow_null_loop(self, loop: Diagnostic) -> None:
        name = Path(loop.span.source.path).name
        lines = self._texts[name].split("\n")
        lines[loop.span.line - 1] += "  // allow null-loop"
        self._texts[name] = "\n".join(lines)
        remedy = "A word that could go round it gets a message."
        self._report.warning("import", loop.message, loop.span, remedy)

    def _load(self) -> Engine:
        root = self._folder.resolve()
        loader = Loader()
        for name, text in self._texts.items():
            loader.substitute(root / name, text)
        return Engine(loader.compiled_from(root, [root / name for name in sorted(self._texts)]))
