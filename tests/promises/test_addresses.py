"""Every address of the first release's browser tool goes on answering, and heeds its parameters.

Layout and wording are not promised, so the tests look in a page only for the description's own words.
"""

import html
import json
import re
import shutil
import time
from contextlib import contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import parse_qsl, urlencode, urlsplit

import pytest
from promises.recordings import RELEASES
from promises.running import TIMEOUT_SECONDS, started

import workbench

pytest.importorskip("flask")
pytest.importorskip("waitress")

INPUTS = RELEASES[0] / "inputs"


@dataclass(frozen=True)
class Answer:
    status: int
    content_type: str
    location: str
    text: str


@dataclass(frozen=True)
class Server:
    host: str
    folder: Path

    def request(self, method, address, fields=None):
        headers = {}
        if method == "POST":
            headers = {"Origin": f"http://{self.host}", "Content-Type": "application/x-www-form-urlencoded"}
        connection = HTTPConnection(self.host, timeout=TIMEOUT_SECONDS)
        try:
            connection.request(method, address, urlencode(fields or {}), headers)
            response = connection.getresponse()
            content_type = response.headers.get_content_type()
            location = response.getheader("Location", "")
            return Answer(response.status, content_type, location, response.read().decode())
        finally:
            connection.close()

    def page(self, address):
        answer = self.request("GET", address)
        assert answer.status == 200, address
        return html.unescape(answer.text)

    def submit(self, address, fields):
        """The page to which a successful action leads."""
        answer = self.request("POST", address, fields)
        assert answer.status == 303, answer.text
        return self.page(answer.location)

    def status(self):
        return json.loads(self.request("GET", "/status").text)

    def glosses(self, word):
        """Those that the description on disk now gives."""
        return [analysis.gloss for analysis in workbench.load(self.folder / "grammar").recognize(word)]


@contextmanager
def serving(folder, *arguments):
    with started(["serve", *arguments, "--no-browser", "--port", "0"], folder) as process:
        address = urlsplit(process.stdout.readline().decode().strip())
        assert address.hostname == "127.0.0.1"
        yield Server(address.netloc, folder)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """The tests share it, so each that writes has a word of its own."""
    folder = tmp_path_factory.mktemp("served")
    (folder / "grammar" / "checks").mkdir(parents=True)
    shutil.copy(INPUTS / "nouns.tlm", folder / "grammar")
    # More entries than one page lists.
    fillers = [f'  {"q" * count}  End  "Q(filler{count}x)"\n' for count in range(1, 301)]
    (folder / "grammar" / "other.tlm").write_text(
        'extend lexicon Nouns {\n  hen  Number  "N(hen)"\n  owl  Number  "N(owl)"\n'
        + "".join(fillers)
        + "}\n"
    )
    options = ["--specs", "grammar/checks", "--built", "kept.tlx", "--flat", "kept.flat"]
    with serving(folder, "grammar", *options) as server:
        yield server


@pytest.mark.parametrize(
    ("address", "content_type"),
    [
        ("/", "text/html"),
        ("/lexicon", "text/html"),
        ("/entry", "text/html"),
        ("/specs", "text/html"),
        ("/status", "application/json"),
        ("/page.css", "text/css"),
        ("/page.js", "text/javascript"),
    ],
)
def test_an_address_answers(server, address, content_type):
    for method in ("GET", "HEAD"):
        answer = server.request(method, address)
        assert (answer.status, answer.content_type) == (200, content_type)


@pytest.mark.parametrize(
    ("address", "shown"),
    [
        ("/?word=foxes", "N(fox) PL"),
        ("/?word=fox%2Bs", "Epenthesis"),
        ("/?word=foxs&why=1", "Epenthesis"),
        ("/lexicon?paradigm=fox", "foxes"),
        ("/lexicon?lemma=fox", "foxes"),
        ("/entry?forms=box+boxes&pos=N", "N(box)"),
        ("/specs", "recognizer>>foxs"),
    ],
)
def test_a_page_shows_what_its_address_asks_for(server, address, shown):
    assert shown in server.page(address)


