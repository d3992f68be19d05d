"""The routes. Each page is whole at its own address; the script fetches it again and swaps its results.

Programs may rely on these addresses and their fields: docs/browser.md lists them, and none may be taken away.
"""

from __future__ import annotations

from collections.abc import Callable
from threading import Thread

from flask import Flask, Response, jsonify, redirect, request
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict

from workbench.model.diagnostics import WorkbenchError
from workbench.tools.editing.outputs import Outputs
from workbench.tools.editing.project import Project
from workbench.tools.editing.snapshot import Snapshot
from workbench.web import changes_page, entry_page, lexicon_page, specs_page, word_page
from workbench.web.badges import outputs_badge, specs_badge
from workbench.web.guard import guard
from workbench.web.pages import Pages
from workbench.web.query import Query
from workbench.web.templating import error_text, render
from workbench.web.turns import Turns

_Action = Callable[[Project, Query], str]
"""Changes the project as a posted form asks, and gives the address to show next."""


def create_app(project: Project, port: int, outputs: Outputs | None = None) -> Flask:
    """If `outputs` has files, a thread keeps them up to date for as long as the process runs."""
    routes = _Routes(project, outputs or Outputs())
    app = Flask(__name__, static_folder=None)
    guard(app, port)
    app.get("/", defaults={"page": "word"})(routes.show)
    app.get("/<any(lexicon, entry, specs, changes):page>")(routes.show)
    app.get("/status")(routes.status)
    app.get("/paradigm.csv")(routes.paradigm_csv)
    app.get("/page.css")(_style_sheet)
    app.get("/page.js")(_script)
    app.post("/")(routes.record_transcript)
    app.post("/entry")(routes.save_entry)
    app.post("/changes")(routes.pin_word)
    app.post("/specs")(routes.apply_proposal)
    app.post("/lexicon")(routes.copy_language)

    routes.warm_up()
    if outputs and outputs.files:
        Thread(target=outputs.follow, args=[routes.snapshot], daemon=True).start()
    return app


class _Routes:
    def __init__(self, project: Project, outputs: Outputs) -> None:
        self._project = project
        self._outputs = outputs
        self._turns = Turns()
        self._pages = Pages(project, self._turns)

    def show(self, page: str) -> str:
        query = Query(request.args)
        is_slow = word_page.wants_whole_search(query) or changes_page.waits_for_changes(query)
        with self._turns.take(urgent=not is_slow):
            return self._pages.html(page, query)

    def status(self) -> Response:
        with self._turns.take(urgent=False):
            snapshot = self._project.snapshot()
            specs = specs_badge(snapshot)
        outputs = outputs_badge(self._outputs)
        return jsonify(
            version=snapshot.version, tone=specs.tone, text=specs.text, outputs=[outputs.tone, outputs.text]
        )

    def paradigm_csv(self) -> Response:
        with self._turns.take(urgent=True):
            try:
                text = lexicon_page.paradigm_csv(self._project.snapshot(), Query(request.args))
            except WorkbenchError as error:
                return Response(error_text(error), 404, mimetype="text/plain")
        return Response(text, mimetype="text/csv", headers={"Content-Disposition": "attachment"})

    def record_transcript(self) -> ResponseReturnValue:
        return self._act("word", word_page.record)

    def pin_word(self) -> ResponseReturnValue:
        return self._act("changes", changes_page.pin)

    def save_entry(self) -> ResponseReturnValue:
        return self._act("entry", entry_page.save)

    def apply_proposal(self) -> ResponseReturnValue:
        return self._act("specs", specs_page.apply_proposal)

    def copy_language(self) -> ResponseReturnValue:
        return self._act("lexicon", lexicon_page.copy)

    def snapshot(self) -> Snapshot:
        """For a thread that serves no request."""
        with self._turns.take(urgent=False):
            return self._project.snapshot()

    def warm_up(self) -> None:
        """Tables and templates are made on their first use, which should not be the first keystroke."""
        snapshot = self._project.snapshot()
        if snapshot.error or not snapshot.compiled.lexicon.entries:
            return
        index = snapshot.compiled.lexicon
        form = index.form(index.entries[-1])
        self._pages.html("word", Query(MultiDict({"word": form})))
        self._pages.html("lexicon", Query(MultiDict({"form": form})))

    def _act(self, page: str, action: _Action) -> ResponseReturnValue:
        """A refused action comes back on its page, with what was typed."""
        query = Query(request.form)
        with self._turns.take(urgent=True):
            try:
                return redirect(action(self._project, query), 303)
            except (WorkbenchError, OSError) as error:
                return self._pages.html(page, query, refusal=error), 409


def _style_sheet() -> Response:
    return Response(render("page.css"), mimetype="text/css")


def _script() -> Response:
    return Response(render("page.js"), mimetype="text/javascript")
