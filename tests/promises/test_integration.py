"""The ways in which shells, Git, pytest, textX and editors reach the workbench."""

import json
import os
import shutil
import signal
import subprocess
import sys
from http.client import parse_headers
from xml.etree import ElementTree

import pytest
import textx
from promises.outputs import json_lines
from promises.recordings import RELEASES, all_saved
from promises.running import (
    MODULE,
    TIMEOUT_SECONDS,
    environment,
    output_of,
    run_command,
    run_process,
    started,
)

import workbench

INPUTS = RELEASES[0] / "inputs"
NOUNS = INPUTS / "nouns.tlm"

needs_posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


def test_the_module_runs_and_keeps_its_cache_where_the_environment_says(tmp_path):
    variables = environment(WORKBENCH_CACHE=str(tmp_path / "cache"), LC_ALL="C")
    done = run_process([*MODULE, "generate", NOUNS, "café+s"], variables=variables)
    assert output_of(done) == "cafés\n"
    assert list((tmp_path / "cache").iterdir())


def test_the_version_ends_its_line():
    assert output_of(run_command(["--version"])).split()[-1] == workbench.__version__


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_the_line_in_a_shells_start_up_file_gets_its_script(shell, monkeypatch):
    monkeypatch.setenv("_WORKBENCH_COMPLETE", f"{shell}_source")
    assert f"_WORKBENCH_COMPLETE={shell}_complete" in output_of(run_command([]))


def shown_on_a_terminal(arguments, variables):
    reading, writing = os.openpty()
    with os.fdopen(reading, "rb", buffering=0) as screen, os.fdopen(writing, "wb") as terminal:
        subprocess.run(arguments, stdout=terminal, env=variables, timeout=TIMEOUT_SECONDS)
        # So that there is something to read even if the command printed nothing.
        os.write(writing, b"\n")
        return screen.read(4096)


@needs_posix
def test_no_color_turns_colour_off():
    command = [*MODULE, "test", NOUNS]
    assert b"\x1b[" in shown_on_a_terminal(command, environment(TERM="xterm", NO_COLOR=""))
    plain = shown_on_a_terminal(command, environment(TERM="xterm", NO_COLOR="1"))
    assert b"passed" in plain
    assert b"\x1b[3" not in plain


def send(process, data):
    process.stdin.write(data)
    process.stdin.flush()


@pytest.fixture
def dialogue():
    """A process that has answered one line, and waits for the next."""
    with started(["generate", NOUNS, "--format", "json"]) as process:
        send(process, b"fox+s\n")
        assert json.loads(process.stdout.readline())["surfaces"] == ["foxes"]
        yield process


@needs_posix
def test_a_closed_pipe_is_status_141(dialogue):
    dialogue.stdout.close()
    send(dialogue, b"cat+s\n")
    assert dialogue.wait() == 141


@needs_posix
def test_ctrl_c_is_status_130(dialogue):
    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
        pytest.skip("a job in the background, and so its child, ignores Ctrl-C")
    dialogue.send_signal(signal.SIGINT)
    assert dialogue.wait() == 130


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_diff_reads_a_revision(tmp_path):
    shutil.copy(NOUNS, tmp_path / "grammar.tlm")
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], ["commit", "-m", "Start"]):
        output_of(run_process([*git, *arguments], tmp_path))
    shutil.copy(INPUTS / "changed.tlm", tmp_path / "grammar.tlm")
    done = run_command(["diff", "grammar.tlm@HEAD", "grammar.tlm", "--format", "json"], tmp_path)
    [differences] = json_lines(output_of(done))
    assert [change["word"] for change in differences["gained"]] == ["dog", "dogs"]


def test_pytest_runs_each_case_as_a_test(tmp_path):
    for name in ("nouns.tlm", "failing.tlm"):
        shutil.copy(INPUTS / name, tmp_path)
    done = run_process([sys.executable, "-m", "pytest", "--junitxml", "results.xml"], tmp_path)
    assert done.status == 1, done
    outcomes = {}
    for case in ElementTree.parse(tmp_path / "results.xml").iter("testcase"):
        outcomes[case.get("name")] = [child.get("type", child.tag) for child in case]
    assert outcomes == {
        "recognizer>>cat": [],
        "generator>>fox+s": ["failure"],
        "Later: synthesizer>>N(dog) PL": ["pytest.xfail"],
        "Epenthesis: accept fox+s foxes": [],
        "recognizer>>foxs": [],
        "recognizer>>cats": [],
    }


def test_pytest_knows_the_plugin_by_its_name(pytestconfig):
    # Users turn it off with -p no:workbench.
    assert pytestconfig.pluginmanager.has_plugin("workbench")


def test_textx_checks_the_syntax_of_a_file():
    assert textx.language_for_file("any.tlm").name == "tlm"
    metamodel = textx.metamodel_for_language("tlm")
    for saved in all_saved():
        metamodel.model_from_file(str(saved.specs))
    with pytest.raises(textx.TextXSyntaxError) as caught:
        metamodel.model_from_file(str(INPUTS / "unreadable.tlm"))
    assert caught.value.line == 2


def test_the_language_server_offers_what_it_offered(tmp_path):
    pytest.importorskip("pygls")
    parameters = {"processId": None, "rootUri": tmp_path.as_uri(), "capabilities": {}}
    request = json.dumps({"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": parameters}).encode()
    with started(["lsp", "--stdio"]) as server:
        send(server, b"Content-Length: %d\r\n\r\n%s" % (len(request), request))
        length = int(parse_headers(server.stdout)["Content-Length"])
        capabilities = json.loads(server.stdout.read(length))["result"]["capabilities"]
    for feature in ("definition", "references", "completion", "documentSymbol", "hover"):
        assert capabilities.get(f"{feature}Provider") not in (None, False), feature
