"""The built file and the flat file follow the description."""

import os
from pathlib import Path

import workbench
from workbench.tools.editing.changes import ChangeRequest, plan_change, save_change
from workbench.tools.editing.entry_fields import EntryFields, entry_from
from workbench.tools.editing.outputs import Outputs
from workbench.tools.editing.project import Project


def test_a_saved_entry_reaches_both_files_and_an_error_neither(project, grammar):
    outputs = Outputs(Path("pets.tlx"), Path("pets.flat"))
    outputs.update(project.snapshot())
    assert workbench.load("pets.tlx").recognize("owls") == []

    block = project.snapshot().catalogue.blocks.for_new_entries("Nouns")
    owl = entry_from(EntryFields("owl", "Number", "N(owl)"))
    save_change(project, plan_change(project, ChangeRequest(block.label, None, [owl])))
    outputs.update(project.snapshot())
    assert outputs.state.phase == "up to date"

    grammar.write_text("start Nowhere")
    outputs.update(project.snapshot())
    assert outputs.state.phase == "out of date"
    assert workbench.load("pets.tlx").recognize("owls")[0].gloss == "N(owl) PL"
    assert "owls \t\towl\tN PL\n" in Path("pets.flat").read_text("utf-8")


def test_an_edit_that_keeps_size_and_time_reaches_the_page_and_the_built_file(write):
    text = 'alphabet { a b }\nstart L\nlexicon L {\n  a End "N(x)"\n}\n'
    file = write("g.tlm", text)
    project = Project(file)
    outputs = Outputs(Path("g.tlx"))
    outputs.update(project.snapshot())
    before = file.stat()
    write("g.tlm", text.replace("a End", "b End"))
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
    outputs.update(project.snapshot())
    for analyser in (project.snapshot().subject.engine, workbench.load("g.tlx")):
        assert [analysis.gloss for analysis in analyser.recognize("b")] == ["N(x)"]


def test_what_cannot_be_written_is_reported(write):
    endless = write("loop.tlm", "alphabet { a }\nstart L\nlexicon L {\na L\na End\n}")
    outputs = Outputs(flat_file=Path("loop.flat"))
    outputs.update(Project(endless).snapshot())
    assert outputs.state.phase == "failed"
    [failure] = outputs.state.failures
    assert failure.file == Path("loop.flat")
    assert failure.reason.startswith("the dictionary is endless")


def test_a_file_that_is_removed_comes_back(project):
    flat_file = Path("pets.flat")
    outputs = Outputs(flat_file=flat_file)
    outputs.update(project.snapshot())
    flat_file.unlink()
    outputs.update(project.snapshot())
    assert flat_file.read_text("utf-8").startswith("cat ")
