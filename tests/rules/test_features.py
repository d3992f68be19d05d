import pytest
from support.compiling import analyser, compiled

LETTERS = "alphabet { a b c d e k t }\n"


@pytest.mark.parametrize(
    ("rules", "lexical", "surfaces"),
    [
        ('rule "" { d:t <=> _ # }', "dad", ["dat"]),
        ('alphabet { +:0 }\nrule "" { t:d <=> a _ a }', "a+ta", ["ata"]),
        ('alphabet { +:0 }\nignore +\nrule "" { t:d <=> a _ a }', "a+t++a", ["ada"]),
        ('alphabet { +:0 }\nignore +\nrule "" { d:t <=> _ # }', "ad+", ["at"]),
        ('alphabet { +:0 }\nignore +\nrule "" { t:d <=> + _ }', "ta+ta", ["tada"]),
        ('alphabet { +:0 }\nignore +\nrule "" { +:e <=> a _ }', "a+b+", ["aeb"]),
        (
            'alphabet { +:0 }\nignore +:0\nrule "" { +:e <=> b _ }\nrule "" { t:d <=> a | b _ }',
            "a+tb+t",
            ["adbet"],
        ),
        ('alphabet { +:0 }\nignore +\nrule "" { <[ a:e b:c ]> => k _ }', "a+b", ["ab", "ac", "eb"]),
        ('rule "" { 0:e <=> t _ k }', "atka", ["ateka"]),
        ('rule "" { 0:e => \\0:e _ # }', "a", ["a", "ae"]),
        ('rule "" { 0:e <=> # _ t }', "tat", ["etat"]),
        ('rule "" {\n a:e <=> k _\n t:d <=> _ #\n}', "kat", ["ked"]),
        ('define Turn = a:e | t:d\nrule "" { Turn <=> k _ }', "kaktt", ["kekdt"]),
        ('alphabet { "0" "#" " " }\nrule "" { "0":"#" <=> " " _ }', "0 0", ["0 #"]),
        ('alphabet { {K}:k ch }\nrule "" { {K}:ch <=> _ e }', "{K}e{K}a", ["cheka"]),
        ("alphabet { ch:k h }", "chc", ["kc"]),
        ('alphabet { \u0301 }\nrule "" { a:e <=> _ \u0301 }', "bába", ["béba"]),
    ],
)
def test_generation(rules, lexical, surfaces):
    assert analyser(LETTERS + rules).generate(lexical) == surfaces


VOICING = """
alphabet { a k t t:d }
rule "Voicing" {
  table  a  t:d  t:  ?
  1:     2  0    1   1
  2:     2  3    4   1
  3.     2  0    0   0
  4:     0  0    1   1
}
"""


@pytest.mark.parametrize("form", ["ata", "atata", "at", "tat", "atka", "atta"])
def test_a_table_does_what_its_rule_does(form):
    rule = 'alphabet { a k t }\nrule "" { t:d <=> a _ a }'
    assert analyser(VOICING).generate(form) == analyser(rule).generate(form) != []


def test_a_table_reads_the_edge_at_both_ends():
    table = analyser(
        'alphabet { a a:b }\nrule "" {\n table # a:b a\n 1. 2 0 0\n 2. 0 3 0\n 3. 4 0 3\n 4: 0 0 0\n}'
    )
    assert table.generate("aaa") == ["baa"]


def test_a_pair_takes_the_smallest_column_and_then_the_leftmost():
    head = 'alphabet { a b a:b a:c }\nrule "" {\n table '
    assert analyser(head + "a: :b ?\n 1: 1 0 1\n}").generate("a") == ["a", "c"]
    assert analyser(head + ":c a:c ?\n 1: 0 1 1\n}").generate("a") == ["a", "b"]


def test_a_centre_may_bring_a_new_symbol_with_a_warning():
    text = LETTERS + 'rule "" { a:ä <=> k _ }'
    assert [warning.code for warning in compiled(text).warnings] == ["new-symbol"]
    assert analyser(text).generate("ka") == ["kä"]


def test_a_free_insertion_is_warned_of_at_its_place():
    [warning] = compiled("alphabet { a\n 0:a }").warnings
    assert (warning.code, warning.span.line) == ("free-insertion", 2)
