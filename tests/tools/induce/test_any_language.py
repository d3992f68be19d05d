"""Stems behind prefixes, with archiphonemes and in patterns, for `induce` and for the browser's proposals."""

import openpyxl
import pytest

from workbench.model.diagnostics import WorkbenchError
from workbench.tools.editing.entry_fields import fields_of
from workbench.tools.editing.project import Project

LETTERS = "a b c d e f g h i j k l m n o p q r s t u v w x y z ä ö +:0"

PREFIXES = f"""
alphabet {{ {LETTERS} }}
start Subject
lexicon Subject {{
  ni+  Tense  "1SG"
  tu+  Tense  "1PL"
}}
lexicon Tense {{ na+  Roots  "PRS" }}
lexicon Roots {{ pik  Final  "V(pika)" }}
lexicon Final {{ +a  End }}
"""

GRADATION = f"""
alphabet {{ {LETTERS} {{A}}:a {{A}}:ä {{T}}:t {{T}}:d {{T}}:n {{K}}:k {{K}}:0 }}
set Vowel = a e i o u y ä ö
define Closed = Vowel + [n | s | t]
rule "Harmony" {{ {{A}}:a <=> [a | o | u] ?* _ }}
rule "Lenition" {{ {{T}}:d <=> Vowel _ Closed }}
rule "Assimilation" {{ {{T}}:n <=> n _ Closed }}
rule "Loss" {{ {{K}}:0 <=> _ Closed }}
start Nouns
lexicon Nouns {{ talo Case "N(talo)" }}
lexicon Case {{
  0       End  "SG NOM"
  +n      End  "SG GEN"
  +ss{{A}}  End  "SG INE"
  +t      End  "PL NOM"
}}
"""

CIRCUMFIX = f"""
alphabet {{ {LETTERS} }}
start Prefix
lexicon Prefix {{
  0    Verbs
  ge+  Verbs  "" @P.GE.yes@
}}
lexicon Verbs {{ sag Weak "V(sagen)" }}
lexicon Weak {{
  +en  End  "INF"   @D.GE@
  +t   End  "3SG"   @D.GE@
  +t   End  "PTCP"  @R.GE.yes@
}}
"""

NOUN_CLASSES = f"""
alphabet {{ {LETTERS} }}
start Prefix
lexicon Prefix {{
  m+   Nouns  "SG" @P.CL.1@
  wa+  Nouns  "PL" @P.CL.1@
  ki+  Nouns  "SG" @P.CL.7@
  vi+  Nouns  "PL" @P.CL.7@
}}
lexicon Nouns {{
  tu  End  "N(mtu)"   @R.CL.1@
  ti  End  "N(kiti)"  @R.CL.7@
}}
"""

DEVOICING = f"""
alphabet {{ {LETTERS} }}
rule "Devoicing" {{ d:t <=> _ # }}
start Nouns
lexicon Nouns {{ tag Number "N(tag)" }}
lexicon Number {{
  0   End  "SG"
  +e  End  "PL"
}}
"""

REDUPLICATION = f"""
alphabet {{ {LETTERS} - }}
start Noun
pattern Noun {{
  Stem [0 "SG"]
  Stem [- "PL"] copy(Stem)
}}
lexicon Stem {{ buku End "N(buku)" }}
"""

ROOTS = f"""
alphabet {{ {LETTERS} }}
start Perfect
pattern Perfect = Radicals.1 Melody.1 Radicals.2 Melody.2 Radicals.3 [+a]
lexicon Radicals {{ k|t|b End "V(kataba)" }}
lexicon Melody {{
  a|a  End  "ACT"
  u|i  End  "PASS"
}}
"""

AGREEMENT = f"""
alphabet {{ {LETTERS} }}
start Noun
pattern Noun {{
  Prefix Stem
  agree class
}}
lexicon Prefix {{
  m+   End  "SG"  class=1
  wa+  End  "PL"  class=1
  ki+  End  "SG"  class=7
  vi+  End  "PL"  class=7
}}
lexicon Stem {{
  tu  End  "N(mtu)"   class=1 english=person
  ti  End  "N(kiti)"  class=7 english=chair
}}
"""

CASES = {
    "prefixes": (PREFIXES, "V fika", "ninafika 1SG PRS, tunafika 1PL PRS", "fik Final V(fika)"),
    "a prefixed lemma": (PREFIXES, "V kufika", "ninafika 1SG PRS, tunafika 1PL PRS", "fik Final V(kufika)"),
    "assimilation": (GRADATION, "N lintu", "lintu SG NOM, linnun SG GEN", "lin{T}u Case N(lintu)"),
    "lenition": (GRADATION, "N pöytä", "pöytä SG NOM, pöydässä SG INE", "pöy{T}ä Case N(pöytä)"),
    "loss": (GRADATION, "N jalka", "jalka SG NOM, jalan SG GEN", "jal{K}a Case N(jalka)"),
    "no alternation": (GRADATION, "N auto", "auto SG NOM, auton SG GEN", "auto Case N(auto)"),
    "circumfix": (CIRCUMFIX, "V machen", "machen INF, gemacht PTCP", "mach Weak V(machen)"),
    "flags": (NOUN_CLASSES, "N kitabu", "kitabu SG, vitabu PL", "tabu End N(kitabu) @R.CL.7@"),
    "devoicing": (DEVOICING, "N hunt", "hunt SG, hunde PL", "hund Number N(hunt)"),
    "reduplication": (REDUPLICATION, "N anak", "anak SG, anak-anak PL", "anak End N(anak)"),
    "root and pattern": (ROOTS, "V darasa", "darasa ACT, durisa PASS", "d|r|s End V(darasa)"),
    "agreement": (AGREEMENT, "N kitabu", "kitabu SG, vitabu PL", "tabu End N(kitabu) class=7"),
}


