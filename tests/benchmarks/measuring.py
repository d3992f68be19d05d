"""Times whole processes, and reads their peak memory. Unix only."""

import os
import statistics
import subprocess
import sys
from typing import NamedTuple

WORKBENCH = [sys.executable, "-m", "workbench"]
WITHOUT_C = [
    sys.executable,
    "-c",
    "import sys; sys.modules['workbench.runtime._native'] = sys.modules['workbench.engine._search'] = None; "
    "from workbench.cli import main; main()",
]

# Containers often set these. An installed package has its bytecode, and Python buffers its output.
for _name in ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED"):
    os.environ.pop(_name, None)

# A shipped language is timed as its source files answer, unless a benchmark asks for its built file.
os.environ["WORKBENCH_AUTO_BUILD"] = "0"

# A child starts with its parent's peak memory, so each run is launched from a small process.
_LAUNCHER = """
import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[2:]).pid, 0)
figures = f"{time.perf_counter() - start} {usage.ru_maxrss} {os.waitstatus_to_exitcode(status)}"
os.write(int(sys.argv[1]), figures.encode())
"""

# The unit of ru_maxrss.
_BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024


class Run(NamedTuple):
    """A finished process: its wall time, peak memory, exit status and standard output."""

    seconds: float
    megabytes: float
    status: int
    output: str


def run(command, *, cache=None, stdin=""):
    """Run and measure a command. `cache` names a folder to use in place of the user's cache."""
    environment = dict(os.environ)
    if cache:
        environment["WORKBENCH_CACHE"] = str(cache)
    reading, writing = os.pipe()
    done = subprocess.run(
        [sys.executable, "-c", _LAUNCHER, str(writing), *map(str, command)],
        input=stdin,
        stdout=subprocess.PIPE,
        encoding="utf-8",
        env=environment,
        pass_fds=[writing],
        check=True,
    )
    seconds, peak, status = os.read(reading, 100).split()
    os.close(reading)
    os.close(writing)
    megabytes = int(peak) * _BYTES_PER_UNIT / 1e6
    return Run(float(seconds), megabytes, int(status), done.stdout)


def median(runs):
    """The first run's status and output, with the median time and the highest peak of all the runs."""
    runs = list(runs)
    return runs[0]._replace(
        seconds=statistics.median(each.seconds for each in runs),
        megabytes=max(each.megabytes for each in runs),
    )
