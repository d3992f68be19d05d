"""What a rule's page says: its words, its near misses and its count."""

from pathlib import Path

import pytest

from workbench.dictionary.listing import Lister
from workbench.loading.loader import Loader
from workbench.loading.locations import locate
from workbench.tools.report import word_survey
from workbench.tools.report.contents import report_contents
from workbench.tools.specs.runner import run_specs_of

ALPHABET = """
alphabet { a b c d e f g h i k l m n o p r s t u x y +:0 }
set Consonant = b c d f g h k l m n p r s t x
define Soft = Consonant | y
"""
Y_TO_I = 'rule "Y to i" {\n y:i <=> Consonant _ +:\n except _ +: i\n}\n'


def lexicon(stems, endings="0 +ed +ing", after="End"):
    entries = "".join(f'{stem} Ending "V({stem})"\n' for stem in stems.split())
    suffixes = "".join(f'{ending} {after} "E{number}"\n' for number, ending in enumerate(endings.split()))
    return f"start Stem\nlexicon Stem {{\n{entries}}}\nlexicon Ending {{\n{suffixes}}}\n"


@pytest.fixture
def reports(write):
    def of(text):
        subject, run = run_specs_of(locate(str(write("g.tlm", text))), (), Loader(None))
        return report_contents(subject, run, None, mutate=False).rules

    return of


def marked(shown):
    """The pairs without unmarked edges: [the centre], (the context) and !what does not fit!."""
    brackets = {"centre": "[{}]", "context": "({})", "obstacle": "!{}!", "": "{}"}
    cells = [cell for cell in shown.cells if cell.role or cell.lexical != "#"]
    pairs = [
        cell.lexical if cell.lexical == cell.surface else f"{cell.lexical}:{cell.surface}" for cell in cells
    ]
    return " ".join(brackets[cell.role].format(pair) for cell, pair in zip(cells, pairs, strict=True))


def test_each_context_and_exception_has_a_word_and_each_term_a_near_miss(reports):
    [report] = reports(ALPHABET + Y_TO_I + lexicon("spy play"))
    [clause] = report.account.clauses
    context, exception = clause.contexts
    assert [marked(word) for word in context.words] == ["s (p) [y:i] (+:0) e d"]
    assert [marked(word) for word in exception.words] == ["s p [y] (+:0) (i) n g"]
    assert [marked(word) for word in clause.near_misses] == ["p l !a! [y] (+:0) e d", "s (p) [y] !#!"]
    assert "Consonant" in clause.near_misses[0].note
    assert report.account.touched == ("exact", 1)


def test_a_word_counts_once_however_often_the_rule_applies_in_it(reports):
    rule = 'rule "Voicing" { t:d <=> a _ a }\n'
    [report] = reports(ALPHABET + rule + lexicon("atata at tat pot", "0 a ata"))
    # All three of atata, and two each of at and tat. No form of pot has it, but for potata.
    assert report.account.touched == ("exact", 8)


def test_words_that_the_word_grammar_refuses_are_not_counted(reports):
    text = ALPHABET + 'rule "R" { y:i <=> _ +: }\n' + lexicon("spy try")
    assert reports(text)[0].account.touched == ("exact", 4)
    grammar = "word W -> Stem Ending\n <Ending fits> = yes\ntemplate E2 = <fits> = no\n"
    assert reports(text + grammar)[0].account.touched == ("exact", 2)


def test_a_loop_makes_the_count_endless_only_for_a_rule_that_it_reaches(reports):
    rules = Y_TO_I + 'rule "Other" { k:g <=> # _ }\n'
    entries = lexicon("spy", "+ed", after="More") + "class More = End | Ending\nlexicon Stem2 {\nkit End\n}\n"
    looping, other = reports(ALPHABET + rules + entries.replace("start Stem", "start Stem | Stem2"))
    assert looping.account.touched.kind == "endless"
    assert other.account.touched == ("exact", 1)


def test_a_walk_that_is_cut_short_says_at_least(reports, monkeypatch):
    monkeypatch.setattr(word_survey, "MAX_RETRIED_ENTRIES", 4)
    [report] = reports(ALPHABET + Y_TO_I + lexicon("spy try play cat"))
    assert report.account.touched.kind == "at least"
    assert report.account.touched.number <= 2
    assert not report.account.is_whole_dictionary


def test_the_first_reading_of_the_stems_does_not_use_up_the_walk(reports, monkeypatch):
    monkeypatch.setattr(word_survey, "MAX_RETRIED_ENTRIES", 20)
    stems = [f"{first}{second}y" for first in "bcdfgh" for second in "klmnpr"]
    [report] = reports(ALPHABET + Y_TO_I + lexicon(" ".join(stems)))
    assert report.account.touched == ("exact", 36)


def test_an_insertion_is_missed_in_a_gap(reports):
    [report] = reports(ALPHABET + 'rule "E" { 0:e <=> x +: _ s }\n' + lexicon("fox cat", "0 +s"))
    [clause] = report.account.clauses
    assert [marked(word) for word in clause.contexts[0].words] == ["f o (x) (+:0) [0:e] (s)"]
    assert "c a !t! (+:0) [0] (s)" in [marked(word) for word in clause.near_misses]


