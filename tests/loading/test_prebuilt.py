"""A shipped language gets its built file once it is much used, and answers as it did before."""

import os
import pickle
import shutil

import pytest

import workbench
from workbench.loading import engines, prebuilt
from workbench.loading.locations import locate
from workbench.runtime import built
from workbench.runtime.layout import has_magic

WORDS = ["mice", "funkier", "saw", "xyzzy", "spies", "taught"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """An empty cache, into which five words bring a built file."""
    if built.native is None:
        pytest.skip("needs the C extension")
    monkeypatch.setenv("WORKBENCH_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("WORKBENCH_AUTO_BUILD")
    monkeypatch.setattr(prebuilt, "WORDS_BEFORE_BUILDING", 5)
    return tmp_path / "cache"


def built_files(folder):
    return [path for path in folder.glob("*") if has_magic(path)]


def answers():
    tutorial = workbench.load("tutorial")
    return [tutorial.recognize(word) for word in WORDS]


def test_a_few_words_build_nothing(folder):
    assert workbench.load("tutorial").lemmatize("mice") == "mouse"
    assert built_files(folder) == []


def test_many_words_build_a_file_which_then_answers_alone(folder, monkeypatch):
    expected = answers()
    assert len(built_files(folder)) == 1
    assert workbench.load("tutorial").synthesize("N(mouse) PL") == ["mice"]
    monkeypatch.setattr(engines, "SourceEngines", None)
    assert answers() == expected
    assert pickle.loads(pickle.dumps(workbench.load("tutorial"))).lemmatize("mice") == "mouse"


@pytest.mark.parametrize("command", [["recognize"], ["recognize", "--format", "json"], ["lemmatize"]])
def test_commands_print_the_same_before_and_after(cli, folder, monkeypatch, command):
    def run():
        done = cli(*command, "tutorial", stdin="\n".join([*WORDS, "a" * 1001]))
        return done.stdout, done.stderr, done.exit_code

    with monkeypatch.context() as patch:
        patch.setenv("WORKBENCH_AUTO_BUILD", "0")
        expected = run()
    assert built_files(folder) == []
    assert run() == expected
    assert len(built_files(folder)) == 1
    assert run() == expected


def test_a_damaged_file_is_built_again(folder):
    expected = answers()
    [path] = built_files(folder)
    sound = path.read_bytes()
    path.unlink()
    path.write_bytes(sound[:-20])
    assert answers() == expected
    assert path.read_bytes() == sound


def test_a_cache_that_cannot_be_written_costs_no_build(folder, monkeypatch):
    folder.write_text("a file is in the folder's place")
    monkeypatch.setattr("workbench.runtime.writer.build", None)
    assert answers()[0][0].lemma == "mouse"


def test_another_process_is_left_to_build_unless_it_has_died(folder):
    expected = answers()
    [path] = built_files(folder)
    path.unlink()
    claim = path.with_name(f"{path.name}.claim")
    claim.touch()
    assert (answers(), built_files(folder)) == (expected, [])
    os.utime(claim, (0, 0))
    assert (answers(), built_files(folder)) == (expected, [path])
    assert not claim.exists()


def test_an_edited_language_does_not_get_the_old_file(tmp_path):
    root = shutil.copytree(locate("tutorial"), tmp_path / "language")
    engines.ShippedEngines(root, prebuilt.Prebuilt(root)).expect_words(5)
    assert prebuilt.Prebuilt(root).file is not None
    stems = root / "stems.tlm"
    stems.write_text(stems.read_text("utf-8").replace("mice", "mise"), "utf-8")
    assert prebuilt.Prebuilt(root).file is None
