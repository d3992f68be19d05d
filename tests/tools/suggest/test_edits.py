"""Each kind of edit, how it is written into the file, and what the command says."""

import json
from pathlib import Path

import pytest

from workbench.tools.suggest import deadline

ALPHABET = "alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z +:0 }\n"
SETS = "set Vowel = a e i o u\nset Consonant = b c d f g h j k l m n p q r s t v w x z\n"
LEXICON = """
start Nouns
lexicon Nouns {
  day   Number  "N(day)"
  spy   Number  "N(spy)"  // a comment
  city  Number  "N(city)"
  mud   Mass    "N(mud)"
}
lexicon Number {
  0   End  "SG"
  +s  End  "PL"
}
lexicon Mass { 0 End "SG" }
"""


@pytest.fixture(autouse=True)
def _no_time_limit(monkeypatch):
    monkeypatch.setattr(deadline, "clock", lambda: 0.0)


def generated(words):
    pairs = (word.split("=") for word in words.split())
    return "".join(f"generator>>{lexical}\n{surfaces.replace(',', chr(10))}\n" for lexical, surfaces in pairs)


EDITS = {
    "an open side": (
        'rule "T" { t:0 <=> _ # }\nrule "N" {\n  n:m <=> _ +: t  // before t\n}\n',
        "an+t=am an+ta=amta an+a=ana",
        "  n:m <=> _ +: t:  // before t\n",
    ),
    "a set for a letter": (
        'rule "E" {\n  e:0 <=> _ +: i\n}\n',
        "hope+ing=hoping hope+ed=hoped use+able=usable hope+s=hopes",
        "  e:0 <=> _ +: Vowel\n",
    ),
    "a narrower context": (
        'rule "Y" {\n  y:i <=> _ +:\n}\n',
        "spy+ed=spied try+ed=tried play+ed=played toy+ed=toyed",
        "  y:i <=> Consonant _ +:\n",
    ),
    "an exception": (
        'rule "Y" {\n  y:i <=> Consonant _ +:  // as in spied\n  accept spy+ed spied\n}\n',
        "spy+ing=spying dry+ness=driness dry+ish=dryish rely+able=reliable",
        "  y:i <=> Consonant _ +:  // as in spied\n  except _ +: i\n  accept",
    ),
    "a new context": (
        'rule "E" {\n\te:0 <=> _ +: e d #\n}\n',
        "hope+ed=hoped true+ly=truly due+ly=duly safe+ly=safely hope+s=hopes sue+s=sues",
        "\te:0 <=> _ +: e d #\n\t        ",
    ),
    "a stronger operator": ('rule "D" { d:t => _ # }\n', "rad=rat rad+a=rada", 'rule "D" { d:t <=> _ # }\n'),
    "a weaker operator": (
        'rule "D" { d:t <=> _ # }\n',
        "rad=rat,rad rad+a=rada",
        'rule "D" { d:t => _ # }\n',
    ),
    "a choice in a definition": (
        'define Hiss = s | z  // so far\nrule "E" { +:e <=> Hiss _ s # }\n',
        "bus+s=buses fox+s=foxes cat+s=cats",
        "define Hiss = s | z | x  // so far\n",
    ),
    "a value of a variable": (
        'rule "G" {\n  +:C <=> Vowel C _ Vowel\n  where C in (p t)\n}\n',
        "stop+ed=stopped beg+ed=begged beg+s=begs",
        "  where C in (p t g)\n",
    ),
    "a letter of the alphabet": ("", "café+s=cafés", "+:0 é }\n"),
    "an optional rule": ("", "rad=rad,rat bad=bad,bat rad+a=rada dan=dan", "  d:t => _ #\n"),
    "a rule in a later stage": (
        'stage "Late" {\n  rule "K" { c:k <=> _ a }\n}\n',
        "ca+d=kat cad+a=kada",
        '  rule "K" { c:k <=> _ a }\n\n  rule "Devoicing" {\n    d:t <=> _ #\n  }\n}\n',
    ),
    "a rule in an earlier stage": (
        'rule "N" {\n  n:m <=> _ +: p\n}\nstage "Late" {\n  rule "M" { m:0 <=> _ m }\n}\n',
        "in+pa=impa in+ba=imba in+ta=inta an+ma=ama inba=inba",
        "  n:m <=> _ +: Labial\n",
    ),
}


