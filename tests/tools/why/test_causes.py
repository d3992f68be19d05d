"""`why`, `test` and `check` name the cause of a mistake first, and offer a cure that works."""

import re
from pathlib import Path

import pytest

CASES = Path(__file__).parent.parent.parent / "data" / "causes"

ALPHABET = """alphabet { a b d e g i k m n o p s t u ng +:0 A:a A:e }
set Vowel = a e i o u
set Back = a o
set Cons = b d g k m n p s t
set Hard = k t
"""


def first_remark(output):
    return re.search(r"^ *(?:- |why: +)(.*)", output, re.MULTILINE)[1]


@pytest.fixture
def why(cli, write):
    return lambda grammar, *arguments: first_remark(cli("why", write("g.tlm", grammar), *arguments).stdout)


@pytest.mark.parametrize(
    ("case", "arguments", "cause"),
    [
        ("bare-t.tlm", ["menulis"], "`t` means `t:t`, and here it is `t:0`; write `t:`"),
        ("set-archiphoneme.tlm", ["taloja"], "`{A}:a` is no `Vowel`"),
        ("set-archiphoneme.tlm", ["taloja"], "write `:Vowel`"),
        ("flag-gloss.tlm", ["V(studieren) PTCP"], "@R.GE@, but no entry on the way sets GE"),
        ("umlaut-initial.tlm", ["Äpfel"], "that would take A:Ä"),
        ("finnish-draft", ["rannan"], "requires {T}:l or {T}:g or {T}:m after ran"),
    ],
)
def test_why_names_the_cause_first(cli, case, arguments, cause):
    assert cause in first_remark(cli("why", CASES / case, *arguments).stdout)


@pytest.mark.parametrize(
    ("case", "cause"),
    [
        ("flag-gloss.tlm", "@R.GE@, but no entry on the way sets GE"),
        ("no-say.tlm", "stops at `i`, and then at `+:0`"),
    ],
)
def test_every_reason_of_a_failing_test_is_the_cause(cli, case, cause):
    reasons = re.findall(r"why: .*", cli("test", CASES / case).stdout)
    assert len(reasons) == 2
    assert all(cause in reason for reason in reasons)


@pytest.mark.parametrize(
    ("case", "arguments"), [("finnish-draft", ["rannan"]), ("insertion.tlm", ["--generate", "kat"])]
)
def test_why_gives_the_cure_that_check_gives(cli, case, arguments):
    cure = cli("check", CASES / case).output.splitlines()[3].strip().rstrip(".").lower()
    assert len(cure) > 30
    assert cure in first_remark(cli("why", CASES / case, *arguments).stdout)


def test_a_rule_is_not_blamed_for_a_word_that_is_lost_without_it(cli):
    output = cli("check", CASES / "finnish-draft").output
    assert '"Assimilation" clashes with itself' in output
    assert "Lenition" not in output


def test_a_long_symbol_in_a_pair_is_to_be_declared(cli, load):
    assert "declare 0:um in the alphabet" in cli("check", CASES / "infix.tlm").output
    text = (CASES / "infix.tlm").read_text("utf-8").replace("m }", "m 0:um }", 1)
    assert load(text).generate("sulat") == ["sumulat"]


@pytest.mark.parametrize(
    ("rewrite", "two_level"),
    [
        ("n -> m / _ p", "n:m <=> _ p"),
        ("n -> m || _ p", "n:m <=> _ p"),
        ("n → ∅ / a _ #", "n:0 <=> a _ #"),
        ("[..] -> a || n _ p", "0:a <=> n _ p"),
        ("n -> m || .#. _ , _ p", "n:m <=> # _ ; _ p"),
        ("n -> m", "n:m <=> _"),
    ],
)
def test_a_rewrite_rule_is_translated(mistakes, load, rewrite, two_level):
    grammar = 'alphabet {{ a n m p }}\nrule "R" {{ {} }}'
    [mistake] = mistakes(grammar.format(rewrite))
    assert mistake.remedy.endswith(f"`{rewrite}` is written `{two_level}`.")
    assert load(grammar.format(two_level)).generate("anpan") != ["anpan"]


