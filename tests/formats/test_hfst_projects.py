"""What `import hfst` makes of the files and the conventions of Apertium's and GiellaLT's projects."""

from pathlib import Path

import pytest

import workbench

HISS = 'Alphabet b e h i l o s t w %> ;\nRules\n"vowel after a hiss" 0:e <=> h %> _ s ;\n'
NOUNS = """Multichar_Symbols +N +Sg +Pl
LEXICON Root
bolt Num ;
wish Num ;
LEXICON Num
+N+Sg:0 # ;
+N+Pl:%>s # ;
"""


@pytest.fixture
def imported(cli, write):
    """Imports files, given by name with _ for the dot. Gives the language, and the warnings."""

    def imported(*options, **texts):
        files = [write(".".join(name.rsplit("_", 1)), text) for name, text in texts.items()]
        result = cli("import", "hfst", *files, *options, "-o", "out")
        assert result.exit_code == 0, result.stderr
        return workbench.load("out"), result.stderr

    return imported


def glosses(language, word):
    return [analysis.gloss for analysis in language.recognize(word)]


def test_a_second_rule_file_is_a_stage(imported):
    second = 'Alphabet b e h i l o s t w %>:0 ;\nRules\n"drop the joint" %>:0 <=> _ ;'
    language, _ = imported(r_twol=HISS, second_twol=second, l_lexc=NOUNS)
    assert glosses(language, "wishes") == ["wish+N+Pl"]
    assert language.synthesize("bolt+N+Pl") == ["bolts"]
    assert Path("out/stage2-second.tlm").read_text("utf-8").startswith('stage "second" {')


def test_a_later_file_loses_a_symbol_that_it_knows_only_on_the_surface(imported):
    language, _ = imported(r_twol=HISS, second_twol='Alphabet i:o ;\nRules\n"r" i:o <=> _ ;', l_lexc=NOUNS)
    assert language.synthesize("wish+N+Sg") == ["wosh"]
    assert language.synthesize("bolt+N+Sg") == []


def test_a_lexicon_needs_no_rules(imported):
    language, _ = imported(l_lexc=NOUNS)
    assert language.synthesize("wish+N+Pl") == ["wish>s"]


DIRECTED = """Multichar_Symbols %<n%>
LEXICON Root
colour%<n%>:colour # ;
colour%<n%>:color # ; ! Dir/LR
hue%<n%>:colour # ; ! Dir/RL
colour%<n%>:kolor # ; ! Err/Orth
"""


def test_apertiums_marks_give_directions(imported):
    language, said = imported("--conventions", "apertium", l_lexc=DIRECTED)
    assert glosses(language, "color") == glosses(language, "colour") == ["colour<n>"]
    assert language.synthesize("colour<n>") == ["colour", "kolor"]
    assert language.synthesize("hue<n>") == ["colour"]
    assert "add --without Err/Orth" in said


def test_lines_that_the_build_deletes_stay_as_comments(imported):
    language, said = imported("--conventions", "apertium", "--without", "Err/Orth", l_lexc=DIRECTED)
    assert (glosses(language, "kolor"), said) == ([], "")
    assert 'its line has Err/Orth: kolor  End  "colour<n>"' in Path("out/l.tlm").read_text("utf-8")


@pytest.mark.parametrize(
    ("lexc", "option"), [(DIRECTED, "apertium"), (DIRECTED.replace("! Dir", "! +Use"), "giella")]
)
def test_without_conventions_nothing_is_dropped_but_they_are_offered(imported, lexc, option):
    language, said = imported(l_lexc=lexc)
    assert glosses(language, "colour") == ["colour<n>", "hue<n>"]
    assert f"add --conventions {option}" in said


def test_giellas_boundary_marks_are_deleted(imported):
    lexc = NOUNS.replace("+Pl\n", "+Pl %[%>%]\n", 1) + "+X:^%[%>%]#t # ;"
    language, _ = imported("--conventions", "giella", r_twol=HISS, l_lexc=lexc)
    assert glosses(language, "wishes") == ["wish+N+Pl"]
    assert language.synthesize("bolt+X") == ["bolt>t"]


