import gzip
import os
import subprocess
import sys
from itertools import product

import pytest
from support.building import SAMPLE
from support.processes import COMMAND

from workbench.runtime import built

FLAT = """\
;;; Copyright the authors
;;;
# \t\t#\tPunct
C#s \t\tC#\tN 3pl#C#\tV 3sg
a priori \t\ta priori\tAdv
saw \t\tsaw\tN 3sg#see\tV PAST STR#saw\tA
œufs \t\tœuf (x)\tN 3pl
"""


@pytest.fixture
def sample(cli, write):
    source = write("source.tlm", SAMPLE.read_bytes())
    assert cli("build", source, "-o", "out/sample.tlx").exit_code == 0
    source.unlink()
    return "out/sample.tlx"


@pytest.mark.parametrize(
    "arguments",
    [
        ("recognize", "foxes"),
        ("recognize", "foxs", "saw", "rebakers", "CAFE\u0301S", "a b"),
        ("recognize", "saw", "rebakers", "--derive", "never"),
        ("recognize", "fox", "rebakers", "--format", "json"),
        ("generate", "fox+s", "pa{K}"),
        ("synthesize", "V(bake) PAST"),
        ("paradigm", "fox"),
        ("export", "--to", "att"),
        ("dump",),
    ],
)
def test_commands_answer_from_a_built_file_as_from_its_source(cli, sample, arguments):
    command, *rest = arguments
    found, expected = cli(command, sample, *rest), cli(command, SAMPLE, *rest)
    assert (found.exit_code, found.stdout) == (0, expected.stdout)
    assert found.stdout


def test_the_other_commands_take_a_built_file(cli, sample, write):
    write("text.txt", "The fox rebaked mice.")
    write("spec.tlm", f'use "{sample}"\nrecognizer>>foxes fox+s N(fox) PL')
    assert "Epenthesis" in cli("why", sample, "foxs").stdout
    assert cli("coverage", sample, "text.txt").stdout == cli("coverage", SAMPLE, "text.txt").stdout
    assert cli("diff", SAMPLE, sample, "--fail-on-loss").exit_code == 0
    assert cli("test", "spec.tlm").stdout.startswith("1 passed")
    assert cli("report", sample, "-o", "report").exit_code == 0


def test_the_batch_path_prints_what_python_would(cli, write):
    if built.native is None:
        pytest.skip("needs the C extension")
    forms = [
        "not",
        "note",
        "set",
        "rule{",
        "a//b",
        "a>>",
        "“a",
        "...",
        "(a)",
        "#",
        "a b",
        "recognizer",
        "日本",
        "é",
        "a",
    ]
    glosses = ["", "X", "{", "}", "// x", "x ***", "= y", ">> x", "x\u00a0", "日本語", "N(a) B"]
    letters = " ".join(f'"{each}"' for each in sorted(set("".join(forms))))
    for gloss in glosses:
        lines = "".join(f'"{form}" End "{gloss}"\n"{form}+" End "Y"\n' for form in forms)
        write(
            "odd.tlm", f'alphabet {{ {letters} +:0 }}\njoin glosses with ""\nstart L\nlexicon L {{\n{lines}}}'
        )
        assert cli("build", "odd.tlm", "-o", "odd.tlx").exit_code == 0
        words = "\n".join(a + b for a, b in product(forms, ["", "}", "\u00a0a", "*** NONE ***"]))
        assert (
            cli("recognize", "odd.tlx", stdin=words).stdout == cli("recognize", "odd.tlm", stdin=words).stdout
        )


def test_one_refused_word_loses_no_other(cli, sample):
    result = cli("recognize", sample, stdin=f"fox\n{'a' * 1001}\nmice\n")
    assert (result.exit_code, result.stdout.count("recognizer>>"), "1,000" in result.stderr) == (2, 2, True)


@pytest.mark.parametrize(("end", "status"), [(b"", 0), (b"\0\1\2\n", 2)])
def test_a_file_that_is_read_ahead_is_answered_in_order_up_to_its_fault(sample, write, end, status):
    words = [f"fox{number}" if number % 1000 else "foxes" for number in range(150_000)]
    with write("words.txt", "".join(f"{word}\n" for word in words).encode() + end).open("rb") as file:
        done = subprocess.run([*COMMAND, "recognize", sample], stdin=file, capture_output=True, text=True)
    asked = [line.partition(">>")[2] for line in done.stdout.splitlines() if ">>" in line]
    # The fault costs only its own block, the third.
    assert (done.returncode, asked) == (status, words[: max(len(asked), 100_000)] if end else words)


