"""Lexicons and specs that come from CSV, TSV and xlsx files."""

import datetime
import json
import zipfile
from pathlib import Path

import openpyxl
import pytest

import workbench
from workbench.dsl.reader import parse
from workbench.dsl.writer import write as written
from workbench.formats import workbooks
from workbench.loading.loader import Loader
from workbench.model.lexicon import Lexicon
from workbench.model.source import Source

GRAMMAR = """alphabet { a k l n o t s ä +:0 }
start Nouns
lexicon Case {
  0   End  "SG NOM"
  +n  End  "SG GEN"
  +t  End  "PL NOM"
  +s  End  "PL NOM"
}
"""
STEMS = "form,class,gloss\nkala,Case,N(kala)\ntälo,Case,N(tälo)\n+s,End,CL\n"
ROWS = [line.split(",") for line in STEMS.splitlines()]
ENTRIES = [("kala", "Case", "N(kala)"), ("tälo", "Case", "N(tälo)"), ("+s", "End", "CL")]


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(name, contents):
    Path(name).write_bytes(contents if isinstance(contents, bytes) else contents.encode())
    return Path(name).resolve()


def describe(stems=STEMS, clause='"stems.csv"', more=""):
    save("stems.csv", stems)
    return save("g.tlm", f"{GRAMMAR}lexicon Nouns from {clause}\n{more}")


def entries_of(file):
    return list(Loader().compiled(file).description.all(Lexicon)[-1].entries)


def columns_of(file):
    return [(entry.form, entry.continuation, entry.gloss) for entry in entries_of(file)]


def error_of(file):
    with pytest.raises(workbench.DescriptionError) as raised:
        workbench.load(file)
    return str(raised.value)


