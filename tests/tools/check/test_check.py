import json
import re

import pytest
from hypothesis import given, settings
from support import random_rules
from support.compiling import compiled
from support.word_grammar import KINDNESS, changed

from workbench.engine.engine import Engine
from workbench.loading.locations import shipped_languages
from workbench.tools.check.findings import check

LETTERS = "alphabet { a b c d e k m n t N:n +:0 }\n"
CLASH = 'rule "M" { N:m <=> _ b }\nrule "Zero" { N:0 <=> _ b # }\n'


def found(text):
    return [(each.code, each.span.line) for each in check(compiled(LETTERS + text))]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (CLASH, [("conflict", 2)]),
        (CLASH + "conflicts <= resolve", []),
        ('rule "1" { t:c <=> _ e }\nrule "2" { t:c <=> k _ }', []),
        ('rule "1" { t:c <=> _ e }\nrule "2" { t:d <=> _ a }', []),
        ('rule "1" { t:c <=> _ e }\nrule "2" { t:c /<= k _ }', [("conflict", 2)]),
        ('rule "1" { t:c <= _ e }\nrule "2" { t:c => k _ }', [("conflict", 2)]),
        ('rule "V" {\n X:Y <=> _ #\n where X in (b d) Y in (m t)\n}', [("conflict", 2)]),
        ('rule "E" { 0:e <=> a _ }', [("one-sided-insertion", 2)]),
        ('rule "E" { 0:e <=> a _ \\0:e }', []),
        ('rule "I" {\n t:c <=> _ e\n a # _\n}', [("idle-context", 4)]),
        ('rule "I" {\n t:c <=> _ e\n except _ ?\n}', [("idle-rule", 2)]),
        ('rule "1" { a:e <=> k _ }\nrule "2" { t:c <=> b a:e _ }', [("idle-rule", 3)]),
        ('start A\nlexicon A {\n a End "N(a)"\n b End "N(b\u200f)"\n}', [("invisible-in-gloss", 5)]),
        ('start A\nlexicon A { ab End "N(a\u00adb)" }', [("invisible-in-gloss", 3)]),
        ('start A\nlexicon A { ab End "N(a\u200cb\ufe0f)" }', []),
        ('alphabet { \u200b }\nstart A\nlexicon A { a\u200bb End "N(a\u200bb)" }', []),
        ("alphabet { a:e }", [("unrestricted-pair", 2)]),
        ('rule "Half" { a:e <= k _ }', [("unrestricted-pair", 2)]),
        ('alphabet { A:a A:e }\nrule "1" { A:e <= k _ }\nrule "2" {\n A:a <= _\n except k _\n}', []),
        ("start A\nlexicon A { a End }\nlexicon B { b End }", [("unreachable-lexicon", 4)]),
        ("start A\nlexicon A {\n a End\n b B\n}\nlexicon B { c B }", [("dead-end", 5)]),
        ("start A\nlexicon A {\n a End\n a End\n}", [("duplicate-entry", 5)]),
        ('rule "No" { t /<= _ # }\nstart A\nlexicon A {\n ta End\n at End\n}', [("no-surface-form", 6)]),
        ("start A\nlexicon A { a End @R.Neg.on@ }", [("unset-flag", 3)]),
        ("start A\nlexicon A {\n a End @P.F.x@\n b End @R.F.x@\n}", [("barred-entry", 5)]),
        ("alphabet { a:e }  // allow unrestricted-pair", []),
        ("// allow conflict\n" + CLASH, []),
        ("// allow idle-rule\n" + CLASH, [("conflict", 3)]),
    ],
)
def test_findings(text, expected):
    assert found(text) == expected


def test_a_conflict_names_both_rules_an_example_and_the_words_lost():
    lexicon = "start A\nlexicon A {\n kaN B\n taN B\n}\nlexicon B {\n b End\n ba End\n}"
    conflict, *_ = check(compiled(LETTERS + CLASH + lexicon))
    assert (
        conflict.message
        == '"M" clashes with "Zero", so Nb has no surface form; in the lexicon it loses kaNb, taNb'
    )


