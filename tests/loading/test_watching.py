"""No test here waits: the pause between polls is replaced by the next step of a script."""

import os
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from workbench.loading import watching
from workbench.loading.loader import Loader
from workbench.loading.watching import Watcher, poll_forever


def watcher_of(path):
    watcher = Watcher()
    watcher.watch(path)
    assert not watcher.has_changed()
    return watcher


def set_time(path, seconds):
    os.utime(path, (seconds, seconds))


@pytest.fixture
def pauses(monkeypatch):
    """A list of functions, of which each pause takes and calls the first. A pause too many is an error."""
    steps = []
    monkeypatch.setattr(
        watching, "time", SimpleNamespace(time=time.time, sleep=lambda _seconds: steps.pop(0)())
    )
    return steps


def nothing():
    pass


def test_an_edit_that_keeps_the_size(write):
    path = write("a.tlm", "old")
    set_time(path, 1000)
    watcher = watcher_of(path)
    path.write_text("new")
    assert watcher.has_changed()


def test_an_edit_within_one_tick_of_the_clock(write):
    path = write("a.tlm", "old")
    set_time(path, 1000)
    watcher = watcher_of(path)
    path.write_text("longer")
    set_time(path, 1000)
    assert watcher.has_changed()


def edit_keeping_size_and_time(path):
    before = path.stat()
    path.write_text(path.read_text().upper())
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def test_an_edit_that_keeps_the_size_and_the_time(write):
    path = write("a.tlm", "old")
    watcher = watcher_of(path)
    edit_keeping_size_and_time(path)
    assert watcher.has_changed()


@pytest.mark.parametrize(("age", "seconds_later"), [(0, 0), (3600, 1)])
def test_an_edit_that_the_drive_gives_no_sign_of(write, monkeypatch, age, seconds_later):
    path = write("a.tlm", "old")
    state = watching._state_of(path)
    now = path.stat().st_ctime + age
    monkeypatch.setattr(watching, "_state_of", lambda _path: state)
    monkeypatch.setattr(watching, "time", SimpleNamespace(time=lambda: now))
    watcher = watcher_of(path)
    edit_keeping_size_and_time(path)
    now += seconds_later
    assert watcher.has_changed()
    assert watcher.has_changed()


@pytest.mark.skipif(os.name == "nt", reason="needs links")
@pytest.mark.parametrize("link", ["g/more.tlm", "stems"])
def test_a_link_that_is_pointed_elsewhere(write, link):
    root = write("g/main.tlm", 'alphabet { a }\ninclude "../stems"').parent
    Path("g/more.tlm").symlink_to(write("one", ""))
    Path("stems").symlink_to(write("two", ""))
    loader = Loader()
    loader.compiled(root)
    assert not loader.is_stale()
    Path(link).unlink()
    Path(link).symlink_to(write("three", ""))
    assert loader.is_stale()


def test_a_file_that_goes(write):
    path = write("a.tlm", "")
    watcher = watcher_of(path)
    path.unlink()
    assert watcher.has_changed()


def test_a_file_that_comes(tmp_path):
    watcher = Watcher()
    watcher.watch_missing(tmp_path / "a.tlm")
    assert not watcher.has_changed()
    (tmp_path / "a.tlm").touch()
    assert watcher.has_changed()


def test_a_folder_changes_only_with_its_list_of_tlm_files(write):
    watcher = watcher_of(write("g/a.tlm", "").parent)
    write("g/notes.txt", "")
    write("g/.#a.tlm", "an editor's lock")
    assert not watcher.has_changed()
    write("g/b.tlm", "")
    assert watcher.has_changed()


def test_watching_again_does_not_hide_a_change(write):
    path = write("a.tlm", "old")
    watcher = watcher_of(path)
    path.write_text("longer")
    watcher.watch(path)
    assert watcher.has_changed()


def test_a_listing_finds_a_file_that_nothing_has_read(write):
    folder = write("specs/a.tlm", "").parent
    watcher = Watcher()
    watcher.watch_listing(lambda: sorted(folder.rglob("*.tlm")))
    assert not watcher.has_changed()
    write("specs/deep/b.tlm", "")
    assert watcher.has_changed()


def test_waiting_ends_one_pause_after_the_change(write, pauses):
    path = write("a.tlm", "old")
    watcher = watcher_of(path)
    pauses += [nothing, nothing, lambda: path.write_text("half"), lambda: path.write_text("whole")]
    watcher.wait_for_change()
    assert (path.read_text(), pauses) == ("whole", [])


def test_polling_checks_at_once_and_after_every_pause(pauses):
    events = []

    def interrupt():
        raise KeyboardInterrupt

    pauses += [lambda: events.append("pause"), interrupt]
    with pytest.raises(KeyboardInterrupt):
        poll_forever(lambda: events.append("check"), 1)
    assert events == ["check", "pause", "check"]
