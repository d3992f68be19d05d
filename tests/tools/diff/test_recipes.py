"""The workflow and the hook of the manual, run as they are written there."""

import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[3] / "docs" / "diff.md").read_text("utf-8")
NOUNS = 'alphabet { a c d g o t }\nstart Nouns\nlexicon Nouns {\n cat End "N(cat)"\n}\n'

pytestmark = [
    pytest.mark.thorough,
    pytest.mark.skipif(os.name != "posix" or not shutil.which("git"), reason="needs Git and a shell"),
]


def git(*arguments):
    identity = ["-c", "user.name=t", "-c", "user.email=t@example.org"]
    return subprocess.run(["git", *identity, *arguments], capture_output=True, text=True, check=False)


@pytest.fixture
def commit(write, tmp_path, monkeypatch):
    """Commits a text as the grammar, in a repository where `gh` only notes what it was given."""
    write("bin/workbench", f'#!/bin/sh\nexec "{sys.executable}" -m workbench "$@"\n').chmod(0o755)
    write("bin/gh", '#!/bin/sh\necho "$1 $2 $3" > posted\ncat "$5" >> posted\n').chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=os.pathsep)
    git("init")

    def commit(text):
        write("grammar/nouns.tlm", text)
        git("add", "grammar")
        return git("commit", "-m", "Edit")

    return commit


def test_the_hook_stops_a_commit_that_loses_a_word(commit, write):
    [hook] = re.findall(r"```sh\n(#!/bin/sh\n.*?)```", PAGE, flags=re.DOTALL)
    write(".git/hooks/pre-commit", hook).chmod(0o755)
    assert commit(NOUNS).returncode == 0
    more = NOUNS.replace(" cat", ' dog End "N(dog)"\n cat')
    assert commit(more).returncode == 0
    refused = commit(NOUNS)
    assert (refused.returncode, "dog N(dog): 1 form lost" in refused.stderr) == (1, True)
    # What counts is what is staged.
    write("grammar/nouns.tlm", more)
    assert git("commit", "-m", "Edit").returncode == 1
    assert git("commit", "-m", "Edit", "--no-verify").returncode == 0


@pytest.mark.parametrize(("entries", "status"), [(" dog End\n cat", 0), (" dog", 1)])
def test_the_workflow_posts_the_changes_and_fails_on_a_loss(commit, entries, status):
    [script] = re.findall(r"run: \|\n(.*?)```", PAGE, flags=re.DOTALL)
    commit(NOUNS)
    commit(NOUNS.replace(" cat", entries))
    environment = {**os.environ, "NUMBER": "7", "GITHUB_STEP_SUMMARY": "summary"}
    done = subprocess.run(["sh", "-e", "-c", textwrap.dedent(script)], env=environment, check=False)
    summary = Path("summary").read_text("utf-8")
    assert (done.returncode, "dog`" in summary) == (status, True)
    assert Path("posted").read_text("utf-8") == f"pr comment 7\n{summary}"
