"""The routes. Each page is whole at its own address; the script fetches it again and swaps its results."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Lock, Thread
from typing import Any
from urllib.parse import urlencode

from flask import Flask, Response, jsonify, redirect, request
from flask.typing import ResponseReturnValue
from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from werkzeug.datastructures import MultiDict

from workbench import __version__
from workbench.model.diagnostics import DescriptionError, WorkbenchError
from workbench.model.source import shown_path
from workbench.model.wording import counted
from workbench.runtime.layout import is_built
from workbench.tools.editing import recording
from workbench.tools.editing.outputs import Outputs
from workbench.tools.editing.project import Project, Snapshot
from workbench.web import entries, words
from workbench.web.guard import guard
from workbench.web.query import Query

MAX_ROWS = 500

_ORDER = ("failed", "known", "passed")


class _Turns:
    """The engine fills its tables as it goes, so it serves one request at a time."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._urgent: list[None] = []

    def are_wanted(self) -> bool:
        """Whether an urgent request is waiting."""
        return bool(self._urgent)

    @contextmanager
    def take(self, *, urgent: bool) -> Iterator[None]:
        if urgent:
            self._urgent.append(None)
        with self._lock:
            if urgent:
                self._urgent.pop()
            yield


def create_app(project: Project, port: int, outputs: Outputs | None = None) -> Flask:
    app = Flask(__name__, static_folder=None)
    guard(app, port)
    templates = _templates()
    turns = _Turns()
    views: dict[str, Callable[[Project, Snapshot, Query], dict[str, Any]]] = {
        "word": lambda _, snapshot, query: words.view(snapshot, query, turns.are_wanted),
        "lexicon": entries.lexicon_view,
        "entry": entries.entry_view,
        "specs": _specs_view,
    }

    def page(name: str, query: Query, refusal: str = "") -> str:
        snapshot = project.now()
        values: dict[str, Any] = {}
        problem = ""
        try:
            values = {} if snapshot.error else views[name](project, snapshot, query)
        except (WorkbenchError, OSError) as error:
            problem = _message(error)
        return templates.get_template(f"{name}-page.html").render(
            values,
            page=name,
            query=query,
            rows=entries.rows(query),
            name=("" if snapshot.error else snapshot.subject.engine.name) or project.root.stem,
            version=snapshot.version,
            broken=_message(snapshot.error) if snapshot.error else "",
            problem=problem,
            refusal=refusal,
            read_only=project.read_only,
            built=is_built(project.root),
            recording=shown_path(recording.target(project)) if name == "word" else "",
        )

    def now() -> Snapshot:
        with turns.take(urgent=False):
            return project.now()

    def act(name: str, action: Callable[[Query], str]) -> ResponseReturnValue:
        """A refused action comes back on its page, with what was typed."""
        query = Query(request.form)
        with turns.take(urgent=True):
            try:
                return redirect(action(query), 303)
            except (WorkbenchError, OSError) as error:
                return page(name, query, _message(error)), 409

    @app.get("/", defaults={"name": "word"})
    @app.get("/<any(lexicon, entry, specs):name>")
    def show(name: str) -> str:
        query = Query(request.args)
        with turns.take(urgent=not words.is_patient(query)):
            return page(name, query)

    @app.get("/status")
    def status() -> Response:
        with turns.take(urgent=False):
            snapshot = project.now()
            tone, text = _status(snapshot)
            return jsonify(version=snapshot.version, tone=tone, text=text, outputs=outputs and outputs.state)

    @app.get("/page.<any(css, js):kind>")
    def asset(kind: str) -> Response:
        mimetype = "text/css" if kind == "css" else "text/javascript"
        return Response(templates.get_template(f"page.{kind}").render(), mimetype=mimetype)

    @app.post("/")
    def record() -> ResponseReturnValue:
        def action(query: Query) -> str:
            lexical = query["prompt"] == "generator"
            recording.record(
                project, "generator" if lexical else "recognizer", query["word"], query["version"]
            )
            return _link("/", word=query["word"], done="recorded")

        return act("word", action)

    @app.post("/entry")
    def save() -> ResponseReturnValue:
        def action(query: Query) -> str:
            entries.change(project, query, query["seen"]).save()
            return _link("/lexicon", form=query["form"], done="saved")

        return act("entry", action)

    @app.post("/lexicon")
    def copy() -> ResponseReturnValue:
        def action(query: Query) -> str:
            project.copy(query["folder"])
            return _link("/lexicon", done="copied")

        return act("lexicon", action)

    # The lexicon's tree and the templates are built on first use, which should not be the first keystroke.
    if not project.now().error:
        index = project.now().subject.compiled.lexicon
        for form in map(index.form, index.entries[-1:]):
            page("word", Query(MultiDict({"word": form})))
            page("lexicon", Query(MultiDict({"form": form})))
    if outputs and outputs.commands:
        Thread(target=outputs.follow, args=[now], daemon=True).start()
    return app


def _specs_view(_project: Project, snapshot: Snapshot, _query: Query) -> dict[str, Any]:
    run = snapshot.run
    return {
        "outcomes": sorted(run.outcomes, key=lambda outcome: _ORDER.index(outcome.status)),
        "statuses": Counter(outcome.status for outcome in run.outcomes),
        "errors": list(map(_message, run.errors)),
        "warnings": snapshot.subject.compiled.warnings,
    }


def _status(snapshot: Snapshot) -> tuple[str, str]:
    try:
        run = snapshot.run
    except WorkbenchError:
        return "failed", "errors"
    statuses = Counter(outcome.status for outcome in run.outcomes)
    if statuses["failed"] or run.errors:
        return "failed", f"{statuses['failed']:,} failed" if statuses["failed"] else "errors"
    return ("passed", f"{statuses['passed']:,} passed") if run.outcomes else ("known", "none")


def _message(error: Exception) -> str:
    if isinstance(error, OSError):
        return f"error: {f'{error.filename}: ' if error.filename else ''}{error.strerror}"
    return str(error) if isinstance(error, DescriptionError) else f"error: {error}"


def _link(path: str, /, **values: Any) -> str:
    query = urlencode({key: value for key, value in values.items() if value != ""}, doseq=True)
    return f"{path}?{query}" if query else path


def _templates() -> Environment:
    """Ours, and behind them those of the report."""
    environment = Environment(
        loader=ChoiceLoader([PackageLoader("workbench.web"), PackageLoader("workbench.present")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(number="{:,}".format)
    environment.globals.update(link=_link, counted=counted, MAX_ROWS=MAX_ROWS, release=__version__)
    return environment
