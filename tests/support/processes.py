"""Runs the command as a user does, in a process of its own."""

import os
import subprocess
import sys

import pytest

COMMAND = [sys.executable, "-m", "workbench"]


def run(*arguments, stdin=b"", env=None, limits=None, first="", **options):
    """`limits` maps names such as FSIZE to values. `first` is Python to run before the command."""
    if limits:
        resource = pytest.importorskip("resource")
        options["preexec_fn"] = lambda: [
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (value, value))
            for name, value in limits.items()
        ]
    script = f"{first}\nfrom workbench.__main__ import main\nmain()"
    done = subprocess.run(
        [*([sys.executable, "-c", script] if first else COMMAND), *map(str, arguments)],
        input=stdin,
        env={**os.environ, "PYTHONDONTWRITEBYTECODE": "1", **(env or {})},
        check=False,
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options},
    )
    return done.returncode, (done.stdout or b"").decode(), (done.stderr or b"").decode()