def test_weights_rank(imported):
    lexc = (
        'LEXICON Root\nsaw+N:saw # "weight: 5" ;\nsee+V:saw # "weight: 1" ;\n<s a w> # "weight: 2.5 rare" ;'
    )
    language, _ = imported(l_lexc=lexc)
    weighed = [(analysis.gloss, analysis.weight) for analysis in language.recognize("saw")]
    assert weighed == [("see+V", 1), ("saw", 2.5), ("saw+N", 5)]
    assert "// rare" in Path("out/l.tlm").read_text("utf-8")


@pytest.mark.parametrize(
    ("entry", "analyses"),
    [
        ("< [ a | = ]+ > # ;", {"a=": ["a="]}),
        ("< k [ a | o ]^2,3 > # ;", {"ka": [], "kao": ["kao"], "kaoa": ["kaoa"], "kaoao": []}),
        ("< t 0:[ a | o ] p > # ;", {"tap": ["tp"], "top": ["tp"], "tp": []}),
        ("< [ a b | c ]:[ x | y z ] > # ;", {"x": ["ab", "c"], "yz": ["ab", "c"], "y": []}),
        ("< [ a | b ]:x - a:x > # ;", {"x": ["b"]}),
        ('bolt Tail"a metal pin" ;\nLEXICON Tail\n# ;', {"bolt": ["bolt"]}),
        ('a":b" # "note" ;', {'b"': ['a"']}),
    ],
)
def test_syntax_of_real_projects(imported, entry, analyses):
    language, _ = imported(l_lexc=f"LEXICON Root\n{entry}")
    assert {word: sorted(glosses(language, word)) for word in analyses} == analyses


def test_letters_that_spell_a_longer_symbol_stay_as_written(imported):
    twol = 'Alphabet a c h t ch ch:k ;\nSets Stop = ch t ;\nRules\n"r" X:k <=> _ a Stop ; where X in (ch) ;'
    language, _ = imported(r_twol=twol, l_lexc="LEXICON Root\nchat # ;\n¦ # ;\n<ch a ch> # ;")
    assert [(each.lexical, each.gloss) for each in language.recognize("chat")] == [("chat", "chat")]
    assert glosses(language, "¦") == ["¦"]
    assert language.synthesize("chach") == ["kach"]


@pytest.mark.parametrize(
    ("tool", "name", "text", "kind"),
    [
        ("hfst", "r.xfscript", "define Joint %> -> 0 ;\nregex Joint ;", "an xfst or foma script"),
        ("hfst", "r.txt", "read lexc l.lexc\n", "an xfst or foma script"),
        ("hfst", "r.spellrelax", "[ a (->) b ] ;", "an xfst or foma script"),
        ("hfst", "r.xml", '<?xml version="1.0"?>\n<dictionary>\n', "an lttoolbox dictionary (.dix)"),
        ("kimmo", "r.txt", "SUBSET V a i\nPAIRS t\n      d\nRULE t:d <=> V _ V\n", "KGEN source"),
        ("kimmo", "r.lex", "Begin: NOUN End\n\nNOUN:\ncat End N(cat)\n", "a file of NLTK's KIMMO"),
    ],
)
def test_a_file_that_is_not_read_is_named(cli, write, tool, name, text, kind):
    result = cli("import", tool, write(name, text), "-o", "out")
    assert result.exit_code == 2
    assert f"{name}: error: this is {kind}" in result.stderr


@pytest.mark.parametrize(("options", "shown"), [([], 3), (["--all-warnings"], 40)])
def test_like_warnings_are_counted(imported, options, shown):
    entries = "".join(f"a+N Missing{number} ;\n" for number in range(40))
    _, said = imported(*options, l_lexc=f"LEXICON Root\n{entries}")
    assert said.count("there is no LEXICON") == shown
    assert ("And 37 more like these, 40 in all." in said) == (shown == 3)