def workbook(merge="", **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        if merge:
            sheet.merge_cells(merge)
    book.save("w.xlsx")
    return describe(clause='"w.xlsx"')


@pytest.mark.parametrize(
    "saved",
    [
        STEMS,
        STEMS.replace(",", ";"),
        STEMS.replace(",", "\t").encode("utf-16"),
        STEMS.replace("\n", "\r\n").encode("utf-8-sig"),
        STEMS.encode("cp1252"),
        STEMS.replace("ä", "a\u0308"),
        "sep=|\n" + STEMS.replace(",", "|"),
        "Stems, 2024\n\n" + STEMS.replace(",", ";").replace("\nt", "\n;;\n// rare\nt"),
        STEMS.replace("form,class,gloss", " Form ,CLASS, Gloss"),
        "".join(f",{line.replace(',', ',,')},\n" for line in STEMS.splitlines()),
        "".join('"' + '","'.join(row) + '"\n' for row in ROWS),
        "".join(",".join(row[::-1]) + "\n" for row in ROWS),
        STEMS.replace("+s", "'+s"),
        STEMS.replace("+s", '"=""+s"""'),
        STEMS.replace("gloss", "gloss,// note").replace("N(kala)", 'N(kala),"two\nlines, one cell"'),
    ],
)
def test_a_table_gives_the_same_entries_however_it_was_saved(saved):
    assert columns_of(describe(saved)) == ENTRIES


@pytest.mark.parametrize(
    ("stems", "message"),
    [
        (STEMS.replace("+s", "#NAME?"), "stems.csv:4, column A (form): error: the spreadsheet took"),
        (STEMS.replace("kala,Case", "kala,Cas"), "stems.csv:2, column B (class): error: there is no lexicon"),
        (STEMS.replace("kala,C", "kaxa,C"), "stems.csv:2, column A (form): error:"),
        (STEMS.replace("kala,C", ",C"), "stems.csv:2, column A (form): error: this entry has no form"),
        (STEMS.replace("CL", "CL,PL"), "stems.csv:4, column D: error: this cell stands under no heading"),
        (STEMS.replace("CL", '"CL'), "stems.csv:4, column C (gloss): error: the quotes"),
        (STEMS.replace("form", "lexeme"), "stems.csv:1: error: no column is headed 'form'"),
        (STEMS.replace("gloss", "gloss,Form"), "column D: error: two columns are headed 'form'"),
        ("", "no column is headed"),
        (b"PK\x03\x04broken", "this workbook is damaged"),
    ],
)
def test_a_mistake_is_told_at_its_cell(stems, message):
    assert message in error_of(describe(stems))


def test_other_columns_are_fields_or_notation():
    stems = "form,class,gloss,Noun class,weight,<weight>,@flags@\n0,Case,,3,7,1.5,'@P.A.B@\n"
    [entry] = entries_of(describe(stems))
    assert entry.form == ""
    assert entry.extras.fields == (("noun_class", "3"), ("weight", "7"))
    assert entry.extras.cost == 1500
    assert list(map(str, entry.extras.flags)) == ["@P.A.B@"]


def test_the_statements_are_written_as_they_are_read_and_from_is_still_a_name():
    text = (
        'extend derivational lexicon from from "a b.xlsx" sheet "N"\n\n'
        "lexicon from {\n  a  End\n}\n\n"
        'spec "T" from "t.csv" derive never in order known to fail\n'
    )
    parsed = parse(Source("x", text))
    assert not parsed.diagnostics
    assert written(parsed.description) == text


def test_a_loader_sees_a_table_come_and_change():
    file = describe(clause='"later.csv"')
    assert "there is no file 'later.csv'" in error_of(file)
    loader = Loader()
    loader.parsed(file)
    for stems, count in [(STEMS, 3), (STEMS + "sana,Case,N(sana)\n", 4)]:
        assert not loader.is_stale()
        save("later.csv", stems)
        assert loader.is_stale()
        loader = loader.renewed()
        assert len(loader.compiled(file).description.all(Lexicon)[-1].entries) == count


def test_an_unchanged_table_gives_the_very_same_lexicon():
    file = describe()
    loader = Loader()
    before = loader.parsed(file).description.statements[-1]
    assert loader.renewed().parsed(file).description.statements[-1] is before


def test_a_built_file_needs_no_table(cli):
    assert cli("build", describe(), "-o", "g.tlx").exit_code == 0
    Path("stems.csv").unlink()
    assert workbench.load("g.tlx").synthesize("N(kala) SG GEN") == ["kalan"]


def test_a_workbook_gives_the_same_entries_from_the_cache_too():
    file = workbook(merge="B3:B4", Nouns=[["Stems"], *ROWS[:2], ["tälo", None, "N(tälo)"], ROWS[3]])
    assert columns_of(file) == ENTRIES
    assert columns_of(file) == ENTRIES


def test_one_of_several_sheets_must_be_named():
    assert "several sheets: 'A', 'B'" in error_of(workbook(A=[["notes"]], B=ROWS))
    assert columns_of(describe(clause='"w.xlsx" sheet "b"')) == ENTRIES
    assert "has no sheet 'C'" in error_of(describe(clause='"w.xlsx" sheet "C"'))


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("=A1", "a formula with no stored value"),
        (datetime.date(2024, 3, 1), "as the date or time 2024-03-01"),
        (1.5, "as the number 1.5"),
        (True, "as the truth value TRUE"),
    ],
)
def test_a_cell_that_is_not_text_is_refused(value, message):
    error = error_of(workbook(A=[ROWS[0], ["kala", "Case", value]]))
    assert "w.xlsx:2, column C (gloss)" in error
    assert message in error


def test_a_formula_gives_its_stored_value():
    file = workbook(A=[ROWS[0], [0, "Case", "=A1"]])
    with zipfile.ZipFile("w.xlsx") as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile("w.xlsx", "w") as archive:
        for name, data in members.items():
            before, cell, after = data.partition(b'<c r="C2">')
            if cell:
                data = before + b'<c r="C2" t="str"><f>A1</f><v>N(x)</v></c>' + after.partition(b"</c>")[2]
            archive.writestr(name, data)
    assert columns_of(file) == [("", "Case", "N(x)")]


