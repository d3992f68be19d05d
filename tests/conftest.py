import os
import textwrap
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

import workbench
from workbench.cli import workbench as command

# The descriptions there have mistakes on purpose, and are inputs of other tests.
collect_ignore = ["data"]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def _private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WORKBENCH_CACHE", str(tmp_path_factory.mktemp("cache")))
        # A test that asks a shipped language for many words is of its source, and has no time for a build.
        patch.setenv("WORKBENCH_AUTO_BUILD", "0")
        yield


@pytest.fixture
def reference_data():
    folder = os.environ.get("WORKBENCH_REFERENCE_DATA")
    if not folder:
        pytest.skip("needs WORKBENCH_REFERENCE_DATA")
    return Path(__file__).parent.parent / folder


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes a file into a fresh working folder."""
    monkeypatch.chdir(tmp_path)

    def write(name, text):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else textwrap.dedent(text).lstrip("\n").encode())
        return path

    return write


@pytest.fixture
def load(write):
    return lambda text: workbench.load(write("grammar.tlm", text))


@pytest.fixture
def mistakes(load):
    def mistakes(text):
        with pytest.raises(workbench.DescriptionError) as caught:
            load(text)
        return caught.value.diagnostics

    return mistakes


@pytest.fixture
def cli():
    def run(*arguments, stdin=None):
        return CliRunner().invoke(command, list(map(str, arguments)), input=stdin, catch_exceptions=False)

    return run