@pytest.mark.parametrize("name", EDITS)
def test_the_smallest_edit_is_written_in_the_layout_of_the_file(name, cli, write):
    rules, words, expected = EDITS[name]
    file = write("grammar.tlm", ALPHABET + SETS + rules + generated(words))
    assert cli("suggest", file, "--apply").exit_code == 0
    assert expected in Path(file).read_text("utf-8")
    assert cli("test", file).exit_code == 0


@pytest.mark.parametrize(
    ("spec", "line"),
    [
        ("recognizer>>muds\nmud+s N(mud) PL\n", '  mud   Number  "N(mud)"\n'),
        ("synthesizer>>N(mud) PL\nmuds\n", '  mud   Number  "N(mud)"\n'),
        ("recognizer>>spys *** NONE ***\n", '  spy   Mass    "N(spy)"  // a comment\n'),
    ],
)
def test_an_entry_gets_another_class(spec, line, cli, write):
    file = write("grammar.tlm", ALPHABET + LEXICON + spec)
    assert cli("suggest", file, "--apply").exit_code == 0
    assert line in Path(file).read_text("utf-8")


def test_an_entry_of_a_table_is_left_to_the_author(cli, write):
    table = write("stems.tsv", "form\tclass\tgloss\nsand\tMass\tN(sand)\n")
    text = ALPHABET + LEXICON.replace("start Nouns", 'start Nouns | More\nlexicon More from "stems.tsv"')
    result = cli("suggest", write("grammar.tlm", f"{text}recognizer>>sands\nsand+s N(sand) PL\n"), "--apply")
    assert "sand might take the class Number, but it comes from a table" in result.output
    assert (result.exit_code, "Mass" in table.read_text("utf-8")) == (1, True)


def test_a_class_that_would_lose_the_right_form_is_not_advised(cli, write):
    write("stems.tsv", "form\tclass\tgloss\nsand\tNumber\tN(sand)\n")
    write("forms.csv", "head,PL,Meaning\nN(sand),sands,grit\n")
    text = ALPHABET.replace("+:0", "+:0 +:e") + LEXICON
    text = text.replace("start Nouns", 'start Nouns | More\nlexicon More from "stems.tsv"')
    output = cli("suggest", write("grammar.tlm", f'{text}spec "T" from "forms.csv"\n')).output
    assert "might take the class" not in output
    assert "Note: no gloss has the tag 'Meaning'. If this is a column of notes" in output


def test_a_class_may_lose_a_wrong_form_beside_an_irregular_one(cli, write):
    irregular = 'extend lexicon Nouns { dayen End "N(day) PL" }\nsynthesizer>>N(day) PL\ndayen\n'
    file = write("grammar.tlm", ALPHABET + LEXICON + irregular)
    assert cli("suggest", file, "--apply").exit_code == 0
    assert '  day   Mass    "N(day)"\n' in Path(file).read_text("utf-8")


def test_a_file_that_names_a_table_can_be_edited(cli, write):
    write("stems.tsv", "form\tclass\tgloss\nsand\tMass\tN(sand)\n")
    text = ALPHABET + LEXICON.replace("start Nouns", 'start Nouns | More\nlexicon More from "stems.tsv"')
    specs = "recognizer>>sand\nsand N(sand) SG\nrecognizer>>muds\nmud+s N(mud) PL\n"
    assert cli("suggest", write("grammar.tlm", text + specs), "--apply").exit_code == 0


SPIES = "recognizer>>spies\nspy+s N(spy) PL\nrecognizer>>spys *** NONE ***\nsynthesizer>>N(day) PL\ndays\n"


