"""A file as people save it gives the same result as a clean one, or a message that names the cause."""

import unicodedata

import pytest

from workbench.formats.wordlists import read_wordlist
from workbench.model.diagnostics import DescriptionError, Report
from workbench.model.source import Source

SAVINGS = {
    "with a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "as Notepad's Unicode": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "as UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "as Windows-1252": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "decomposed, with old Mac line ends": lambda text: (
        unicodedata.normalize("NFD", text).replace("\n", "\r").encode()
    ),
}
FILES = {
    "g.tlm": 'alphabet { t h é s }\nstart L\nlexicon L {\n  thé End "N(thé) SG"\n}\n',
    "spec.tlm": 'use "g.tlm"\nrecognizer>>thé\nthé N(thé) SG\n',
    "words.txt": "thé\n",
    "list.csv": "form,lemma,tags\nthés,thé,N PL\n",
    "list.dela": "thés,thé.N:PL\n",
    "words.flat": "thé \t\tthé\tN SG\n",
    "r.twol": 'Alphabet t h é ;\nRules\n"Accent" é => h _ ;\n',
    "l.lexc": "LEXICON Root\nthé+N:thé # ;\n",
    "t.yaml": "Tests:\n  Nouns:\n    thé+N: thé\n",
    "k.rul": 'ALPHABET t h é\nNULL 0\nANY @\nBOUNDARY #\nRULE "All" 1 4\nt h é @\nt h é @\n1: 1 1 1 1\nEND\n',
    "k.lex": 'LEXICON INITIAL\nthé # "thé+N"\nEND\n',
    "k.rec": "thé\nthé thé+N\n",
}


@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS.keys())
def test_every_kind_of_file_in_every_encoding(cli, write, save):
    for name, text in FILES.items():
        write(name, save(text))

    def output(command, stdin=None):
        result = cli(*command.split(), stdin=stdin)
        assert result.exit_code == 0, result.output
        return result.stdout

    output("build words.flat -o flat.tlx")
    output("import hfst r.twol l.lexc t.yaml -o hfst")
    output("import kimmo k.rul k.lex k.rec -o kimmo")
    for description in ("g.tlm", "flat.tlx"):
        assert "N(thé) SG" in output(f"recognize {description}", stdin=save(FILES["words.txt"]))
    for description in ("hfst", "kimmo"):
        assert "thé+N" in output(f"recognize {description} thé")
    for specs in ("spec.tlm", "hfst", "kimmo"):
        assert "1 passed" in output(f"test {specs}")
    for name in ("list.csv", "list.dela"):
        assert 'thés  End  "N(thé) PL"' in output(f"induce g.tlm {name}")


def read(text):
    report = Report()
    forms = read_wordlist(Source("list", text), report)
    return [row.form for row in forms], [(each.span.line, each.message) for each in report.diagnostics]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Nouns\t\t", "it has no lemma and no part of speech"),
        ("Nouns", "it has too few parts"),
        ("\tcat\tN PL", "it has no form"),
        ("cats\tcat\t", "it has no part of speech"),
        ("cats\tcat\t\x1b[32mN PL\x1b[0m", "U+001B"),
        ('cats\tcat\t"N PL\nsee\tthe\tnote"', "has a line break in it"),
    ],
)
def test_a_bad_row_of_a_word_list_has_its_cause_named_and_is_not_read(row, cause):
    forms, [(line, message)] = read(f"ox\tox\tN SG\n{row}\noxen\tox\tN PL\nox's\tox\tN GEN\n")
    assert (forms, line) == (["ox", "oxen", "ox's"], 2)
    assert cause in message


def test_quotation_marks_that_are_words_join_no_lines():
    assert read('"\tquote\tP\n5"\tinch\tP\n"\tquote\tP\n') == (['"', '5"', '"'], [])


@pytest.mark.parametrize(("names", "missing"), [("lemma,pos,tags", "form"), ("Word,POS,Features", "lemma")])
def test_a_missing_column_is_named(names, missing):
    with pytest.raises(DescriptionError, match=f"no column is named {missing}"):
        read(f"{names}\nbox,N,SG\nbox,N,PL\n")


def test_a_column_of_remarks_is_not_taken_for_tags_in_silence():
    assert read("ox\tox\tN\tSG\noxen\tox\tN\tPL\n") == (["ox", "oxen"], [])
    _, [(line, message)] = read("ox\tox\tN SG\noxen\tox\tN PL\tchecked\n")
    assert (line, message.split(",")[0]) == (2, "'checked' is read as a tag")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"```yaml\n{FILES['t.yaml']}```\n", "Markdown's fence"),
        ("Tests:\n  Nouns:\n\tthé+N: thé\n", "line 3 is indented with a tab"),
    ],
)
def test_what_spoils_yaml_is_named(cli, write, text, cause):
    files = [write(name, FILES[name]) for name in ("r.twol", "l.lexc")]
    assert cause in cli("import", "hfst", *files, write("t.yaml", text), "-o", "out").stderr


def test_a_no_break_space_in_a_root_of_a_flat_file(cli, write):
    result = cli("build", write("w.flat", "ad hoc \t\tad\u00a0hoc\tA\n"), "-o", "w.tlx")
    assert "Type one plain space" in result.stderr