def test_a_word_has_the_values_of_the_variables(reports):
    rule = 'rule "D" {\n V:U <=> _ #\n where V in (b d) U in (p t) matched\n}\n'
    [report] = reports(ALPHABET + rule + lexicon("hund lob", "0 +e"))
    words = report.account.clauses[0].contexts[0].words
    assert {each.word.surface: each.note for each in words} == {"lop": "V = b, U = p", "hunt": "V = d, U = t"}


def test_a_prohibition_shows_what_stands_instead_and_what_it_rules_out(reports):
    rules = 'alphabet { t:d }\nrule "No" { t:d /<= _ # }\n'
    [report] = reports(ALPHABET + rules + lexicon("cat", "0 +s"))
    [context] = report.account.clauses[0].contexts
    assert [marked(word) for word in context.words] == ["c a [t] (#)"]
    assert marked(context.ruled_out) == "[t:d] (#)"


def test_a_later_stage_shows_what_it_reads_and_writes(reports):
    stage = 'stage "Spelling" {\n rule "Two" { i:0 <=> _ i }\n}\n'
    first = 'rule "Y" { y:i <=> _ +: }\n'
    account = reports(ALPHABET + first + stage + lexicon("spy"))[1].account
    [shown] = account.clauses[0].contexts[0].words
    assert (shown.word.lexical, shown.word.surface) == ("spy+ing", "sping")
    assert marked(shown) == "s p [i:0] (i) n g"
    assert (account.stage.name, account.touched) == ("Spelling", ("exact", 1))


def test_a_stage_for_recognition_shows_the_words_that_it_lets_in(reports):
    stage = 'stage "Lax" for recognition {\n rule "K" { c:k => _ a }\n}\n'
    [report] = reports(ALPHABET + stage + lexicon("cat", "0"))
    assert [each.word.surface for each in report.account.clauses[0].contexts[0].words] == ["kat"]


def test_a_table_shows_the_change_that_it_governs(reports):
    table = 'alphabet { t:c }\nrule "T" {\n table t:c i ?\n 1: 2 1 1\n 2. 0 1 0\n}\n'
    [report] = reports(ALPHABET + table + lexicon("tip top", "0"))
    [change] = report.account.table_pairs
    assert [marked(word) for word in change.words] == ["[t:c] i p"]
    assert [marked(word) for word in change.near_misses] == ["[t] o p"]
    assert report.account.touched == ("exact", 1)


def test_with_no_lexicon_the_words_are_the_examples_or_else_made_up(reports):
    [report] = reports(ALPHABET + Y_TO_I.replace("}", "accept spy+ed spied\n}"))
    context, exception = report.account.clauses[0].contexts
    assert [(each.word.surface, each.word.origin) for each in context.words] == [("spied", "spec")]
    assert [each.word.origin for each in exception.words] == ["made up"]
    assert report.account.touched is None


def test_the_sets_within_a_definition_are_spelt_out(reports):
    [report] = reports(ALPHABET + 'rule "R" { t:d => Soft _ }\n')
    assert report.account.names == [
        ("Soft", "definition", "Consonant | y"),
        ("Consonant", "set", "b c d f g h k l m n p r s t x"),
    ]


def test_the_overview_names_a_rule_that_specs_use_but_do_not_need(cli, write):
    spare = 'rule "Spare" { y:i => Consonant _ +: }\n'
    needed = 'rule "Needed" { y:i <=> Consonant _ +: }\n'
    cli("report", write("g.tlm", ALPHABET + spare + needed + "generator>>spy+ed spied\n"))
    overview = Path("reports/index.html").read_text("utf-8")
    assert ">Spare</a>" in overview
    assert ">Needed</a>" not in overview


def test_the_tutorial_s_counts_are_those_of_its_listed_words():
    subject, run = run_specs_of(locate("tutorial"), (), Loader(None))
    compiled = subject.compiled
    explainer = subject.explainer
    matcher = explainer.rule_remarks.matchers[0]
    counts = [0] * len(compiled.rules.rules)
    for surface, path in Lister(compiled).all_forms():
        row = explainer.aligner.accepted(compiled.lexicon.coded_lexical_form(path), surface)
        applying = [each for each in matcher.matches(row) if each.subrule.pairs >> row[each.at] & 1]
        for rule in {each.subrule.rule for each in applying}:
            counts[rule] += 1
    reports = report_contents(subject, run, None, mutate=False).rules
    assert sum(counts) > 10
    assert [report.account.touched for report in reports] == [("exact", count) for count in counts]


def test_stems_that_go_on_alike_are_all_examples(reports):
    [report] = reports(ALPHABET + Y_TO_I + lexicon("spy try fly", "+ed"))
    words = report.account.clauses[0].contexts[0].words
    assert sorted(each.word.surface for each in words) == ["flied", "spied", "tried"]


def test_only_a_subrule_whose_pair_another_allows_is_shared(reports):
    rules = 'rule "A" {\n t:d <=> a _\n k:g <=> a _\n}\nrule "B" { t:d <=> o _ }\n'
    first, _ = reports(ALPHABET + rules)
    assert [clause.is_shared for clause in first.account.clauses] == [True, False]
    assert first.account.sharing == [1]
