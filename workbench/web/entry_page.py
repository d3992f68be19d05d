"""The page at /entry: proposals for a new word, the form of an entry, and the preview of a change."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from workbench.model.diagnostics import WorkbenchError
from workbench.tools.editing.catalogue import Catalogue
from workbench.tools.editing.changes import (
    ChangedLine,
    ChangeRequest,
    PlannedChange,
    changed_lines,
    plan_change,
    save_change,
)
from workbench.tools.editing.effects import Effect, effect_of
from workbench.tools.editing.entry_fields import EntryFields, entry_from, fields_of
from workbench.tools.editing.project import Project
from workbench.tools.editing.proposals import Proposal
from workbench.tools.editing.snapshot import Snapshot
from workbench.tools.editing.typed_text import one_line
from workbench.web.query import Query, link

# What a request calls the parts of EntryFields, in their order.
_FIELD_NAMES = ("form", "class", "gloss", "extras")


class Offer(NamedTuple):
    """A proposal, and the address of its preview."""

    proposal: Proposal
    address: str


class Preview(NamedTuple):
    change: PlannedChange
    lines: list[ChangedLine]
    effect: Effect


@dataclass
class EntryView:
    """A `mistake` is shown beside the form, so that what was typed can be mended."""

    catalogue: Catalogue
    offers: list[Offer] = field(default_factory=list)
    preview: Preview | None = None
    mistake: WorkbenchError | None = None


def view(project: Project, snapshot: Snapshot, query: Query) -> EntryView:
    shown = EntryView(snapshot.catalogue)
    try:
        shown.offers = _offers(snapshot, query)
        if query["preview"]:
            shown.preview = _preview(project, query)
    except WorkbenchError as error:
        shown.mistake = error
    return shown


def save(project: Project, query: Query) -> str:
    """Make the change that a preview showed. Returns the address to show next."""
    change = plan_change(project, _change_request(query, query["seen"]))
    save_change(project, change)
    return link("/lexicon", form=query["form"], done="saved")


def typed_entries(query: Query) -> list[EntryFields]:
    """The rows of the form that have anything in them."""
    columns = [query.all(name) for name in _FIELD_NAMES]
    rows = [EntryFields(*row) for row in zip_longest(*columns, fillvalue="")]
    return [row for row in rows if not row.is_blank]


def _offers(snapshot: Snapshot, query: Query) -> list[Offer]:
    forms = _typed_forms(query)
    if not forms:
        return []
    proposals = snapshot.proposer.propose(forms, query["pos"])
    return [Offer(proposal, _preview_address(proposal, snapshot.catalogue)) for proposal in proposals]


def _typed_forms(query: Query) -> list[str]:
    """Commas divide the forms if there are any, so that a form can have a space in it."""
    text = one_line(query["forms"], "forms")
    separator = "," if "," in text else " "
    return [form.strip() for form in text.split(separator) if form.strip()]


def _preview_address(proposal: Proposal, catalogue: Catalogue) -> str:
    rows = [fields_of(entry) for entry in (proposal.stem, *proposal.listed)]
    columns = dict(zip(_FIELD_NAMES, zip(*rows, strict=True), strict=True))
    block = catalogue.blocks.for_new_entries(proposal.lexicon)
    return link("/entry", **columns, block=block.label, preview="save")


def _preview(project: Project, query: Query) -> Preview:
    # A row means something only in the text that the user saw. A new entry can go into any.
    fingerprint = query["seen"] if query["row"] else None
    change = plan_change(project, _change_request(query, fingerprint))
    return Preview(change, changed_lines(change), effect_of(change))


def _change_request(query: Query, fingerprint: str | None) -> ChangeRequest:
    deleting = query["preview"] == "delete" or query["action"] == "delete"
    entries = []
    if not deleting:
        entries = [entry_from(fields) for fields in typed_entries(query)]
    row = query.number("row")
    if query["row"] and row is None:
        raise WorkbenchError("there is no such entry")
    if not entries and not deleting:
        raise WorkbenchError("fill in an entry first")
    return ChangeRequest(query["block"], row, entries, fingerprint)
