"""The engine finds the words that the definitions of rules, classes and flags give, and no others."""

from hypothesis import given, settings
from support.compiling import compiled
from support.random_cases import random_cases
from support.random_descriptions import FEWEST_WORDS, MOST_ENTRIES, MOST_SYMBOLS, Word, descriptions

from workbench.engine.engine import Engine


def short_words(engine, surface, derive):
    """What the engine makes of a surface form, as far as the brute force has looked."""
    words = set()
    for path in engine.paths(surface, derive):
        analysis = engine.compiled.analyses.of(path)
        if len(path) <= MOST_ENTRIES and len(analysis.lexical) <= MOST_SYMBOLS:
            words.add(Word(surface, analysis.lexical, analysis.gloss, analysis.derived))
    return words


@settings(max_examples=random_cases(40, 100))
@given(descriptions())
def test_recognition_follows_the_definitions(description):
    engine = Engine(compiled(description.text))
    recognized = 0
    for surface in description.inputs:
        expected = {word for word in description.known if word.surface == surface}
        found = short_words(engine, surface, "always")
        if description.has_insertions:
            assert found >= expected, surface
        else:
            assert found == expected, surface
        assert short_words(engine, surface, "never") == {word for word in found if not word.derived}
        if found:
            recognized += 1
    assert recognized >= FEWEST_WORDS


@settings(max_examples=random_cases(25, 60))
@given(descriptions())
def test_synthesis_finds_the_paths_that_recognition_finds(description):
    # A loop of entries with no gloss would give a gloss endless paths, so every entry gets one.
    engine = Engine(compiled(description.text.replace('""', '"Z"')))
    index = engine.compiled.lexicon
    checked = 0
    for surface in description.surfaces[:10]:
        for path in list(engine.paths(surface, "always"))[:5]:
            assert path in engine.gloss_paths(index.word_gloss(path).text, "always")
            checked += 1
    assert checked >= FEWEST_WORDS
