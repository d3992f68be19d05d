"""What holds for every command: help, options, locales, colour, progress and completion."""

import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import click
import pytest
from click.testing import CliRunner
from support.building import SAMPLE
from support.processes import run

from workbench import __version__
from workbench.cli import progress, workbench
from workbench.runtime.built import HAS_EXTENSION


def commands(command, path=()):
    """A command and all that are under it, each with the words that call it."""
    yield path, command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from commands(command.get_command(context, name), (*path, name))


COMMANDS = dict(commands(workbench))
# These go on until they are stopped, so their examples are only parsed.
ENDLESS = ("serve", "lsp")


@pytest.fixture
def project(cli, write):
    """The files that the examples name."""
    cli("new", "grammar")
    write("novel.txt", "The cats saw foxes.")
    write("words.txt", "mice")
    write("train.conllu", "1\tcats\tcat\tNOUN\tN\t_\t0\troot\t_\t_\n\n")
    write("nouns.tsv", "box\tbox\tN SG\nboxes\tbox\tN PL")
    write("rules.twol", 'Alphabet a b ;\nRules\n"R"\na:b <=> b _ ;')
    write("lexicon.lexc", "LEXICON Root\nba # ;")
    write("english.rul", 'ALPHABET a\nNULL 0 ANY @ BOUNDARY #\nRULE "R" 1 2\na @\na @\n1: 1 1\nEND')
    fields = "".join(f"FIELDCODE {code}\n" for code in ("lf U", "lx L", "alt A", "gl G"))
    write("english.lex", f"{fields}INCLUDE entries.lex\nEND")
    write("entries.lex", "\\lf a\n\\lx INITIAL\n\\alt #\n\\gl A")


@pytest.mark.parametrize("path", COMMANDS, ids=" ".join)
def test_every_help_has_examples_that_work(cli, project, path):
    section = re.search(r"Examples?:\n?((?: +workbench .*\n)+)", cli(*path, "--help").stdout)
    assert section
    for line in section[1].splitlines():
        line, _, source = line.partition(" < ")
        arguments = shlex.split(line)[1:]
        assert tuple(arguments[: len(path)]) == path
        if "@HEAD" in line:
            if not shutil.which("git"):
                pytest.skip("needs Git")
            for step in ("init", "add .", "-c user.name=t -c user.email=t@example.org commit -m t"):
                subprocess.run(["git", *step.split()], check=True, capture_output=True)
        if arguments[0] in ENDLESS:
            COMMANDS[path].make_context(arguments[0], arguments[1:])
        else:
            result = cli(*arguments, stdin=source and Path(source).read_text())
            assert result.exit_code == 0, f"{line}\n{result.output}"


@pytest.mark.parametrize("name", workbench.commands)
def test_the_list_of_commands_gives_the_first_sentence_of_each_help(name):
    command = COMMANDS[name,]
    first_sentence = re.split(r"(?<=\.)\s", command.help)[0]
    assert command.name == name
    assert workbench.commands[name].help == " ".join(first_sentence.split())


def test_options_are_explained_and_mean_the_same_everywhere():
    options = []
    for path, command in COMMANDS.items():
        options += [(path, parameter) for parameter in command.params if isinstance(parameter, click.Option)]
    assert [(path, option.name) for path, option in options if not option.help] == []

    def named(name):
        return [option for _, option in options if name in option.opts]

    assert {tuple(option.opts) for option in named("-o") + named("--output")} == {("-o", "--output")}
    assert {option.help.split()[0] for option in named("--force")} == {"Overwrite"}
    assert len({option.help for option in named("--encoding")}) == 1
    assert all({"never", "always"} <= set(option.type.choices) for option in named("--derive"))


@pytest.mark.parametrize(
    "command", ["export grammar --to att", "induce grammar -", "draw grammar 1 --format dot"]
)
def test_a_dash_is_a_standard_stream(cli, project, command):
    result = cli(*command.split(), "-o", "-", stdin="ox\tox\tN SG")
    assert (result.exit_code, bool(result.stdout), Path("-").exists()) == (0, True, False)


