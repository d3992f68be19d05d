"""The diff against two listings that are made here, path by path, with the generator and the parser."""

import os
from itertools import islice
from random import Random

import pytest
from support import random_edits
from support.compiling import compiled
from support.random_edits import EDITS, Entry, edited, random_grammar

import workbench
from workbench.engine.engine import Engine
from workbench.lexicon import classes
from workbench.lexicon.flags import UNSET
from workbench.tools.diff.budget import Budget
from workbench.tools.diff.comparison import compare
from workbench.tools.diff.words import by_word, gained_forms, lost_forms

ROUNDS = int(os.environ.get("WORKBENCH_FUZZ_ROUNDS", "0"))
SMALL = Budget(steps=3000, listed=100_000, examples=20, tried=50)


def paths(index, derived, room, continuation=classes.START, settings=UNSET):
    for member in index.classes.members(continuation):
        if member == "End":
            yield ()
        elif room and (derived or member not in index.classes.derivational):
            for entry in index.entries_of(member):
                after = index.settings_after(settings, entry)
                if after is not None:
                    for rest in paths(index, derived, room - 1, index.continuation(entry), after):
                        yield entry, *rest


def listing(version, derived, room):
    """Each surface form and gloss of the words that have at most `room` entries."""
    index = version.lexicon
    engine = Engine(version)
    return {
        (surface, index.word_gloss_text(path))
        for path in paths(index, derived, room)
        if version.parser is None or version.parser.admitted([path])
        for surface in engine.surfaces_of_path(path)
    }


def analyses(forms):
    return {(form.surface, form.gloss) for form in forms}


def versions(seed, edit, *, loops):
    random = Random(f"{edit.__name__} {seed}")
    grammar = random_grammar(random, loops=loops)
    # An edit needs something to work on.
    if edit is random_edits.edit_set:
        grammar.rules.append(random.choice(["a:b <=> S _", "b:c <=> _ S:", "+:a <=> :S _"]))
    if edit in (random_edits.edit_template, random_edits.edit_entry_s_template):
        grammar.word_rules = random_edits.WORD_RULES[1:3]
    return compiled(grammar.text), compiled(edited(random, grammar, edit).text), random.random() < 0.5


def check_finite(seed, edit):
    """Returns whether anything changed."""
    old, new, derived = versions(seed, edit, loops=False)
    before, after = listing(old, derived, 4), listing(new, derived, 4)
    diff = compare(old, new, derived=derived)
    assert diff.is_listed, seed
    assert analyses(lost_forms(diff)) == before - after, seed
    assert analyses(gained_forms(diff)) == after - before, seed
    assert (diff.lost.number, diff.gained.number) == (len(before - after), len(after - before)), seed
    assert diff.may_have_loss == diff.has_loss == bool(before - after), seed
    for pattern in diff.patterns:
        assert pattern.lost.number == len([change for change in pattern.changes if change.old]), seed
        assert pattern.gained.number == len([change for change in pattern.changes if change.new]), seed
    words = by_word(diff, old, new)
    old_words, new_words = {word for word, _ in before}, {word for word, _ in after}
    assert {each.word for each in words["lost"]} == old_words - new_words, seed
    assert {each.word for each in words["gained"]} == new_words - old_words, seed
    return before != after


def has(engine, derived, surface, gloss):
    """None if the word has too many analyses to tell."""
    try:
        return gloss in [
            each.gloss for each in engine.recognize(surface, derive="always" if derived else "never")
        ]
    except workbench.LimitError:
        return None


def check_endless(seed, edit):
    """What is reported is true, and what the short words show is reported."""
    old, new, derived = versions(seed, edit, loops=True)
    diff = compare(old, new, derived=derived, budget=SMALL)
    sides = [(old, new, lost_forms(diff), diff.lost), (new, old, gained_forms(diff), diff.gained)]
    for having, lacking, forms, count in sides:
        ours, theirs = Engine(having), Engine(lacking)
        reported = analyses(forms)
        for analysis in sorted(reported)[:50]:
            assert has(ours, derived, *analysis) is not False, seed
            assert not has(theirs, derived, *analysis), seed
        candidates = listing(having, derived, 3) - listing(lacking, derived, 3)
        missing = {analysis for analysis in candidates if has(theirs, derived, *analysis) is False}
        if count.is_exact:
            assert missing <= reported, seed
        elif missing and diff.is_complete:
            assert reported, seed
    return bool(diff.patterns)


@pytest.mark.parametrize("edit", EDITS, ids=lambda edit: edit.__name__)
def test_the_diff_is_that_of_two_full_listings(edit):
    changing = (seed for seed in range(60) if check_finite(seed, edit))
    assert len(list(islice(changing, 3))) == 3


@pytest.mark.thorough
@pytest.mark.parametrize("edit", EDITS, ids=lambda edit: edit.__name__)
def test_many_more_edits_and_endless_dictionaries(edit):
    changed = [check_finite(seed, edit) for seed in range(60, 72 + ROUNDS)]
    changed += [check_endless(seed, edit) for seed in range(3 + ROUNDS)]
    assert any(changed)


def with_six_suffixes(seed):
    """A random endless grammar with one more stem, which takes any number of +d before its other endings."""
    grammar = random_grammar(Random(seed), loops=True)
    grammar.word_rules = []
    grammar.rules = []
    grammar.derivational = set()
    grammar.joiner = " "
    grammar.pairs += ["d", "k"]
    grammar.classes["Deep"] = ["End", "More", "L1"]
    grammar.entries.append(Entry(0, "k", "Deep", "N(k)"))
    return grammar.text + 'lexicon More { +d Deep "D" }\n'


COUNTING_FLAGS = "\n".join(
    ['+d Deep "D" @D.N@ @P.N.1@', *(f'+d Deep "D" @R.N.{each}@ @P.N.{each + 1}@' for each in range(1, 5))]
)
FIVE_CLASSES = "".join(
    f'lexicon M{each} {{ +d D{each + 1} "D" }}\nclass D{each} = End | L1 | M{each}\n' for each in range(1, 5)
)
DEEP_EDITS = {
    "rule": lambda text: text + 'rule "Deep" { d /<= [+: d]^5 +: _ }\n',
    "flag": lambda text: text.replace('{ +d Deep "D" }', f"{{\n{COUNTING_FLAGS}\n}}"),
    "class": lambda text: text.replace("+d Deep", "+d D1") + FIVE_CLASSES + "class D5 = End | L1\n",
    "word grammar": lambda text: (
        text
        + "word W -> [L0 | L1 | L2 | L3] (More_1) (More_2) (More_3) (More_4) (More_5)\n"
        + "word W -> W_1 [L1 | L2 | L3]\n"
    ),
}


@pytest.mark.parametrize("kind", DEEP_EDITS)
@pytest.mark.parametrize("seed", range(3))
def test_a_loss_that_lies_six_suffixes_deep_is_found(seed, kind):
    text = with_six_suffixes(seed)
    diff = compare(compiled(text), compiled(DEEP_EDITS[kind](text)))
    assert (diff.lost.precision, diff.gained.number, diff.is_complete) == ("endless", 0, True)
    glosses = [form.gloss for form in lost_forms(diff)]
    assert min(glosses, key=len) == "N(k) D D D D D D"
    assert all(gloss.startswith("N(k) D D D D D D") for gloss in glosses)
    assert all("k" in pattern.stems and "More" in pattern.continuations for pattern in diff.patterns)
