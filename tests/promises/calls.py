"""The command lines in a release's calls.toml, and what comes of running one."""

import shlex
import shutil
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from promises.outputs import READERS


@dataclass(frozen=True)
class Call:
    release: Path
    name: str
    run: str
    # Command lines to run first, which must succeed.
    before: list[str] = field(default_factory=list)
    stdin: str = ""
    stdin_encoding: str = "utf-8"
    status: int = 0
    # The kind of the output. With none, it is meant for people and is not compared.
    stdout: str = ""
    # The kind of each file to read afterwards, by its path.
    files: dict[str, str] = field(default_factory=dict)
    # The keys in the JSON whose wording may change.
    prose: list[str] = field(default_factory=list)
    # The keys in the JSON whose lists may gain items; "stdout" is the list of lines.
    may_grow: list[str] = field(default_factory=list)

    def __str__(self):
        return f"{self.release.name}-{self.name}"

    @property
    def recording(self):
        return self.release / "recorded" / "calls" / f"{self.name}.json"

    @property
    def has_output(self):
        return bool(self.stdout or self.files)


def calls_of(release):
    table = tomllib.loads((release / "calls.toml").read_text("utf-8"))
    return [Call(release, name, **keys) for name, keys in table.items()]


def perform(call, run, scratch):
    """Checks a call's exit status and gives its outputs. `run` is `running.run_command` or its like."""
    for name in ("descriptions", "specs", "inputs", "built"):
        shutil.copytree(call.release / name, scratch / name)
    for line in call.before:
        done = run(shlex.split(line), scratch)
        assert done.status == 0, f"{line}: {done}"
    done = run(shlex.split(call.run), scratch, call.stdin.encode(call.stdin_encoding))
    assert done.status == call.status, f"{call.run}: {done}"

    outputs = {}
    if call.stdout:
        outputs["stdout"] = READERS[call.stdout](done.stdout)
    for path, kind in call.files.items():
        outputs[path] = READERS[kind]((scratch / path).read_text("utf-8"))
    return outputs
