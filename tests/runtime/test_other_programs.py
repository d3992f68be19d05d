"""The examples, the Lisp binding, threads and pickles."""

import pickle
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support.building import RUNTIME, SAMPLE

import workbench


def test_the_lisp_example(c_program, sample, write):
    if not shutil.which("sbcl"):
        pytest.skip("needs sbcl")
    command = ["sbcl", "--script", RUNTIME / "examples/lookup.lisp", c_program("-shared", "-fPIC")]
    done = subprocess.run(
        [*command, sample, "cafe\u0301s", "saw", "rebaked", "foxs"], capture_output=True, text=True
    )
    assert (done.stderr, done.stdout.splitlines()) == (
        "",
        [
            "cafe\u0301s  café+s  N(café) PL",
            "saw  saw  N(saw) SG",
            "saw  saw  V(see) PAST",
            "rebaked  re+bake+ed  Pfx(re) V(bake) PAST  derived",
            "foxs  ?",
        ],
    )
    done = subprocess.run(
        [*command, write("cut.tlx", sample.read_bytes()[:99])], capture_output=True, text=True
    )
    assert (done.returncode, done.stderr.split(": ")[-1]) == (2, "the file is cut short\n")


def test_the_multiprocessing_example(sample):
    command = [sys.executable, RUNTIME / "examples/workers.py", sample, "mice", "saw", "rebaked"]
    assert subprocess.check_output(command, text=True) == "mice mouse\nsaw saw see\nrebaked rebake\n"


def test_c_threads_share_a_file(c_program, sample):
    program = c_program("-O2", "-pthread", Path(__file__).with_name("threads.c"))
    hashes = subprocess.check_output([program, sample, "rerebakers", "foxes", "unpackable"]).split()
    assert (len(hashes), len(set(hashes))) == (5, 1)
    assert hashes[0] != b"0"


@pytest.mark.usefixtures("_each_reader")
def test_python_threads_share_an_analyser(sample):
    words = ["re" * count + rest for count in range(30) for rest in ("bakers", "packed", "saw", "fox")]
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(workbench.load(sample).recognize, words))
    assert found == list(map(workbench.load(SAMPLE).recognize, words))


@pytest.mark.parametrize("kind", ["built", "source", "shipped"])
def test_a_pickle_is_small_and_works_from_another_folder(sample, monkeypatch, tmp_path, kind):
    monkeypatch.chdir(sample.parent)
    analyser = workbench.load({"built": sample.name, "source": SAMPLE, "shipped": "tutorial"}[kind])
    assert analyser.recognize("mice")
    data = pickle.dumps(analyser)
    monkeypatch.chdir(tmp_path)
    assert len(data) < 400
    assert pickle.loads(data).recognize("mice") == analyser.recognize("mice")
    assert isinstance(pickle.loads(data), workbench.Analyser)


def test_a_pickle_refuses_a_file_that_was_built_anew(sample, build, write):
    data = pickle.dumps(workbench.load(write("own.tlx", sample.read_bytes())))
    write("own.tlx", build("tutorial").read_bytes())
    with pytest.raises(workbench.WorkbenchError, match="has changed since"):
        pickle.loads(data).recognize("mice")