def test_it_shows_the_changed_words_and_writes_nothing_unasked(cli, write):
    text = ALPHABET + SETS + LEXICON + SPIES
    file = write("grammar.tlm", text)
    result = cli("suggest", file)
    assert "+  y:i <=> Consonant _ +:" in result.output
    assert "citys → cities" in result.output
    assert Path(file).read_text("utf-8") == text


def test_a_failing_test_points_to_it(cli, write):
    assert "workbench suggest" in cli("test", write("grammar.tlm", ALPHABET + generated("rad=rat"))).stderr
    assert (
        "workbench suggest" not in cli("test", write("grammar.tlm", ALPHABET + generated("rad=rad"))).stderr
    )


def test_pasting_the_telling_word_chooses_the_rival(cli, write):
    text = ALPHABET + SETS + LEXICON + SPIES
    file = write("grammar.tlm", text)
    best, rival, *_ = json.loads(cli("suggest", file, "--format", "json").stdout)["proposals"]
    assert best["telling_word"] is None
    write("grammar.tlm", f"{text}{rival['telling_word']['rival']}\n")
    [chosen, *_] = json.loads(cli("suggest", file, "--format", "json").stdout)["proposals"]
    assert chosen["patch"] == rival["patch"] != best["patch"]


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8-sig", "\r\n"), ("utf-16", "\r"), ("utf-8", "\n")])
def test_the_encoding_and_line_ends_are_kept(encoding, line_end, cli, tmp_path):
    def saved(text):
        return text.replace("\n", line_end).encode(encoding)

    specs = "// cafe\u0301\n" + generated("rad=rat rad+a=rada").rstrip()
    file = tmp_path / "grammar.tlm"
    file.write_bytes(saved(ALPHABET + specs))
    assert cli("suggest", file, "--apply").exit_code == 0
    assert file.read_bytes() == saved(f'{ALPHABET}\nrule "Devoicing" {{\n  d:t <=> _ #\n}}\n{specs}')


@pytest.mark.parametrize(
    ("spec", "reason"),
    [
        (generated("go+ed=went"), "went is too unlike go+ed"),
        ("recognizer>>cats\ncat+s N(cat) PL\n", "the lexicon has no entry for cat"),
        (generated("day+s=daiz day+s=days"), "No edit was found for 1 failing case"),
    ],
)
def test_it_says_so_when_it_finds_nothing(spec, reason, cli, write):
    text = ALPHABET + LEXICON + spec
    file = write("grammar.tlm", text)
    result = cli("suggest", file, "--apply")
    assert (result.exit_code, Path(file).read_text("utf-8")) == (1, text)
    assert reason in result.output


def test_it_says_so_when_time_runs_out(cli, write, monkeypatch):
    ticks = iter(range(0, 10**6, 100))
    monkeypatch.setattr(deadline, "clock", lambda: next(ticks))
    result = cli("suggest", write("grammar.tlm", ALPHABET + generated("rad=rat")))
    assert "No edit was found in the time allowed" in result.output


def test_specs_that_were_not_named_still_guard(cli, write):
    write("grammar/rules.tlm", ALPHABET + SETS)
    write("grammar/specs/old.tlm", 'use ".."\n' + generated("play+ed=played toy+ed=toyed"))
    new = write("grammar/specs/new.tlm", 'use ".."\n' + generated("spy+ed=spied"))
    assert "+  y:i <=> Consonant _ +:" in cli("suggest", new).output


def test_a_shipped_language_is_never_edited(cli, write):
    rules = Path(__file__).parents[3] / "languages" / "tutorial" / "rules.tlm"
    before = rules.read_bytes()
    result = cli("suggest", write("mine.tlm", "use tutorial\n" + generated("panic+ed=panicked")), "--apply")
    assert (result.exit_code, rules.read_bytes()) == (2, before)
    assert "shipped language" in result.output
