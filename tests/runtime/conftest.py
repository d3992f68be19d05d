import pytest
from support.building import RUNTIME, SAMPLE, compile_c

from workbench.loading.loader import Loader
from workbench.loading.locations import locate
from workbench.runtime import built, writer


@pytest.fixture(scope="session")
def build(tmp_path_factory):
    """Builds each description once."""
    folder, done = tmp_path_factory.mktemp("built"), {}

    def build(description):
        if description not in done:
            done[description] = folder / f"{len(done)}.tlx"
            done[description].write_bytes(writer.build(Loader().compiled(locate(description))))
        return done[description]

    return build


@pytest.fixture
def sample(build):
    return build(SAMPLE)


@pytest.fixture(scope="session")
def c_program(tmp_path_factory):
    def c_program(*arguments):
        return compile_c(tmp_path_factory.mktemp("c") / "program", *arguments) or pytest.skip("needs cc")

    return c_program


@pytest.fixture(scope="session")
def lookup(c_program):
    return c_program("-O2", RUNTIME / "examples/lookup.c")


@pytest.fixture
def _extension():
    if built.native is None:
        pytest.skip("needs the C extension, which pip compiles where there is a compiler")


@pytest.fixture(params=["c", "python"])
def _each_reader(request, monkeypatch):
    if request.param == "c":
        request.getfixturevalue("_extension")
    else:
        monkeypatch.setattr(built, "native", None)