def test_a_date_in_a_field_gets_a_warning_that_can_be_silenced():
    file = workbook(A=[[*ROWS[0], "heard"], [*ROWS[1], datetime.date(2024, 3, 1)]])
    assert [warning.code for warning in workbench.load(file).warnings] == ["converted-cell"]
    assert not workbench.load(describe(clause='"w.xlsx" // allow converted-cell')).warnings


def test_an_oversized_workbook_is_refused(monkeypatch):
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 1000)
    assert "unpacks to more than the limit" in error_of(workbook(Large=ROWS))


def outcomes(cli, table):
    save("t.csv", table)
    result = cli("test", describe(more='spec "T" from "t.csv"\n'), "--format", "json")
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.mark.parametrize(
    "table",
    [
        "head,SG GEN,PL NOM,PL GEN,SG NOM\nN(kala),kalan,kalat / kalas,-,\n",
        'Nouns\n\n,SG GEN,PL NOM,PL GEN\nN(kala),kalan,"kalas,\nkalat",—\n',
        "Nouns, all\nLemma;GEN.SG;PL NOM;SG NOM\nkala;kalan;kalat, ...;*kalo\n",
        "sg gen,Pl Gen,lemma,sg nom,// note\nkalan,-,kala,kala,fish\n",
    ],
)
def test_each_filled_cell_is_a_test(cli, table):
    assert [outcome["status"] for outcome in outcomes(cli, table)] == ["passed"] * 3


@pytest.mark.parametrize(
    ("heading", "row", "message"),
    [
        ("PL NOM", "N(kala),kalat", "kalas"),
        ("SG GEN", "N(kala),-", "kalan"),
        ("SG GEM", "N(kala),-", "no gloss has the tag 'GEM'"),
        ("SG GEN", "N(kalo),-", "no entry has the lemma 'kalo'"),
    ],
)
def test_a_wrong_cell_fails(cli, heading, row, message):
    [outcome] = outcomes(cli, f"head,{heading}\n{row}\n")
    assert (outcome["status"], outcome["file"], outcome["line"]) == ("failed", "t.csv", 2)
    assert message in outcome["message"]


def test_a_column_of_notes_is_told_how_to_be_one(cli):
    [outcome] = outcomes(cli, "lemma,English\nkala,fish\n")
    assert outcome["message"] == (
        "no gloss has the tag 'English'. If this is a column of notes, start its heading with //."
    )


def test_a_lemma_is_not_taken_for_the_corner(cli):
    found = outcomes(cli, ",SG NOM\nword,word\nkala,kala\n")
    assert [(each["line"], each["column"], each["passed"]) for each in found] == [(2, 2, False), (3, 2, True)]


def test_a_failure_names_its_cell_and_update_leaves_the_table(cli):
    table = save("t.csv", "head,SG NOM,SG GEN\nN(kala),kala,kalo\n")
    result = cli("test", describe(more='spec "T" from "t.csv"\n'), "--update", "--yes")
    assert result.exit_code == 1
    assert "t.csv:2, column C (SG GEN): T: synthesizer>>N(kala) SG GEN" in result.output
    assert table.read_text() == "head,SG NOM,SG GEN\nN(kala),kala,kalo\n"


@pytest.mark.parametrize(
    ("mark", "stem", "ending", "headings"),
    [
        ("<", "a<n>", "<pl><gen>", "<pl><gen>,pl gen,gen pl"),
        ("+", "a+N", "+Pl+Gen", "'+Pl+Gen,Pl Gen,Gen Pl"),
    ],
)
def test_headings_in_a_notation_with_marks(cli, mark, stem, ending, headings):
    save("t.csv", f",{headings}\n{stem},as,as,as\n")
    text = (
        f'join glosses with ""\nsplit glosses at "{mark}"\nalphabet {{ a s }}\nstart R\n'
        f'lexicon R {{ a E "{stem}" }}\nlexicon E {{ s End "{ending}" }}\nspec "T" from "t.csv"\n'
    )
    assert cli("test", save("g.tlm", text)).output.startswith("3 passed")
