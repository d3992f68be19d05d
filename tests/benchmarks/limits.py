"""How long it takes to be refused, and in how much memory, for an input past each limit. Unix only.

    python tests/benchmarks/limits.py [PART OF A NAME]

It fails if a refusal takes over 5 s of processor time, or does not name its limit.
"""

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from measuring import WORKBENCH

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.past_limits import ALL

SECONDS_ALLOWED = 5
BYTES_ALLOWED = 2 << 30


def set_caps():
    resource.setrlimit(resource.RLIMIT_CPU, (2 * SECONDS_ALLOWED, 2 * SECONDS_ALLOWED))
    resource.setrlimit(resource.RLIMIT_AS, (BYTES_ALLOWED, BYTES_ALLOWED))


def refusal(excess, folder):
    """All that the command prints, and the resources that it used."""
    file = folder / "g.tlm"
    file.write_text(excess.text, "utf-8")
    with subprocess.Popen(
        [*WORKBENCH, excess.command, file, excess.word],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        env={**os.environ, "WORKBENCH_CACHE": str(folder / "cache")},
        preexec_fn=set_caps,
    ) as process:
        printed = process.stdout.read()
        _, _, usage = os.wait4(process.pid, 0)
    return printed, usage


def main():
    wanted = " ".join(sys.argv[1:])
    failed = False
    for name, excess in ALL.items():
        if wanted not in name:
            continue
        with tempfile.TemporaryDirectory() as folder:
            printed, usage = refusal(excess, Path(folder))
        seconds = usage.ru_utime + usage.ru_stime
        print(f"{name:42} {seconds:5.1f} s {usage.ru_maxrss / 1000:5.0f} MB", flush=True)
        if excess.named not in printed:
            print(f"  does not name its limit: {printed[:100]!r} ... {printed[-200:]!r}")
        failed = failed or seconds > SECONDS_ALLOWED or excess.named not in printed
    sys.exit(failed)


if __name__ == "__main__":
    main()
