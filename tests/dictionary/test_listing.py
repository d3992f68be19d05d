from hypothesis import given, settings
from support import random_rules
from support.compiling import analyser, compiled
from support.random_cases import random_cases

from workbench.dictionary.listing import Lister
from workbench.dictionary.routes import Routes
from workbench.dictionary.sampling import dictionary

LEXICON = "start A\nlexicon A {\n ab B\n ca B @P.F.x@\n}\nlexicon B {\n 0 End\n ac End @D.F@\n}\n"


def listed(text):
    lister = Lister(compiled(text))
    return sorted({surface for surface, _ in lister.forms()}), lister.bounded


@settings(max_examples=random_cases(25, 60))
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


ENDLESS = """alphabet { a b c d k m t +:0 }
start Root
lexicon Root { 0 Stems }
lexicon Stems {
 ka Next
 ta Next
 ma Next @P.F.x@
}
class Next = End | Suffixes
lexicon Suffixes {
 +b Next
 +ccc Next
 +d Next @R.F.x@
 +t Stems
}
"""


def test_a_sample_has_every_entry_and_only_real_words():
    forms, bounded = dictionary(compiled(ENDLESS))
    forms, recognize = list(forms), analyser(ENDLESS).recognize
    assert (bounded, {entry for _, path in forms for entry in path}) == (True, set(range(8)))
    assert [surface for surface, _ in forms if not recognize(surface)] == []
    assert [surface for surface, _ in forms if surface.startswith("ta")][:3] == ["ta", "tab", "taccc"]


def test_a_huge_finite_dictionary_is_sampled_to_its_last_stem():
    slots = "".join(f"lexicon S{n} {{\n a S{n + 1}\n b S{n + 1}\n}}\n" for n in range(22))
    text = "alphabet { a b k t }\nstart A\nclass S22 = End\nlexicon A {\n k S0\n t S0\n}\n" + slots
    assert Routes(compiled(text).lexicon).size == 2**23
    forms, bounded = dictionary(compiled(text))
    assert (bounded, {surface[0] for surface, _ in forms}) == (True, {"k", "t"})


def test_a_finite_dictionary_is_given_whole():
    forms, bounded = dictionary(compiled("alphabet { a b c }\n" + LEXICON))
    assert (sorted(surface for surface, _ in forms), bounded) == (["ab", "abac", "ca"], False)
