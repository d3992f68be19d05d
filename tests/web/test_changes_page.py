"""The live page of changes, and pinning a changed word."""

import re
import shutil
import subprocess

import pytest

from workbench.web import changes_page

NO_EPENTHESIS = ("<=> x _ s", "<=> w _ s")


def save(grammar, old, new):
    text = grammar.read_text("utf-8")
    assert old in text
    grammar.write_text(text.replace(old, new), "utf-8")


def summary(client, address="/changes?wait=1"):
    return re.search(r'<p id="summary"[^>]*>(?:<b>)?([^<]*)', client.get(address).text)[1]


def pin(client, side, word, **fields):
    version = client.get("/status").json["version"]
    return client.post("/changes", data={"side": side, "word": word, "version": version, **fields})


def recorded(grammar):
    return (grammar.parent / "specs/recorded.tlm").read_text("utf-8").split("\n", 2)[2].split()


def test_each_save_is_compared_with_the_one_before_or_with_the_start(client, grammar):
    save(grammar, *NO_EPENTHESIS)
    assert summary(client) == "1 form respelt."
    save(grammar, '  cat    Number     "N(cat)"', "")
    assert summary(client) == "2 forms lost."
    assert summary(client, "/changes?since=start&wait=1") == "1 form respelt, 2 lost."


def test_a_save_with_errors_is_passed_over(client, grammar):
    save(grammar, "<=> x _ s", "<=> nonsense _ s")
    assert "The description has errors" in client.get("/changes").text
    save(grammar, "nonsense", "w")
    assert summary(client) == "1 form respelt."


@pytest.mark.parametrize(
    ("side", "word", "transcript", "tone"),
    [
        ("old", "foxs", "recognizer>>foxs *** NONE ***", "2 failed"),
        ("new", "foxs", "recognizer>>foxs fox+s N(fox) PL", "1 failed"),
        ("old", "foxes", "recognizer>>foxes fox+s N(fox) PL", "2 failed"),
    ],
)
def test_pinning_records_what_that_version_gives(client, grammar, side, word, transcript, tone):
    save(grammar, *NO_EPENTHESIS)
    assert pin(client, side, word).status_code == 303
    assert recorded(grammar) == transcript.split()
    assert client.get("/status").json["text"] == tone
    # The spec that was written is no save of the description.
    assert summary(client) == "1 form respelt."


def test_a_pin_is_refused_if_the_page_is_out_of_date(client, grammar):
    save(grammar, *NO_EPENTHESIS)
    version = client.get("/status").json["version"]
    save(grammar, "w _ s", "t _ s")
    answer = client.post("/changes", data={"side": "old", "word": "foxes", "version": version})
    assert (answer.status_code, "the files have changed" in answer.text) == (409, True)
    assert not (grammar.parent / "specs/recorded.tlm").exists()


def test_the_verdict_does_not_wait_for_a_slow_comparison(client, grammar, monkeypatch):
    monkeypatch.setattr(changes_page, "_QUICK_SECONDS", 0)
    save(grammar, *NO_EPENTHESIS)
    shown = client.get("/changes").text
    assert 'id="pending" href="/changes?wait=1"' in shown
    assert "1 failed" in shown
    assert summary(client) == "1 form respelt."


@pytest.mark.skipif(not shutil.which("git"), reason="needs Git")
def test_against_a_revision_that_moves(client, grammar):
    def git(*arguments):
        author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        subprocess.run(["git", *author, *arguments], cwd=grammar.parent, check=True, capture_output=True)

    since_head = "/changes?since=revision&wait=1"
    assert "is not in a Git repository" in client.get(since_head).text
    git("init")
    git("add", ".")
    git("commit", "-m", "Start")
    save(grammar, *NO_EPENTHESIS)
    assert summary(client, since_head) == "1 form respelt."
    assert pin(client, "old", "foxs", since="revision").location.startswith("/changes?since=revision")
    assert recorded(grammar) == ["recognizer>>foxs", "***", "NONE", "***"]
    git("commit", "-am", "Break the rule")
    assert summary(client, since_head) == "No word of the dictionary has changed."
    assert summary(client, since_head + "&revision=HEAD~1") == "1 form respelt."
    assert "there is no Git revision" in client.get(since_head + "&revision=--all").text


def test_an_input_spelling_that_a_save_took_away_is_named(client, grammar):
    save(grammar, "start ", "spellings { k = c }\nstart ")
    assert "k = c" not in client.get("/changes?wait=1").text
    save(grammar, "spellings { k = c }", "")
    assert "k = c" in client.get("/changes?wait=1").text
