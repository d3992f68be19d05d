"""What the pages say, read without a browser."""

import html
import re
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event

import pytest

from workbench.loading.locations import locate
from workbench.tools.editing.cancellation import CancellableExplainer
from workbench.tools.editing.outputs import OutputFailure, Outputs, OutputsState
from workbench.tools.editing.project import Project
from workbench.web import stepper, word_page
from workbench.web.badges import outputs_badge


def test_a_slow_why_is_put_off_but_a_result_never(client, monkeypatch):
    monkeypatch.setattr(word_page, "QUICK_SEARCH_SECONDS", -1)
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
    client = client_of(project)
    searching = Event()
    explain = CancellableExplainer.explain

    def slow_for_foxs(self, word, should_cancel):
        searching.set()
        deadline = time.monotonic() + 10
        while word == "foxs" and not should_cancel(0) and time.monotonic() < deadline:
            time.sleep(0.001)
        return explain(self, word, should_cancel)

    monkeypatch.setattr(CancellableExplainer, "explain", slow_for_foxs)
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(client.application.test_client().get, "/?word=foxs&why=1")
        assert searching.wait(10)
        assert "1 analysis" in client.get("/?word=foxes").text
        assert 'id="pending"' in slow.result().text


@pytest.mark.parametrize("system_dot", [True, False])
def test_every_step_names_a_part_of_the_picture(system_dot, client_of, monkeypatch):
    if not system_dot:
        monkeypatch.setenv("PATH", "")
    stepper._picture.cache_clear()
    page = client_of(Project(locate("tutorial"))).get("/?word=teaches&rule=0").text
    parts = re.findall(r'data-(?:node|edge)="(\w+)"', page)
    assert len(parts) == 2 * len("teaches") + 1
    assert [part for part in parts if f'<g id="{part}"' not in page] == []


@pytest.mark.parametrize(
    ("word", "last_caption"),
    [
        ("foxes", "It is final: accepted."),
        ("foxs", "has no move for s: rejected."),
    ],
)
def test_the_last_step_gives_the_rule_s_verdict(word, last_caption, client):
    captions = re.findall(r'<span class="step"[^>]*>(.*?)</span>', client.get(f"/?word={word}&rule=0").text)
    assert captions[0] == "Starts in state 1."
    assert captions[-1].endswith(last_caption)
    assert len(captions) == 1 + len("fox+s")


@pytest.mark.parametrize(
    ("start", "previous", "following"),
    [(0, [], ["50"]), (20, ["0"], ["70"]), (100, ["50"], []), (999, ["50"], [])],
)
def test_the_lexicon_is_shown_a_page_at_a_time(start, previous, following, client, write):
    lines = [f'{"a" * count} End "Q(a)"' for count in range(1, 121)]
    write("pets/more.tlm", "\n".join(["extend lexicon Nouns {", *lines, "}"]))
    page = client.get(f"/lexicon?pos=Q&start={start}").text
    assert "120 entries" in page
    assert re.findall(r'start=(\d+)&amp;pos=Q">Previous', page) == previous
    assert re.findall(r'start=(\d+)&amp;pos=Q">Next', page) == following


def test_a_proposal_is_saved_in_the_description_s_own_notation(client_of, write):
    file = write(
        "tags.tlm",
        """
        alphabet { a c l o s t w }
        split glosses at "<"
        join glosses with ""
        start Nouns
        lexicon Nouns {
          cat  Number  "cat<n>"
        }
        lexicon Number {
          0  End  "<sg>"
          s  End  "<pl>"
        }
        """,
    ).resolve()
    client = client_of(Project(file))
    chosen = re.search(r'href="([^"]*)">Choose', client.get("/entry?forms=owl+owls").text)[1]
    preview = client.get(html.unescape(chosen)).text
    hidden = re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)">', preview)
    client.post("/entry", data={name: html.unescape(value) for name, value in hidden})
    assert '  owl  Number  "owl<n>"\n' in file.read_text()
    assert "owl<n><pl>" in html.unescape(client.get("/?word=owls").text)


@pytest.mark.parametrize(
    ("state", "badge"),
    [
        (OutputsState("not started"), ("known", "")),
        (OutputsState("up to date"), ("passed", "a.tlx and a.flat: up to date")),
        (OutputsState("out of date"), ("failed", "a.tlx and a.flat: out of date")),
        (
            OutputsState("failed", (OutputFailure(Path("out/a.flat"), "endless"),)),
            ("failed", "a.flat: endless"),
        ),
    ],
)
def test_the_header_says_how_the_output_files_stand(state, badge, tmp_path):
    outputs = Outputs(tmp_path / "a.tlx", tmp_path / "a.flat")
    outputs.state = state
    assert outputs_badge(outputs) == badge
