"""The tools follow a description's tables, and none writes to one."""

import html
import json
import subprocess
from pathlib import Path

import pytest

from workbench.lsp.diagnostics import diagnostics
from workbench.lsp.snapshot import EditorSnapshot
from workbench.tools.editing import outputs
from workbench.tools.editing.project import Project
from workbench.web.app import create_app

GRAMMAR = """language pets
alphabet { a c e f o s t x < +:0 }
start Nouns
lexicon Nouns from "stems.csv"
lexicon Number {
  0   End  "SG"
  +s  End  "PL"
}
spec "Plurals" from "forms.csv"
"""
STEMS = "gloss;form;class;kind\nN(cat);cat;Number;tame\nN(fox);fox;Number;wild\n"


@pytest.fixture
def grammar(write):
    write("stems.csv", STEMS)
    write("forms.csv", "head,SG,PL\nN(cat),cat,cats\nN(fox),fox,foxes\n")
    return write("pets.tlm", GRAMMAR).resolve()


def test_a_revision_has_its_own_table(cli, grammar, write):
    for arguments in (["init"], ["add", "."], ["-c", "user.name=a", "-c", "user.email=a@b", "commit", "-m."]):
        subprocess.run(["git", *arguments], check=True, capture_output=True)
    write("stems.csv", STEMS + "N(sea);sea;Number\n")
    output = cli("diff", "pets.tlm@HEAD", "pets.tlm").output
    assert "seas" in output
    assert "stems.csv:4" in output


def test_a_pattern_tests_a_column_and_copies_a_stem(cli, grammar, write):
    write("stems.csv", STEMS.replace("Number", "End"))
    pattern = "start Word\npattern Word = Nouns[kind=wild] copy(Nouns) Number"
    write("pets.tlm", GRAMMAR.replace("start Nouns", pattern))
    assert "N(fox) PL" in cli("recognize", grammar, "foxfoxs").output
    assert "NONE" in cli("recognize", grammar, "catcats").output


def test_check_gives_the_number_of_the_column(cli, grammar, write):
    write("stems.csv", STEMS + "N(cat);cat;Number;tame\n")
    findings = map(json.loads, cli("check", grammar, "--format", "json").stdout.splitlines())
    assert ("stems.csv", 4, 2) in [
        (each.get("file"), each.get("line"), each.get("column")) for each in findings
    ]


def test_suggest_mends_a_rule_for_a_cell(cli, grammar):
    cli("suggest", grammar, "--apply")
    assert cli("test", grammar).output.startswith("4 passed")
    assert Path("stems.csv").read_text() == STEMS


def test_the_editor_marks_the_row_and_the_statement(grammar):
    marks = diagnostics(EditorSnapshot({grammar: GRAMMAR}))
    assert [(mark.span.source.name, mark.span.line) for mark in marks] == [("pets.tlm", 9), ("forms.csv", 3)]
    assert marks[0].message.startswith("forms.csv:3, column C (PL): ")


def test_served_files_are_written_again_when_a_table_changes(grammar, write, monkeypatch):
    written = []
    monkeypatch.setattr(outputs, "_write", lambda output, root: written.append(output.file.touch()))
    project = Project(grammar)
    served = outputs.Outputs(Path("pets.tlx"))
    for stems, count in [(STEMS, 1), (STEMS, 1), (STEMS + "N(sea);sea;Number\n", 2)]:
        write("stems.csv", stems)
        served.update(project.snapshot())
        assert len(written) == count


def test_the_browser_tool_shows_grids_and_declines_to_edit(grammar, write):
    write("stems.csv", STEMS + "N(<a);<a;Number\n")
    client = create_app(Project(grammar), 80).test_client()
    page = client.get("/lexicon?lemma=<a").text
    assert '<th scope="row">PL</th><td dir="auto">&lt;as</td>' in page
    assert "stems.csv:4" in page
    assert client.get("/paradigm.csv?lemma=cat").text == "\ufeffhead,SG,PL\nN(cat),cat,cats\n"
    assert client.get("/paradigm.csv?lemma=dog").status_code == 404
    fields = {"form": "sea", "class": "Number", "block": "Nouns in pets.tlm", "preview": "save"}
    assert "come from the table 'stems.csv'" in html.unescape(client.get("/entry", query_string=fields).text)


@pytest.mark.parametrize("target", ["stems.csv", "more.tlm"])
def test_induce_replaces_neither_a_table_nor_its_statement(cli, grammar, write, target):
    write("more.tlm", 'extend lexicon Nouns from "stems.csv"\n')
    before = Path(target).read_text()
    result = cli("induce", grammar, write("list.tsv", "sea\tsea\tN SG\n"), "-o", target, "--force")
    assert "name another file" in result.stderr
    assert Path(target).read_text() == before
