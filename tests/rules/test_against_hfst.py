import shutil
import subprocess
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import random_rules
from support.compiling import analyser
from support.random_cases import random_cases
from support.random_rules import INSERTION, PAIRS, Context, Rule

pytestmark = pytest.mark.skipif(not shutil.which("hfst-twolc"), reason="needs hfst-twolc")

FORMS = ["".join(form) for size in range(1, 5) for form in product("abc", repeat=size)]


def run(*command, stdin=b""):
    return subprocess.run(command, input=stdin, capture_output=True, check=True, timeout=60).stdout


@pytest.fixture(scope="module")
def hfst(tmp_path_factory):
    """A function that gives the (lexical, surface) forms that HFST makes of FORMS with some rules."""
    folder = tmp_path_factory.mktemp("hfst")
    run("hfst-strings2fst", "-j", "-o", folder / "forms", stdin="\n".join(FORMS).encode())

    def generate(twolc, *options):
        run("hfst-twolc", "-q", *options, "-o", folder / "rules", stdin=twolc.encode())
        composed = run("hfst-compose-intersect", "-1", folder / "forms", "-2", folder / "rules")
        lines = run("hfst-fst2strings", "-c", "1", stdin=composed).decode().split()
        # A line is lexical:surface, or one form alone if the two are the same.
        return {(line.split(":")[0], line.split(":")[-1]) for line in lines}

    return generate


def ours(text):
    generate = analyser(text).generate
    return {(form, surface) for form in FORMS for surface in generate(form)}


@settings(max_examples=random_cases(30, 150))
@given(random_rules.rules())
def test_random_rules(hfst, grammar):
    assert ours(random_rules.as_tlm(grammar)) == hfst(random_rules.as_twolc(grammar))


# Each side must take a lexical symbol: HFST also inserts outside the word's edges, and we do not.
lexical_terms = st.sampled_from(["a", "b", "c", "a:", "b:", "S:", "a:0"])


@settings(max_examples=random_cases(15, 40))
@given(lexical_terms, lexical_terms, st.sampled_from(["=>", "<=>"]), random_rules.rules())
def test_random_rules_with_an_insertion(hfst, left, right, operator, others):
    grammar = [Rule("0:c", operator, [Context(left, right)], exceptions=[]), *others]
    pairs = [*PAIRS, INSERTION]
    assert ours(random_rules.as_tlm(grammar, pairs)) == hfst(random_rules.as_twolc(grammar, pairs))


@pytest.mark.parametrize(
    ("policy", "option", "rules"),
    [
        ("", "", ["X:Y <=> _ c ; where X in (a b) Y in (b c) matched ;"]),
        ("", "", ["a:b <=> X _ Y ; where X in (a b c) Y in (a b c) mixed ;"]),
        ("", "", ["a:b <=> X _ Y ; where X in S and Y in (b c) ;"]),
        ("", "", ["a:b <=> c _ ; except X c _ ; where X in (a b) ;"]),
        ("", "", ["<[ a:b b:c ]> <==> c _ ;"]),
        ("", "", ["<[ a:b | b:c a:0 ]> ==> _ c ;"]),
        ("", "", ["a:b <=> a | b - a | c _ \\c* c ;"]),
        ("", "", ["a:b <=> c a/b* _ ;"]),
        ("", "", ["a:b <=> c ~a* c _ ;"]),
        ("", "", ["a:b <=> c $b c _ ;"]),
        ("conflicts => separate", "-D", ["a:b => c _ ;", "a:b => _ c ;"]),
        ("conflicts <= resolve", "-R", ["a:b <=> c _ ;", "a:0 <=> c _ c ;"]),
        ("conflicts <= resolve", "-R", ["a:0 <=> c _ c ;", "a:b <=> c _ ;"]),
        ("conflicts <= resolve", "-R", ["a:0 <=> c _ ;", "a:b <=> c _ ;"]),
        ("conflicts <= resolve", "-R", ["a:0 <=> c _ ;", "a:b <=> _ c ;"]),
    ],
)
def test_variables_precedence_and_conflict_policies(hfst, policy, option, rules):
    text = "".join(f'rule "r{number}" {{ {rule} }}\n' for number, rule in enumerate(rules))
    twolc = "".join(f'"r{number}" {rule}\n' for number, rule in enumerate(rules))
    expected = hfst(random_rules.as_twolc([]) + twolc, *option.split())
    assert ours(f"{random_rules.as_tlm([])}{policy}\n{text}") == expected
