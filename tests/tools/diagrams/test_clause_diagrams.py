"""The small automaton of a subrule, as `draw --subrules` gives it."""

import re
from pathlib import Path

RULES = """
alphabet { a b c d e }
set Stop = b d
rule "Skipping" { a:e <=> e Stop* _ (c) # }
rule "Two" {
  b:d => [a c]/e _
  c:d => _ [a | b | c d]
}
"""


def arcs(dot):
    return sorted(re.findall(r'n(\d+) -> n(\d+) \[label=("[^"]*"|\w+)', dot))


def labels(dot):
    return sorted(label.strip('"') for _, _, label in arcs(dot))


def test_arcs_have_the_author_s_terms_and_a_star_is_a_loop(cli, write):
    dot = cli("draw", write("g.tlm", RULES), "Skipping", "--subrules", "--format", "dot", "-o", "-").stdout
    assert labels(dot) == ["#", "Stop", "a:e", "c", "e", "nothing"]
    assert [label for source, target, label in arcs(dot) if source == target] == ["Stop"]


def test_each_subrule_has_a_file(cli, write):
    cli("draw", write("g.tlm", RULES), "--subrules", "--format", "dot", "-o", "out")
    files = sorted(Path("out").iterdir())
    assert [file.name for file in files] == ["01-skipping.1.dot", "02-two.1.dot", "02-two.2.dot"]
    assert labels(files[1].read_text("utf-8")) == [r"a\n(past e)", "b:d", r"c\n(past e)"]
    assert labels(files[2].read_text("utf-8")) == ["a | b", "c", "c:d", "d"]


def test_a_word_cannot_be_lit_in_a_subrule(cli, write):
    result = cli("draw", write("g.tlm", RULES), "--subrules", "--lexical", "ab")
    assert result.exit_code == 2
    assert "--subrules" in result.stderr
