"""What `export` writes. The transducers are tried in HFST and foma, where those are installed."""

import shutil
import subprocess

import pytest
from support.dictionaries import dictionary

import workbench

LOOPS = """
alphabet { a b k t "0" ";" +:0 }
rule "" { 0:a <=> t +: _ k }
start Stems
lexicon Stems {
  at     Next  "N(at)"  @P.F.x@
  "0;"   Next  "N(0;)"
}
lexicon Next {
  0   End
  +k  Next  "K"
  +b  End   "B"  @R.F.x@
}
"""
WORDS = ["at", "atak", "atk", "atakkb", "0;kk", "0;b"]


def needs(*programs):
    return pytest.mark.skipif(not all(map(shutil.which, programs)), reason=f"needs {' and '.join(programs)}")


def looked_up(command, words):
    """The pairs of a word and a gloss that another tool's look-up gives. It marks an unknown word with +?."""
    lines = "".join(f"{word}\n" for word in words)
    run = subprocess.run(command, input=lines, capture_output=True, encoding="utf-8", check=True)
    rows = [line.split("\t") for line in run.stdout.splitlines() if line]
    return {(word, gloss) for word, gloss, *_ in rows if not gloss.endswith("+?")}


@needs("hfst-lookup")
@pytest.mark.thorough
def test_english_through_hfst_gives_our_dictionary(cli, write):
    cli("export", "english", "--to", "att", "-o", "en.att")
    subprocess.run("hfst-txt2fst en.att | hfst-fst2fst -O -o en.hfstol", shell=True, check=True)
    expected = {(surface, analysis.gloss) for surface, analysis in dictionary("english")[1]}
    words = [*{surface for surface, _ in expected}, "gooder", "foxs", "unpixel"]
    assert looked_up(["hfst-lookup", "-q", "en.hfstol"], words) == expected


@pytest.mark.parametrize(
    ("kind", "build", "lookup"),
    [
        pytest.param("att", "hfst-txt2fst out -o fst", "hfst-lookup -q fst", marks=needs("hfst-lookup")),
        pytest.param(
            "lexc", "hfst-lexc -q out | hfst-invert -o fst", "hfst-lookup -q fst", marks=needs("hfst-lexc")
        ),
        pytest.param(
            "lexc", "foma -q -e 'read lexc out' -e 'save stack fst' -s", "flookup fst", marks=needs("foma")
        ),
    ],
)
def test_loops_flags_insertions_and_odd_symbols(cli, write, kind, build, lookup):
    cli("export", write("g.tlm", LOOPS), "--to", kind, "-o", "out")
    subprocess.run(build, shell=True, check=True, capture_output=True)
    language = workbench.load("g.tlm")
    expected = set()
    for word in WORDS:
        expected.update((word, analysis.gloss) for analysis in language.recognize(word))
    assert len(expected) == 4
    assert looked_up(lookup.split(), WORDS) == expected


def test_full_forms(cli):
    assert "mouse\tmice's\tN;PL;GEN\n" in cli("export", "tutorial", "--to", "unimorph").stdout
    assert "mice,mouse.N:PL\n" in cli("export", "tutorial", "--to", "dela").stdout


@pytest.mark.parametrize(
    ("kind", "line"),
    [("dela", "é\\-0,é\\.1.N:A\\+_B"), ("lexc", "N%(é%.1%)% A%+% B:é%-%0 ")],
)
def test_reserved_characters_are_escaped(cli, write, kind, line):
    text = 'alphabet { é "-" "0" }\nstart A\nlexicon A {\n  "é-0" End "N(é.1) A+ B"\n}'
    assert line in cli("export", write("g.tlm", text), "--to", kind).stdout


def test_an_endless_dictionary_is_not_listed(cli, write):
    assert "endless" in cli("export", write("g.tlm", LOOPS), "--to", "dela").stderr
