"""A save from the browser, when the disk is full or the file is from another system."""

import errno
import os
from pathlib import Path

import pytest

from workbench.loading.locations import locate
from workbench.tools.editing.project import Project


def contents():
    """Every file and folder under the working folder, with the bytes of each file."""
    return {path: path.read_bytes() if path.is_file() else None for path in Path().rglob("*")}


@pytest.fixture
def post_to_a_full_disk(monkeypatch):
    """Checks that the action is refused with nothing written, and that it succeeds once there is room."""

    def full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    def post(client, address, fields):
        before = contents()
        with monkeypatch.context() as patch:
            patch.setattr(os, "fsync", full)
            answer = client.post(address, data=fields)
        assert answer.status_code == 409
        assert "not written: No space left" in answer.text
        assert contents() == before
        assert client.post(address, data=fields).status_code == 303

    return post


def test_a_full_disk_refuses_an_entry(post_to_a_full_disk, client, project, new_entry):
    post_to_a_full_disk(client, "/entry", new_entry(project))


def test_a_full_disk_refuses_a_transcript(post_to_a_full_disk, client, project):
    post_to_a_full_disk(client, "/", {"word": "cats", "version": project.snapshot().version})


def test_a_full_disk_refuses_a_copy(post_to_a_full_disk, client_of, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    post_to_a_full_disk(client_of(Project(locate("tutorial"))), "/lexicon", {"folder": "mine"})


@pytest.mark.parametrize(("codec", "end"), [("cp1252", "\r"), ("utf-8-sig", "\r\n"), ("utf-16-be", "\r\n")])
def test_a_save_keeps_the_encoding_and_line_ends(codec, end, client, project, grammar, new_entry):
    text = grammar.read_text("utf-8")
    grammar.write_bytes(text.replace("\n", end).encode(codec))
    assert client.post("/entry", data=new_entry(project, "café", "N(café)")).status_code == 303
    added = text.replace("  cat ", '  café   Number     "N(café)"\n  cat ')
    assert grammar.read_bytes() == added.replace("\n", end).encode(codec)


def test_a_letter_that_the_file_s_encoding_lacks_is_refused(client, project, grammar, new_entry):
    grammar.write_bytes(grammar.read_text("utf-8").encode("cp1252"))
    before = contents()
    answer = client.post("/entry", data=new_entry(project, "café", "N(кафе)"))
    assert "save it as UTF-8" in answer.text
    assert contents() == before
