"""Reading somebody else's description runs none of their code."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from support.processes import run

from workbench.storage.programs import find_program

GRAMMAR = (
    'alphabet { a b }\nrule "{{ 7 * 191 }}" { a:b <=> b _ }\nstart L\nlexicon L { a End }\ngenerator>>a a'
)

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the programs here are shell scripts")


@pytest.fixture
def program(write):
    """Writes a program that leaves the file `ran`."""

    def program(name):
        path = write(name, f"#!/bin/sh\ntouch '{Path('ran').resolve()}'\nexit 1\n")
        path.chmod(0o755)
        return path

    return program


def test_python_and_templates_in_the_folder_stay_text(write):
    write("g.tlm", GRAMMAR)
    for name in ("conftest.py", "click.py", "textx.py", "jinja2.py"):
        write(name, "open('ran', 'w')")
    assert [run(*command)[0] for command in (["test"], ["report", "."])] == [0, 0]
    page = Path("reports/rules.html").read_text("utf-8")
    assert (Path("ran").exists(), "{{ 7 * 191 }}" in page, "1337" in page) == (False, True, False)


def test_no_program_is_taken_from_the_working_folder(program, monkeypatch):
    program("dot")
    installed = program("bin/dot")
    monkeypatch.setenv("PATH", f".::{installed.parent}")
    assert find_program("dot") == str(installed)


@pytest.mark.skipif(not shutil.which("git"), reason="needs Git")
def test_a_repository_s_settings_start_no_program(cli, write, program):
    def git(*arguments):
        identity = ["-c", "user.name=t", "-c", "user.email=t@example.org"]
        return subprocess.check_output(["git", *identity, *arguments], text=True).strip()

    write("g.tlm", GRAMMAR)
    for arguments in (["init", "-q"], ["add", "g.tlm"], ["commit", "-qm", "t"]):
        git(*arguments)
    blob, theirs = git("rev-parse", "HEAD:g.tlm"), program("theirs")
    settings = {
        "core.fsmonitor": theirs,
        "protocol.file.allow": "always",
        "remote.origin.url": Path.cwd(),
        "remote.origin.promisor": "true",
        "remote.origin.uploadpack": theirs,
    }
    for setting in settings.items():
        git("config", *setting)
    assert [cli("diff", f"g.tlm@{name}", "g.tlm").exit_code for name in ("HEAD", ":g.tlm")] == [0, 2]
    Path(".git/objects", blob[:2], blob[2:]).unlink()
    assert (cli("diff", "g.tlm@HEAD", "g.tlm").exit_code, Path("ran").exists()) == (2, False)
