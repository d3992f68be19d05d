"""Two writers never lose an entry: each is either saved or refused."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from workbench.model.diagnostics import WorkbenchError
from workbench.storage import atomic, locks
from workbench.tools.editing.changes import ChangeRequest, plan_change, save_change
from workbench.tools.editing.entry_fields import EntryFields, entry_from
from workbench.tools.editing.project import Project
from workbench.tools.editing.recording import record, recording_file

GRAMMAR = 'alphabet { a b }\nstart L\nlexicon L {\n  a End "N(a) SG"\n}\n'
THEIRS = "// Saved by somebody else.\n"
REFUSAL = "has changed since it was read, and was left as it is"


@pytest.fixture
def meanwhile(monkeypatch):
    """Makes another program add to a file while our own new version of it is being flushed to disk."""

    def meanwhile(path):
        waiting = [path]

        def save_theirs(_descriptor):
            if waiting:
                with waiting.pop().open("a") as file:
                    file.write(THEIRS)

        monkeypatch.setattr(os, "fsync", save_theirs)

    return meanwhile


def test_saving_an_entry(write, meanwhile):
    file = write("g.tlm", GRAMMAR).resolve()
    project = Project(file)
    block = project.snapshot().catalogue.blocks.for_new_entries("L")
    change = plan_change(project, ChangeRequest(block.label, None, [entry_from(EntryFields("b", "End", ""))]))
    meanwhile(file)
    with pytest.raises(WorkbenchError, match=REFUSAL):
        save_change(project, change)
    assert file.read_text() == GRAMMAR + THEIRS
    assert list(Path().iterdir()) == [Path("g.tlm")]


@pytest.mark.parametrize("before", ["", 'use "../g.tlm"\n'])
def test_recording_a_transcript(write, meanwhile, before):
    project = Project(write("g.tlm", GRAMMAR).resolve())
    file = recording_file(project)
    if before:
        write(file, before)
    meanwhile(file)
    with pytest.raises(WorkbenchError, match=REFUSAL):
        record(project, "recognizer", "a", project.snapshot().version)
    assert file.read_text() == before + THEIRS


def test_updating_specs_changes_no_file_if_one_has_changed(cli, write, meanwhile):
    write("g.tlm", GRAMMAR)
    spec = 'use "../g.tlm"\ngenerator>>a b\n'
    first, second = write("specs/1.tlm", spec), write("specs/2.tlm", spec)
    meanwhile(second)
    result = cli("test", "--update", "--yes")
    assert (result.exit_code, first.read_text(), second.read_text()) == (2, spec, spec + THEIRS)
    assert REFUSAL in result.stderr


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("induce g.tlm list.tsv -o new.tlm", "new.tlm"),
        ("induce g.tlm list.tsv -o empty.tlm --force", "empty.tlm"),
        ("new fresh", "fresh/lexicon.tlm"),
    ],
)
def test_commands_that_write_whole_files(cli, write, meanwhile, command, name):
    write("g.tlm", GRAMMAR)
    write("empty.tlm", "")
    write("list.tsv", "b\tb\tN;SG\n")
    Path("fresh").mkdir()
    meanwhile(Path(name))
    result = cli(*command.split())
    assert (result.exit_code, Path(name).read_text()) == (2, THEIRS)
    assert REFUSAL in result.stderr


def test_a_writer_waits_its_turn_but_not_for_ever(write, monkeypatch):
    file = write("g.tlm", "old").resolve()
    monkeypatch.setattr(locks, "MAX_WAIT_SECONDS", 0.02)
    with locks.folders_locked([file.parent]), pytest.raises(OSError, match="keeps this folder locked"):
        atomic.write_together({file: b"new"}, expected={file: b"old"})
    assert file.read_text() == "old"
    atomic.write_together({file: b"new"}, expected={file: b"old"})
    assert file.read_text() == "new"


WRITER = """
import sys
from pathlib import Path
from workbench.storage.atomic import ChangedMeanwhileError
from workbench.storage.editing import save_edits
from workbench.storage.text import read_tlm

sys.stdin.read()
saved = 0
while saved < 50:
    source = read_tlm(Path("g.tlm"), print)
    try:
        save_edits({source: {len(source.lines): [f"// {sys.argv[1]}{saved}", ""]}})
        saved += 1
    except ChangedMeanwhileError:
        pass
"""


@pytest.mark.thorough
def test_whatever_racing_processes_have_saved_is_there(write):
    file = write("g.tlm", "")
    writers = [
        subprocess.Popen([sys.executable, "-c", WRITER, name], stdin=subprocess.PIPE) for name in "abc"
    ]
    for writer in writers:
        writer.stdin.close()
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    expected = [f"{name}{number}" for name in "abc" for number in range(50)]
    assert sorted(re.findall(r"\w+", file.read_text())) == sorted(expected)
