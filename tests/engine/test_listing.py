from hypothesis import given, settings
from support import random_rules
from support.compiling import analyser, compiled

from workbench.engine.listing import Lister

LEXICON = "start A\nlexicon A {\n ab B\n ca B @P.F.x@\n}\nlexicon B {\n 0 End\n ac End @D.F@\n}\n"


def listed(text):
    lister = Lister(compiled(text))
    return sorted({surface for surface, _ in lister.forms()}), lister.bounded


@settings(max_examples=60)
@given(random_rules.rules())
def test_listing_agrees_with_generating(grammar):
    text = random_rules.as_tlm(grammar) + LEXICON
    generate = analyser(text).generate
    assert listed(text) == (sorted({*generate("ab"), *generate("abac"), *generate("ca")}), False)


def test_insertions_are_listed():
    rules = 'alphabet { a b c }\nrule "" { 0:c => b _ a | # }\n'
    assert listed(rules + LEXICON) == (["ab", "abac", "abc", "abcac", "ca"], False)


def test_an_endless_dictionary_is_cut_and_says_so():
    assert listed("alphabet { a b }\nstart A\nlexicon A {\n a A\n b End\n}") == (["b"], True)