def test_every_build_has_the_same_bytes(cli, sample, write, tmp_path):
    write("elsewhere/other name.tlm", SAMPLE.read_bytes().replace(b"\n", b"\r\n"))
    for seed, source in (("1", "elsewhere"), ("2", sample)):
        command = [sys.executable, "-m", "workbench", "build", source, "-o", f"{seed}.tlx"]
        subprocess.run(command, env={**os.environ, "PYTHONHASHSEED": seed}, check=True)
        assert (tmp_path / f"{seed}.tlx").read_bytes() == (tmp_path / sample).read_bytes()


def test_only_a_built_file_is_replaced_unasked(cli, sample, write):
    assert cli("build", "tutorial", "-o", sample).exit_code == 0
    notes = write("notes.tlx", "my notes")
    assert (cli("build", "tutorial", "-o", notes).exit_code, notes.read_text()) == (2, "my notes")
    assert cli("build", "tutorial", "-o", notes, "--force").exit_code == 0
    assert cli("build", "tutorial", "-o", "rules.tlm", "--force").exit_code == 2


def test_a_failed_build_leaves_the_old_file(cli, sample, write, tmp_path):
    before = (tmp_path / sample).read_bytes()
    assert cli("build", write("bad.tlm", "start Nowhere"), "-o", sample).exit_code == 2
    assert (tmp_path / sample).read_bytes() == before


def test_a_flat_file_goes_there_and_back(cli, write):
    assert cli("build", write("words.flat", FLAT), "-o", "words.tlx").exit_code == 0
    assert cli("dump", "words.tlx").stdout == FLAT
    assert (
        cli("recognize", "words.tlx", "saw").stdout == "saw  N(saw) 3sg\nsaw  V(see) PAST STR\nsaw  A(saw)\n"
    )


@pytest.mark.parametrize(
    "line", ["fox", "fox \t\tfox", "fox \t\tfox\tN#", "fox \t\tfox\tN#fox", "fox \t\tfox\tN V(x)"]
)
def test_a_bad_line_of_a_flat_file_is_named(cli, write, line):
    result = cli("build", write("words.flat", f"{FLAT}{line}\n"), "-o", "words.tlx")
    assert (result.exit_code, "words.flat:8" in result.stderr) == (2, True)


def test_a_flat_file_in_place_of_a_description_is_told_to_be_built(cli, write):
    result = cli("recognize", write("words.flat", FLAT), "saw")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "is a flat file; make a .tlx file of it with workbench build" in result.stderr


def test_what_a_flat_file_cannot_hold_is_refused(cli, write):
    write("sharp.tlm", 'alphabet { a }\nstart L\nlexicon L { a End "N(a) #1" }')
    write("loop.tlm", 'alphabet { a }\nstart L\nlexicon L {\n a L\n a End "N(a)"\n}')
    assert "cannot hold the word 'a'" in cli("dump", "sharp.tlm").stderr
    assert "endless" in cli("dump", "loop.tlm").stderr


@pytest.mark.thorough
def test_the_xtag_database_goes_there_and_back(cli, reference_data, tmp_path):
    def analyses(text):
        lines = [line.split(" \t\t") for line in text.splitlines() if not line.startswith(";;;")]
        return {word: [each.strip() for each in rest.split("#")] for word, rest in lines}

    source = reference_data / "xtag/morph_english.flat.gz"
    assert cli("build", source, "-o", tmp_path / "xtag.tlx").exit_code == 0
    before, after = gzip.decompress(source.read_bytes()).decode(), cli("dump", tmp_path / "xtag.tlx").stdout
    assert analyses(after) == analyses(before)
    assert after.splitlines()[:18] == before.splitlines()[:18]


def test_why_gives_no_line_numbers_in_a_built_file(cli, sample):
    text = cli("why", sample, "foxes").stdout
    assert ("sample.tlx" in text, "sample.tlx:" in text) == (True, False)