@pytest.mark.parametrize(
    ("context", "lexical", "word", "cause", "cured"),
    [
        ("_ s", "ak+sa", "agsa", "`s` meets `+:0`", "_ (+:) s"),
        ("_ +: Cons Vowel", "ak+sta", "agsta", "`Cons` takes one pair only", "_ +: Cons* Vowel"),
        ("Back Cons* _", "atika", "atiga", "`Cons*` stops at `i`", "Back [Cons | i]* _"),
        ("_ +: s", "aksa", "agsa", "the word has no `+:` there", "_ (+:) s"),
        ("# _", "ska", "sga", "`s` stands before `#` is reached", "# (s) _"),
        ("[m | n] _", "abka", "abga", "`[m | n]` meets `b`", "[m | n | b] _"),
        ("_ n", "anka", "anga", "other side of the centre", "n _"),
        ("m | n +: _", "am+ka", "amga", "`|` divides", "[m | n] +: _"),
        ("n _", "angka", "angga", "`ng`, which is one symbol", "[n | ng] _"),
        ("[a s]/+ _", "a+tka", "atga", "`s` meets `t`", "[a [s | t]]/+ _"),
    ],
)
def test_the_context_that_is_offered_gives_the_word(why, load, context, lexical, word, cause, cured):
    remark = why(ALPHABET + f'rule "R" {{ k:g <=> {context} }}', word, lexical)
    assert cause in remark
    assert f"write `{cured}`" in remark
    assert word in load(ALPHABET + f'rule "R" {{ k:g <=> {cured} }}').generate(lexical)


@pytest.mark.parametrize(
    ("rules", "lexical", "word", "sentence"),
    [
        (
            "k:g <=> Hard _",
            "apka",
            "apga",
            "`Hard` meets `p`, which is not in that set; if it belongs there, add `p`",
        ),
        ("k:g <=> Back _", "aski", "asgi", "`Back` meets `s`, which is not in that set; the rules give"),
        ("k:g <=> Back ?* _", "iska", "isga", "nothing before it matches `Back`"),
        (
            "k:g <=> _ Vowel:",
            "akA",
            "aga",
            "looks at the lexical side, and here it is `A:a`; write `:Vowel`",
        ),
        ("k:g <=> _ s", "ak", "ag", "`s` meets the edge of the word"),
        (
            'k:g <=> _ Next }\ndefine Next = s a\nrule "S" { s:0 => _',
            "aksa",
            "aga",
            "`s` in Next means `s:s`",
        ),
        ("k:g <=> _ C where C in (s t)\n s:0 => _", "aksa", "aga", "`C` (here s) means `s:s`"),
        ("k:g <=> C _ where C in (s t)", "apka", "apga", "`C` meets `p`, which is none of its values"),
        ("k:g <=> C _ C where C in (s t)", "askta", "asgta", "`C` (here s) meets `t`"),
        ("k:g <= s _", "aka", "aka", "none requires it after a, so k may stand there"),
        ("k:g <=> _ a\n except s _\n s:0 => _", "aska", "aka", "its exception only just fails"),
        (
            "X:Y <=> Z _ where X in (k t) Y in (g g) Z in (n m)",
            "amka",
            "amka",
            "end the where line with matched",
        ),
        ("X:Y <=> _ # where X in (b d) Y in (t p) matched", "ab", "ap", "gives b:t and d:p"),
        (
            "k:g <=> _ ~Vowel",
            "aka",
            "aka",
            "`~Vowel` matches the empty string too; if it should not, write `\\Vowel`",
        ),
        ("k:g <=> _ \\Vowel", "ak+a", "aka", "`\\Vowel` matches `+:0` too"),
        ("k:g <=> _ ?", "ak", "ak", "`?` matches the edge of the word too"),
        ("k:g <=> Hard* _", "ak", "ak", "write `Hard+`"),
        ("k:g <=> _ + e\n +:e => _", "ak+s", "ages", "it is a side of `+:e`; write `_ +:e`"),
        (
            "k:g <=> Back Hard* _",
            "apk",
            "apg",
            "stops at `p`, short of `Back`; if it belongs there, add `p` to Hard",
        ),
        ("k:g <=> _ +", "ak", "ag", "write `_ [+ | #]`"),
        ("k:g <=> _ +", "mA+t", "mngt", "that would take A:ng"),
        ("g:k <=> _ a", "aka", "aga", "g:k is declared, but the lexical side comes first"),
    ],
)
def test_what_is_said_of_a_rule(why, rules, lexical, word, sentence):
    assert sentence in why(ALPHABET + f'rule "R" {{ {rules} }}', word, lexical)