def test_a_rule_can_be_stepped_through(server):
    stepping = server.page("/?word=foxs&why=1&attempt=0&rule=0")
    assert stepping.count("<svg") > server.page("/?word=foxs&why=1").count("<svg")


@pytest.mark.parametrize(
    ("query", "listed", "left_out"),
    [
        ("form=fo", "N(fox)", "N(cat)"),
        ("lemma=ca", "N(cat)", "N(fox)"),
        ("class=Number", "N(cat)", "Q(filler1x)"),
        ("pos=Q", "Q(filler1x)", "N(cat)"),
        ("pos=Q&start=250", "Q(filler251x)", "Q(filler1x)"),
    ],
)
def test_the_lexicon_is_searched(server, query, listed, left_out):
    page = server.page(f"/lexicon?{query}")
    assert listed in page
    assert left_out not in page


def test_the_status_has_its_keys(server):
    status = server.status()
    assert {"version", "tone", "text", "outputs"} <= status.keys()
    assert status["tone"] == "passed"


@pytest.mark.parametrize(
    ("prompt", "word", "transcript"),
    [
        ("recognizer", "foxes", "recognizer>>foxes\nfox+s  N(fox) PL"),
        ("generator", "fox+s", "generator>>fox+s\nfoxes"),
    ],
)
def test_a_transcript_is_recorded(server, prompt, word, transcript):
    server.submit("/", {"word": word, "prompt": prompt, "version": server.status()["version"]})
    assert transcript in (server.folder / "grammar" / "checks" / "recorded.tlm").read_text("utf-8")


def entry_fields(server, form):
    """The parameters of the link by which the lexicon's page offers to change an entry."""
    page = server.request("GET", f"/lexicon?form={form}").text
    for query in re.findall(r'href="/entry\?([^"]*)"', page):
        fields = dict(parse_qsl(html.unescape(query)))
        if "row" in fields:
            return {name: fields[name] for name in ("block", "row", "seen")}
    pytest.fail(f"no link to the entry {form}")


def test_an_entry_is_previewed_and_added(server):
    neighbour = entry_fields(server, "cat")
    entry = {
        "form": "box",
        "class": "Number",
        "gloss": "N(box)",
        "extras": "note=new",
        "block": neighbour["block"],
    }
    assert "boxes" in server.page("/entry?" + urlencode({**entry, "preview": "save"}))
    assert server.glosses("boxes") == []
    server.submit("/entry", {**entry, "seen": neighbour["seen"], "action": "save"})
    [analysis] = workbench.load(server.folder / "grammar").recognize("boxes")
    assert (analysis.gloss, analysis.fields) == ("N(box) PL", (("note", "new"),))


def test_an_entry_is_changed(server):
    entry = {"form": "hen", "class": "Number", "gloss": "N(chicken)", "action": "save"}
    server.submit("/entry", {**entry, **entry_fields(server, "hen")})
    assert server.glosses("hens") == ["N(chicken) PL"]


def test_an_entry_is_previewed_and_deleted(server):
    place = entry_fields(server, "owl")
    assert "owls" in server.page("/entry?" + urlencode({**place, "preview": "delete"}))
    server.submit("/entry", {**place, "action": "delete"})
    assert server.glosses("owls") == []


def test_a_refused_action_is_a_conflict(server):
    stale = {**entry_fields(server, "cat"), "seen": "an earlier version", "action": "delete"}
    assert server.request("POST", "/entry", stale).status == 409
    assert server.glosses("cats") == ["N(cat) PL"]


def test_the_built_and_flat_files_are_written(server):
    built, flat = server.folder / "kept.tlx", server.folder / "kept.flat"
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while not (built.exists() and flat.exists()) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert workbench.load(built).recognize("foxes")[0].gloss == "N(fox) PL"
    assert "foxes \t\tfox\tN PL" in flat.read_text("utf-8").splitlines()


def test_a_shipped_language_is_copied(tmp_path):
    with serving(tmp_path, "tutorial") as server:
        server.submit("/lexicon", {"folder": "mine"})
    assert workbench.load(tmp_path / "mine").name == workbench.load("tutorial").name
