"""A description at a Git revision is read as a checkout of that revision would be."""

import hashlib
import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from workbench.loading.git import repository_of
from workbench.loading.revision_files import RevisionFiles
from workbench.loading.revisions import load_version

pytestmark = pytest.mark.skipif(not shutil.which("git") or os.name == "nt", reason="needs Git, and links")

MAIN = 'alphabet { a c d g o t ё }\nstart Nouns\nlexicon Nouns {\n  cat End "N(cat)"\n}\n'
DOG = 'extend lexicon Nouns {\n  dog End "N(dog)"\n}\n'
NO_DOG = "// Nothing is left.\n"


def git(*arguments, folder="."):
    settings = ["user.name=t", "user.email=t@example.org", "protocol.file.allow=always", "commit.gpgsign=0"]
    command = ["git", "-C", folder]
    for setting in settings:
        command += ["-c", setting]
    done = subprocess.run([*command, *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr + done.stdout
    return done.stdout.strip()


def commit(folder="."):
    git("add", "-A", folder=folder)
    git("commit", "-qm", "Change", folder=folder)


def include(path):
    Path("g/main.tlm").write_text(f'{MAIN}include "{path}"\n', "utf-8")


@pytest.fixture(autouse=True)
def _repository(write, monkeypatch):
    """The working folder is the repository r, with the description g."""
    write("r/g/main.tlm", MAIN)
    monkeypatch.chdir("r")
    git("init", "-q")


@pytest.fixture
def lost(cli):
    def lost(old="g@HEAD", new="g"):
        result = cli("diff", old, new, "--format", "json", "--fail-on-loss")
        assert result.exit_code in (0, 1), result.stderr
        differences = json.loads(result.stdout)
        assert differences["gained"] == []
        words = [change["word"] for change in differences["lost"]]
        assert result.exit_code == (1 if words else 0)
        return words

    return lost


@pytest.fixture
def refusal(cli):
    def refusal(old="g@HEAD"):
        result = cli("diff", old, old)
        assert result.exit_code == 2
        return result.stderr

    return refusal


@pytest.mark.parametrize(
    ("links", "included"),
    [
        ({"g/more.tlm": "../shared/dog.txt"}, None),
        ({"g/more.tlm": "../second", "second": "third/dog.txt", "third": "shared"}, None),
        ({"g/more.tlm": "{root}/shared/dog.txt"}, None),
        ({"g/more.tlm": "../../way-back", "../way-back": "r/shared/dog.txt"}, None),
        ({"g/stems": "../shared/deep"}, "stems/../dog.txt"),
        ({"g/stems": "../shared/deep", "shared/deep/a.tlm": "../dog.txt"}, "stems"),
        ({}, "../shared/dog.txt"),
        ({}, "{root}/shared/dog.txt"),
        ({}, "../../r/shared/dog.txt"),
    ],
)
def test_a_loss_behind_a_link_or_an_include_is_seen(write, lost, links, included):
    stems = write("r/shared/dog.txt", DOG)
    write("r/shared/deep/notes", "")
    for link, target in links.items():
        Path(link).symlink_to(target.format(root=Path.cwd()))
    if included:
        include(included.format(root=Path.cwd()))
    commit()
    stems.write_text(NO_DOG)
    assert lost() == ["dog"]


def test_a_file_outside_the_repository_is_read_as_it_is_now(write, lost):
    write("outside.tlm", DOG)
    Path("g/more.tlm").symlink_to("../../outside.tlm")
    commit()
    assert lost() == []
    Path("g/more.tlm").unlink()
    assert lost() == ["dog"]


@pytest.mark.thorough
def test_the_description_may_be_a_link_that_led_elsewhere(write, lost):
    write("r/old/main.tlm", MAIN + DOG)
    Path("current").symlink_to("old")
    commit()
    Path("current").unlink()
    Path("current").symlink_to("g")
    Path("untracked").symlink_to("old")
    assert lost("current@HEAD") == lost("untracked@HEAD") == ["dog"]


def test_a_description_outside_the_repository_has_no_revision(write, refusal):
    Path("away").symlink_to(write("away.tlm", MAIN))
    commit()
    assert "'away' leads out of its Git repository" in refusal("away@HEAD")


def test_a_dangling_link_is_named_though_its_target_is_there_today(write, refusal):
    Path("g/more.tlm").symlink_to("../gone.tlm")
    commit()
    write("r/gone.tlm", DOG)
    assert refusal().startswith("gone.tlm@HEAD: error")


@pytest.mark.thorough
@pytest.mark.parametrize("included", ["one", "untracked.txt", "main.tlm/..", "nowhere/../main.tlm"])
def test_an_include_that_leads_nowhere_is_named(write, refusal, included):
    Path("g/one").symlink_to("two")
    Path("g/two").symlink_to("one")
    include(included)
    commit()
    write("r/g/untracked.txt", DOG)
    message = refusal()
    assert "g/main.tlm@HEAD:6" in message
    assert f"there is no file or folder '{included}'" in message


@pytest.mark.thorough
@pytest.mark.parametrize("name", ["-a b*[c].TLM", "new\nline.tlm", ":(top)é.tlm", os.fsdecode(b"\xff.tlm")])
def test_odd_names(write, tmp_path, name):
    if sys.platform == "darwin" and not name.isprintable():
        pytest.skip("the file system takes only UTF-8")
    stems = write(f"r/g/{name}", DOG)
    commit()
    stems.unlink()
    assert len(load_version("g@HEAD", tmp_path / "scratch").lexicon.entries) == 2


@pytest.mark.thorough
def test_a_decomposed_name_is_found_by_its_composed_spelling(write, lost):
    stems = write("r/e\u0301.txt", DOG)
    include("../é.txt")
    commit()
    stems.write_text(NO_DOG)
    assert lost() == ["dog"]


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("attributes", "contents"),
    [
        ("text eol=crlf", b"a,b\r\n"),
        ("working-tree-encoding=UTF-16LE eol=crlf", "ё,b\r\n".encode("utf-16-le")),
        ("working-tree-encoding=KOI8-R", "ё,b\n".encode("koi8-r")),
        ("binary export-ignore", b"PK\x03\x04\0\r\n\xff"),
        ("filter=unknown", b"a,b\n"),
    ],
)
def test_any_file_has_the_bytes_that_the_revision_s_attributes_give(write, tmp_path, attributes, contents):
    write("r/.gitattributes", f"*.csv {attributes}\n")
    write("r/tables/t.csv", contents)
    commit()
    git("rm", "-rq", ".gitattributes", "tables")
    files = RevisionFiles(repository_of(Path.cwd()), "HEAD", tmp_path / "scratch")
    main = files.find(Path("g/main.tlm").absolute())
    assert files.beside(main, "../tables/t.csv").read_bytes() == contents


def test_no_filter_or_hook_is_run_and_the_repository_is_not_written(write, lost, refusal):
    write("r/.gitattributes", "secret.tlm filter=crypt\n")
    write("r/h/secret.tlm", MAIN)
    commit()
    ran = Path("ran").absolute()
    git("config", "filter.crypt.smudge", f"touch {ran}")
    git("config", "core.splitIndex", "true")
    write("r/.git/hooks/post-index-change", f"#!/bin/sh\ntouch {ran}\n").chmod(0o755)
    before = {path: path.stat().st_mtime_ns for path in Path().rglob("*")}
    assert lost() == []
    assert "cannot read 'h/secret.tlm@HEAD': it needs the Git filter 'crypt'" in refusal("h@HEAD")
    assert {path: path.stat().st_mtime_ns for path in Path().rglob("*")} == before


@pytest.mark.thorough
def test_a_large_file_is_taken_from_the_store_of_git_lfs(write, lost, refusal):
    digest = hashlib.sha256(DOG.encode()).hexdigest()
    pointer = f"version https://git-lfs.github.com/spec/v1\noid sha256:{digest}\nsize {len(DOG)}\n"
    write("r/g/more.tlm", pointer)
    write("r/.gitattributes", "more.tlm filter=lfs\n")
    commit()
    Path("g/more.tlm").unlink()
    assert "'g/more.tlm@HEAD': Git LFS has not fetched" in refusal()
    write(f"r/.git/lfs/objects/{digest[:2]}/{digest[2:4]}/{digest}", DOG)
    assert lost() == ["dog"]


@pytest.mark.thorough
def test_only_the_objects_that_are_read_need_be_there(write, lost, refusal):
    write("r/h/main.tlm", MAIN + DOG)
    commit()
    blob = git("rev-parse", "HEAD:h/main.tlm")
    Path(".git/objects", blob[:2], blob[2:]).unlink()
    assert lost() == []
    assert "'h/main.tlm@HEAD': the repository lacks its contents" in refusal("h@HEAD")


@pytest.fixture
def _submodule(write):
    """The description includes the submodule stems, which has the word dog."""
    write("sub/more.tlm", DOG)
    git("init", "-q", folder="../sub")
    commit("../sub")
    git("submodule", "add", "-q", "../sub", "stems")
    include("../stems")
    commit()


@pytest.mark.usefixtures("_submodule")
def test_a_submodule_is_read_at_its_recorded_commit_even_once_it_is_removed(lost):
    assert lost() == []
    Path("stems/more.tlm").write_text(NO_DOG)
    commit("stems")
    assert lost() == ["dog"]
    git("rm", "-qf", "stems")
    Path("g/main.tlm").write_text(MAIN, "utf-8")
    assert lost() == ["dog"]


@pytest.mark.usefixtures("_submodule")
def test_a_submodule_that_cannot_be_read_is_named(refusal, monkeypatch):
    git("clone", "-q", ".", "../clone")
    git("update-index", "--cacheinfo", f"160000,{'1' * len(git('rev-parse', 'HEAD'))},stems")
    git("commit", "-qm", "Move on")
    assert "'stems@HEAD': this submodule lacks the commit 1111" in refusal()
    monkeypatch.chdir("../clone")
    assert "'stems@HEAD': this submodule is not initialised" in refusal()


@pytest.mark.thorough
@pytest.mark.usefixtures("_submodule")
def test_nested_submodules_from_a_work_tree_that_has_none(write, lost, monkeypatch):
    write("outer/plain.tlm", MAIN)
    monkeypatch.chdir("../outer")
    git("init", "-q")
    git("submodule", "add", "-q", "../r", "inner")
    git("submodule", "update", "-q", "--init", "--recursive")
    write("outer/whole.tlm", 'include "inner/g"\n')
    commit()
    assert lost("whole.tlm@HEAD", "whole.tlm") == []
    git("worktree", "add", "-q", "../linked")
    monkeypatch.chdir("../linked")
    assert lost("whole.tlm@HEAD", "plain.tlm") == ["dog"]


@pytest.mark.usefixtures("_submodule")
@pytest.mark.parametrize(
    "variables",
    [
        {"GIT_DIR": ".git", "GIT_INDEX_FILE": ".git/index"},
        {"GIT_DIR": "{root}/.git", "GIT_WORK_TREE": ".", "GIT_OBJECT_DIRECTORY": "{root}/.git/objects"},
        {"GIT_DIR": "{root}/stems/.git"},
    ],
)
def test_a_hook_s_variables_do_not_mislead(lost, monkeypatch, variables):
    for name, value in variables.items():
        monkeypatch.setenv(name, value.format(root=Path.cwd()))
    Path("stems/more.tlm").write_text(NO_DOG)
    assert lost() == ["dog"]


@pytest.mark.thorough
def test_a_repository_that_only_variables_name(write, lost, monkeypatch):
    stems = write("r/g/more.tlm", DOG)
    commit()
    stems.unlink()
    Path(".git").rename("../kept-apart")
    monkeypatch.setenv("GIT_DIR", "../kept-apart")
    monkeypatch.setenv("GIT_WORK_TREE", ".")
    assert lost() == ["dog"]


def install_hook(path, script):
    command = f"{shlex.quote(sys.executable)} -m workbench diff --fail-on-loss"
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_text(f"#!/bin/sh\n{script.format(diff=command)}\n")
    Path(path).chmod(0o755)


@pytest.mark.thorough
def test_a_real_hook_in_a_linked_work_tree(write):
    write("r/g/more.tlm", DOG)
    commit()
    install_hook(".git/hooks/pre-commit", "{diff} g@HEAD g")
    git("worktree", "add", "-q", "../linked")
    write("linked/g/more.tlm", f"{DOG}// A remark.\n")
    commit("../linked")
    write("linked/g/more.tlm", NO_DOG)
    with pytest.raises(AssertionError, match="dog"):
        commit("../linked")


@pytest.mark.thorough
def test_a_real_hook_that_checks_a_push_to_a_bare_repository(write):
    stems = write("r/g/more.tlm", DOG)
    commit()
    git("clone", "-q", "--bare", ".", "../server")
    install_hook("../server/hooks/pre-receive", "read old new name\n{diff} g@$old g@$new")
    stems.write_text(f"{DOG}// A remark.\n")
    commit()
    git("push", "../server", "HEAD")
    stems.unlink()
    commit()
    with pytest.raises(AssertionError, match="dog"):
        git("push", "../server", "HEAD")
