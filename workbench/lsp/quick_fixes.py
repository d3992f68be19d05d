"""Offers what `suggest` finds as quick fixes on a failing case."""

from __future__ import annotations

from lsprotocol import types

from workbench.lsp.documents import Documents, path_of
from workbench.lsp.snapshot import EditorSnapshot
from workbench.model.diagnostics import WorkbenchError
from workbench.present.diff_wording import summary
from workbench.present.suggestions import patch_lines
from workbench.tools.specs.cases import cases_in
from workbench.tools.specs.outcomes import run_case
from workbench.tools.specs.runner import run_specs_of
from workbench.tools.suggest import suggester
from workbench.tools.suggest.deadline import Deadline
from workbench.tools.suggest.patches import FilePatch
from workbench.tools.suggest.records import Proposal

_SHOWN_OF_A_LINE = 70


class QuickFixes:
    """Proposals are kept until something changes, since an editor asks again as the cursor moves."""

    def __init__(self, documents: Documents) -> None:
        self._documents = documents
        self._snapshot: EditorSnapshot | None = None
        self._proposals: dict[str, list[Proposal]] = {}

    def actions(self, params: types.CodeActionParams) -> list[types.CodeAction]:
        """A search may take seconds, so it is made only if the user asks, and not as the cursor passes."""
        failures = [each for each in params.context.diagnostics if each.code == "failed"]
        if not failures:
            return []
        snapshot = self._documents.snapshot()
        if snapshot is not self._snapshot:
            self._snapshot, self._proposals = snapshot, {}
        uri = params.text_document.uri
        if uri not in self._proposals:
            if params.context.trigger_kind == types.CodeActionTriggerKind.Automatic:
                return []
            self._proposals[uri] = _editable_proposals(snapshot, uri)
        places = {(str(path_of(uri)), each.range.start.line + 1) for each in failures}
        return [
            types.CodeAction(
                title=_title(proposal),
                kind=types.CodeActionKind.QuickFix,
                diagnostics=failures,
                is_preferred=rank == 0,
                edit=types.WorkspaceEdit(
                    {self._documents.uri(patch.source): self._edits(patch) for patch in proposal.patches}
                ),
            )
            for rank, proposal in enumerate(self._proposals[uri])
            if any((case.span.source.path, case.span.line) in places for case in proposal.fixes)
        ]

    def _edits(self, patch: FilePatch) -> list[types.TextEdit]:
        """An editor turns the line ends of an edit into those of its document."""
        text = self._documents.editor_text(patch.source)
        lines = patch.source.lines
        edits = []
        for start, removed, added in patch.hunks():
            after = start + len(removed)
            if after < len(lines):
                extent = types.Range(types.Position(start, 0), types.Position(after, 0))
                edits.append(types.TextEdit(extent, "".join(f"{line}\n" for line in added)))
                continue
            # The last line has no line end.
            end = text.position(len(lines), len(lines[-1]))
            if removed:
                edits.append(types.TextEdit(types.Range(types.Position(start, 0), end), "\n".join(added)))
            else:
                edits.append(types.TextEdit(types.Range(end, end), "\n" + "\n".join(added)))
        return edits


def _editable_proposals(snapshot: EditorSnapshot, uri: str) -> list[Proposal]:
    deadline = Deadline(suggester.SECONDS)
    file = path_of(uri)
    try:
        subject, run = run_specs_of(snapshot.root(file), (), snapshot.loader)
        # A spec file may lie far from its description, or not be saved yet.
        if all(outcome.case.span.source.path != str(file) for outcome in run.outcomes):
            run.outcomes += [run_case(case) for case in cases_in(snapshot.parsed(file), subject)]
        found = suggester.suggest(run, snapshot.loader, deadline)
        proposals = [proposal for advice in found.advice for proposal in advice.proposals]
        for proposal in proposals:
            suggester.check_editable(proposal)
    except WorkbenchError:
        return []
    return proposals


def _title(proposal: Proposal) -> str:
    """Rivals may be the same in words, so it quotes a line of the edit, and says what that changes."""
    added = [line[1:].strip() for line in patch_lines(proposal.patches[0])[2:] if line.startswith("+")]
    contexts = [line for line in added if "_" in line.split()]
    title = proposal.title
    if contexts:
        title += f": {contexts[0][:_SHOWN_OF_A_LINE]}"
    if proposal.changes is not None:
        title += f" ({summary(proposal.changes).rstrip('.')})"
    return title
