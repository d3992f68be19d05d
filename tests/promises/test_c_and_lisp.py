"""Programs in C and Lisp that were written against a release work with today's library."""

import shutil
import sys

import pytest
from promises.c_programs import compile_library, compile_program, look_up
from promises.recordings import RELEASES, all_saved, read_json
from promises.running import PACKAGE, output_of, run_command, run_process

RUNTIME = PACKAGE / "runtime"
FIRST = RELEASES[0]
BUILT = FIRST / "built" / "heads.tlx"

needs_sbcl = pytest.mark.skipif(not shutil.which("sbcl"), reason="needs sbcl")


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    if not shutil.which("cc"):
        pytest.skip("needs cc")
    return compile_library(PACKAGE, tmp_path_factory.mktemp("library"))


@pytest.fixture(scope="module", params=["released-header", "todays-header"])
def programs(request, library, tmp_path_factory):
    """Each release's program, either as it was compiled then or compiled anew."""
    folder = tmp_path_factory.mktemp("programs")
    compiled = {}
    for release in RELEASES:
        headers = release if request.param == "released-header" else RUNTIME / "c"
        compiled[release] = compile_program(release / "program.c", headers, library, folder / release.name)
    return compiled


@pytest.mark.parametrize("saved", all_saved(), ids=str)
@pytest.mark.parametrize("opening", ["path", "memory"])
def test_c_reads_a_released_file(programs, saved, opening):
    recorded = read_json(saved.recording)
    found = look_up(programs[saved.release], saved.built, recorded["python"]["recognize"], opening=opening)
    assert found == recorded["c"]


def test_c_reads_a_file_that_is_built_today(programs, tmp_path):
    output_of(run_command(["build", FIRST / "descriptions" / "heads", "-o", tmp_path / "today.tlx"]))
    words = ["foxes", "rebaked"]
    dictionary = "foxes|fox+s|N(fox) PL|fox|N|0|0"
    derived = "rebaked|re+bake+ed|Pfx(re) V(bake) PAST|bake|V|1|0"
    assert look_up(programs[FIRST], tmp_path / "today.tlx", words, "never") == [dictionary]
    assert look_up(programs[FIRST], tmp_path / "today.tlx", words, "fallback") == [dictionary, derived]


def test_c_tells_why_a_file_cannot_be_opened(programs, tmp_path):
    whole = BUILT.read_bytes()
    (tmp_path / "foreign").write_bytes(b"Some other program's file.\n" * 20)
    (tmp_path / "truncated").write_bytes(whole[:-20])
    (tmp_path / "damaged").write_bytes(whole[:-20] + bytes(255 - byte for byte in whole[-20:]))
    for name, status in {"missing": 1, "foreign": 2, "truncated": 4, "damaged": 5}.items():
        done = run_process([programs[FIRST], tmp_path / name, "never", "path"])
        assert done.status == status, name
        assert done.stderr, name


def test_c_goes_on_after_a_word_that_it_refuses(programs):
    words = b"caf\xe9\n" + b"a" * 1001 + b"\ncat\n"
    lines = output_of(run_process([programs[FIRST], BUILT, "never", "path"], stdin=words)).splitlines()
    assert lines == ["status 7", "status 8", "cat|cat|N(cat) SG|cat|N|0|0"]


@needs_sbcl
def test_lisp_has_its_exported_names(library):
    command = ["sbcl", "--script", FIRST / "program.lisp", RUNTIME / "lisp" / "tlx.lisp", library, BUILT]
    assert output_of(run_process(command)).splitlines() == [
        '("saw" "V(see) PAST" "see" "V" NIL NIL)',
        '("saw" "N(saw) SG" "saw" "N" NIL NIL)',
        '("re+bake" "Pfx(re) V(bake) INF" "bake" "V" T NIL)',
        "NEVER 0",
        "FALLBACK 1",
        "ALWAYS 1",
        "status 2",
    ]


def test_the_c_example_is_where_the_manual_says(library, tmp_path):
    program = compile_program(RUNTIME / "examples" / "lookup.c", RUNTIME / "c", library, tmp_path / "lookup")
    assert output_of(run_process([program, BUILT], stdin=b"foxes\n")).startswith("foxes\tfox+s\tN(fox) PL\t")


@needs_sbcl
def test_the_lisp_example_is_where_the_manual_says(library):
    command = ["sbcl", "--script", RUNTIME / "examples" / "lookup.lisp", library, BUILT, "foxes"]
    assert output_of(run_process(command)).startswith("foxes  fox+s  N(fox) PL")


def test_the_python_example_is_where_the_manual_says():
    command = [sys.executable, RUNTIME / "examples" / "workers.py", BUILT, "mice", "saw"]
    assert output_of(run_process(command)) == "mice mouse\nsaw saw see\n"
