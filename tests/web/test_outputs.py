"""The built file and the flat file follow the description."""

from pathlib import Path

import pytest

import workbench
from workbench.tools.editing.changes import Change
from workbench.tools.editing.lines import entry_from
from workbench.tools.editing.outputs import Outputs
from workbench.tools.editing.project import Project


def test_a_saved_entry_reaches_both_files_and_an_error_neither(project, grammar):
    outputs = Outputs(Path("pets.tlx"), Path("pets.flat"))
    outputs.update(project.now())
    assert workbench.load("pets.tlx").recognize("owls") == []
    owl = [entry_from("owl", "Number", "N(owl)")]
    Change(project, project.now().catalogue.home("Nouns"), None, owl, None).save()
    outputs.update(project.now())
    assert outputs.state == ("passed", "pets.tlx and pets.flat: up to date")
    grammar.write_text("start Nowhere")
    outputs.update(project.now())
    assert outputs.state == ("failed", "pets.tlx and pets.flat: out of date")
    assert workbench.load("pets.tlx").recognize("owls")[0].gloss == "N(owl) PL"
    assert "owls \t\towl\tN PL\n" in Path("pets.flat").read_text("utf-8")


def test_what_cannot_be_written_is_shown(write):
    outputs = Outputs(None, Path("loop.flat"))
    outputs.update(Project(write("loop.tlm", "alphabet { a }\nstart L\nlexicon L {\na L\na End\n}")).now())
    assert outputs.state[0] == "failed"
    assert outputs.state[1].startswith("loop.flat: the dictionary is endless")


@pytest.mark.parametrize("option", ["--built", "--flat"])
def test_some_other_file_is_not_overwritten(cli, grammar, write, option):
    notes = write("notes.txt", ";;; Mine\nfox \t\tfox\tN\n")
    result = cli("serve", grammar, "--no-browser", option, notes)
    assert (result.exit_code, "name another" in result.stderr) == (2, True)


def test_a_built_file_can_be_browsed_but_not_changed(cli, client_of, grammar):
    cli("build", grammar, "-o", "pets.tlx")
    project = Project(Path("pets.tlx").resolve())
    client = client_of(project)
    assert "N(fox) PL" in client.get("/?word=foxes").text
    assert "N(mouse) SG" in client.get("/lexicon").text
    assert "read-only" in client.post("/", data={"word": "cat", "version": project.now().version}).text


def test_a_file_that_is_removed_comes_back(project):
    outputs = Outputs(None, Path("pets.flat"))
    for _ in range(2):
        outputs.update(project.now())
        assert Path("pets.flat").read_text("utf-8").startswith("cat ")
        Path("pets.flat").unlink()
