"""The engine, both readers and the C library find the same root and part of speech, wherever tags stand."""

import pytest
from support.building import from_c, without_extension

import workbench

HEADS = ""
BRACKETS = 'join glosses with ""\nsplit glosses at "<"'
SQUARE_BRACKETS = 'join glosses with ""\nsplit glosses at "["'
PLUS = 'join glosses with ""\nsplit glosses at "+"'
HOMONYMS = PLUS + "\ntags optional { +Hom1 }"
PLUS_WITH_SPACES = 'split glosses at "+"'

# The settings, the glosses of a word's entries, and its root and part of speech.
CASES = [
    (BRACKETS, ["mtu<n>", "<pl>"], "mtu", "n"),
    (BRACKETS, ["<pl>mtu<n>"], "mtu", "n"),
    (BRACKETS, ["<pl>", "mtu<n>"], "mtu", "n"),
    (BRACKETS, ["<neg>", "", "<pl>ŋombe<n>", "<loc>"], "ŋombe", "n"),
    (BRACKETS, ["<pl>mtu", "<n>", "<loc>"], "mtu", "n"),
    (BRACKETS, ["<pl>", "m", "tu", "<n>"], "mtu", "n"),
    (BRACKETS, ["<pl>", "mtu"], "mtu", None),
    (BRACKETS, ["<pl>", "mtu<n>", "<sg>mti<adj>"], "mtu", "n"),
    (BRACKETS, ["mtu", "<n><sg>mti<adj>"], "mtu", "n"),
    (BRACKETS, ["<n>+e<cop>", "<pl>"], None, "n"),
    (SQUARE_BRACKETS, ["[pl]mtu", "[n]mti[adj]"], "mtu", "n"),
    (PLUS, ["happy+A", "+Cmp"], "happy", "A"),
    (PLUS, ["Neg+", "happy+A"], "happy", "A"),
    (PLUS, ["+Neg", "happy+A"], "happy", "A"),
    (PLUS, ["Neg+", "+Very", "happy", "+A", "+Cmp"], "happy", "A"),
    (PLUS, ["Neg+", "+Cmp"], None, "Neg"),
    (PLUS_WITH_SPACES, ["Neg+", "happy+A"], "happy", "A"),
    (HOMONYMS, ["pin+Hom1+N+Sg"], "pin", "N"),
    (HOMONYMS, ["Neg+", "pin+Hom1", "+N", "+Sg"], "pin", "N"),
    (HOMONYMS, ["p", "in+Hom1", "+N"], "pin", "N"),
    (HOMONYMS, ["pin+Hom1"], "pin", None),
    (HEADS, ["PL N(mtu)"], "mtu", "N"),
    (HEADS, ["PL", "N(mtu)", "LOC"], "mtu", "N"),
]


def description_of_one_word(settings, glosses):
    """Its word has an entry for each gloss, and each entry spells one letter a."""
    lines = ["alphabet { a }", settings, "start Slot0"]
    for slot, gloss in enumerate(glosses):
        continuation = f"Slot{slot + 1}" if slot + 1 < len(glosses) else "End"
        lines.append(f'lexicon Slot{slot} {{ a {continuation} "{gloss}" }}')
    return "\n".join(lines)


@pytest.mark.parametrize(("settings", "glosses", "root", "pos"), CASES)
def test_the_root_and_the_part_of_speech(write, build, lookup, settings, glosses, root, pos):
    description = write("word.tlm", description_of_one_word(settings, glosses)).resolve()
    built = build(description)
    word = "a" * len(glosses)

    for analyser in (workbench.load(description), workbench.load(built), without_extension(built)):
        [analysis] = analyser.recognize(word)
        assert (analysis.root, analysis.pos) == (root, pos)
    assert from_c(lookup, built, [word]) == {word: [(word, analysis.gloss, root or "", pos or "")]}