def test_a_cure_that_would_break_the_word_elsewhere_is_not_offered(why):
    remark = why(ALPHABET + 'rule "R" { k:g <=> _ s }', "agsaksa", "ak+sak+sa")
    assert "`s` meets `+:0`" in remark
    assert "write" not in remark


@pytest.mark.parametrize(("context", "is_offered"), [("_", True), ("_ a", False)])
def test_resolving_is_offered_only_where_it_would_work(why, cli, load, context, is_offered):
    grammar = ALPHABET + f'rule "G" {{ k:g <=> {context} }}\nrule "T" {{ k:t <=> s _ }}\n'
    assert ("conflicts <= resolve" in why(grammar, "sta", "ska")) == is_offered
    assert ("conflicts <= resolve" in cli("check", "g.tlm").output) == is_offered
    assert (load(grammar + "conflicts <= resolve").generate("ska") == ["sta"]) == is_offered


NOUNS = """alphabet { a k m s t u +:0 }
start Stems
lexicon Stems {
  kat  Number  "N(kat)"
  mus  End     "N(mus) SG"
}
lexicon Number {
  0   End  "SG"
  +s  End  "PL"
}
lexicon Verbs { tak End "V(tak)" }
"""


@pytest.mark.parametrize(
    ("asked", "sentence"),
    [
        ("N(kat) DU", "no entry has the tag DU; after N(kat) the lexicon has SG or PL"),
        ("N(katt) PL", "no entry has the gloss N(katt); the nearest is N(kat)"),
        ("V(kat) PL", "no entry has the gloss V(kat); the nearest is N(kat)"),
        ("PL N(kat)", "another order: N(kat) PL"),
        ("N(kat)", "its class Number needs an ending"),
        ("N(mus) PL", "for mus the lexicon has N(mus) SG"),
        ("V(tak)", "no word may begin in Verbs"),
        ("tak", "no word may begin in Verbs"),
        ("Kats", "write: spellings { capitals }"),
        ("kаts", "with a (LATIN SMALL LETTER A), is a word"),
    ],
)
def test_what_is_said_of_a_gloss_or_a_word(why, asked, sentence):
    assert sentence in why(NOUNS, asked)


def test_a_word_that_is_accepted_is_told_of_a_rule_only_if_it_came_near(cli, write):
    write("g.tlm", NOUNS + 'set Back = u\nrule "R" { t:s <=> Back _ +: s }')
    assert "`Back` meets `a`, which is not in that set" in cli("why", "g.tlm", "kats").stdout
    assert "does not give" not in cli("why", "g.tlm", "kat").stdout


def test_a_gloss_that_is_synthesized_shows_its_form(cli, write):
    output = cli("why", write("g.tlm", NOUNS), "--synthesize", "N(kat) PL").stdout
    assert output.startswith("kat+s  N(kat) PL\n  lexical  k a t + s\n  surface  k a t 0 s")
    assert cli("why", "g.tlm", "--synthesize", "--generate", "N(kat) PL").exit_code == 2


def test_a_stage_that_generation_passes_by(cli, write):
    stage = 'stage "Lax" for recognition {\n rule "M" { k:m <=> # _ }\n}\ngenerator>>kat\nmat\n'
    output = cli("test", write("g.tlm", NOUNS + stage)).stdout
    assert 'generation passes by the stage "Lax"' in first_remark(output)