def word_list(word, forms):
    pos, lemma = word.split()
    cells = [cell.split(" ", 1) for cell in forms.split(", ")]
    return "".join(f"{form}\t{lemma}\t{pos} {tags}\n" for form, tags in cells)


def entries_in(text):
    return [" ".join(line.replace('"', "").split()) for line in text.splitlines() if line.startswith(" ")]


@pytest.mark.parametrize(("grammar", "word", "forms", "entry"), CASES.values(), ids=CASES)
def test_one_entry_gives_all_the_forms(cli, write, tmp_path, grammar, word, forms, entry):
    write("g/main.tlm", grammar)
    result = cli("induce", "g", write("list", word_list(word, forms)), "-o", "g/new.tlm")
    assert result.exit_code == 0, result.stderr
    assert entries_in((tmp_path / "g/new.tlm").read_text("utf-8")) == [entry]
    paradigm = cli("paradigm", "g", word.split()[1]).stdout.split()
    assert {cell.split()[0] for cell in forms.split(", ")} <= set(paradigm)


@pytest.mark.parametrize(("grammar", "word", "forms", "entry"), CASES.values(), ids=CASES)
def test_the_browser_proposes_the_same_entry(write, grammar, word, forms, entry):
    proposer = Project(write("g.tlm", grammar).resolve()).snapshot().proposer
    first = proposer.propose([word.split()[1], *[cell.split()[0] for cell in forms.split(", ")]])[0]
    assert " ".join(fields_of(first.stem)).strip().replace('"', "") == entry
    assert first.listed == ()


@pytest.mark.parametrize("grammar", [PREFIXES, REDUPLICATION], ids=["prefixes", "patterns"])
def test_forms_that_no_stem_gives_are_reported_and_not_written(cli, write, grammar):
    rows = "ninafika\tfika\tV 1SG PRS\ntunaenda\tfika\tV 1PL PRS\n"
    result = cli("induce", write("g.tlm", grammar), write("list", rows))
    assert (result.exit_code, entries_in(result.stdout)) == (2, [])
    assert "list:2: tunaenda: no " in result.stderr
    with pytest.raises(WorkbenchError, match="write the entry yourself"):
        Project(write("g.tlm", grammar).resolve()).snapshot().proposer.propose(
            ["fika", "ninafika", "tunaenda"]
        )


def test_the_first_root_goes_into_the_empty_lexicon_behind_the_prefixes(cli, write):
    grammar = write("g.tlm", PREFIXES.replace('pik  Final  "V(pika)" ', "\n"))
    result = cli("induce", grammar, write("list", word_list(*CASES["prefixes"][1:3])))
    assert result.stdout.startswith("extend lexicon Roots")
    assert entries_in(result.stdout) == ["fik Final V(fika)"]


@pytest.mark.parametrize(
    ("rule", "status", "entries"),
    [("Nouns", 0, ["berg End N(berg) SG", "berge End N(berg) PL"]), ("Number", 2, [])],
)
def test_an_entry_whose_words_the_word_grammar_refuses_is_not_written(cli, write, rule, status, entries):
    grammar = write("g.tlm", DEVOICING + f"parse as Word\nword Word -> {rule}\n")
    result = cli("induce", grammar, write("list", word_list("N berg", "berg SG, berge PL")))
    assert (result.exit_code, entries_in(result.stdout)) == (status, entries)
    assert ("the whole description does not give" in result.stderr) == (status == 2)


def test_a_lexicon_that_no_word_enters_is_pointed_out(cli, write):
    rows = write("list", word_list(*CASES["prefixes"][1:3]))
    result = cli("induce", write("g.tlm", PREFIXES), rows, "--lexicon", "Loans")
    assert entries_in(result.stdout) == ["fik Final V(fika)"]
    assert "No word leads to the lexicon Loans yet" in result.stderr


@pytest.mark.parametrize(
    ("mark", "singular", "plural", "mice"),
    [("<", "<n><sg>", "<n><pl>", "mouse<n><pl>"), ("+", "+N+Sg", "+N+Pl", "mouse+N+Pl")],
)
def test_a_gloss_is_a_bare_lemma_where_the_endings_give_the_part_of_speech(
    cli, write, mark, singular, plural, mice
):
    grammar = DEVOICING.replace("N(tag)", "tag").replace("SG", singular).replace("PL", plural)
    grammar += f'split glosses at "{mark}"\njoin glosses with ""\n'
    rows = word_list("N berg", "berg SG, berge PL") + word_list("N mouse", "mice PL")
    result = cli("induce", write("g.tlm", grammar), write("list", rows))
    assert entries_in(result.stdout) == ["berg Number berg", f"mice End {mice}"]


