"""A finding is an error only where a word is lost, and blames only the rules that lose it."""

import json

import pytest
from support.compiling import compiled

from workbench.engine.engine import Engine
from workbench.tools.check import lost_words
from workbench.tools.check.findings import check, findings

VOICES = """alphabet { k t a u {ACT}:0 {PASS}:0 {V}:a {V}:u }
rule "Active"  { {V}:a <=> {ACT} ?* _ }
rule "Passive" { {V}:u <=> {PASS} ?* _ }
start Voice
"""
ONE_VOICE = "lexicon Voice {\n {ACT} Root\n {PASS} Root\n}\n"
ROOT = "lexicon Root { k{V}t End }\n"
ENDLESS_ROOT = "lexicon Root {\n k{V}t Root\n t End\n}\n"

# Only the twelfth round of a loop can be passive, which is beyond any sample of short endings.
FAR = (
    "lexicon Voice { {ACT} L0 }\n"
    + "".join(f"lexicon L{n} {{\n k L{n + 1}\n t L0\n a L0\n u End\n}}\n" for n in range(12))
    + "lexicon L12 {\n {PASS} L13\n u End\n}\n"
    + "".join(f"lexicon L{n} {{\n k L{n + 1}\n t End\n a L{n}\n}}\n" for n in range(13, 25))
    + "lexicon L25 { {V} End }\n"
)
TWO_VOICES = 'lexicon Voice { {ACT} Second "A" }\nlexicon Second {\n {PASS} Root "P"\n t Root "T"\n}\n'


def of_kind(code, text):
    return [each for each in check(compiled(text)) if each.code == code]


@pytest.mark.parametrize(
    ("lexicon", "severity"),
    [
        (ONE_VOICE + ROOT, "warning"),
        (ONE_VOICE + ENDLESS_ROOT, "warning"),
        (TWO_VOICES + ROOT, "error"),
        (TWO_VOICES + ENDLESS_ROOT, "error"),
        # Flags keep the two voices apart.
        (TWO_VOICES.replace('"A"', "@P.V.a@").replace('"P"', "@D.V@") + ENDLESS_ROOT, "warning"),
        # The word grammar does.
        (TWO_VOICES + 'lexicon Root { k{V}t End "R" }\ntemplate A = <v> = a\nword W -> Root', "warning"),
        # Another rule loses those words anyway.
        (TWO_VOICES + ENDLESS_ROOT + 'rule "No" { k /<= {ACT} {PASS} _ }', "warning"),
        # Only a derived word has both.
        (
            "lexicon Voice { {ACT} Next }\nclass Next = Root | Derived\n"
            "derivational lexicon Derived { {PASS} Root }\n" + ROOT,
            "error",
        ),
    ],
)
def test_a_conflict_is_an_error_only_if_it_loses_a_word(lexicon, severity):
    [conflict] = of_kind("conflict", VOICES + lexicon)
    assert conflict.severity == severity
    assert ("no word of the lexicon is lost" in conflict.message) == (severity == "warning")


def test_a_harmless_conflict_does_not_fail_the_command(cli, write):
    file = write("g.tlm", VOICES + ONE_VOICE + ROOT)
    assert [cli("check", file, *options).exit_code for options in ([], ["--strict"])] == [0, 1]


def test_a_lost_word_is_found_far_into_an_endless_dictionary():
    description = compiled(VOICES + FAR)
    [conflict] = [each for each in check(description) if each.code == "conflict"]
    lost = conflict.message.split("it loses ")[1].split()[0].rstrip(",")
    assert conflict.severity == "error"
    assert Engine(description).generate(lost) == []


def test_a_search_that_gives_up_says_so(monkeypatch):
    monkeypatch.setattr(lost_words, "_SPARE_STEPS", -1000)
    [conflict] = of_kind("conflict", VOICES + ONE_VOICE + ENDLESS_ROOT)
    assert (conflict.severity, "too large to be sure" in conflict.message) == ("warning", True)


def test_a_rule_is_not_blamed_for_a_word_that_another_loses_by_itself():
    text = """alphabet { a l n s T:t T:d T:n T:l }
    rule "Lenition" { T:d <=> [a | l] _ a n }
    rule "Assimilation" {
      T:Y <=> Z _ a n
      where Y in (n l) Z in (n l)
    }
    start S
    lexicon S { salTan End }
    """
    errors = [each.message for each in of_kind("conflict", text) if each.severity == "error"]
    assert [message for message in errors if "Lenition" in message] == []


def test_each_of_three_rules_that_clash_in_one_word_is_blamed():
    rules = "".join(f'rule "{letter}" {{ a:{letter} <=> _ # }}\n' for letter in "bcd")
    found = of_kind("conflict", f"alphabet {{ a b c d }}\n{rules}start S\nlexicon S {{ ba End }}")
    assert [each.severity for each in found] == ["error"] * 3


@pytest.mark.parametrize(("form", "severity"), [("ka", "error"), ("kt", "warning")])
def test_a_one_sided_insertion_is_an_error_only_if_it_loses_a_word(form, severity):
    text = f'alphabet {{ a e k t }}\nrule "E" {{ 0:e <=> a _ }}\nstart S\nlexicon S {{ {form} End }}'
    assert [each.severity for each in of_kind("one-sided-insertion", text)] == [severity]


@pytest.mark.parametrize(
    ("more", "severity"), [("b B", "error"), ("b End", "warning"), ("b B @R.F.x@\n c End @P.F.x@", "warning")]
)
def test_a_dead_end_is_an_error_only_if_a_word_gets_there(more, severity):
    text = f"alphabet {{ a b c }}\nstart A\nlexicon A {{\n a End\n {more}\n}}\nlexicon B {{ c B }}"
    assert [each.severity for each in of_kind("dead-end", text)] == [severity]


NOUNS = """alphabet { a b c e f h i l m n o r s t u +:0 }
start S
lexicon S {
  tabel Num "N(table)"
  chair Num "N(chair)"
  chair Num "N(sofa)"
  mouse End "N(mouse) SG"
  mice  End "N(mouse) PL"
  table End "V(table)"
}
lexicon Num {
  0 End "SG"
  +s End "PL"
  +ness End "N(+ness)"
}
"""


def test_lemmas_that_are_no_form_are_found_on_request(cli, write):
    file = write("g.tlm", NOUNS)
    assert cli("check", file).stdout == "No mistakes found.\n"
    found = map(json.loads, cli("check", file, "--lemmas", "--format", "json").stdout.splitlines())
    assert [(each["code"], each["line"]) for each in found] == [
        ("lemma-not-a-form", 4),
        ("lemma-not-a-form", 6),
    ]


def test_a_lemma_is_compared_with_surface_forms_in_any_notation():
    text = 'alphabet { a k t T:t }\nsplit glosses at "<"\nstart S\n'
    text += 'lexicon S {\n kaT End "kat<n>"\n taT End "tak<n>"\n}'
    [finding] = findings(compiled(text), lemmas=True).diagnostics
    assert (finding.span.line, finding.remedy.startswith("It gives tat.")) == (6, True)
