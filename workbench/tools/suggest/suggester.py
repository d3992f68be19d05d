"""The front door: proposals for the failing cases of a run, and the means to apply one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from workbench.loading.loader import Loader
from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import Source
from workbench.storage.editing import LineEdits, save_edits
from workbench.tools.editing.shipped import is_shipped
from workbench.tools.specs.cases import Case, cases_in
from workbench.tools.specs.discovery import files_near
from workbench.tools.specs.ownership import uses
from workbench.tools.specs.runner import SpecRun, passing_cases, require_cases, run_specs
from workbench.tools.specs.tested import DescriptionUnderTest
from workbench.tools.suggest.adviser import Adviser
from workbench.tools.suggest.deadline import Deadline
from workbench.tools.suggest.missing_pairs import declaration_for
from workbench.tools.suggest.records import Proposal, Suggestions

SECONDS = 8.0
"""For loading and searching. What cannot be interrupted, and the output, fit in the rest of ten seconds."""


def suggest_for_paths(paths: Sequence[str], loader: Loader, seconds: float = SECONDS) -> Suggestions:
    """`paths` are as for `run_specs`."""
    deadline = Deadline(seconds)
    run = run_specs(paths, loader, explain=False)
    require_cases(run, "")
    declaration = declaration_for(run.errors, loader) if not run.outcomes else None
    if declaration is not None:
        mended = declaration.loader(loader)
        found = suggest(run_specs(paths, mended, explain=False), mended, deadline)
        if not found.errors and len(found.advice) == 1 and found.advice[0].proposals:
            proposals = list(map(declaration.before, found.advice[0].proposals))
            return Suggestions([replace(found.advice[0], proposals=proposals, has_dictionary=False)])
    return suggest(run, loader, deadline)


def suggest(run: SpecRun, loader: Loader, deadline: Deadline) -> Suggestions:
    """The specs near a description guard it too, though the run may have had only some of them."""
    suggestions = Suggestions(errors=list(run.errors))
    failing = [each for each in run.outcomes if each.status == "failed" and not each.case.spec.known_to_fail]
    subjects = list(dict.fromkeys(outcome.case.subject for outcome in failing))
    if not subjects:
        return suggestions
    passing = passing_cases(run, loader)
    for count, subject in enumerate(subjects):
        guards = passing[subject] + _passing_nearby(subject, run, loader)
        its_failures = [outcome for outcome in failing if outcome.case.subject is subject]
        share = deadline.share(1 / (len(subjects) - count))
        suggestions.advice.append(Adviser(subject, loader, its_failures, guards, share).advice())
    return suggestions


def _passing_nearby(subject: DescriptionUnderTest, run: SpecRun, loader: Loader) -> list[Case]:
    """The passing cases of the spec files near a description, less the files that the run has read."""
    seen = {outcome.case.span.source.path for outcome in run.outcomes}
    cases: list[Case] = []
    for file in dict.fromkeys(file.resolve() for file in files_near(subject.root)):
        # A file that cannot be read guards nothing, and `test` says what is wrong with it.
        with suppress(WorkbenchError):
            if str(file) not in seen and uses(file, subject.root, loader):
                cases += cases_in(loader.parsed(file).description, subject)
    return [case for case in cases if not case.verdict().faults]


def check_editable(proposal: Proposal) -> None:
    """Raise WorkbenchError if a proposal would change a shipped language."""
    for patch in proposal.patches:
        if is_shipped(Path(patch.source.path)):
            raise WorkbenchError(
                f"'{patch.source.name}' belongs to a shipped language, which is never edited in place; "
                "copy its folder, and let your specs use the copy"
            )


def apply(proposals: Iterable[Proposal], encoding: str | None) -> None:
    """Save them all, or none. They must be for different descriptions."""
    edits: dict[Source, LineEdits] = {}
    for proposal in proposals:
        check_editable(proposal)
        for patch in proposal.patches:
            if any(source.path == patch.source.path for source in edits):
                raise WorkbenchError(f"two descriptions would edit '{patch.source.name}'; name one of them")
            edits[patch.source] = patch.line_edits()
    save_edits(edits, encoding)
