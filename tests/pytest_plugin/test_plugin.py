"""pytest runs .tlm files, with no setting but the installed plugin."""

import subprocess
import sys

SPEC = 'use tutorial\nspec "Plurals" {\n  generator>>spy+s spies\n  generator>>spy+s spys\n}\n'


def test_plain_pytest_runs_each_transcript(pytester):
    pytester.makefile(".tlm", nouns=SPEC)
    result = pytester.runpytest_subprocess("-v")
    result.assert_outcomes(passed=1, failed=1)
    result.stdout.fnmatch_lines(
        [
            "nouns.tlm::Plurals: generator>>spy+s PASSED*",
            "nouns.tlm:4: Plurals: generator>>spy+s",
            "  missing:    spys",
            "  unexpected: spies",
        ]
    )


def test_a_case_knows_its_line_and_can_be_chosen(pytester):
    pytester.makefile(".tlm", nouns=SPEC)
    items, _ = pytester.inline_genitems("nouns.tlm::Plurals: generator>>spy+s (2)")
    assert [item.location[:2] for item in items] == [("nouns.tlm", 3)]


def test_a_broken_description_is_a_collection_error_without_a_traceback(pytester):
    pytester.makefile(".tlm", bad='alphabet { a }\nrule "" { a => Vowle _ }\ngenerator>>a a')
    result = pytester.runpytest()
    result.assert_outcomes(errors=1)
    result.stdout.fnmatch_lines(["bad.tlm:2:16: error: 'Vowle'*"])
    result.stdout.no_fnmatch_line("*.py:*")


def test_the_command_needs_no_pytest():
    script = "import sys; sys.modules['pytest'] = None; from workbench.cli import main; main()"
    assert subprocess.run([sys.executable, "-c", script, "test", "tutorial"], check=False).returncode == 0


OTHER_PEOPLES = [
    bytes(range(256)) * 8,
    b"PK\x03\x04 an archive",
    b"\x1f\x8b cut short",
    b"",
    b"time,altitude\n0.0,12\n",
    b"start 12:00:01\nset mode = 3\nuse backup\nrule 7 => abort\nclass B\nspec 2\nbus>>ok\n",
    'TELEMETRY INST HEALTH BIG_ENDIAN "Température"\n'.encode("cp1252"),
    "<log>\n<generator>on</generator>\n</log>\n".encode("utf-16"),
]


def test_other_people_s_files_are_left_alone(pytester):
    pytester.makepyfile("def test_theirs(): pass")
    pytester.makefile(".tlm", ours="use tutorial\ngenerator>>spy+s spies")
    folder = pytester.mkdir("data")
    for number, contents in enumerate(OTHER_PEOPLES):
        (folder / f"flight{number}.tlm").write_bytes(contents)
    pytester.runpytest().assert_outcomes(passed=2, warnings=0)


def test_a_broken_file_of_ours_still_fails(pytester):
    broken = [
        b"// Nouns\nuse tutorail\n",
        b"use tutorial\nrecogniser>>cats\n",
        b"ues tutorial\ngenerator> spy+s spies\n",
        b'spec "Plurals" {\n',
        b"use tutorial\ngenerator>>spy+s\0 spies\n",
        "use tutorial\rspce {\r".encode("utf-16"),
        b"{\\rtf1 use tutorial\\par generator>>spy+s spies}",
        b"lexicon Nouns {\n  cat\n",
        b"rule Voicing\n  t:d <=> a _ a\n",
    ]
    for number, contents in enumerate(broken):
        (pytester.mkdir(f"case{number}") / "ours.tlm").write_bytes(contents)
    pytester.runpytest().assert_outcomes(errors=len(broken))


def test_a_file_that_is_named_is_taken_for_ours(pytester):
    pytester.makefile(".tlm", flight="time,altitude")
    pytester.runpytest("flight.tlm").assert_outcomes(errors=1)
