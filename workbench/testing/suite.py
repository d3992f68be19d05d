"""Finds the test cases in files, and the description that each file tests."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from workbench.dsl.transcripts import prompt_line
from workbench.engine.analyser import Analyser
from workbench.engine.compiled import Compiled
from workbench.engine.examples import example_fault
from workbench.loading.loader import Loader
from workbench.loading.locations import exists, files_in, shipped_languages, suggestion
from workbench.model.description import LANGUAGE, Comment, Description
from workbench.model.diagnostics import Diagnostic, Report, WorkbenchError, did_you_mean
from workbench.model.rules import Example, Rule
from workbench.model.source import Span
from workbench.model.specs import Spec, Transcript, Use
from workbench.testing.verdicts import transcript_faults

_FOLDERS_UP = 3


@dataclass(frozen=True, slots=True)
class Case:
    """One transcript or example. `kind` is its prompt or "example"; `faults` runs it."""

    kind: str
    name: str
    span: Span
    faults: Callable[[], list[str]]


def tlm_files(path: Path) -> Iterator[Path]:
    """The files under a folder, less those in hidden folders and virtual environments."""
    for folder, subfolders, names in os.walk(path):
        subfolders[:] = [] if "pyvenv.cfg" in names else sorted(n for n in subfolders if n[0] != ".")
        yield from files_in(Path(folder))


class Suite:
    """Compiles each description once, however many files test it."""

    def __init__(self, encoding: str | None = None) -> None:
        self._loader = Loader(encoding)
        self._analysers: dict[Path, Analyser] = {}
        self.warnings: dict[Diagnostic, None] = {}

    def cases(self, file: Path, *, named: bool) -> list[Case]:
        """`named` tells that the user asked for this very file. Raises WorkbenchError if it cannot run."""
        file = file.resolve()
        parsed = self._loader.parsed(file)
        statements = parsed.description.statements
        if parsed.description.all(Use):
            root = self._used(file)
        elif named or parsed.diagnostics or _has_cases(parsed.description):
            root = self._owner(file, named=named)
        else:
            return []
        compiled = self._loader.compiled(root)
        self.warnings.update(dict.fromkeys((*parsed.diagnostics, *compiled.warnings)))
        if root not in self._analysers:
            self._analysers[root] = Analyser(compiled)
        cases: list[Case] = []
        for statement in statements:
            if isinstance(statement, Rule):
                cases += (_example(each, statement, compiled) for each in statement.examples)
            elif isinstance(statement, Spec | Transcript):
                spec = statement if isinstance(statement, Spec) else Spec("", (statement,))
                cases += (
                    _transcript(each, spec, self._analysers[root], compiled) for each in spec.transcripts
                )
        return cases

    def companions(self, file: Path) -> list[Path]:
        """The files that `file` includes, or those of the user's own description that it uses."""
        file = file.resolve()
        uses = self._loader.parsed(file).description.all(Use)
        if uses and not uses[0].is_path:
            return []
        return self._loader.files(self._used(file) if uses else file, Report())

    def is_spec_file(self, file: Path) -> bool:
        return bool(self._loader.parsed(file.resolve()).description.all(Use))

    def _used(self, file: Path) -> Path:
        parsed = self._loader.parsed(file)
        report = Report()
        report.extend(parsed.diagnostics)
        use, *others = parsed.description.all(Use)
        for other in others:
            if other != use:
                report.error(
                    "duplicate-setting", "a file tests one description", other.span, "Split it.", use.span
                )
        if not all(isinstance(s, Use | Spec | Transcript | Comment) for s in parsed.description.statements):
            remedy = "Move its rules and lexicons into the description. To add a file to one, write include."
            report.error("not-a-description", "a file with a use line holds only specs", use.span, remedy)
        shipped = shipped_languages()
        root = file.parent / use.target.replace("\\", "/")
        if use.is_path and exists(root):
            root = root.resolve()
            if not self._loader.members(root):
                remedy = "The path starts from this file's folder; for the one above, write two dots."
                report.error("missing-file", "that folder has no rules or lexicons", use.span, remedy)
        elif use.target in shipped:
            root = shipped[use.target]
        elif use.is_path:
            remedy = f"{suggestion(root, [])} The path starts from this file's folder."
            report.error("missing-file", f"there is no file or folder '{use.target}'", use.span, remedy)
        else:
            remedy = did_you_mean(use.target, shipped) or (
                f'Shipped are: {", ".join(shipped)}. For your own, quote its path: use "../grammar"'
            )
            report.error("missing-file", f"there is no shipped language '{use.target}'", use.span, remedy)
        report.raise_errors()
        return root

    def _owner(self, file: Path, *, named: bool) -> Path:
        """The description that `file` is a part of; failing any, the file alone."""
        for folder in file.parents[:_FOLDERS_UP]:
            mains = [member for member in self._loader.members(folder) if self._declares_language(member)]
            names = {self._loader.parsed(main).description.setting(LANGUAGE) for main in mains}
            if len(names) == 1 and (self._compiles(folder) or not (file in mains and (named or mains[1:]))):
                mains = [folder]
            for root in mains:
                if file in self._loader.files(root, Report()):
                    return root if root != file or len(mains) > 1 or self._compiles(file) else folder
            unnamed = not mains and folder == file.parent and not (named and self._compiles(file))
            if unnamed and file in self._loader.members(folder) and self._compiles(folder):
                return folder
        return file

    def _declares_language(self, file: Path) -> bool:
        return bool(self._loader.parsed(file).description.setting(LANGUAGE))

    def _compiles(self, root: Path) -> bool:
        try:
            self._loader.compiled(root)
        except WorkbenchError:
            return False
        return True


def _has_cases(description: Description) -> bool:
    return any(
        isinstance(s, Spec | Transcript) or (isinstance(s, Rule) and s.examples)
        for s in description.statements
    )


def _transcript(transcript: Transcript, spec: Spec, analyser: Analyser, compiled: Compiled) -> Case:
    def faults() -> list[str]:
        # Else a mistyped lexical form would pass for one that the rules reject.
        if transcript.prompt == "generator" and (complaint := compiled.symbols.complaint(transcript.input)):
            return [complaint]
        return transcript_faults(transcript, spec.derive, analyser)

    name = (f"{spec.title}: " if spec.title else "") + prompt_line(transcript.prompt, transcript.input)
    return Case(transcript.prompt, name, transcript.span, faults)


def _example(example: Example, rule: Rule, compiled: Compiled) -> Case:
    number = next(number for number, each in enumerate(compiled.rules.rules) if each is rule)

    def faults() -> list[str]:
        fault = example_fault(example, number, compiled.rules, compiled.symbols)
        return [fault] if fault else []

    name = f"{rule.name}: {'accept' if example.accept else 'reject'} {example.lexical} {example.surface}"
    return Case("example", name, example.span, faults)
