"""Paradigms as grids, and the CSV that a spec reads back."""

import csv
from pathlib import Path

import pytest

NOUNS = """alphabet { a i k l n o s t +:0 }
start Nouns
lexicon Nouns {
  kala   Number  "N(kala)"
  sakot  End     "N(sakot) PL NOM"
  on     End     "V(on)"
}
lexicon Number {
  0   Case  "SG"
  +i  Case  "PL"
}
lexicon Case {
  0     End  "NOM"
  +n    End  "GEN"
  +ssa  End  "INE"
  +s    End  "INE"
}
"""
AWKWARD = ["+s", "-a", "=x", "@a", "'+s", "'s", "-", "a/s", "a, s", "*a", "...", 'a"s', "#N/A", "a;s"]


def round_trip(cli, write, text, *lemmas):
    """The rows of the table, and what `test` says of it."""
    description = write("g.tlm", text)
    assert cli("paradigm", description, "--format", "csv", "-o", "t.csv", *lemmas).exit_code == 0
    rows = list(csv.reader(Path("t.csv").read_text("utf-8-sig").splitlines()))
    return rows, cli("test", write("s.tlm", 'use "g.tlm"\nspec "T" from "t.csv"\n')).output


def test_tags_that_cross_make_rows_and_columns(cli, write):
    assert cli("paradigm", write("g.tlm", NOUNS), "kala", "--format", "grid").output.splitlines() == [
        "kala N  NOM    GEN     INE",
        "SG      kala   kalan   kalassa / kalas",
        "PL      kalai  kalain  kalaissa / kalais",
    ]


def test_a_table_passes_as_a_spec_until_it_is_corrected(cli, write):
    rows, verdict = round_trip(cli, write, NOUNS, "kala", "sakot", "on")
    assert rows[2:] == [["N(sakot)", "—", "—", "—", "sakot", "—", "—", ""], ["V(on)", *[""] * 6, "on"]]
    assert verdict.startswith("13 passed")
    Path("t.csv").write_bytes(Path("t.csv").read_bytes().replace(b"kalain", b"kalojen"))
    assert "t.csv:2, column F (PL GEN)" in cli("test", "s.tlm").output


def test_no_cell_is_a_formula_and_each_reads_back(cli, write):
    quoted = [form.replace('"', '\\"') for form in AWKWARD]
    entries = "".join(f'"{form}" End "=N(a) -T{number}"\n' for number, form in enumerate(quoted))
    symbols = " ".join(f'"{symbol}"'.replace('"""', '"\\""') for symbol in sorted(set("".join(AWKWARD))))
    rows, verdict = round_trip(
        cli, write, f"alphabet {{ {symbols} }}\nstart R\nlexicon R {{\n{entries}}}", "a"
    )
    assert not [cell for row in rows for cell in row if cell.startswith(("+", "-", "=", "@"))]
    assert verdict.startswith(f"{len(AWKWARD)} passed")


@pytest.mark.parametrize(
    ("settings", "prefix", "stem", "ending", "heading"),
    [
        ("", "NEG", "V(a)", "PL", "NEG ~ PL"),
        ('join glosses with ""\nsplit glosses at "<"', "<neg>", "a<v>", "<pl>", "<neg>~<pl>"),
        ('join glosses with ""\nsplit glosses at "+"', "", "a+V", "+Pl", "'+Pl"),
    ],
)
def test_every_shape_of_gloss_reads_back(cli, write, settings, prefix, stem, ending, heading):
    text = (
        f'{settings}\nalphabet {{ a n s }}\nstart P\nlexicon P {{ n R "{prefix}" }}\n'
        f'lexicon R {{ a E "{stem}" }}\nlexicon E {{ s End "{ending}" }}\n'
    )
    rows, verdict = round_trip(cli, write, text, "a")
    assert rows == [["head", heading], [stem, "nas"]]
    assert verdict.startswith("1 passed")


def test_an_unknown_lemma_is_reported_and_a_corrected_table_is_not_overwritten(cli, write):
    description = write("g.tlm", NOUNS)
    result = cli("paradigm", description, "--format", "csv", stdin="kalo\non\n")
    assert (result.exit_code, result.stdout) == (2, "head,~\nV(on),on\n")
    assert "'kalo'" in result.stderr
    table = write("t.csv", "mine")
    assert cli("paradigm", description, "on", "--format", "csv", "-o", table).exit_code == 2
    assert table.read_text() == "mine"
