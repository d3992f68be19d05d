"""Edits that change no word, or few, in dictionaries that have no end."""

import pytest
from support.compiling import compiled
from support.word_grammar import KINDNESS

from workbench.tools.diff.budget import USUAL, Budget, DiffCancelledError
from workbench.tools.diff.comparison import compare
from workbench.tools.diff.records import Count
from workbench.tools.diff.words import gained_forms, lost_forms

ALPHABET = "alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z - +:0 }\n"
COMPOUNDS = (
    ALPHABET
    + """rule "Silent e" { e:0 <=> _ +: e }
start Stems | Others
class More = End | Hyphen
lexicon Stems {
  move  Tense  "V(move)"
  walk  Tense  "V(walk)"
}
lexicon Others {
  up    More   "Adv(up)"
}
lexicon Tense {
  0    More  "INF"
  +ed  More  "PAST"
}
lexicon Hyphen {
  -  Any
}
class Any = Stems | Others
"""
)
WALK = '  walk  Tense  "V(walk)"\n'


def after(text, *replacements, **options):
    edited = text
    for old, new in replacements:
        assert old in edited
        edited = edited.replace(old, new)
    return compare(compiled(text), compiled(edited), **options)


def surfaces(forms):
    return sorted({form.surface for form in forms}, key=lambda surface: (len(surface), surface))


HARMLESS = {
    "an entry moved to another lexicon": [(WALK, ""), ("  up ", f"{WALK}  up ")],
    "a class renamed": [("More", "Next")],
    "a stem with its forms written out": [(WALK, ' walk More "V(walk) INF"\n walked More "V(walk) PAST"\n')],
    "a suffix cut in two": [('+ed  More  "PAST"', '+e D\n}\nlexicon D {\n d More "PAST"')],
    "the other e deleted": [("e:0 <=> _ +: e", "e:0 <=> e +: _")],
    "a new symbol for the boundary": [("+", "{b}"), ("{b}:", '"{b}":')],
    "a flag that bars nothing": [('"V(walk)"', '"V(walk)" @P.F.x@'), ('"PAST"', '"PAST" @D.F.y@')],
    "a word grammar that admits all": [
        ("class Any", "word W_1 -> (W_2) [Stems | Others | Tense | Hyphen]\nclass Any")
    ],
}


@pytest.mark.parametrize("edit", HARMLESS)
def test_an_edit_that_changes_no_word_is_proven_harmless(edit):
    diff = after(COMPOUNDS, *HARMLESS[edit])
    assert (diff.patterns, diff.may_have_loss, diff.is_listed) == ([], False, True)


def test_an_endless_change_names_its_stems_and_continuations():
    text = COMPOUNDS.replace("class Any = Stems | Others", "class Any = Others")
    [pattern] = after(text, ("e:0 <=> _ +: e", "e:0 <=> _ +: q")).patterns
    assert (pattern.cause.name, pattern.lost.precision) == ("Silent e", "endless")
    assert (pattern.stems, pattern.continuations) == (["up", "move"], ["Tense", "Hyphen"])
    assert [(old.surface, new.surface) for old, new in pattern.changes[:2]] == [
        ("moved", "moveed"),
        ("moved-up", "moveed-up"),
    ]


def test_a_finite_change_to_an_endless_dictionary_is_listed():
    diff = after(COMPOUNDS, ("start Stems", 'lexicon New { oh End "I(oh)" }\nstart New | Stems'))
    assert (surfaces(gained_forms(diff)), diff.is_listed) == (["oh"], True)


def test_a_loop_that_the_word_grammar_cuts_is_not_endless():
    looping = KINDNESS.replace("+ness  End", "+ness  Next")
    diff = after(looping, ("  fox ", '  good Next "A(good)"\n  fox '))
    assert (surfaces(gained_forms(diff)), diff.gained) == (["good", "goodness"], Count(2))


def test_a_loop_that_adds_nothing_to_a_word_is_not_endless():
    text = ALPHABET + "start A\nlexicon A {\n + A\n a End\n}\n"
    assert after(text, (" a End", " a End\n b End")).gained == Count(1)


