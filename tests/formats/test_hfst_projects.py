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
        ("a:Tail ;\nLEXICON Tail\nb # ;", {"b": ["ab"]}),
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


@pytest.mark.parametrize(
    ("symbols", "prefix", "stem", "tags"),
    [
        ("%<px%> %<n%> %<pl%>", "%<px%>:nu Stems ;", "wuj%<n%>:wuj", ("px", "pl")),
        ("PV/e+ +n +pl", "PV/e+:nu Stems ;", "wuj+n:wuj", ("PV/e", "pl")),
        ("PV/e+ Neg+ +n +pl", "PV/e+Neg+wuj+n:nuwuj Number ;", "wuj+n:wuj", ("PV/e", "Neg", "pl")),
    ],
)
def test_tags_before_the_lemma(imported, symbols, prefix, stem, tags):
    lexc = f"Multichar_Symbols {symbols}\nLEXICON Root\n{prefix}\nStems ;\nLEXICON Stems\n{stem} Number ;\n"
    language, said = imported(l_lexc=f"{lexc}LEXICON Number\n# ;\n{symbols.split()[-1]}:ab # ;")
    [analysis] = language.recognize("nuwujab")
    assert (analysis.lemma, analysis.pos, analysis.tags, said) == ("wuj", "n", tags, "")
    assert {form.surface for form in language.paradigm("wuj")} == {"wuj", "wujab", "nuwuj", "nuwujab"}


TAGGED = """Multichar_Symbols +N +Prop +Sg +Adv +Comp +A +Sem/Tool +Sem/Mal
+Use/NG +Use/TTS +Err/Orth +v1 +v2 +Hom1
LEXICON Root
bolt+v1+Sem/Tool:bolt Noun ;
bolt+v2+Use/NG:boltt Noun ;
bolt+Err/Orth:bolte Noun ;
bolt+Use/TTS:boult Noun ;
pin+Hom1:pin Noun ;
Al+Sem/Mal:Al Name ;
Bo+Prop+Sem/Mal:Bo Noun ;
Cy+N+Prop:Cy Male ;
far+Adv:far Degree ;
big+A:big Degree ;
LEXICON Noun
+N: Number ;
LEXICON Name
+N+Prop: Number ;
LEXICON Male
+Sem/Mal: Number ;
LEXICON Number
+Sg: # ;
LEXICON Degree
+Comp:er # ;
"""


def test_giellas_tags_in_analysis(imported):
    language, _ = imported("--conventions", "giella", l_lexc=TAGGED)
    expected = {"bolt": ["bolt+N+Sg"], "Boltt": ["bolt+N+Sg"], "bolte": [], "boult": []}
    expected |= {"pin": ["pin+Hom1+N+Sg"], "farer": ["far+Adv+Comp"]}
    expected |= {name: [f"{name}+N+Prop+Sem/Mal+Sg"] for name in ("Al", "Bo", "Cy")}
    assert {word: glosses(language, word) for word in expected} == expected
    assert language.warnings == ()


def test_the_number_of_a_homonym_is_not_its_part_of_speech(imported):
    language, _ = imported("--conventions", "giella", l_lexc=TAGGED)
    [pin] = language.recognize("pin")
    assert (pin.lemma, pin.pos, pin.tags) == ("pin", "N", ("Hom1", "Sg"))
    assert language.inflect("pin", "+Hom1+N") == ["pin"]


def test_giellas_tags_in_synthesis(imported):
    language, _ = imported("--conventions", "giella", l_lexc=TAGGED)
    expected = {
        "bolt+N+Sg": ["bolt", "boltt"],
        "bolt+v2+N+Sg": ["boltt"],
        "bolt+N+Sem/Tool+Sg": ["bolt"],
        "bolt+v2+Use/NG+N+Sg": [],
        "bolt+Err/Orth+N+Sg": [],
        "pin+N+Sg": ["pin"],
        "Bo+N+Prop+Sg": ["Bo"],
        "Bo+N+Prop+Sem/Mal+Sg": ["Bo"],
        "far+Adv": ["farer"],
        "big+A": [],
    }
    assert {gloss: language.synthesize(gloss) for gloss in expected} == expected


def test_pair_tests_become_examples_of_the_rule_that_decides(imported, cli):
    tests = '!!€ wish>0s\n!!€ wish%>es\n"other" t:t => _ ;\n!!$ bolt>0s\n!!$ bolt>es\n!!€ z o\n!!€ z o\n'
    _, said = imported(r_twol=HISS + tests, l_lexc=NOUNS)
    lines = [
        " ".join(line.split()).replace('"', "") for line in Path("out/rules.tlm").read_text().split("\n")
    ]
    first = lines.index("accept wish>s wish>es")
    assert lines[first + 1 : first + 3] == ["reject bolt>s bolt>es", "}"]
    assert (said, "€" in "".join(lines)) == ("", False)
    assert cli("test", "out").stdout.startswith("3 passed")


@pytest.mark.parametrize("test", ["!!€ bolt>0s\n!!€ bolt>es", "!!$ wish>0s\n!!$ wish>es"])
def test_a_pair_test_that_fails_in_hfst_fails_here(imported, cli, test):
    imported(r_twol=HISS + test)
    assert cli("test", "out").exit_code == 1


@pytest.mark.parametrize("test", ["!!$ bolt\n!!$ belt", "!!€ bolt"])
def test_a_pair_test_that_cannot_be_an_example_stays_a_comment(imported, test):
    _, said = imported(r_twol=HISS + test)
    assert "r.twol:4:5: warning: this pair test" in said
    assert f"//{test[1:8]}" in Path("out/rules.tlm").read_text("utf-8")


def test_word_tests_in_lexc_become_specs(imported, cli):
    tests = (
        "!!€gt-norm: Plurals\n!!€ wishes: wish+N+Pl\n!!$ wishs: wish+N+Pl\n!!€ bolts bolt+N+Pl (regular)\n"
    )
    imported("--conventions", "giella", r_twol=HISS, l_lexc=NOUNS + tests)
    assert 'spec "Plurals"' in Path("out/specs/l.tlm").read_text("utf-8")
    assert cli("test", "out").stdout == "5 passed (3 recognizer, 2 synthesizer)\n"


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        ("n_gt-norm_yaml", "1 failed, 1 passed (1 synthesizer, 1 recognizer)"),
        ("n_gt-norm.gen_yaml", "1 failed, 0 passed"),
        ("n_gt-norm.ana_yaml", "1 passed (1 recognizer)"),
    ],
)
def test_yaml_tests_generate_exactly_and_analyse_at_least(imported, cli, name, verdict):
    yaml = "Tests:\n  Empty:\n  Nouns:\n    bolt+N+Sg: old\n    bolt+N+Sg: bolt\n"
    lexc = TAGGED.replace("pin+Hom1:pin", "pin:bolt")
    imported("--conventions", "giella", l_lexc=lexc, **{name: yaml})
    assert cli("test", "out").stdout.splitlines()[-1].startswith(verdict)


def test_a_loop_of_null_entries_does_not_spoil_the_built_file(imported, cli):
    imported(l_lexc=NOUNS + "LEXICON Idle\nIdle ;\n")
    cli("build", "out", "-o", "out.tlx")
    assert workbench.load("out.tlx").synthesize("bolt+N+Sg") == ["bolt"]
