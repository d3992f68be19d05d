"""Finds what the editor should mark: mistakes, warnings and failing cases."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from workbench.lsp.documents import is_untitled
from workbench.lsp.snapshot import EditorSnapshot
from workbench.model.description import Comment, Description
from workbench.model.diagnostics import DescriptionError, Diagnostic, WorkbenchError
from workbench.model.rules import Alphabet
from workbench.model.source import Span
from workbench.model.specs import Use
from workbench.tools.specs.cases import cases_in
from workbench.tools.specs.outcomes import Outcome, run_case
from workbench.tools.specs.runner import run_specs_of


def diagnostics(snapshot: EditorSnapshot) -> list[Diagnostic]:
    """Those of the open documents, of their descriptions, and of the specs that lie near these."""
    found: list[Diagnostic] = []
    outcomes: list[Outcome] = []
    roots_run: set[Path] = set()
    files_run: set[str] = set()
    for file in snapshot.open_files:
        parsed = snapshot.loader.parsed(file)
        found += parsed.diagnostics
        if _is_too_early_to_judge(file, parsed.description):
            continue
        try:
            subject = snapshot.subject(file)
        except WorkbenchError as error:
            found += _diagnostics_of(error, parsed.description.span)
            continue
        if subject.root not in roots_run:
            roots_run.add(subject.root)
            _, run = run_specs_of(subject.root, (), snapshot.loader)
            found += subject.compiled.warnings
            for run_error in run.errors:
                found += _diagnostics_of(run_error, parsed.description.span)
            outcomes += run.outcomes
            files_run.update(outcome.case.span.source.path for outcome in run.outcomes)
        # A spec file may lie far from its description, or not be saved yet.
        if str(file) not in files_run:
            outcomes += [run_case(case) for case in cases_in(parsed.description, subject)]
    found += [_failure(outcome) for outcome in outcomes if outcome.status == "failed"]
    return list(dict.fromkeys(found))


def _is_too_early_to_judge(file: Path, written: Description) -> bool:
    """An empty file is wrong in no way. One with no name yet may be meant as a part of any description."""
    if all(isinstance(statement, Comment) for statement in written.statements):
        return True
    stands_alone = any(isinstance(statement, Alphabet | Use) for statement in written.statements)
    return is_untitled(file) and not stands_alone


def _diagnostics_of(error: WorkbenchError, open_file: Span) -> Iterable[Diagnostic]:
    """An error that has no place of its own is shown in the open file that led to it."""
    if isinstance(error, DescriptionError):
        return error.diagnostics
    return [Diagnostic("not-a-description", str(error), open_file)]


def _failure(outcome: Outcome) -> Diagnostic:
    span = outcome.case.span
    rest_of_line = Span(span.source, span.line, span.column)
    return Diagnostic("failed", "\n".join(outcome.lines), rest_of_line)
