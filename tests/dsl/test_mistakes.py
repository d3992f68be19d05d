"""Each mistake is reported once, at its place, with a remedy."""

import pytest

HEAD = "alphabet { a b c e +:0 }\nset Vowel = a e\n"
LEXICON = "start Root\nlexicon Root {\n"


def rule(line):
    return f'rule "R" {{\n  {line}\n}}'


def entry(line):
    return f"{LEXICON}  {line}\n}}"


# The mark ‸ stands where the caret must point.
CASES = [
    ("recognizer>>a\na X\n‸recognizer b", "syntax", "mistyped prompt"),
    ("recognizer>>a\na X\n‸recognize b", "syntax", "mistyped prompt"),
    ("recognizer>>a\na X\n‸generate>b", "syntax", "mistyped prompt"),
    ("recognizer>>a\na X\n‸Synthesise: b", "syntax", "mistyped prompt"),
    ("recognizer>>a\na X\n‸[pos: N", "syntax", "these features"),
    ("‸word Word Stem", "syntax", "word Word -> Stem"),
    ("template x = ‸<a> b", "syntax", "<path> = value"),
    ("template plural = [n: PL]\ntemplate x = ‸plurl", "unknown-template", "Did you mean 'plural'?"),
    ("template x = [a: b] ‸x", "circular-name", "uses itself"),
    ("template ‸x = [a: b] [a: c]", "feature-clash", "both b and c"),
    ("word W -> W_1\n  <W a> = ‸<W1 a>", "word-rule", "Did you mean 'W_1'?"),
    ("word ‸W -> W", "word-rule", "W_1 and W_2"),
    ("word Word -> Word_1\nparse as ‸Wrd", "unknown-category", "Did you mean 'Word'?"),
    ("template pl = [n: PL]\n" + entry('a End "x" [‸pll]'), "unknown-template", "Did you mean 'pl'?"),
    ("alphabet { A:a‸, A:e }", "syntax", "Only spaces divide"),
    (rule("a:b => X _\n  where X in (a‸, b)"), "syntax", "Only spaces divide"),
    ("set X = a ‸| b", "unknown-name", "spaces between"),
    ("set X = a ‸! b", "unknown-name", "starts with //"),
    (rule("table ‸@\n  1: 1"), "unknown-name", "written ?"),
    (rule("a ‸: b => _"), "syntax", "no spaces"),
    (entry("‸∅ End"), "unknown-symbol", "written 0"),
    (entry('a End "x" ‸[@R.A.B@]'), "syntax", "out of the brackets"),
    ("generator>>a *** NONE ***\nrecognizer‸>a", "syntax", "recognizer>>"),
    ("‸lexicn Root {\n  a End\n}", "syntax", "Did you mean 'lexicon'?"),
    ("‸# a comment", "syntax", "starts with //"),
    ("‸}", "syntax", "No block is open"),
    ('rule "R" ‸{\n  a:b => _\n\nrule "S" {\n  a:c => _\n}', "syntax", "never closed"),
    ("start Root\nlexicon Root ‸{\n  a Next\n\nlexicon Next {\n  b End\n}", "syntax", "never closed"),
    ('spec "S" ‸{\n  generator>>a\n  a', "syntax", "never closed"),
    ('‸rule "R"\n  a:b => _\n}', "syntax", "expected {"),
    ("‸set Big a b", "syntax", "set Vowel = a e"),
    ("set Big = a ‸b:c", "syntax", "not pairs"),
    ("alphabet { ‸# }", "syntax", "edge"),
    ("alphabet { ‸0 }", "null-pair", '"0" for the digit'),
    ("alphabet { ‸a: }", "open-pair", "both sides"),
    ("class X = End ‸End", "syntax", "Put a |"),
    ("‸conflicts <= maybe", "syntax", "conflicts <= resolve"),
    (rule("a:b ‸-> c _"), "syntax", "The operators are"),
    (rule("a:b => ‸c a"), "syntax", "no _"),
    (rule("a:b => c _ a ‸_"), "syntax", "second _"),
    (rule("a:b => ‸[c | a _"), "syntax", "not closed"),
    (rule("a:b => c ‸] _"), "syntax", "No bracket is open"),
    (rule("a:b => c _ ‸| a"), "syntax", "each side"),
    (rule('a:b => c _ ‸"a'), "syntax", "quote is not closed"),
    (rule("‸c _ a"), "syntax", "centre and an operator"),
    (rule("‸a:b =>"), "syntax", "no context"),
    (rule("a:b => _\n  ‸acept a b"), "syntax", "Did you mean 'accept'?"),
    (rule("a:b => _\n  ‸accept a"), "syntax", "lexical form and a surface form"),
    (rule("a:b => _ a‸^3,2"), "syntax", "cannot repeat"),
    (rule("a:b => ‸Vowle _"), "unknown-name", "Did you mean 'Vowel'?"),
    (rule("a:b => _ a:‸Vowle"), "unknown-name", "Did you mean 'Vowel'?"),
    (rule("‸Vowle:b => _"), "unknown-name", "Did you mean 'Vowel'?"),
    (rule("a:b => ‸cb _"), "unknown-name", "Did you mean 'c b'?"),
    (rule("a:b => ‸с _"), "unknown-name", "CYRILLIC SMALL LETTER ES"),
    (rule("a:b => ‸c\u200b _"), "unknown-name", "ZERO WIDTH SPACE"),
    (rule("a:b => ‸a:e _"), "infeasible-pair", "Feasible now: a a:b"),
    (rule("‸Vowel:0 => _"), "infeasible-pair", "declares none"),
    (rule("a:b => ‸0 _"), "null-pair", "null symbol"),
    (rule("‸a:b c => _"), "bad-centre", "<[ a:b c:d ]>"),
    (rule("X:Y => _\n  where X in (a b) ‸Y in (c) matched"), "where-values", "equally long"),
    (rule("table a ?\n  ‸1: 1"), "syntax", "1 targets for 2 columns"),
    (rule("table a ?\n  1: 1 ‸2"), "syntax", "no state 2"),
    ('rule ‸"R" {\n  a:b => _ ?* a ?^20 #\n  a ?^20 _\n}', "limit", "50,000 states"),
    ("define X = " + "[" * 20 + "‸" + "[" * 200 + "a" + "]" * 220, "limit", "nested"),
    ("set ‸Vowel = b", "duplicate-name", "See also grammar.tlm:2:5"),
    ("set ‸a = b", "duplicate-name", "both a symbol"),
    ("set X = a ‸q", "unknown-name", "Add it to the alphabet"),
    ("set X = a ‸X", "circular-name", "contains itself"),
    ("define X = a ‸X", "circular-name", "uses itself"),
    (entry('ab ‸Rot "x"'), "unknown-class", "Did you mean 'Root'?"),
    (entry('a‸çb End "x"'), "unknown-symbol", "CEDILLA"),
    (entry("a‸{E} End"), "unknown-symbol", "'{E}'"),
    (entry('ab ‸"x"'), "syntax", "no continuation class"),
    (entry('ab End ‸"x'), "syntax", "quote is not closed"),
    (entry("ab End ‸N(ab)"), "syntax", 'fox Noun "N(fox)"'),
    (entry('ab End "x" ‸@P.Case@'), "syntax", "not a flag diacritic"),
    ("tags N Pl\n" + entry('ab End "N(ab) ‸PL"'), "unknown-tag", "Did you mean 'Pl'?"),
    (entry("a End") + "\nlexicon ‸Root {\n}", "duplicate-name", "extend lexicon Root"),
    (entry("a End") + "\nextend lexicon ‸Rot {\n}", "unknown-class", "Did you mean 'Root'?"),
    (entry("0 ‸B") + "\nlexicon B {\n  0 Root\n  a End\n}", "null-loop", "Root -> B -> Root"),
    ("lexicon ‸Root {\n  a End\n}", "no-start", "start Root"),
    ("class ‸End = End", "reserved-name", "reserved"),
    ("language one\nlanguage ‸two", "duplicate-setting", "given twice"),
    ('include ‸"nowhere.tlm"', "missing-file", "nowhere.tlm"),
    ("‸recogniser>>a\na", "syntax", "Did you mean 'recognizer'?"),
    ("‸recognizer>>a\na\n*** NONE ***", "syntax", "both results and"),
]


