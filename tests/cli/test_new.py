def test_a_new_project_runs_at_once(cli, write, monkeypatch):
    assert cli("new", "my language").exit_code == 0
    assert cli("recognize", "my language", "foxes").stdout == "fox+s  N(fox) PL\n"
    assert cli("test", "my language").stdout.startswith("5 passed")
    monkeypatch.chdir("my language")
    assert cli("test").stdout.startswith("5 passed")
    write("my language/more.tlm", 'use "."\nrecognizer>>cats *** NONE ***')
    assert "1 failed, 5 passed" in cli("test").stdout


def test_nothing_is_overwritten(cli, write):
    mine = write("project/specs/nouns.tlm", "mine")
    assert cli("new", "project").exit_code == 2
    assert mine.read_text() == "mine"
    assert list(mine.parent.parent.glob("*.tlm")) == []
