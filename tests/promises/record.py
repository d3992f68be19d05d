"""Remakes all that is recorded of a release, with that release. In the folder tests:

    python -m promises.record VENV/bin/workbench

The folder in releases/ is the one named for the version that this command reports.
"""

import json
import os
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from promises import c_programs
from promises.calls import calls_of, perform
from promises.outputs import json_lines
from promises.recordings import saved_with, without_prose
from promises.running import output_of, run_process

HERE = Path(__file__).resolve().parent
LINE_WIDTH = 200


class Installation:
    """A released `workbench` command, and the Python that is installed beside it."""

    def __init__(self, command, scratch):
        self._command = command
        self._scratch = scratch
        self._variables = {**os.environ, "WORKBENCH_CACHE": str(scratch / "cache")}
        # It could put a working tree in the place of the release.
        self._variables.pop("PYTHONPATH", None)

    def run(self, arguments, folder=".", stdin=b""):
        return run_process([self._command, *arguments], folder, stdin, self._variables)

    def workbench(self, *arguments):
        return output_of(self.run(arguments))

    def python(self, *arguments, stdin=b""):
        python = self._command.with_name("python")
        return output_of(run_process([python, *arguments], self._scratch, stdin, self._variables))


def laid_out(value, indent=""):
    """JSON with each small part on one line, so that it can be read and compared."""
    line = json.dumps(value, ensure_ascii=False)
    if len(line) <= LINE_WIDTH or not isinstance(value, dict | list):
        return line
    inner = indent + " "
    if isinstance(value, list):
        rows = [inner + laid_out(item, inner) for item in value]
    else:
        rows = [f"{inner}{laid_out(key)}: {laid_out(item, inner)}" for key, item in value.items()]
    opening, closing = line[0], line[-1]
    return opening + "\n" + ",\n".join(rows) + "\n" + indent + closing


def write_json(path, value):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(laid_out(value) + "\n", "utf-8", newline="\n")


def record_description(installed, saved, program):
    installed.workbench("build", saved.source, "-o", saved.built)
    listing = installed.workbench("dump", saved.source).splitlines()
    words = [line.partition(" \t\t")[0] for line in listing]
    for line in (saved.release / "inputs" / "questions.txt").read_text("utf-8").splitlines():
        if not line.startswith("#"):
            words.append(line)
    questions = json.dumps({str(saved.source): words}).encode()
    answers = json.loads(installed.python(HERE / "ask.py", stdin=questions))["answers"][str(saved.source)]
    cases = json_lines(installed.workbench("test", saved.specs, "--format", "json"))
    recording = {
        "listing": listing,
        "cases": [[case["line"], case["status"]] for case in cases],
        "python": answers,
        "c": c_programs.look_up(program, saved.built, answers["recognize"]),
    }
    write_json(saved.recording, recording)


def record(installed, scratch):
    release = HERE / "releases" / installed.workbench("--version").split()[-1]
    shutil.rmtree(release / "recorded", ignore_errors=True)
    (release / "built").mkdir(exist_ok=True)

    package = Path(installed.python("-c", "import workbench; print(workbench.__file__)").strip()).parent
    shutil.copyfile(package / "runtime" / "c" / "tlx.h", release / "tlx.h")
    library = c_programs.compile_library(package, scratch)
    program = c_programs.compile_program(release / "program.c", release, library, scratch / "program")

    for saved in saved_with(release):
        record_description(installed, saved, program)
    installed.workbench("build", release / "inputs" / "forms.flat", "-o", release / "built" / "word-list.tlx")
    write_json(release / "recorded" / "options.json", json.loads(installed.python(HERE / "options.py")))
    for call in calls_of(release):
        outputs = perform(call, installed.run, scratch / "calls" / call.name)
        if call.has_output:
            write_json(call.recording, without_prose(outputs, call.prose))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with TemporaryDirectory() as folder:
        record(Installation(Path(sys.argv[1]).absolute(), Path(folder)), Path(folder))