def test_derived_words_count_only_when_asked_for(cli, write):
    text = COMPOUNDS.replace("lexicon Hyphen", "derivational lexicon Hyphen")
    old, new = write("old.tlm", text), write("new.tlm", text.replace("Any = Stems | Others", "Any = Stems"))
    assert cli("diff", old, new, "--fail-on-loss").exit_code == 0
    result = cli("diff", old, new, "--fail-on-loss", "--derive", "always")
    assert result.exit_code == 1
    assert "Any: endlessly many forms lost (class, old.tlm:" in result.stdout
    assert "up-up Adv(up) Adv(up)" in result.stdout


def test_a_free_insertion_gains_without_end_and_loses_nothing():
    text = ALPHABET + 'start A\nlexicon A { cat End "N(cat)" }\n'
    diff = after(text, ("+:0", "+:0 0:e"))
    assert ([pattern.cause.name for pattern in diff.patterns], diff.gained.precision) == (["0:e"], "endless")
    assert not diff.may_have_loss


def test_a_loss_that_cannot_be_ruled_out_fails_and_says_so(cli, write):
    """One version gives all its glosses with the letters, and the other only after the last."""
    head = "alphabet { a b }\nstart A\n"
    early = write("early.tlm", head + 'lexicon A {\n a A "X"\n b End\n}')
    late = write("late.tlm", head + 'lexicon A {\n a A\n b B\n}\nlexicon B {\n 0 End\n 0 B "X" @D.F@\n}')
    result = cli("diff", early, late, "--fail-on-loss", "--top", "0")
    assert result.exit_code == 1
    assert "No loss was found, but one cannot be ruled out." in result.stdout


def test_a_loss_in_recognition_alone_is_a_loss(cli, write):
    text = ALPHABET + 'start A\nlexicon A { cat End "N(cat)" }\n'
    lax = write("lax.tlm", text + 'stage "Lax" for recognition {\n rule "K" { c:k => _ a }\n}\n')
    result = cli("diff", lax, write("strict.tlm", text), "--fail-on-loss")
    assert result.exit_code == 1
    assert "Of those that are recognized:\n1 form lost.\n\nK: 1 form lost" in result.stdout


def many_stems(number):
    stems = ["".join("abcdfghijk"[int(digit)] for digit in f"{each:05}") for each in range(number)]
    entries = "".join(f'{stem} Number "N({stem})"\n' for stem in stems)
    return f'{ALPHABET}start A\nlexicon A {{\n{entries}}}\nlexicon Number {{\n0 End "SG"\n+s End "PL"\n}}\n'


def test_too_many_changes_to_list_are_counted_and_their_examples_paired():
    [pattern] = after(
        many_stems(50), ("+s End", "+z End"), budget=USUAL._replace(listed=10, examples=3)
    ).patterns
    assert (pattern.lost, pattern.gained, len(pattern.stems)) == (Count(50, "about"), Count(50, "about"), 50)
    assert {change.kind for change in pattern.changes} == {"respelt"}


def test_past_the_budget_the_stems_are_sampled_and_the_result_says_so():
    budget = Budget(steps=1000, listed=10, examples=3, tried=10)
    diff = after(many_stems(2400), ("+s End", "+z End"), budget=budget)
    assert (diff.lost, diff.is_complete) == (Count(2400, "about"), False)


def test_a_wide_edit_is_announced_before_the_work_and_can_be_cancelled():
    reaches = []
    with pytest.raises(DiffCancelledError):
        after(
            many_stems(10_000),
            ("+:0", "+:0 0:e"),
            on_wide_edit=reaches.append,
            should_cancel=lambda: bool(reaches),
        )
    assert reaches == [(10_002, 10_002)]


def test_an_edit_to_one_stem_costs_little_however_many_there_are():
    budget = Budget(steps=20, listed=10, examples=3, tried=10)
    rule = 'rule "R" { d:t <=> # a b c b _ }\nstart A'
    diff = after(many_stems(2400), ("start A", rule), ("\naaaaa N", "\nzzzzz N"), budget=budget)
    assert (surfaces(lost_forms(diff)), diff.is_listed) == (["aaaaa", "abcbd", "aaaaas", "abcbds"], True)
