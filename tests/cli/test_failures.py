"""A full disk, a kill, Ctrl-C and a closed pipe; and files that are in the way."""

import os
import signal
import stat
import subprocess
import sys
from pathlib import Path

import pytest
from support.processes import COMMAND, run

from workbench.storage.atomic import write_atomically, write_together

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX")

WRITERS = {
    "spec.tlm": ["test", "spec.tlm", "--update", "--yes"],
    "old.tlm": ["induce", "tutorial", "list", "-o", "old.tlm", "--force"],
    "old.att": ["export", "tutorial", "--to", "att", "-o", "old.att", "--force"],
    "old.dot": ["draw", "tutorial", "1", "-o", "old.dot", "--force"],
    "index.html": ["report", "small.tlm", "-o", "site"],
    "lexicon.tlm": ["new", "fresh"],
}


@pytest.fixture
def files(write):
    """Gives the contents of the working folder, which has what every writer would replace."""
    write("spec.tlm", "use tutorial\ngenerator>>spy+s spys")
    write("small.tlm", "alphabet { a }")
    write("list", "cat\tcat\tN SG")
    write("text", "The cat saw a fox.")
    write("site/index.html", '<meta name="generator" content="twolevel-workbench">')
    for name in ("old.tlm", "old.att", "old.dot"):
        write(name, "// mine")
    return lambda: {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


@pytest.mark.parametrize("name", WRITERS)
def test_a_full_disk_changes_nothing_and_names_the_file(files, name):
    before = files()
    status, _, errors = run(*WRITERS[name], limits={"FSIZE": 20})
    assert (status, f"{name}: not written" in errors, ".tmp" in errors) == (2, True, False), errors
    assert files() == before


@pytest.mark.parametrize("name", WRITERS)
def test_ctrl_c_while_writing_changes_nothing(cli, files, monkeypatch, name):
    def interrupt(_):
        raise KeyboardInterrupt

    before = files()
    monkeypatch.setattr(os, "fsync", interrupt)
    assert (cli(*WRITERS[name]).exit_code, files()) == (130, before)


def test_a_kill_while_writing_leaves_the_old_file(files):
    before = files()
    status, _, _ = run(*WRITERS["spec.tlm"], first="import os; os.fsync = lambda _: os._exit(9)")
    assert (status, {path: data for path, data in files().items() if path.name[0] != "."}) == (9, before)


def test_files_written_together_fail_together(write):
    first, second = write("a", "old"), write("b", "old")
    second.chmod(0o444)
    with pytest.raises(PermissionError, match="read-only"):
        write_together({first: b"new", second: b"new"})
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"a": "old", "b": "old"}


@posix
def test_links_rights_and_pipes_stay_what_they_are(write):
    real, link, pipe = write("x" * 250, "old"), Path("link"), Path("pipe")
    real.chmod(0o640)
    link.symlink_to(real)
    write_atomically(link, b"new")
    assert (link.is_symlink(), real.read_text(), stat.S_IMODE(real.stat().st_mode)) == (True, "new", 0o640)
    os.mkfifo(pipe)
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomically(pipe, b"new")
        assert (reader.read(), pipe.is_fifo()) == (b"new", True)


@pytest.mark.parametrize("name", ["old.tlm", "old.att", "old.dot"])
def test_only_force_overwrites(cli, files, name):
    before = files()
    result = cli(*WRITERS[name][:-1])
    assert (result.exit_code, "--force" in result.stderr, files()) == (2, True, before)
    assert (cli(*WRITERS[name]).exit_code, files() == before) == (0, False)


@pytest.mark.parametrize("name", ["rule.dot", "rule.svg"])
def test_a_picture_is_drawn_again_unless_it_was_worked_on(cli, write, name):
    assert [cli("draw", "tutorial", rule, "-o", name).exit_code for rule in "12"] == [0, 0]
    write(name, Path(name).read_bytes().replace(b"#22272e", b"red"))
    assert cli("draw", "tutorial", "1", "-o", name).exit_code == 2


def test_junit_leaves_other_xml_alone(cli, write):
    write("notes.xml", '<?xml version="1.0"?><notes/>')
    names = ["notes.xml", "results.xml", "results.xml"]
    assert [cli("test", "tutorial", "--junit", name).exit_code for name in names] == [2, 0, 0]


def test_update_with_nobody_to_ask(cli, files):
    before = files()
    result = cli("test", "spec.tlm", "--update")
    assert (result.exit_code, "--yes" in result.stderr, files()) == (2, True, before)


@posix
@pytest.mark.parametrize(
    "command",
    [
        "annotate tutorial text",
        "check small.tlm",
        "export tutorial --to lexc",
        "test spec.tlm",
        "new a",
        "-h",
    ],
)
def test_a_closed_pipe_is_silent(files, command):
    reading, writing = os.pipe()
    os.close(reading)
    status, _, errors = run(*command.split(), stdout=writing)
    os.close(writing)
    assert (status, errors) == (141, "")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_output_to_a_full_disk_is_one_error(files):
    with Path("/dev/full").open("wb") as full:
        assert run("annotate", "tutorial", "text", stdout=full) == (2, "", "error: No space left on device\n")


@posix
def test_ctrl_c_prints_no_traceback():
    with subprocess.Popen(
        [*COMMAND, "generate", "tutorial"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        child.stdin.write(b"spy+s\n")
        child.stdin.flush()
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        assert (child.wait(), child.stderr.read().strip()) == (130, b"")


@posix
@pytest.mark.parametrize("ending", ["SIGINT", "SIGPIPE"])
def test_the_language_server_ends_quietly(ending):
    request = b'{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}'
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "lsp"], bufsize=0, **pipes) as child:
        if ending == "SIGPIPE":
            child.stdout.close()
        child.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(request), request))
        if ending == "SIGINT":
            child.stdout.readline()
            child.send_signal(signal.SIGINT)
        assert (child.wait(60), child.stderr.read()) == (-getattr(signal, ending), b"")
