"""The specs page shows suggested edits, and applies the one that was shown."""

import pytest

from workbench.tools.editing.project import Project
from workbench.tools.suggest import deadline

GRAMMAR = "alphabet { a d r t +:0 }  // <b>\ngenerator>>rad\nrat\ngenerator>>rad+a\nrada\n"


@pytest.fixture
def file(write, monkeypatch):
    monkeypatch.setattr(deadline, "clock", lambda: 0.0)
    return write("mine/grammar.tlm", GRAMMAR).resolve()


def test_a_patch_is_shown_and_then_applied(file, client_of):
    client = client_of(Project(file))
    version = client.get("/status").json["version"]
    assert "Suggest an edit" in client.get("/specs").text
    page = client.get(f"/specs?suggest={version}").text
    assert "<ins>+  d:t &lt;=&gt; _ #</ins>" in page
    assert "// &lt;b&gt;" in page
    assert file.read_text("utf-8") == GRAMMAR
    assert client.post("/specs", data={"version": version, "proposal": 1}).status_code == 303
    assert client.get("/status").json["tone"] == "passed"


@pytest.mark.parametrize(
    ("fields", "origin", "status"),
    [
        ({"version": "older"}, "http://localhost", 409),
        ({"proposal": 9}, "http://localhost", 409),
        ({}, "http://localhost:1", 403),
    ],
)
def test_a_stale_or_foreign_request_writes_nothing(fields, origin, status, file, client_of):
    client = client_of(Project(file))
    form = {"version": client.get("/status").json["version"], "proposal": 1, **fields}
    assert client.post("/specs", data=form, environ_overrides={"HTTP_ORIGIN": origin}).status_code == status
    assert file.read_text("utf-8") == GRAMMAR
