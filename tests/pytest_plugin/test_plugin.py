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
