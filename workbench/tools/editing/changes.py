"""Changes the entries of one block. A change is planned and checked first, and only then saved."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal, NamedTuple

from workbench.engine.compiled import Compiled
from workbench.lexicon.index import LexiconIndex
from workbench.model.description import Comment, Statement
from workbench.model.diagnostics import WorkbenchError
from workbench.model.lexicon import Entries, Entry
from workbench.model.source import Source
from workbench.storage.atomic import ChangedMeanwhileError
from workbench.storage.editing import LineEdits, save_edits
from workbench.tools.editing import entry_lines
from workbench.tools.editing.blocks import LabelledBlock
from workbench.tools.editing.project import Project
from workbench.tools.editing.snapshot import Snapshot


@dataclass(frozen=True)
class ChangeRequest:
    """`entries` take the place of the one at `row` of the block with this label. With no row, they are added.

    If a `fingerprint` is given, the block's file must still have it: it is that of the text the user saw.
    """

    block: str
    row: int | None
    entries: Sequence[Entry]
    fingerprint: str | None = None


class ChangedEntries(NamedTuple):
    """One version of the description, and the numbers of the entries that the other version lacks."""

    compiled: Compiled
    entries: range


@dataclass(frozen=True)
class PlannedChange:
    """The `edits` to a `source` that has this `fingerprint`, and the description before and after them."""

    source: Source
    fingerprint: str
    edits: LineEdits
    removed: ChangedEntries
    added: ChangedEntries


class ChangedLine(NamedTuple):
    status: Literal["removed", "kept", "added"]
    text: str


def plan_change(project: Project, request: ChangeRequest) -> PlannedChange:
    """Writes nothing. Raises WorkbenchError unless the description would load with just this altered."""
    snapshot = project.snapshot()
    block = snapshot.catalogue.blocks.labelled(request.block)
    if block.table is not None:
        raise WorkbenchError(
            f"these entries come from the table '{block.table.name}', which is only read. Change it in "
            f"your spreadsheet, or keep further entries in a block: extend lexicon {block.lexicon} {{ }}"
        )
    project.require_writable(Path(block.source.path))
    fingerprint = snapshot.catalogue.blocks.fingerprint(block)
    if request.fingerprint is not None and request.fingerprint != fingerprint:
        raise ChangedMeanwhileError(Path(block.source.path))

    if request.row is None:
        _require_new(request.entries, block.lexicon, snapshot.compiled.lexicon.written)
        insertion = entry_lines.adding(block.statement, request.entries)
        old_rows = range(insertion.row, insertion.row)
        edits = insertion.edits
    elif 0 <= request.row < len(block.entries):
        old_rows = range(request.row, request.row + 1)
        edits = entry_lines.replacing(block.statement, request.row, request.entries)
    else:
        raise WorkbenchError("there is no such entry")

    meant = _spliced(block.statement.entries, old_rows, Entries.of(request.entries))
    compiled_after = _compiled_with(edits, snapshot, block, meant)
    first = block.entries.start + old_rows.start
    return PlannedChange(
        block.source,
        fingerprint,
        edits,
        removed=ChangedEntries(snapshot.compiled, range(first, first + len(old_rows))),
        added=ChangedEntries(compiled_after, range(first, first + len(request.entries))),
    )


def save_change(project: Project, change: PlannedChange) -> None:
    """Raises WorkbenchError, and writes nothing, if the file has changed since the change was planned."""
    save_edits({change.source: change.edits})
    project.forget_snapshot()


def changed_lines(change: PlannedChange) -> list[ChangedLine]:
    lines = []
    for number, new_lines in change.edits.items():
        old_line = change.source.lines[number - 1]
        if old_line not in new_lines:
            lines.append(ChangedLine("removed", old_line))
        for line in new_lines:
            lines.append(ChangedLine("kept" if line == old_line else "added", line))
    return lines


def _require_new(entries: Sequence[Entry], lexicon: str, index: LexiconIndex) -> None:
    if not entries:
        raise WorkbenchError("fill in an entry first")
    forms = {entry.form for entry in entries}
    for existing in index.entries_of(lexicon):
        # The form is compared first, because making a whole record is slow.
        if index.form(existing) in forms and index.entry(existing) in entries:
            raise WorkbenchError(f"the lexicon has this entry already, at {index.span_of(existing).place}")


def _compiled_with(edits: LineEdits, snapshot: Snapshot, block: LabelledBlock, meant: Entries) -> Compiled:
    """The description as it would be after the edits, which must give the block the `meant` entries.

    Reading the edited text back is what makes sure that nothing typed can alter another statement.
    """
    path = Path(block.source.path)
    loader = snapshot.loader.renewed()
    loader.substitute(path, _edited_text(block.source, edits))
    compiled = loader.compiled(snapshot.root)

    expected = [
        replace(block.statement, entries=meant) if statement is block.statement else statement
        for statement in snapshot.loader.parsed(path).description.statements
    ]
    if _without_comments(loader.parsed(path).description.statements) != _without_comments(expected):
        raise WorkbenchError("this would not read back as it was typed, and cannot be saved")
    return compiled


def _edited_text(source: Source, edits: LineEdits) -> str:
    lines = list(source.lines)
    # From the end, so that an edit does not move the lines of those still to be made.
    for number in sorted(edits, reverse=True):
        lines[number - 1 : number] = edits[number]
    return "\n".join(lines)


def _without_comments(statements: Iterable[Statement]) -> list[Statement]:
    return [statement for statement in statements if not isinstance(statement, Comment)]


def _spliced(old: Entries, rows: range, new: Entries) -> Entries:
    """`old`, with `new` in the place of those rows."""
    growth = len(new) - len(rows)
    extras_before = [(row, extras) for row, extras in old.extras if row < rows.start]
    new_extras = [(rows.start + row, extras) for row, extras in new.extras]
    extras_after = [(row + growth, extras) for row, extras in old.extras if row >= rows.stop]
    return Entries(
        forms=old.forms[: rows.start] + new.forms + old.forms[rows.stop :],
        continuations=old.continuations[: rows.start] + new.continuations + old.continuations[rows.stop :],
        glosses=old.glosses[: rows.start] + new.glosses + old.glosses[rows.stop :],
        extras=(*extras_before, *new_extras, *extras_after),
    )
