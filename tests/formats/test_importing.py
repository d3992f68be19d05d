"""What `import` makes of small grammars, and what it says of their mistakes."""

from pathlib import Path

import pytest
from support.foreign import ENTRIES, GRM, LEX, LEXC, RUL, TWOL

import workbench


def test_hfst(cli, write):
    write("tests.yaml", "Tests:\n  Plural:\n    ev<n><pl>: [evler, ~evlar]\n")
    result = cli("import", "hfst", write("r.twol", TWOL), write("l.lexc", LEXC), "tests.yaml", "-o", "out")
    assert "r.twol:3:16: warning: 'ö'" in result.stderr
    language = workbench.load("out")
    paradigm = [(form.surface, form.analysis.gloss) for form in language.paradigm("at")]
    assert paradigm == [("at", "at<n>"), ("adlar", "at<n><pl>")]
    assert language.recognize("at")[0].weight == 2
    counts = {"evler": 1, "evlar": 0, "su": 1, "sular": 0, "1001": 1}
    assert {word: len(language.recognize(word)) for word in counts} == counts
    rules = Path("out/rules.tlm").read_text("utf-8")
    assert '// front after front\nrule "Harmony"' in rules
    assert "where X in (k t) Y in (g d) matched" in rules
    assert "// house" in Path("out/l.tlm").read_text("utf-8")
    assert cli("test", "out").stdout == "1 passed (1 synthesizer)\n"


def test_symbols_that_would_run_together_are_kept_apart(cli, write):
    twol = write("r.twol", 'Alphabet c h ch:k ;\nRules\n"r" c => _ ;')
    cli("import", "hfst", twol, write("l.lexc", "LEXICON Root\nch # ;"), "-o", "out")
    assert workbench.load("out").synthesize("ch") == ["ch"]


def test_diacritics_are_written_in_one_order(cli, write):
    twol = write("r.twol", 'Alphabet a ;\nDiacritics t q w p s v r u ;\nRules\n"r" a => _ ;')
    cli("import", "hfst", twol, "-o", "out")
    assert "p:0 q:0 r:0 s:0 t:0 u:0 v:0 w:0" in Path("out/rules.tlm").read_text("utf-8")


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
    assert analysis.features == {"cat": "Word", "number": "PL", "root": "ax"}
    assert analysis.fields == (("de", "Axt"),)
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
    assert result.exit_code == 2
    assert message in result.stderr
    assert not Path("out").exists()


def test_a_description_is_not_overwritten(cli, write):
    mine = write("out/rules.tlm", "mine")
    assert cli("import", "hfst", write("r.twol", TWOL), "-o", "out").exit_code == 2
    assert mine.read_text() == "mine"


VOWELS = 'Alphabet a e k x sh ;\nSets Vow = a e ;\nRules\n"r" a:x <=> _ %s ;'


@pytest.mark.parametrize(
    ("context", "place", "remedy"),
    [
        ("Vwo", "4:15", "Did you mean 'Vow'?"),
        ("Vwo:0", "4:15", "Did you mean 'Vow'?"),
        ("Nasal", "4:15", "If that is meant, add it to the Alphabet."),
        ("X ; where X in Vwo", "4:15", "Did you mean 'Vow'?"),
    ],
)
def test_a_mistyped_set_keeps_its_meaning_in_twolc_but_gets_a_warning(cli, write, context, place, remedy):
    stderr = cli("import", "hfst", write("r.twol", VOWELS % context), "-o", "out").stderr
    assert f"r.twol:{place}: warning:" in stderr
    assert remedy in stderr
    assert workbench.load("out").generate("ae") == ["ae"]


def test_declared_names_and_new_pairs_get_no_warning(cli, write):
    assert cli("import", "hfst", write("r.twol", VOWELS % "Vow sh k:ng .#."), "-o", "out").stderr == ""


@pytest.mark.parametrize("tag", ["+N", "%<N%>"])
def test_tags_on_the_stems_own_lines_give_a_lemma(cli, write, tag):
    lexc = write("l.lexc", f"Multichar_Symbols {tag}\nLEXICON Root\nke{tag}:ke # ;\nek{tag}:ek # ;")
    assert cli("import", "hfst", write("r.twol", VOWELS % "Vow"), lexc, "-o", "out").stderr == ""
    [form] = workbench.load("out").paradigm("ke")
    assert (form.surface, form.analysis.pos) == ("ke", "N")


