"""Makes a whole page: the frame that all share, around the view that a request asks for."""

from __future__ import annotations

from workbench.model.diagnostics import WorkbenchError
from workbench.model.source import shown_path
from workbench.tools.editing.project import Project
from workbench.tools.editing.recording import recording_file
from workbench.tools.editing.snapshot import Snapshot
from workbench.web import changes_page, entry_page, lexicon_page, specs_page, word_page
from workbench.web.query import Query
from workbench.web.templating import render
from workbench.web.turns import Turns


class Pages:
    """A page is "word", "lexicon", "entry", "specs" or "changes". The caller must have taken its turn."""

    def __init__(self, project: Project, turns: Turns) -> None:
        self._project = project
        self._turns = turns

    def html(self, page: str, query: Query, refusal: Exception | None = None) -> str:
        """`refusal` tells why the action that was posted from this page was not taken."""
        project = self._project
        snapshot = project.snapshot()
        view = None
        problem = None
        if snapshot.error is None:
            try:
                view = self._view(page, snapshot, query)
            except (WorkbenchError, OSError) as error:
                problem = error
        return render(
            f"{page}-page.html",
            page=page,
            query=query,
            view=view,
            problem=problem,
            refusal=refusal,
            description_error=snapshot.error,
            name=snapshot.name,
            version=snapshot.version,
            read_only=project.is_read_only,
            built=project.is_built,
            # The controls of a page need these two even where it has no view.
            typed_entries=entry_page.typed_entries(query),
            recording_file=shown_path(recording_file(project)) if page in ("word", "changes") else "",
        )

    def _view(self, page: str, snapshot: Snapshot, query: Query) -> object:
        if page == "word":
            return word_page.view(snapshot, query, self._turns)
        if page == "lexicon":
            return lexicon_page.view(snapshot, query)
        if page == "entry":
            return entry_page.view(self._project, snapshot, query)
        if page == "changes":
            return changes_page.view(self._project, snapshot, query, self._turns)
        return specs_page.view(snapshot, query)
