"""Descriptions, specs and built files that were saved with a release open whole."""

import json
import re
import sys
from pathlib import Path

import pytest
from promises.outputs import json_lines
from promises.recordings import RELEASES, all_saved, losses, read_json
from promises.running import output_of, run_command, run_process

import workbench

each_saved = pytest.mark.parametrize("saved", all_saved(), ids=str)
each_kind = pytest.mark.parametrize("kind", ["source", "built"])


@pytest.fixture(scope="module", params=["with-extensions", "without-extensions"])
def answers(request):
    """What ask.py finds in every saved file, by its path."""
    questions = {}
    for saved in all_saved():
        words = list(read_json(saved.recording)["python"]["recognize"])
        questions[str(saved.source)] = words
        questions[str(saved.built)] = words
    command = [sys.executable, Path(__file__).with_name("ask.py")]
    if request.param == "without-extensions":
        command.append("--without-extensions")
    found = json.loads(output_of(run_process(command, stdin=json.dumps(questions).encode())))
    if request.param == "without-extensions":
        assert found["extensions"] == 0
    elif found["extensions"] == 0:
        pytest.skip("needs the C extensions, which pip compiles where there is a compiler")
    return found["answers"]


@each_saved
@each_kind
def test_python_gives_the_same_answers(saved, kind, answers):
    assert losses(read_json(saved.recording)["python"], answers[str(getattr(saved, kind))]) == []


@each_saved
@each_kind
def test_the_listing_has_every_word(saved, kind):
    listing = output_of(run_command(["dump", getattr(saved, kind)]))
    assert listing.splitlines() == read_json(saved.recording)["listing"]


@each_saved
@each_kind
def test_the_command_gives_the_same_analyses(saved, kind):
    recorded = read_json(saved.recording)["python"]["recognize"]
    command = ["recognize", getattr(saved, kind), "--derive", "always", "--format", "json"]
    lines = json_lines(output_of(run_command(command, stdin="\n".join(recorded).encode())))
    found = {line["input"]: shared_keys(line["analyses"]) for line in lines}
    assert found == {word: shared_keys(analyses) for word, analyses in recorded.items()}


def shared_keys(analyses):
    """The part of each analysis that has one shape in the API and in the command's JSON."""
    keys = ("lexical", "gloss", "lemma", "root", "pos", "tags", "derived")
    return [{key: analysis[key] for key in keys} for analysis in analyses]


def outcomes(specs):
    cases = json_lines(output_of(run_command(["test", specs, "--format", "json"])))
    return [[case["line"], case["status"]] for case in cases]


@each_saved
def test_every_spec_is_found_and_holds(saved):
    assert outcomes(saved.specs) == read_json(saved.recording)["cases"]


@each_saved
def test_every_spec_holds_of_the_built_file(saved, tmp_path):
    (tmp_path / "built.tlx").write_bytes(saved.built.read_bytes())
    text = re.sub(r"(?m)^use .*", 'use "built.tlx"', saved.specs.read_text("utf-8"))
    (tmp_path / "specs.tlm").write_text(text, "utf-8")
    assert outcomes(tmp_path / "specs.tlm") == read_json(saved.recording)["cases"]


@each_saved
def test_a_built_file_can_be_built_again(saved, tmp_path):
    output_of(run_command(["build", saved.built, "-o", tmp_path / "again.tlx"]))
    listing = output_of(run_command(["dump", tmp_path / "again.tlx"]))
    assert listing.splitlines() == read_json(saved.recording)["listing"]


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_cases_in_a_description_and_in_its_rules_are_found(release):
    cases = json_lines(output_of(run_command(["test", "descriptions/heads", "--format", "json"], release)))
    assert sorted(case["kind"] for case in cases) == ["example", "example", "recognizer"]


@pytest.mark.parametrize(
    ("encoding", "line_end"),
    [
        ("utf-8-sig", "\r\n"),
        ("utf-8", "\r"),
        ("utf-16", "\r\n"),
        ("utf-16-le", "\n"),
        ("utf-32", "\n"),
        ("cp1252", "\r\n"),
    ],
)
def test_a_description_may_be_in_any_documented_encoding(encoding, line_end, tmp_path):
    # Made here, since Git and editors would mend such a file. It has a no-break space and no last line end.
    lines = ["alphabet\u00a0a c f é", "start Words", "lexicon Words {", "café End “N(café)”", "}"]
    (tmp_path / "saved.tlm").write_bytes(line_end.join(lines).encode(encoding))
    [analysis] = workbench.load(tmp_path / "saved.tlm").recognize("cafe\u0301")
    assert analysis.gloss == "N(café)"


def test_null_entries_may_loop_where_a_comment_allows_it(tmp_path):
    (tmp_path / "saved.tlm").write_text(
        "alphabet a b\n"
        "start Words\n"
        'lexicon Words { a Loop "A"\n b End "B" }\n'
        'lexicon Loop { 0 Loop "again"  // allow null-loop\n 0 End }\n'
    )
    assert [analysis.gloss for analysis in workbench.load(tmp_path / "saved.tlm").recognize("b")] == ["B"]


def test_a_spec_may_use_a_shipped_language(tmp_path):
    (tmp_path / "saved.tlm").write_text("use tutorial\n\ngenerator>>a a\n")
    assert outcomes(tmp_path / "saved.tlm") == [[3, "passed"]]