@pytest.fixture
def induce(cli, write):
    def induce(text, *options, grammar=GRADATION):
        return cli("induce", write("g.tlm", grammar), write("table.csv", text), *options)

    return induce


@pytest.mark.parametrize(
    "table",
    [
        "lemma,SG NOM,SG GEN\nlintu,lintu,linnun\nkirja,kirja,kirjan",
        '\ufeffMy nouns;;\r\n;;\r\nLemma;sg nom;sg gen\r\n"lintu";lintu;linnun\r\n\r\nkirja;kirja;kirjan',
        "head\tSG NOM\tSG GEN\nN(lintu)\tlintu\tlinnun\nN(kirja)\tkirja\tkirjan",
        ",SG.NOM,GEN.SG\nlintu,lintu,linnun\nkirja,kirja,kirjan",
        "sana,N SG NOM,N SG GEN\nlintu,lintu,linnun\nkirja,kirja,kirjan",
        "lexeme,pos,english,SG NOM,SG GEN\nlintu,N,bird,lintu,linnun\nkirja,N,book,kirja,kirjan",
        "lemma,SG NOM,SG GEN,PL NOM\nlintu,lintu,linnun,\nkirja,kirja,,kirjat",
        ",lintu,kirja\nSG NOM,lintu,kirja\nSG GEN,linnun,kirjan",
        "lintu,lintu,SG;NOM;N\nlintu,linnun,GEN;N;SG\nkirja,kirja,SG;NOM;N\nkirja,kirjan,SG;GEN;N",
    ],
    ids=["plain", "saved", "heads", "dots", "any corner", "more columns", "blanks", "turned", "tag order"],
)
def test_a_table_gives_what_a_list_does(induce, table):
    result = induce(table)
    assert result.exit_code == 0, result.stderr
    assert entries_in(result.stdout) == ["kirja Case N(kirja)", "lin{T}u Case N(lintu)"]


@pytest.mark.parametrize(
    "rows",
    [
        [["lemma", "SG NOM", "SG GEN"], ["lintu", "lintu", "linnun"]],
        [["form", "lemma", "tags"], ["lintu", "lintu", "N SG NOM"], ["linnun", "lintu", "N SG GEN"]],
    ],
)
def test_a_workbook(cli, write, tmp_path, rows):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    workbook.save(tmp_path / "nouns.xlsx")
    assert entries_in(cli("induce", write("g.tlm", GRADATION), "nouns.xlsx").stdout) == [
        "lin{T}u Case N(lintu)"
    ]


def test_a_dash_rules_out_the_class_that_would_fill_its_cell(induce):
    assert entries_in(induce("lemma,SG NOM,PL NOM\nmaito,maito,-").stdout) == ["maito End N(maito) SG NOM"]


def test_a_table_with_no_part_of_speech_asks_for_one_if_two_fit(induce):
    grammar = GRADATION + 'extend lexicon Nouns { iso Case "A(iso)" }\n'
    table = "lemma,SG NOM,SG GEN\nlintu,lintu,linnun"
    assert "could be A or N; give it with --pos" in induce(table, grammar=grammar).stderr
    assert entries_in(induce(table, "--pos", "N", grammar=grammar).stdout) == ["lin{T}u Case N(lintu)"]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("lexeme,pos,gloss,class\nlintu,N,bird,Case", 'extend lexicon NAME from "table.csv"'),
        ("Stems\nForm;Class;Gloss\nkala;Case;N(kala)", "table.csv:2: error: this is a lexicon table"),
        ("lemma,Nominative,Genitive\nlintu,lintu,linnun", "no heading has a tag of the description"),
        ("mice\tmouse\tN;PL\ngeese\tgoose\tN;PL", "--from tsv if 'mice' is a form of 'mouse'"),
        ("mouse\tmice\tN PL\ngoose\tgeese\tN PL", "--from unimorph if 'mice' is a form of 'mouse'"),
    ],
)
def test_what_cannot_be_read_with_certainty_gets_a_message_and_no_entry(induce, table, message):
    result = induce(table)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.parametrize(
    "rows", ["kalat\tkala\tN;PL;NOM\nmehet\tmies\tN;PL;NOM", "kala\tkalat\tN PL NOM\nmies\tmehet\tN PL NOM"]
)
def test_the_order_of_the_columns_is_settled_by_what_the_classes_give(induce, rows):
    assert entries_in(induce(rows).stdout) == ["kala Case N(kala)", "mehet End N(mies) PL NOM"]


def test_a_list_may_begin_with_a_word_that_could_head_a_table(induce):
    result = induce("stem\tstem\tN SG\nsteme\tstem\tN PL", grammar=DEVOICING)
    assert entries_in(result.stdout) == ["stem Number N(stem)"]
