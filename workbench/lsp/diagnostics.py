"""Finds what the editor should mark: mistakes, warnings and failing cases."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from workbench.lsp.documents import is_untitled
from workbench.lsp.snapshot import EditorSnapshot
from workbench.model.description import Comment, Description
from workbench.model.diagnostics import DescriptionError, Diagnostic, WorkbenchError
from workbench.model.rules import Alphabet
from workbench.model.source import Span, TableSource
from workbench.model.specs import Use
from workbench.tools.specs.cases import cases_in
from workbench.tools.specs.outcomes import Outcome, run_case
from workbench.tools.specs.runner import run_specs_of

_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")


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
    mentions = snapshot.loader.table_mentions()
    return list(dict.fromkeys(mark for diagnostic in found for mark in _marks(diagnostic, mentions)))


def _marks(diagnostic: Diagnostic, table_mentions: dict[str, Span]) -> list[Diagnostic]:
    """What is wrong in a table is marked where the table is named, and in the table too if that is text."""
    span = diagnostic.span
    if span.source.path not in table_mentions:
        return [diagnostic]
    in_table = replace(diagnostic, message=f"{span}: {diagnostic.message}")
    at_mention = replace(in_table, span=table_mentions[span.source.path], other=span)
    if span.source.path.lower().endswith(_WORKBOOK_SUFFIXES):
        return [at_mention]
    return [at_mention, in_table]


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
    if not isinstance(span.source, TableSource):
        # With no length, it stands for the rest of the line.
        span = Span(span.source, span.line, span.column)
    return Diagnostic("failed", "\n".join(outcome.lines), span)
