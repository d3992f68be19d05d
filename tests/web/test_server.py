"""Whom the server answers, and where it writes."""

import re
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from types import SimpleNamespace

import pytest

from workbench.loading.locations import locate
from workbench.tools.editing.changes import fingerprint
from workbench.tools.editing.project import Project
from workbench.web import server, words
from workbench.web.app import create_app
from workbench.web.cancellation import ImpatientExplainer


def adding(project, block=0):
    label, lexicon = list(project.now().catalogue.blocks.items())[block]
    return {"form": "owl", "class": "End", "block": label, "seen": fingerprint(lexicon.name.span.source)}


def test_it_listens_on_the_loopback_address_only(project, monkeypatch):
    bound, announced = [], []

    def create_server(_app, sockets, **_):
        bound.extend(each.getsockname() for each in sockets)
        return SimpleNamespace(run=sockets[0].close)

    monkeypatch.setattr(server, "create_server", create_server)
    server.serve(project, 0, announced.append)
    [(address, port)] = bound
    assert (address, announced) == ("127.0.0.1", [f"http://127.0.0.1:{port}/"])


def test_a_port_in_use_is_a_clear_error(cli, grammar):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = cli("serve", grammar, "--no-browser", "--port", taken.getsockname()[1])
    assert result.exit_code == 2
    assert "choose another with --port" in result.output


@pytest.mark.parametrize(("command", "extra"), [(["serve", "tutorial"], "[web]"), (["lsp"], "[lsp]")])
def test_a_missing_extra_is_named(command, extra, cli, monkeypatch):
    monkeypatch.setattr("workbench.cli.commands.serve.find_spec", lambda _: None)
    result = cli(*command)
    assert (result.exit_code, f"twolevel-workbench{extra}" in result.output) == (2, True)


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
def test_it_answers_only_its_own_page(headers, get, post, project, grammar):
    client, headers = create_app(project, 8123).test_client(), {"Host": "127.0.0.1:8123", **headers}
    assert client.get("/lexicon", headers=headers).status_code == get
    assert client.post("/entry", headers=headers, data=adding(project)).status_code == post
    assert ("owl" in grammar.read_text("utf-8")) == (post == 303)


@pytest.mark.parametrize("linked", [False, True], ids=["included", "linked"])
def test_a_file_outside_the_folders_is_not_written(linked, client, project, grammar, write):
    outside = write("outside.tlm", "extend lexicon Nouns {\n}\n")
    if linked:
        (grammar.parent / "z.tlm").symlink_to(outside)
    else:
        write("pets/z.tlm", 'include "../outside.tlm"')
    response = client.post("/entry", data=adding(project, -1))
    assert "is outside the folders" in response.text
    assert outside.read_text() == "extend lexicon Nouns {\n}\n"


def test_a_recording_does_not_follow_a_link_out(client, project, grammar, tmp_path):
    (grammar.parent / "specs/recorded.tlm").symlink_to(tmp_path / "outside.tlm")
    response = client.post("/", data={"word": "cat", "version": project.now().version})
    assert "is outside the folders" in response.text
    assert not (tmp_path / "outside.tlm").exists()


def test_a_shipped_language_is_only_copied(client_of, grammar, tmp_path, monkeypatch):
    monkeypatch.setattr("workbench.tools.editing.project.shipped_languages", lambda: {"pets": grammar.parent})
    (tmp_path / "work/taken").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "work")
    project = Project(grammar.parent)
    client, before = client_of(project), grammar.read_bytes()
    assert "error: a shipped language" in client.post("/entry", data=adding(project)).text
    assert "error: a shipped language" in client.post("/", data={"word": "cat"}).text
    for name in ("../up", str(tmp_path / "absolute"), "taken", ""):
        assert client.post("/lexicon", data={"folder": name}).status_code == 409
    assert client.post("/lexicon", data={"folder": "mine"}).status_code == 303
    assert client.post("/entry", data=adding(project)).status_code == 303
    assert "owl" in (tmp_path / "work/mine/pets.tlm").read_text("utf-8")
    assert grammar.read_bytes() == before
    assert sorted(path.name for path in tmp_path.iterdir()) == ["pets", "work"]


def test_a_slow_why_is_put_off_but_a_result_never(client, monkeypatch):
    monkeypatch.setattr(words, "PATIENCE", -1)
    assert 'id="pending"' in client.get("/?word=foxs").text
    assert "Epenthesis: rejects" in client.get("/?word=foxs&why=1").text
    assert "1 analysis" in client.get("/?word=foxes").text


def test_a_new_spec_file_is_noticed(client, write):
    assert client.get("/status").json["text"] == "1 passed"
    write("pets/specs/new.tlm", 'use ".."\nrecognizer>>cat *** NONE ***')
    assert client.get("/status").json["text"] == "1 failed"


@pytest.mark.parametrize(
    ("address", "shown"),
    [
        ("/?word=fox%2Bs", "1 surface form"),
        ("/?word=cats&rule=9&attempt=x", "1 analysis"),
        ("/?word=" + "a" * 1001, "the limit is 1,000"),
        ("/lexicon?start=999999&class=Number", "2 entries"),
        ("/entry?preview=save", "fill in an entry first"),
        ("/entry?preview=save&form=a&class=End&block=None", "there is no lexicon"),
        ("/entry?forms=zzz", "is not a lexical symbol"),
    ],
    ids=lambda value: value[:30],
)
def test_odd_requests_get_an_answer(address, shown, client):
    assert shown in client.get(address).text


@pytest.mark.parametrize("address", ["/?word=cat", "/lexicon", "/entry?form=owl&preview=save", "/specs"])
def test_every_page_shows_the_errors_of_a_broken_description(address, client, grammar):
    grammar.write_text("start Nouns\nlexicon Nouns { a Lost }")
    assert "pets.tlm:2:19: error" in client.get(address).text


def test_rules_alone_spell_lexical_forms(client_of):
    client = client_of(Project(locate("tutorial") / "rules.tlm"))
    assert "1 surface form" in client.get("/?word=spy%2Bs").text
    assert "0 entries" in client.get("/lexicon?lemma=spy").text


def test_a_new_look_up_interrupts_the_search_for_a_why(client_of, project, monkeypatch):
    client, searching, explain = client_of(project), Event(), ImpatientExplainer.explain

    def endless(self, word, give_up):
        searching.set()
        deadline = time.monotonic() + 10
        while word == "foxs" and not give_up() and time.monotonic() < deadline:
            time.sleep(0.001)
        return explain(self, word, give_up)

    monkeypatch.setattr(ImpatientExplainer, "explain", endless)
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(client.application.test_client().get, "/?word=foxs&why=1")
        assert searching.wait(10)
        assert "1 analysis" in client.get("/?word=foxes").text
        assert 'id="pending"' in slow.result().text


@pytest.mark.parametrize("system_dot", [True, False])
def test_every_step_names_a_part_of_the_picture(system_dot, client_of, monkeypatch):
    if not system_dot:
        monkeypatch.setenv("PATH", "")
    words._picture.cache_clear()
    page = client_of(Project(locate("tutorial"))).get("/?word=teaches&rule=0").text
    parts = re.findall(r'data-(?:node|edge)="(\w+)"', page)
    assert len(parts) == 2 * len("teaches") + 1
    assert [part for part in parts if f'<g id="{part}"' not in page] == []
