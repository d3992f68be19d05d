import json

import pytest

from workbench.engine.engine import Engine
from workbench.loading.loader import Loader
from workbench.loading.locations import locate
from workbench.present.explanations import explanation_lines
from workbench.tools.why.explainer import Explainer

LETTERS = "alphabet { a b c d e g k m n s t u w N:n +:0 }\n"


def without_padding(lines):
    return "\n".join(" ".join(line.split()) for line in lines)


@pytest.fixture(scope="module")
def english():
    compiled = Loader().compiled(locate("english"))
    return Explainer(compiled, Engine(compiled))


@pytest.fixture
def why_english(english):
    return lambda word, derive="fallback": without_padding(explanation_lines(english.word(word, derive)))


@pytest.fixture
def why(cli, write):
    def why(grammar, *arguments):
        description = grammar if grammar.isalpha() else write("g.tlm", LETTERS + grammar)
        result = cli("why", description, *arguments)
        assert result.exit_code == 0, result.stderr
        return without_padding(result.stdout.splitlines())

    return why


def test_a_result_shows_its_levels_its_entries_and_its_licences(why):
    text = why("tutorial", "teaches")
    assert "lexical t e a c h + s\nsurface t e a c h e s" in text
    assert 'teach V_Root7 "V(teach)" in Verbs' in text
    assert "stems.tlm:" in text
    assert '"Epenthesis" requires +:e after teach, in [Sibilant | y:i] _ s [# | +:]' in text


@pytest.mark.parametrize(
    ("word", "sentences"),
    [
        (
            "gooder",
            ["good is there, but its class A_Root1 has no +er", "for A(good) COMP the lexicon has better"],
        ),
        ("foxs", ['"Epenthesis" (<=) requires +:e after fox', "giving foxes"]),
        ("childs", ["its class N_Root1 has no +s", "for N(child) PL the lexicon has children"]),
        ("stoped", ['"Doubling" (<=) requires ^:p after stop', "giving stopped"]),
        ("plaied", ['"Y to i" (=>) does not allow y:i after pla', "the rules give played"]),
        ("straße", ["no surface form can have 'ß'"]),
        ("recieve", ["no stem fits", "one letter away: receive"]),
    ],
)
def test_the_first_reason_for_no_result(why_english, word, sentences):
    first = "\n\n".join(why_english(word, "never").split("\n\n")[:2])
    assert [sentence for sentence in sentences if sentence not in first] == []


def test_a_failed_unification_gives_both_values(why_english):
    assert "fails on large +ment: <SUFFIX takes head pos> cannot be both A and V" in why_english("largement")


def test_a_word_that_two_rules_lose_between_them(why):
    text = why('rule "G" { g:0 <=> :u +: _ }\nrule "U" { u:w <=> _ +: g:0 }', "ku+ga")
    assert "ku+ga: no result" in text
    assert '"G" (<=) requires g:0 after ku+' in text
    assert '"U" (<=) requires u:w after k' in text


def test_a_context_that_a_silent_symbol_breaks(why):
    rule = 'rule "Voicing" { t:d <=> a _ a }'
    cause = "t:d after a+: in a _ a, `a` meets `+:0`, which takes up a place like any other pair; "
    assert f"does not give {cause}if it should match, write `a (+:) _ a`" in why(rule, "a+ta")
    assert f"does not allow {cause}write `a (+:) _ a`" in why(rule, "ada", "a+ta")


def test_an_insertion_with_one_side_gets_its_cure(why):
    assert "write \\0:e on the one that is empty" in why('rule "E" { 0:e <=> a _ }', "ae", "a")


def test_a_flag_names_the_entry_that_set_it(why):
    lexicon = "start A\nlexicon A { ka B @P.Num.Sg@ }\nlexicon B {\n +s End @R.Num.Pl@\n t End @P.Num.Pl@\n}"
    assert "+s has the flag @R.Num.Pl@, but ka has @P.Num.Sg@" in why(lexicon, "kas")
    assert "ka is there, but its class B needs an ending" in why(lexicon, "ka")


