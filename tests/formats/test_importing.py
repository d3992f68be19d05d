import random
from pathlib import Path

import pytest

import workbench

TWOL = """! Vowel harmony
Alphabet a e k l r t v %{A%}:a %{A%}:e %>:0 ;
Sets Front = e ö ;
Rules
"Harmony" ! front after front
%{A%}:e <=> :Front \\:a* _ ;
"Voicing"
X:Y <=> _ %>: l ; where X in (k t) Y in (g d) matched ;
"""
LEXC = """Multichar_Symbols %<n%> %<pl%> %{A%} @P.N.sg@ @D.N.sg@
LEXICON Root
ev Noun ; ! house
at Noun "weight: 2" ;
@P.N.sg@su Noun ;
<[%0|1]+> # ;
LEXICON Noun
%<n%>:0 # ;
@D.N.sg@%<n%>%<pl%>:@D.N.sg@%>l%{A%}r # ;
"""
RUL = """ALPHABET a b e s x +  ; letters
NULL 0 ANY @ BOUNDARY #
SUBSET Sib s x
RULE "defaults" 1 8
 a b e s x + # @
 a b e s x 0 # @
1: 1 1 1 1 1 1 1 1
RULE /+:e <=> Sib _/ 2 4
 Sib + + @
 Sib e 0 @
1: 2 0 1 1
2 : 2 1 0 1
END
"""
LEX = """ALTERNATION Infl Infl End
ALTERNATION Stop End
FEATURES pl
FIELDCODE lf U
FIELDCODE lx L
FIELDCODE alt A
FIELDCODE fea F
FIELDCODE gl G
INCLUDE C:\\KIMMO\\Entries
END
"""
ENTRIES = """; the entries
\\lf ax
\\lx INITIAL
\\alt Infl
\\gl
\\de Axt
\\lf +s
\\lx Infl
\\alt Stop
\\fea pl
\\gl +PL
\\lf 0
\\lx End
\\alt #
\\lf bq
\\lx INITIAL
\\alt Infl
"""
GRM = """Let pl be <number> = PL
Rule Word -> INITIAL (Infl)
  <Word number> = <Infl number>
  <Word root> = <INITIAL gloss>
"""


def test_hfst(cli, write):
    write("tests.yaml", "Tests:\n  Plural:\n    ev<n><pl>: [evler, ~evlar]\n")
    result = cli("import", "hfst", write("r.twol", TWOL), write("l.lexc", LEXC), "tests.yaml", "-o", "out")
    assert (
        "r.twol:3:16: warning: 'ö'" in result.stderr,
        "weights are dropped" in result.stderr,
    ) == (True, True)
    language = workbench.load("out")
    assert [(form.surface, form.analysis.gloss) for form in language.paradigm("at")] == [
        ("at", "at<n>"),
        ("adlar", "at<n><pl>"),
    ]
    assert [len(language.recognize(word)) for word in ("evler", "evlar", "su", "sular", "1001")] == [
        1,
        0,
        1,
        0,
        1,
    ]
    rules, lexicon = (Path("out", name).read_text("utf-8") for name in ("rules.tlm", "l.tlm"))
    assert '// front after front\nrule "Harmony"' in rules
    assert "where X in (k t) Y in (g d) matched" in rules
    assert "// house" in lexicon
    assert cli("test", "out").stdout == "1 passed (1 synthesizer)\n"


def test_symbols_that_would_run_together_are_kept_apart(cli, write):
    twol = write("r.twol", 'Alphabet c h ch:k ;\nRules\n"r" c => _ ;')
    cli("import", "hfst", twol, write("l.lexc", "LEXICON Root\nch # ;"), "-o", "out")
    assert workbench.load("out").synthesize("ch") == ["ch"]


def kimmo_files(write):
    write("entries.LEX", ENTRIES.replace("\n", "\r\n").encode("utf-8-sig"))
    return write("k.rul", RUL), write("k.lex", LEX), write("k.grm", GRM)


def test_kimmo(cli, write):
    tests = (
        write("k.rec", "; words\naxes\nax+s   ax+PL\n\nbq\n"),
        write("k.pai", "ax+s\naxes"),
        write("k.syn", "ax +PL\naxes"),
    )
    result = cli("import", "kimmo", *kimmo_files(write), *tests, "-o", "out")
    assert (
        "entries.LEX:15:1: warning: this entry becomes a comment, since 'q' is not in the alphabet"
        in result.stderr
    )
    [analysis] = workbench.load("out").recognize("axes")
    assert (analysis.features, analysis.fields) == (
        {"cat": "Word", "number": "PL", "root": "ax"},
        (("de", "Axt"),),
    )
    assert 'rule "+:e <=> Sib _"' in Path("out/rules.tlm").read_text("utf-8")
    assert cli("test", "out").stdout.startswith("5 passed")


def test_a_version_1_lexicon(cli, write):
    lexicon = (
        'ALTERNATION Next Ending\nLEXICON INITIAL\nax Next "N(an axe)"\n'
        'LEXICON Ending\n0 # ""\n+s # `+PL`\nEND'
    )
    cli("import", "kimmo", write("k.rul", RUL), write("k.lex", lexicon), "-o", "out")
    assert [analysis.gloss for analysis in workbench.load("out").recognize("axes")] == ["N(an axe)+PL"]


@pytest.mark.parametrize(
    ("twol", "lexc", "message"),
    [
        (TWOL.replace("a* _ ;", "a* _"), LEXC, "r.twol:7:1: error: expected ';'"),
        (TWOL.replace(":Front", "Frnot:"), LEXC, "r.twol:6:13: error: no feasible pair"),
        (
            TWOL,
            LEXC.replace("[%0|1]", "?"),
            "l.lexc:6:2: error: '?' in a regular expression cannot be imported",
        ),
        (TWOL, LEXC.replace("ev Noun ;", "ev Noun"), "l.lexc:3:1: error: expected a form"),
    ],
)
def test_what_cannot_be_imported_is_named_and_nothing_is_written(cli, write, twol, lexc, message):
    result = cli("import", "hfst", write("r.twol", twol), write("l.lexc", lexc), "-o", "out")
    assert (result.exit_code, message in result.stderr, Path("out").exists()) == (2, True, False)


def test_a_description_is_not_overwritten(cli, write):
    mine = write("out/rules.tlm", "mine")
    assert (cli("import", "hfst", write("r.twol", TWOL), "-o", "out").exit_code, mine.read_text()) == (
        2,
        "mine",
    )


@pytest.mark.parametrize("tool", ["hfst", "kimmo"])
def test_damaged_files_give_only_our_own_messages(cli, write, tool):
    chance, statuses = random.Random(3), set()
    for number in range(150):
        files = kimmo_files(write) if tool == "kimmo" else (write("r.twol", TWOL), write("l.lexc", LEXC))
        victim = chance.choice([*files, Path("entries.LEX")] if tool == "kimmo" else files)
        text = victim.read_text("utf-8-sig")
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text))
            text = (
                text[:at]
                + chance.choice([*';:"%<>[](){}0#@\\/=!_ \n', ""])
                + text[at + chance.choice([0, 1, 9]) :]
            )
        victim.write_text(text, "utf-8")
        statuses.add(cli("import", tool, *files, "-o", f"out{number}").exit_code)
    assert statuses == {0, 2}
