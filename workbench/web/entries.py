"""What the lexicon's page and the entry form show."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import zip_longest
from typing import Any

from workbench.model.diagnostics import DescriptionError, WorkbenchError
from workbench.tools.editing.changes import Change, fingerprint
from workbench.tools.editing.lines import entry_from, fields_of, one_line
from workbench.tools.editing.project import Project, Snapshot
from workbench.tools.editing.proposals import Proposer
from workbench.web.query import Query

PAGE = 50
FIELDS = ("form", "class", "gloss", "extras")

_fingerprint = lru_cache(maxsize=16)(fingerprint)


def lexicon_view(_project: Project, snapshot: Snapshot, query: Query) -> dict[str, Any]:
    catalogue = snapshot.catalogue
    index = catalogue.index
    filters = {name: query[name] for name in ("form", "lemma", "class", "pos")}
    found = catalogue.search(*filters.values())
    start = min(query.number("start") or 0, max(0, len(found) - 1) // PAGE * PAGE)
    listed = []
    for number in found[start : start + PAGE]:
        entry, (block, row) = index.entry(number), catalogue.place_of(number)
        fields = dict(zip(FIELDS, fields_of(entry), strict=True))
        listed.append(
            {
                **fields,
                "lemma": catalogue.lemmas[number],
                "lexicon": index.lexicon_of(number),
                "span": entry.span,
                "address": {**fields, "block": block, "row": row, "seen": _fingerprint(entry.span.source)},
            }
        )
    lemma = query["paradigm"] or query["lemma"]
    return {
        "catalogue": catalogue,
        "filters": filters,
        "listed": listed,
        "total": len(found),
        "start": start,
        "PAGE": PAGE,
        "lemma": lemma,
        "paradigm": snapshot.subject.engine.paradigm(lemma) if lemma and index.blocks else [],
    }


def entry_view(project: Project, snapshot: Snapshot, query: Query) -> dict[str, Any]:
    """A mistake is shown beside the form, so that what was typed can be mended."""
    values: dict[str, Any] = {"catalogue": snapshot.catalogue, "proposals": [], "change": None, "mistake": ""}
    try:
        typed = one_line(query["forms"], "forms")
        if forms := [form for form in map(str.strip, re.split("," if "," in typed else " ", typed)) if form]:
            values["proposals"] = [
                (each, _address(snapshot, each.lexicon, map(fields_of, (each.stem, *each.listed))))
                for each in _proposer(snapshot).propose(forms, query["pos"])
            ]
        if query["preview"]:
            planned = change(project, query, query["seen"] if query["row"] else None)
            values.update(change=planned, effect=planned.effect(), seen=fingerprint(planned.source))
    except WorkbenchError as error:
        values.update(change=None, mistake=f"{'error: ' * (not isinstance(error, DescriptionError))}{error}")
    return values


def rows(query: Query) -> list[tuple[str, ...]]:
    """The fields of each entry that has any."""
    return [row for row in zip_longest(*map(query.all, FIELDS), fillvalue="") if "".join(row).strip()]


def change(project: Project, query: Query, seen: str | None) -> Change:
    deleting = "delete" in (query["preview"], query["action"])
    entries = [] if deleting else [entry_from(*row) for row in rows(query)]
    if query["row"] and query.number("row") is None:
        raise WorkbenchError("there is no such entry")
    if not (entries or deleting):
        raise WorkbenchError("fill in an entry first")
    return Change(project, query["block"], query.number("row"), entries, seen)


def _address(snapshot: Snapshot, lexicon: str, fields: Any) -> dict[str, Any]:
    columns = dict(zip(FIELDS, zip(*fields, strict=True), strict=True))
    return {**columns, "block": snapshot.catalogue.home(lexicon), "preview": "save"}


@lru_cache(maxsize=1)
def _proposer(snapshot: Snapshot) -> Proposer:
    return Proposer(snapshot.subject.compiled, snapshot.catalogue)
