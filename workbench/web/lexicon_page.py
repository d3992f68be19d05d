"""The page at /lexicon: the entries that match a search, and the paradigm of a lemma."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.lexicon.entry_search import EntryFilter
from workbench.model.diagnostics import WorkbenchError
from workbench.model.results import Form
from workbench.model.wording import quoted
from workbench.present.grids import sheet_csv
from workbench.storage.decoder import BYTE_ORDER_MARK
from workbench.tools.editing.catalogue import Catalogue, CataloguePage
from workbench.tools.editing.project import Project
from workbench.tools.editing.snapshot import Snapshot
from workbench.tools.specs.paradigm_sheets import paradigm_sheet
from workbench.web.query import Query, link


@dataclass(frozen=True)
class LexiconView:
    """The `paradigm` is that of `lemma`, and is empty unless that is a whole lemma of the lexicon."""

    catalogue: Catalogue
    found: CataloguePage
    lemma: str
    paradigm: list[Form]


def view(snapshot: Snapshot, query: Query) -> LexiconView:
    catalogue = snapshot.catalogue
    wanted = EntryFilter(query["form"], query["lemma"], query["class"], query["pos"])
    found = catalogue.page(wanted, query.number("start") or 0)
    lemma = query["paradigm"] or query["lemma"]
    return LexiconView(catalogue, found, lemma, catalogue.paradigm(lemma))


def paradigm_csv(snapshot: Snapshot, query: Query) -> str:
    """Raises WorkbenchError if the description has errors, or the lemma no forms."""
    notation = snapshot.compiled.lexicon.notation
    forms = snapshot.catalogue.paradigm(query["lemma"])
    if not forms:
        raise WorkbenchError(f"no word has the lemma {quoted(query['lemma'])}")
    # Without the mark, Excel would take the file for one in a legacy encoding.
    return BYTE_ORDER_MARK + sheet_csv(paradigm_sheet(forms, snapshot.subject.engine, notation))


def copy(project: Project, query: Query) -> str:
    """Go on with a copy of the shipped language. Returns the address to show next."""
    project.move_to_copy(query["folder"])
    return link("/lexicon", done="copied")