def test_two_paths_to_one_analysis_are_both_shown(why):
    text = why('start A\nlexicon A {\n ka End "X"\n ka End "X"\n}', "ka")
    assert "g.tlm:4" in text
    assert "g.tlm:5" in text


def test_a_table_is_blamed_at_its_place(why):
    assert '"T" (table) stops at b after a' in why('rule "T" {\n table b ?\n 1: 0 1\n}', "aba", "aba")


def test_a_pair_that_nothing_declares(why):
    assert "that would take +:e, which no alphabet or rule declares" in why("// no rules", "kases", "kas+s")


def test_json(cli):
    record = json.loads(cli("why", "tutorial", "teachs", "--format", "json").stdout)
    [attempt] = record["attempts"]
    [fault] = attempt["faults"]
    assert (record["succeeds"], fault["kind"], fault["rules"]) == (False, "rule", ["Epenthesis"])
    assert attempt["pairs"][fault["at"]] == ["+", ""]


@pytest.mark.parametrize(
    ("word", "lexical", "rule"),
    [
        ("googleable", "google+able", "Silent e"),
        ("nonbinaryness", "non+binary+ness", "Y to i"),
        ("googlablity", "google+able+ity", "Able to abil"),
    ],
)
def test_a_misspelt_derived_word_is_put_down_to_its_rule(english, word, lexical, rule):
    attempts = english.word(word).attempts
    blamed = {(attempt.lexical, *fault.rules) for attempt in attempts for fault in attempt.faults}
    assert blamed == {(lexical, rule)}


def test_a_guess_does_not_hide_a_word_one_letter_away(why_english):
    assert "one letter away: definitely\nThe nearest attempts" in why_english("definately")


def test_a_clash_in_the_first_part_of_a_word_rule_is_the_only_fault_told(why):
    grammar = """start N
class Infl = PL | Stop
lexicon N { mece Infl "mouse" [pl] }
lexicon PL { +s Infl "+PL" }
lexicon Stop { 0 End }
template pl = <num> = PL
word Word -> N
word Word -> N PL
  <N num> = SG
"""
    for arguments in (["meces"], ["meces", "mece+s"]):
        [fault] = (line for line in why(grammar, *arguments).split("\n") if line.startswith("-"))
        assert "Word -> N PL fails on mece +s: <N num> cannot be both SG and PL" in fault


def test_an_insertion_that_was_made_is_no_near_miss(why):
    text = why('rule "I" { 0:e <=> t _ m }\nstart S\nlexicon S { atm End "N(at)" }', "atem")
    assert '"I" requires 0:e after at' in text
    assert "does not give" not in text


def test_an_ending_that_the_part_of_speech_takes_is_preferred(why):
    lexicon = """start Stems
lexicon Stems {
  ka End "N(ka)"
  tu Plural "N(tu)"
  mu Present "V(mu)"
}
lexicon Present { s End "3SG" }
lexicon Plural { +s End "PL" }
"""
    text = why(lexicon, "kas")
    assert "N(ka) PL" in text
    assert "3SG" not in text


def test_of_stems_that_get_equally_far_the_first_written_is_named(why):
    names = [f"Stems{number}" for number in range(20)]
    lexicons = "".join(f"lexicon {name} {{ ka End }}\n" for name in names)
    text = why(f"start Any\nclass Any = {' | '.join(names)}\n{lexicons}", "kattt")
    assert "the furthest that the lexicon gets is ka, where the word ends and ttt is left over" in text
    assert "g.tlm:4)" in text


def test_a_word_with_a_wrong_optional_mark_is_shown_with_the_right_ones(cli, write):
    lexicon = "start V\nlexicon V {\n katab End\n kutib End\n}"
    grammar = write("g.tlm", "alphabet { k t b a u i }\nspellings { optional a u i }\n" + lexicon)
    assert "right where they are written: ktb is katab or kutib" in cli("why", grammar, "kitb").stdout
    assert "optional" not in cli("why", grammar, "kikk").stdout
