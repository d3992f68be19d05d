"""Whom the server answers, and where it writes."""

import socket
from pathlib import Path
from types import SimpleNamespace

import pytest

from workbench.tools.editing.project import Project
from workbench.web import server
from workbench.web.app import create_app


def test_it_listens_on_the_loopback_address_only(grammar, monkeypatch):
    bound = []
    announced = []

    def create_server(_app, sockets, **_):
        bound.extend(each.getsockname() for each in sockets)
        return SimpleNamespace(run=sockets[0].close)

    monkeypatch.setattr(server, "create_server", create_server)
    server.serve(str(grammar), server.ServerOptions(no_browser=True), announced.append)
    [(address, port)] = bound
    assert address == "127.0.0.1"
    assert announced == [f"http://127.0.0.1:{port}/"]


def test_a_port_in_use_is_a_clear_error(cli, grammar):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = cli("serve", grammar, "--no-browser", "--port", taken.getsockname()[1])
    assert result.exit_code == 2
    assert "choose another with --port" in result.output


@pytest.mark.parametrize(("command", "extra"), [(["serve", "tutorial"], "[web]"), (["lsp"], "[lsp]")])
def test_a_missing_extra_is_named(command, extra, cli, monkeypatch):
    monkeypatch.setattr("workbench.cli.commands.serve.find_spec", lambda _: None)
    result = cli(*command)
    assert result.exit_code == 2
    assert f"twolevel-workbench{extra}" in result.output


@pytest.mark.parametrize("option", ["--built", "--flat"])
def test_some_other_file_is_not_overwritten(cli, grammar, write, option):
    notes = write("notes.txt", ";;; Mine\nfox \t\tfox\tN\n")
    result = cli("serve", grammar, "--no-browser", option, notes)
    assert result.exit_code == 2
    assert "name another" in result.stderr


@pytest.mark.parametrize(
    ("headers", "get", "post"),
    [
        ({"Origin": "http://127.0.0.1:8123"}, 200, 303),
        ({"Host": "localhost:8123", "Origin": "http://localhost:8123"}, 200, 303),
        ({}, 200, 403),
        ({"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}, 200, 403),
        ({"Sec-Fetch-Site": "same-site", "Sec-Fetch-Dest": "script"}, 403, 403),
        ({"Host": "other.example:8123", "Origin": "http://other.example:8123"}, 403, 403),
        ({"Host": "127.0.0.1:8124"}, 403, 403),
        ({"Origin": "http://other.example"}, 403, 403),
        ({"Origin": "http://127.0.0.1:8124"}, 403, 403),
        ({"Origin": "null"}, 403, 403),
    ],
)
def test_it_answers_only_its_own_page(headers, get, post, project, grammar, new_entry):
    client = create_app(project, 8123).test_client()
    headers = {"Host": "127.0.0.1:8123", **headers}
    assert client.get("/lexicon", headers=headers).status_code == get
    assert client.post("/entry", headers=headers, data=new_entry(project)).status_code == post
    assert ("owl" in grammar.read_text("utf-8")) == (post == 303)


@pytest.mark.parametrize("linked", [False, True], ids=["included", "linked"])
def test_a_file_outside_the_folders_is_not_written(linked, client, project, grammar, write, new_entry):
    outside = write("outside.tlm", "extend lexicon Nouns {\n}\n")
    if linked:
        (grammar.parent / "z.tlm").symlink_to(outside)
    else:
        write("pets/z.tlm", 'include "../outside.tlm"')
    response = client.post("/entry", data=new_entry(project, block_number=-1))
    assert "is outside the folders" in response.text
    assert outside.read_text() == "extend lexicon Nouns {\n}\n"


def test_a_recording_does_not_follow_a_link_out(client, project, grammar, tmp_path):
    (grammar.parent / "specs/recorded.tlm").symlink_to(tmp_path / "outside.tlm")
    response = client.post("/", data={"word": "cat", "version": project.snapshot().version})
    assert "is outside the folders" in response.text
    assert not (tmp_path / "outside.tlm").exists()


def test_a_shipped_language_is_only_copied(client_of, grammar, tmp_path, monkeypatch, new_entry):
    monkeypatch.setattr("workbench.tools.editing.shipped.shipped_languages", lambda: {"pets": grammar.parent})
    (tmp_path / "work/taken").mkdir(parents=True)
    (grammar.parent / "specs/notice.txt").write_text("Keep me")
    monkeypatch.chdir(tmp_path / "work")
    project = Project(grammar.parent)
    client = client_of(project)
    before = grammar.read_bytes()
    assert "error: a shipped language" in client.post("/entry", data=new_entry(project)).text
    assert "error: a shipped language" in client.post("/", data={"word": "cat"}).text
    for name in ("../up", str(tmp_path / "absolute"), "taken", ""):
        assert client.post("/lexicon", data={"folder": name}).status_code == 409
    assert client.post("/lexicon", data={"folder": "mine"}).status_code == 303
    assert client.post("/entry", data=new_entry(project)).status_code == 303
    assert "owl" in (tmp_path / "work/mine/pets.tlm").read_text("utf-8")
    assert (tmp_path / "work/mine/specs/notice.txt").read_text() == "Keep me"
    assert grammar.read_bytes() == before
    assert sorted(path.name for path in tmp_path.iterdir()) == ["pets", "work"]


def test_a_built_file_can_be_browsed_but_not_changed(cli, client_of, grammar):
    cli("build", grammar, "-o", "pets.tlx")
    project = Project(Path("pets.tlx").resolve())
    client = client_of(project)
    assert "N(fox) PL" in client.get("/?word=foxes").text
    assert "N(mouse) SG" in client.get("/lexicon").text
    assert "read-only" in client.post("/", data={"word": "cat", "version": project.snapshot().version}).text
