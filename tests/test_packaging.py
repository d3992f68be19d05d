"""The build hook: what goes into a wheel, and what happens when the C does not compile.

Each test builds a tiny project that has the real hook and stand-ins for the C, which compile at once.
"""

import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

pytest.importorskip("hatchling", reason="needs hatchling, which the test extra installs")
pytestmark = pytest.mark.skipif(not shutil.which("cc"), reason="needs cc")

HOOK = Path(__file__).parent.parent / "workbench/hatch_build.py"

PYPROJECT = """
[project]
name = "workbench"
version = "1"

[tool.hatch.build.targets.wheel.hooks.custom]
path = "workbench/hatch_build.py"
"""

SOUND_C = "int answer = 42;\n"
BROKEN_C = "#error this source is broken\n"


@pytest.fixture
def build_wheel(write):
    """Builds a wheel in a fresh working folder. The engine's C is always sound, and is compiled first."""

    def build_wheel(runtime_source, require_c):
        write("pyproject.toml", PYPROJECT)
        write("workbench/__init__.py", "")
        write("workbench/hatch_build.py", HOOK.read_bytes())
        write("workbench/engine/extension/module.c", SOUND_C)
        write("workbench/runtime/extension/module.c", runtime_source)
        environment = dict(os.environ)
        environment.pop("WORKBENCH_REQUIRE_C", None)
        if require_c is not None:
            environment["WORKBENCH_REQUIRE_C"] = require_c
        command = [sys.executable, "-m", "hatchling", "build", "--target", "wheel"]
        return subprocess.run(command, env=environment, capture_output=True, text=True)

    return build_wheel


def wheels():
    return list(Path("dist").glob("*.whl"))


def libraries_in(wheel):
    with zipfile.ZipFile(wheel) as archive:
        return sorted(name.partition(".")[0] for name in archive.namelist() if name.endswith((".so", ".pyd")))


def test_both_extensions_go_into_a_wheel_for_the_stable_abi(build_wheel):
    done = build_wheel(SOUND_C, require_c="1")
    assert done.returncode == 0, done.stderr
    [wheel] = wheels()
    assert "-cp311-abi3-" in wheel.name
    assert libraries_in(wheel) == ["workbench/engine/_search", "workbench/runtime/_native"]


@pytest.mark.parametrize("require_c", [None, "0"])
def test_a_failed_compile_gives_a_plain_python_wheel(build_wheel, require_c):
    done = build_wheel(BROKEN_C, require_c)
    assert done.returncode == 0, done.stderr
    assert "Python will stand in" in done.stderr
    [wheel] = wheels()
    assert wheel.name.endswith("-none-any.whl")
    assert libraries_in(wheel) == []


def test_a_failed_compile_fails_the_build_if_c_is_required(build_wheel):
    done = build_wheel(BROKEN_C, require_c="1")
    assert done.returncode != 0
    assert "this source is broken" in done.stderr
    assert "WORKBENCH_REQUIRE_C is 1" in done.stderr
    assert wheels() == []