def test_version(cli):
    assert cli("--version").stdout == f"workbench, version {__version__}\n"


def imported_by(*arguments):
    """The packages that a run of the command imports, and the subpackages of ours."""
    first = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    status, _, modules = run(*arguments, first=first)
    assert status == 0
    packages = {module.removeprefix("workbench.").partition(".")[0] for module in modules.split()}
    assert {"click", "cli"} <= packages
    return packages


SLOW_LIBRARIES = {"textx", "jinja2", "graphviz", "yaml", "flask", "pygls", "pytest", "readline"}
CORE = {"engine", "lexicon", "rules", "wordgrammar"}


@pytest.mark.parametrize("option", ["--help", "--version"])
def test_help_and_version_import_no_command(option):
    assert imported_by(option) & {*SLOW_LIBRARIES, *CORE, "dsl", "runtime", "present", "tools"} == set()


@pytest.mark.skipif(not HAS_EXTENSION, reason="needs the C extension")
def test_a_word_from_a_built_file_needs_no_engine():
    built_file = SAMPLE.with_name("version-1.tlx")
    assert imported_by("recognize", built_file, "foxes") & (SLOW_LIBRARIES | CORE) == set()


def test_a_cached_description_needs_no_parser(cli):
    assert cli("recognize", "tutorial", "mice").exit_code == 0
    assert imported_by("recognize", "tutorial", "mice") & SLOW_LIBRARIES == set()


@pytest.mark.parametrize(
    "env",
    [
        {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
        {"PYTHONIOENCODING": "cp437"},
    ],
)
def test_the_locale_changes_nothing(write, env):
    write("mes règles/œ.tlm", 'alphabet { œ ж }\nstart L\nlexicon L { œж End "N(œж)" }')
    write("mes règles/sub/é.tlm", 'include "../œ.tlm"')
    assert run("recognize", "mes règles/sub/é.tlm", "œж", env=env) == (0, "œж  N(œж)\n", "")


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(("value", "coloured"), [("", True), ("1", False)])
def test_no_color(value, coloured):
    ours, theirs = os.openpty()
    run("test", "tutorial", env={"NO_COLOR": value}, stdout=theirs)
    screen = os.read(ours, 1000)
    os.close(ours)
    os.close(theirs)
    assert (b"passed" in screen, b"\x1b[" in screen) == (True, coloured)


@pytest.mark.parametrize("terminal", [True, False])
def test_only_a_terminal_is_shown_progress(monkeypatch, terminal):
    shown = threading.Event()

    class Screen(io.StringIO):
        def isatty(self):
            return terminal

        def flush(self):
            if "50%" in self.getvalue():
                shown.set()

    monkeypatch.setattr(sys, "stderr", Screen())
    monkeypatch.setattr(progress, "_DELAY_SECONDS", 0)
    monkeypatch.setenv("TERM", "xterm")
    with progress.working("Reading", 4) as work:
        work.advance(2)
        shown.wait(30 if terminal else 0.3)
    assert re.fullmatch(r"(Reading… \d+% \(\d+ s\) *\r)+ +\r" * terminal, sys.stderr.getvalue())


def complete(shell, line):
    words = line.split(" ")
    env = {"COMP_WORDS": line, "COMP_CWORD": words[-1] if shell == "fish" else str(len(words) - 1)}
    env["_WORKBENCH_COMPLETE"] = f"{shell}_complete"
    return re.split(r"[\n\t,]", CliRunner().invoke(workbench, env=env, prog_name="workbench").stdout)


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_completion(write, shell):
    write("tuvan/rules.tlm", "")
    write("turkish.tlm", "")
    write("tune.mp3", "")
    for line in ("workbench recognize tu", "workbench diff english tu", "workbench test tu"):
        assert [each for each in complete(shell, line) if "tu" in each] == [
            "tutorial",
            "turkish.tlm",
            "tuvan/",
        ]
    for line in ("workbench why tuvan/", "workbench coverage english no", "workbench draw english -o x"):
        assert complete(shell, line)[0] == "file"
    assert "recognize" in complete(shell, "workbench rec")