@pytest.mark.parametrize(("text", "code", "advice"), CASES, ids=[text[-40:] for text, _, _ in CASES])
def test_a_mistake(mistakes, text, code, advice):
    before, _ = (HEAD + text).split("‸")
    lines_before = before.split("\n")
    [mistake] = mistakes(HEAD + text.replace("‸", ""))
    assert mistake.code == code
    assert (mistake.span.line, mistake.span.column) == (len(lines_before), len(lines_before[-1]) + 1)
    assert advice in str(mistake)
    assert mistake.remedy


def test_the_look_of_a_message(mistakes):
    [mistake] = mistakes(HEAD + rule("a:b => Vowle _"))
    assert str(mistake).split("\n") == [
        "grammar.tlm:4:10: error: 'Vowle' is not a symbol of the alphabet, a set or a definition"
        " [unknown-name]",
        "  4 |   a:b => Vowle _",
        "    |          ^^^^^",
        "  Did you mean 'Vowel'?",
    ]


def test_the_caret_allows_for_combining_and_wide_characters(mistakes):
    [mistake] = mistakes("alphabet { ɛ̃ 語 }\ndefine X = ɛ̃ ɛ̃ 語 q")
    assert str(mistake).split("\n")[2] == "    | " + " " * len("define X = e e 12 ") + "^"


def test_one_run_reports_mistakes_of_every_stage(mistakes):
    reported = mistakes(
        HEAD + "oops\n" + rule("a:b => [c _\n  Vowle _") + "\n" + entry('a Nuon "x"\n  ç End')
    )
    assert [(mistake.span.line, mistake.code) for mistake in reported] == [
        (3, "syntax"),
        (5, "syntax"),
        (6, "unknown-name"),
        (10, "unknown-class"),
        (11, "unknown-symbol"),
    ]


def test_a_mistake_on_thousands_of_lines_is_shown_on_a_few(mistakes):
    reported = mistakes(HEAD + entry("a Nuon\n" * 5000))
    assert len(reported) == 3
    assert "4,997 more lines" in reported[-1].message
