"""The search in C gives what the search in Python gives, in the same order."""

import random
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest
from hypothesis import given, settings
from support.compiling import compiled
from support.random_cases import random_cases
from support.random_descriptions import FEWEST_WORDS, REFUSED, SHORT_STRINGS, descriptions, outcome

from workbench.engine import accelerator
from workbench.engine.engine import Engine
from workbench.loading.loader import Loader
from workbench.loading.locations import locate

pytestmark = pytest.mark.skipif(not accelerator.native, reason="needs a C compiler when installing")

WIDE = """
alphabet { a e h s t é t͡ʃ 𐌰 +:0 š:sh }
spellings { capitals }
rule "Insertion" { 0:e <=> t _ +: t }
start Root
lexicon Root {
  aš    Ending  "N(aš)"
  as+h  Ending  "N(ash)"
  t͡ʃét  Ending  "N(t͡ʃét)"
  𐌰t    Ending  "N(𐌰t)"
}
lexicon Ending {
  0   End  "SG"
  +t  End  "PL"
}
"""


def engines(description):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(accelerator, "native", None)
        plain = Engine(description)
    return Engine(description), plain


def assert_same(description, words):
    """Returns how many searches found something."""
    fast, plain = engines(description)
    found = 0
    for word, derive in product(words, ("never", "always")):
        paths = outcome(plain.paths, word, derive)
        assert outcome(fast.paths, word, derive) == paths, word
        analyses = outcome(plain.recognize, word, derive=derive)
        assert outcome(fast.recognize, word, derive=derive) == analyses, word
        if analyses != REFUSED:
            for lexical in {analysis.lexical for analysis in analyses}:
                assert outcome(fast.generate, lexical) == outcome(plain.generate, lexical), lexical
        if paths:
            found += 1
    return found


@settings(max_examples=random_cases(25, 80))
@given(descriptions())
def test_random_descriptions(description):
    language = compiled(description.text)
    assert assert_same(language, description.inputs) >= FEWEST_WORDS
    fast, plain = engines(language)
    for lexical in SHORT_STRINGS:
        assert outcome(fast.generate, lexical) == outcome(plain.generate, lexical), lexical


def test_random_descriptions_in_which_words_may_have_endless_analyses():
    refusals = []

    @settings(max_examples=random_cases(25, 60))
    @given(descriptions(silent_loops=True))
    def compare(description):
        language = compiled(description.text)
        assert assert_same(language, description.inputs) >= FEWEST_WORDS
        fast, _ = engines(language)
        refusals.extend(word for word in description.inputs if outcome(fast.paths, word, "always") == REFUSED)

    compare()
    assert refusals


def test_symbols_of_several_characters_on_either_side():
    known = ["ash", "ASHT", "t͡ʃétet", "T͡Ʃe\u0301t", "𐌰tet"]
    assert assert_same(compiled(WIDE), [*known, "as", "t͡ʃétt", "\ud800", "a\0sh", ""]) == 2 * len(known)


@pytest.mark.thorough
@pytest.mark.parametrize("language", ["english", "french"])
def test_the_shipped_languages(language):
    description, choose = Loader().compiled(locate(language)), random.Random(1).choice
    index = description.lexicon
    fronts, backs = ["", "", "re", "Anti-", "co"], ["", "", "s", "able", "isations", "ment"]
    words = [
        choose(fronts) + index.form(choose(index.entries)).strip("^!") + choose(backs) for _ in range(800)
    ]
    assert assert_same(description, words) > 300


def test_only_a_loop_is_left_to_python():
    text = 'alphabet { a b +:0 }\nstart Root\nlexicon Root {\na End "a"\nb Loop "b"\n}\n'
    fast, _ = engines(compiled(text + 'lexicon Loop {\n+ Loop "x"\n0 End\n}'))
    assert fast._accelerator.paths("a", False) == {(0,)}
    assert fast._accelerator.paths("b", False) is None
    assert outcome(fast.recognize, "b") == REFUSED
    assert fast._accelerator.surfaces("a+b") == ["ab"]
    endless, _ = engines(compiled("alphabet { a 0:b }"))
    assert endless._accelerator.surfaces("a") is None


def test_threads_may_share_an_analyser():
    description = Loader().compiled(locate("english"))
    fast, plain = engines(description)
    words = [
        description.lexicon.form(entry).strip("^!") + "ers" for entry in description.lexicon.entries[::150]
    ]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(fast.recognize, words)) == list(map(plain.recognize, words))
