"""A save from the browser, when the disk is full or the file is from another system."""

import errno
import os
from pathlib import Path

import pytest

from workbench.loading.locations import locate
from workbench.tools.editing.changes import fingerprint
from workbench.tools.editing.project import Project


def contents():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def new_entry(project, gloss="N(café)"):
    catalogue = project.now().catalogue
    block = catalogue.home("Nouns")
    seen = fingerprint(catalogue.blocks[block].name.span.source)
    return {"form": "café", "class": "Number", "gloss": gloss, "block": block, "seen": seen}


@pytest.mark.parametrize("action", ["save", "record", "copy"])
def test_a_full_disk_changes_nothing(action, client_of, project, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    client = client_of(Project(locate("tutorial")) if action == "copy" else project)
    address, fields = {
        "save": ("/entry", new_entry(project)),
        "record": ("/", {"word": "cats", "version": project.now().version}),
        "copy": ("/lexicon", {"folder": "mine"}),
    }[action]
    before = contents()
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        answer = client.post(address, data=fields)
    assert (answer.status_code, "not written: No space left" in answer.text, contents()) == (
        409,
        True,
        before,
    )
    assert client.post(address, data=fields).status_code == 303


@pytest.mark.parametrize(("codec", "end"), [("cp1252", "\r"), ("utf-8-sig", "\r\n"), ("utf-16-be", "\r\n")])
def test_a_save_keeps_the_encoding_and_line_ends(codec, end, client, project, grammar):
    text = grammar.read_text("utf-8")
    grammar.write_bytes(text.replace("\n", end).encode(codec))
    assert client.post("/entry", data=new_entry(project)).status_code == 303
    added = text.replace("  cat ", '  café   Number     "N(café)"\n  cat ')
    assert grammar.read_bytes() == added.replace("\n", end).encode(codec)


def test_a_letter_that_the_file_s_encoding_lacks_is_refused(client, project, grammar):
    grammar.write_bytes(grammar.read_text("utf-8").encode("cp1252"))
    before = contents()
    answer = client.post("/entry", data=new_entry(project, "N(кафе)"))
    assert ("save it as UTF-8" in answer.text, contents()) == (True, before)
