"""An import of damaged or outsize files, or one that is cut short, ends in a message and loses nothing."""

import errno
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import fuzzing
from support.foreign import GRM, LEXC, RUL, TWOL

from workbench.model.diagnostics import WorkbenchError
from workbench.storage.folders import create_files


@pytest.mark.parametrize("target", fuzzing.TARGETS)
def test_damage_gives_a_description_or_a_message_with_its_place(target, tmp_path):
    outcomes = [fuzzing.trial(target, seed, tmp_path / str(seed)) for seed in range(15)]
    assert [fault for _, fault in outcomes if fault] == []
    statuses = {status for status, _ in outcomes}
    if target in fuzzing.TESTS:
        # Any text can be read as one of PC-KIMMO's comparison files.
        assert statuses == {0}
    else:
        assert statuses == {0, 2}


RULE = 'Alphabet a b ;\nSets V = a b ;\nRules\n"r" a:b <=> _ %s ;'
ENTRY = "LEXICON Root\n<%s> # ;"
DOUBLING = "".join(f"Let t{n + 1} be t{n} t{n}\n" for n in range(45))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("r.twol", RULE % ("[" * 900 + "a" + "]" * 900), "r.twol:4:5: error: this is nested too deeply"),
        ("r.twol", RULE % ("a" + "*" * 900), "r.twol:4:5: error: this is nested too deeply"),
        (
            "r.twol",
            RULE % ("a ; where " + " ".join(f"X{n} in V" for n in range(40))),
            "r.twol:4:25: error: these",
        ),
        ("r.twol", (RULE % "a").replace("a:b", "a a:b"), "r.twol:4:1: error: a centre must be one pair"),
        (
            "r.twol",
            (RULE % "a").replace("Rules", "V = a ;\nRules"),
            "r.twol:3:1: error: 'V' is declared twice",
        ),
        ("l.lexc", ENTRY % "[[a^100]^100]^100", "l.lexc:2:2: error: this regular expression is too large"),
        ("l.lexc", ENTRY % "[a|b]* a [a|b]^30", "l.lexc:2:1: error: this regular expression is too large"),
        ("l.lexc", ENTRY % ("(" * 900), "l.lexc:2:2: error: this is nested too deeply"),
        ("t.yaml", "Tests: " + "[" * 900, "t.yaml: error: this is nested too deeply"),
        ("t.yaml", "Tests:\n a:\n  b: &x [*x]", "t.yaml:3:6: error: expected one word"),
        ("k.grm", "Let a be " + "[b:" * 900, "k.grm:1:5: error: this is nested too deeply"),
        (
            "k.grm",
            "Rule W = " + " ".join(f"(A_{n})" for n in range(40)),
            "k.grm:1:6: error: this leaves more",
        ),
        ("k.grm", "Let t0 be <a> = b\nLet x be t45 <a> = c\n" + DOUBLING, "k.grm:2:5: error: this can never"),
        ("k.grm", "".join(f"Let t{n} be t{n + 1}\n" for n in range(900)), "k.grm:50:5: error: templates are"),
        ("k.grm", GRM + "Parameter Start symbol is Wrd", "k.grm:5:1: error: no word rule makes a Wrd"),
        ("k.lex", "INCLUDE " + "a\\" * 2000 + "b", "k.lex:1:9: error: there is no file"),
    ],
    ids=lambda value: value[:12],
)
def test_what_is_too_large_or_does_not_load_is_refused_in_the_original(cli, write, name, text, message):
    hfst = {"r.twol": TWOL, "l.lexc": LEXC, "t.yaml": "Tests: {}"}
    kimmo = {"k.rul": RUL, "k.lex": 'LEXICON INITIAL\nax # "ax"', "k.grm": GRM}
    if name in hfst:
        tool, files = "hfst", hfst
    else:
        tool, files = "kimmo", kimmo
    files[name] = text
    for file_name, file_text in files.items():
        write(file_name, file_text)
    result = cli("import", tool, *files, "-o", "out")
    assert result.exit_code == 2
    assert message in result.stderr


def contents(folder):
    """The bytes of each file under a folder, and None for each folder."""
    found = {}
    for path in folder.rglob("*"):
        found[path.relative_to(folder).as_posix()] = path.read_bytes() if path.is_file() else None
    return found


@pytest.fixture
def arguments(write):
    """A command that lacks only its folder, which may be `old`, that has a file in it, or `new`."""
    write("old/notes.txt", "mine")
    files = write("r.twol", TWOL), write("l.lexc", LEXC), write("t.yaml", "Tests:\n  A:\n    ba: bb")
    return ["import", "hfst", *map(str, files), "-o"]


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (KeyboardInterrupt(), None),
        (OSError(errno.ENOSPC, "No space left on device"), "No space left on device; nothing was written"),
    ],
    ids=["ctrl-c", "full disk"],
)
@pytest.mark.parametrize(
    ("folder", "step"), [("old", "write_bytes"), ("old", "replace"), ("new", "write_bytes")]
)
def test_ctrl_c_or_a_full_disk_leaves_everything_as_it_was(
    cli, arguments, monkeypatch, fault, message, folder, step
):
    before = contents(Path())
    real = getattr(Path, step)

    def failing(path, other):
        if path.name == "t.tlm":
            raise fault
        return real(path, other)

    with monkeypatch.context() as patch:
        patch.setattr(Path, step, failing)
        result = cli(*arguments, folder)
    assert result.exit_code != 0
    assert contents(Path()) == before
    if message:
        assert message in result.stderr
    assert cli(*arguments, folder).exit_code == 0


KILLED = """
import os, pathlib, signal
from workbench.cli import main
real = pathlib.Path.write_bytes
def write(path, data):
    if path.name == "t.tlm":
        os.kill(os.getpid(), signal.SIGKILL)
    return real(path, data)
pathlib.Path.write_bytes = write
main()
"""


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
@pytest.mark.parametrize("folder", ["old", "new"])
def test_a_kill_leaves_no_half_description(cli, arguments, folder):
    before = contents(Path())
    run = subprocess.run([sys.executable, "-c", KILLED, *arguments, folder], capture_output=True, check=False)
    visible = {name: data for name, data in contents(Path()).items() if ".import-" not in name}
    assert run.returncode == -signal.SIGKILL
    assert visible == before
    assert cli(*arguments, folder).exit_code == 0


@pytest.mark.parametrize("name", ["b.tlm", "specs"])
def test_a_file_that_appears_meanwhile_is_not_overwritten(write, name):
    write(f"old/{name}", "mine")
    with pytest.raises(WorkbenchError, match=f"{name}' is in the way"):
        create_files(Path("old"), {"a.tlm": b"a", "b.tlm": b"b", "specs/c.tlm": b"c"})
    assert contents(Path("old")) == {name: b"mine"}