@settings(max_examples=80)
@given(random_rules.rules())
def test_the_example_of_a_conflict_really_has_no_form(grammar):
    description = compiled(random_rules.as_tlm(grammar))
    for finding in check(description):
        if finding.code == "conflict":
            [example] = re.findall(r", so (\S+) has no surface form", finding.message)
            assert Engine(description).generate(example) == []


def test_the_tutorial_is_clean(cli):
    assert cli("check", "tutorial", "--strict").stdout == "No mistakes found.\n"


@pytest.mark.thorough
@pytest.mark.parametrize("language", [name for name in shipped_languages() if name != "tutorial"])
def test_the_large_languages_are_clean(cli, language):
    assert cli("check", language, "--strict").stdout == "No mistakes found.\n"


def test_exit_status(cli, write):
    clash, loose = write("clash.tlm", LETTERS + CLASH), write("loose.tlm", "alphabet { a a:e }")
    runs = [[clash], [clash, "--allow", "conflict"], [loose], [loose, "--strict"], ["absent"]]
    assert [cli("check", *arguments).exit_code for arguments in runs] == [1, 0, 0, 1, 2]


def test_a_null_loop_is_a_finding_too(cli, write):
    result = cli(
        "check", write("g.tlm", LETTERS + "start A\nlexicon A { 0 B }\nlexicon B { 0 A }"), "--format", "json"
    )
    assert (result.exit_code, json.loads(result.stdout)["code"]) == (1, "null-loop")


def grammar_findings(text):
    return [(each.span.line, each.message, each.remedy) for each in check(compiled(text))]


def test_a_feature_that_a_rule_asks_for_and_nothing_gives():
    assert grammar_findings(changed(("<SUFFIX takes>", "<SUFFIX take>"))) == [
        (13, "the feature 'take' occurs nowhere else", "Did you mean 'takes'?")
    ]


def test_a_feature_that_is_given_once_is_suspect_only_if_it_is_nearly_another():
    assert grammar_findings(KINDNESS + "template NEG = <head negative> = +") == []
    assert grammar_findings(KINDNESS + "template DU = <head numbre> = DU") == [
        (20, "the feature 'numbre' occurs nowhere else", "Did you mean 'number'?")
    ]
    assert grammar_findings(changed(("<ROOT head>\n", "<ROOT head>\n  <ROOT head bare> = +\n"))) == []


def test_a_tag_whose_template_clashes():
    [clash] = check(compiled(changed(("!SG", "SG"))))
    assert (clash.code, clash.span.line, clash.span.column) == ("feature-clash", 7, 25)
    assert clash.message == "<head number> is SG already, so 'PL' and what follows are ignored"


def test_with_no_word_rules_two_morphemes_can_clash():
    lexicon = 'start A\nlexicon A { ka B "N(ka)" }\nlexicon B { +t End "PL" }\ntemplate PL = <number> = PL\n'
    assert found(lexicon + "template N = <number> = SG") == [("feature-clash", 4)]
    assert found(lexicon + "template N = <number> = !SG") == []


def test_in_an_endless_dictionary_every_stem_is_tried_and_the_output_says_how(cli, write):
    lexicon = (
        "start R\nlexicon R { 0 A }\nlexicon A {\n ka B\n kt B\n kd B\n}\nlexicon B {\n 0 End\n a B\n e B\n}"
    )
    # Only a long ending saves kd, and none saves kt.
    rules = 'rule "T" { t /<= k _ }\nrule "D" { d => _ a a a a a a }\n'
    assert found(rules + lexicon) == [("no-surface-form", 8)]
    assert (
        "every stem and affix, with its shortest endings"
        in cli("check", write("g.tlm", LETTERS + lexicon)).stdout
    )
