"""--update, --watch, --junit and specs that are known to fail."""

import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

BEFORE = """use tutorial // café
spec "S" {
\trecognizer>>dyes   // both
\tdye+s   N(dye) SG  // the noun
\tdye+s      V(dye) 3SG PRES

\trecognizer>>mice
\tgenerator>>spy+s spys // inline
\trecognizer>>gooder
\tgood+er A(good) COMP
\trecognizer>>saws *** NONE ***
\tsynthesizer>>N(mouse) PL *** NONE ***
\tgenerator>>fox+s }
recognizer>>lied
lied N(lied) PL
..."""
AFTER = """use tutorial // café
spec "S" {
\trecognizer>>dyes   // both
\tdye+s  N(dye) PL  // the noun
\tdye+s      V(dye) 3SG PRES

\trecognizer>>mice
\tmice  N(mouse) PL
\tgenerator>>spy+s spies // inline
\trecognizer>>gooder
\t*** NONE ***
\trecognizer>>saws saw+s  N(saw) PL
\tsaw+s  V(saw) 3SG PRES
\tsynthesizer>>N(mouse) PL
\tmice
\tgenerator>>fox+s
\tfoxes
\t}
recognizer>>lied
lied  N(lied) SG
lie+ed  V(lie) PAST WK
lie+ed  V(lie) PPART WK
..."""


@pytest.mark.parametrize(
    ("codec", "end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")]
)
def test_update_rewrites_only_the_expected_lines(cli, write, codec, end):
    spec = write("spec.tlm", BEFORE.replace("\n", end).encode(codec))
    assert cli("test", spec, "--update", "--yes").exit_code == 0
    assert spec.read_bytes() == AFTER.replace("\n", end).encode(codec)


def test_update_asks_about_each_difference(cli, write):
    spec = write("spec.tlm", "use tutorial\ngenerator>>spy+s spys\ngenerator>>fox+s foxs\n")
    assert cli("test", spec, "--update", stdin="n\ny\n").exit_code == 1
    assert spec.read_text() == "use tutorial\ngenerator>>spy+s spys\ngenerator>>fox+s foxes\n"


@pytest.mark.parametrize(("answers", "recorded"), [("a\n", 3), ("n\na\n", 2), ("y\nq\n", 1)])
def test_update_stops_asking_after_all_or_quit(cli, write, answers, recorded):
    spec = write("spec.tlm", "use tutorial\n" + "generator>>spy+s spys\n" * 3)
    cli("test", spec, "--update", stdin=answers)
    assert spec.read_text().count("spies") == recorded


@pytest.mark.parametrize(
    ("text", "other"),
    [
        ("generator>>spy+s spys", "oops"),
        ("recognizer>>mice\nnot mice", ""),
        ('spec "S" known to fail { generator>>spy+s spys }', ""),
        ("generator>>spY", ""),
    ],
)
def test_what_update_leaves_alone(cli, write, text, other):
    spec = write("specs/a.tlm", f"use tutorial\n{text}")
    write("specs/b.tlm", f"use tutorial\n{other}")
    cli("test", "--update", "--yes")
    assert spec.read_text() == f"use tutorial\n{text}"


KNOWN = 'use tutorial\nspec "Later" known to fail {\n generator>>spy+s spies\n generator>>ox+s %s\n}'


def test_a_spec_that_is_known_to_fail_says_when_it_passes(cli, write):
    result = cli("test", write("spec.tlm", KNOWN % "oxen"))
    assert (result.exit_code, result.stdout) == (0, "1 passed, 1 known to fail (2 generator)\n")
    result = cli("test", write("spec.tlm", KNOWN % "oxes"))
    assert result.exit_code == 1
    assert "this spec passes now" in result.stdout


def test_pytest_sees_it_as_an_expected_failure(pytester):
    pytester.makefile(".tlm", spec=KNOWN % "oxen")
    pytester.runpytest().assert_outcomes(passed=1, xfailed=1)