@pytest.mark.parametrize(
    ("entry", "warning"),
    [("ke", "analyses get no lemma"), ("ke%<n%>+k%<cop%>:kek", "l.lexc:2:1: warning: a lemma after tags")],
)
def test_glosses_whose_lemmas_cannot_be_told(cli, write, entry, warning):
    lexc = write("l.lexc", f"LEXICON Root\n{entry} # ;")
    assert warning in cli("import", "hfst", write("r.twol", VOWELS % "Vow"), lexc, "-o", "out").stderr


@pytest.mark.parametrize(
    ("lexicon", "entries", "written"),
    [
        (
            LEX,
            "\\lf ax ; the tool\n\\lx INITIAL\n\\alt #\n\\gl A\n"
            "; endings\n\\lf b\n\\lx Infl\n\\alt #\n\\gl B\n; last",
            "entries.tlm",
        ),
        ('LEXICON INITIAL\nax # "A" ; the tool\n; endings\nLEXICON Infl\nb # "B"\n; last', "", "k.tlm"),
    ],
)
def test_a_comment_stays_with_its_entry(cli, write, lexicon, entries, written):
    write("entries.lex", entries)
    cli("import", "kimmo", write("k.rul", RUL), write("k.lex", lexicon), "-o", "out")
    text = Path("out", written).read_text("utf-8")
    lines = [" ".join(line.split()) for line in text.splitlines()]
    assert lines[-8:] == [
        'ax End "A" // the tool',
        "}",
        "",
        "lexicon Infl {",
        "// endings",
        'b End "B"',
        "// last",
        "}",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("hfst l.lexc r.twol", "l.lexc: error: this looks like a lexc file"),
        ("hfst k.rul", "k.rul: error: this looks like a PC-KIMMO rules file"),
        ("hfst t.yaml r.twol", "'t.yaml' is a test file"),
        ("kimmo k.lex k.rul", "k.lex: error: this looks like a PC-KIMMO lexicon"),
        ("kimmo k.rul k.grm k.lex", "k.grm: error: this looks like a PC-KIMMO word grammar"),
    ],
)
def test_files_in_the_wrong_order(cli, write, arguments, message):
    kimmo_files(write)
    write("r.twol", TWOL)
    write("l.lexc", LEXC)
    result = cli("import", *arguments.split(), "-o", "out")
    assert result.exit_code == 2
    assert message in result.stderr
    assert "rules file comes first" in result.stderr


@pytest.mark.parametrize(
    ("name", "text", "status", "message"),
    [
        ("k.grm", "", 0, "k.grm: warning: this file is empty"),
        (
            "entries.LEX",
            ENTRIES.replace("\\gl +", "\\gl\xa0+"),
            0,
            "entries.LEX:11:4: warning: this is U+00A0",
        ),
        ("k.lex", LEX.replace("ALTERNATION ", "ALTERNATION\xa0"), 2, "k.lex:1:12: warning: this is U+00A0"),
        ("k.lex", "Лексикон".encode("cp1251"), 2, "k.lex:1:1: warning: this is not UTF-8"),
    ],
)
def test_what_cannot_be_seen_is_pointed_out(cli, write, name, text, status, message):
    files = kimmo_files(write)
    write(name, text)
    result = cli("import", "kimmo", *files, "-o", "out")
    assert result.exit_code == status
    assert message in result.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_windows_saves_them(cli, write, encoding):
    texts = {"r.twol": TWOL.replace("a e k", "a e é k"), "l.lexc": LEXC.replace("ev", "év")}
    files = (write(name, text.replace("\n", "\r\n").encode(encoding)) for name, text in texts.items())
    cli("import", "hfst", *files, "-o", "out")
    assert workbench.load("out").synthesize("év<n>") == ["év"]


def test_a_file_that_is_included_twice_is_read_once(cli, write):
    files = kimmo_files(write)
    write("k.lex", LEX.replace("END", "INCLUDE entries"))
    result = cli("import", "kimmo", *files, "-o", "out")
    assert "k.lex:10:9: warning: this file is included already" in result.stderr
    assert [path.name for path in Path("out").glob("entries*")] == ["entries.tlm"]