def test_junit_overwrites_only_xml(cli, write):
    spec = write("spec.tlm", "use tutorial\ngenerator>>a a")
    assert cli("test", "--junit", spec).exit_code == 2
    assert spec.read_text() == "use tutorial\ngenerator>>a a"


def test_junit(cli, write):
    write("specs/a.tlm", KNOWN % "oxen" + "\nrecognizer>>a<\x01b x")
    write("specs/b.tlm", "use tutorial\noops")
    cli("test", "--junit", "out/results.xml")
    [suite] = ElementTree.parse("out/results.xml").getroot()
    assert [[child.tag for child in case] for case in suite] == [[], ["skipped"], ["failure"], ["error"]]
    assert [suite.get(key) for key in ("tests", "failures", "skipped", "errors")] == ["4", "1", "1", "1"]


def test_junit_with_a_dash_has_standard_output_to_itself(cli, write):
    spec = write("spec.tlm", "use tutorial\ngenerator>>spy+s spys")
    result = cli("test", spec, "--junit", "-", "--coverage")
    [suite] = ElementTree.fromstring(result.stdout_bytes)
    assert (result.exit_code, suite.get("failures")) == (1, "1")
    assert "1 failed, 0 passed" in result.stderr
    assert not Path("-").exists()


def test_junit_with_a_dash_cannot_share_standard_output_with_json(cli):
    result = cli("test", "tutorial", "--junit", "-", "--format", "json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "both write to standard output" in result.stderr


def test_junit_can_still_write_a_file_named_with_a_dash(cli, write):
    spec = write("spec.tlm", "use tutorial\ngenerator>>spy+s spies")
    assert cli("test", spec, "--junit", "./-").stdout == "1 passed (1 generator)\n"
    assert ElementTree.parse("-").getroot().tag == "testsuites"


def output_of_next_run(watching):
    lines = []
    for line in watching.stdout:
        if line == "Watching for changes. Ctrl-C ends.\n":
            break
        lines.append(line)
    return "".join(lines)


def test_watch_shows_under_the_verdict_what_a_save_changed(write):
    text = 'alphabet { a b }\nstart A\nlexicon A { %s End "N(a)" }\ngenerator>>a a'
    write("g.tlm", text % "a")
    command = [sys.executable, "-m", "workbench", "test", "--watch"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as child:
        try:
            assert "This save" not in output_of_next_run(child)
            write("g.tmp", text % "ab").replace("g.tlm")
            assert "1 passed (1 generator)\nThis save: 1 form respelt.\n" in output_of_next_run(child)
        finally:
            child.kill()


def test_watch_runs_again_on_each_save_and_outlives_a_mistake(write):
    write("specs/g.tlm", "alphabet { a }\ngenerator>>a a")
    command = [sys.executable, "-m", "workbench", "test", "--watch"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as child:
        try:
            assert "1 passed" in output_of_next_run(child)
            write("specs/g.tlm", "alphabet { a }\noops")
            assert "no statement starts with 'oops'" in output_of_next_run(child)
            write("specs/g.tlm", "alphabet { a:b }\ngenerator>>a a")
            assert "1 failed" in output_of_next_run(child)
            write("specs/new.tmp", 'use "g.tlm"\ngenerator>>a b').rename("specs/new.tlm")
            assert "1 failed, 1 passed" in output_of_next_run(child)
        finally:
            child.kill()


def test_the_specs_kept_with_a_description_run_beside_those_of_the_project(cli, write):
    write("grammar/main.tlm", "alphabet { a b }")
    write("specs/letters.tlm", 'use "../grammar"\ngenerator>>a a')
    write("grammar/specs/recorded.tlm", 'use ".."\ngenerator>>b a')
    result = cli("test")
    assert (result.exit_code, "1 failed, 1 passed" in result.stdout) == (1, True)
    assert cli("test", "specs").exit_code == 0
