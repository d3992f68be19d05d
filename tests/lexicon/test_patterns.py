"""Patterns give the words that their rows describe, and every tool speaks of what the author wrote."""

import itertools
import json
import re
from pathlib import Path

import pytest
from support.dictionaries import dictionary

import workbench
from workbench.model.lexicon import Entry
from workbench.tools.editing.changes import ChangeRequest, plan_change, save_change
from workbench.tools.editing.effects import effect_of
from workbench.tools.editing.project import Project

HEAD = """
alphabet { a b c d e g i k l m n ng o r s t u x y z - +:0 }
set C = b c d g k l m n ng r s t
set V = a e i o u
start W
"""
A_AND_B = """
lexicon A {
  a End "A1" f=1
  e End "A2" f=2
}
lexicon B {
  x End "B1" f=1
  y End "B2" f=2,3
  z End "B3"
}
"""
STEMS = """
lexicon Stem {
  buku  End  "N(buku)"
  ngiti End  "N(ngiti)"
  anak  End  "N(anak)"
}
"""


@pytest.fixture
def words(write):
    """Each word of a description with its gloss."""

    def words(text):
        _, listed = dictionary(write("grammar.tlm", HEAD + text))
        return {f"{surface} {analysis.gloss}".strip() for surface, analysis in listed}

    return words


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("A B", "ax ay az ex ey ez"),
        ("A? [b]", "b ab eb"),
        ("[b] (A | [c] [d])", "ba be bcd"),
        ("A A", "aa ae ea ee"),
        ("A copy(A)", "aa ee"),
        ("copy(A) [b] A", "aba ebe"),
        ("A copy(A) | A [b] A", "aa ee aba abe eba ebe"),
        ("B[f=1]", "x"),
        ("B[f=1,3]", "x y"),
        ("B[f!=1]", "y z"),
        ("B[f=2 f=3]", "y"),
        ("A B\n agree f", "ax az ey ez"),
        (
            "A [b]? B B\n agree f",
            " ".join(
                f"{a}{b}{c}{d}" for a, x in ("ax", "ey") for b in ("", "b") for c in x + "z" for d in x + "z"
            ),
        ),
    ],
)
def test_a_row_gives_these_forms(row, expected, words):
    found = words(f"pattern W {{\n {row}\n}}{A_AND_B}")
    assert {word.split()[0] for word in found} == set(expected.split())


def test_repeated_slots(load):
    language = load(f"{HEAD}pattern W = [b] (A copy(A))+ B*{A_AND_B}")
    for letters in itertools.chain.from_iterable(itertools.product("aex", repeat=n) for n in range(6)):
        word = "b" + "".join(letters)
        assert bool(language.recognize(word)) == bool(re.fullmatch("b(aa|ee)+x*", word)), word


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (
            'Stem [- "PL"] copy(Stem)',
            {"buku-buku N(buku) PL", "ngiti-ngiti N(ngiti) PL", "anak-anak N(anak) PL"},
        ),
        ("copy(Stem, C V) Stem", {"bubuku N(buku)", "ngingiti N(ngiti)"}),
        ("Stem copy(Stem, ... V C)", {"anakak N(anak)"}),
        ("Stem copy(Stem, a n)", {"anakan N(anak)"}),
        (
            'divide Stem into C+ | ...\n Stem.1 [um "AV"] Stem.2',
            {"bumuku N(buku) AV", "ngumiti N(ngiti) AV"},
        ),
        ('divide Stem into V | ...\n copy(Stem.2) [0 "X"] copy(Stem.1) gloss(Stem)', {"naka X N(anak)"}),
    ],
)
def test_copies_and_infixes(row, expected, words):
    assert words(f"pattern W {{\n {row}\n}}{STEMS}") == expected


def test_a_loop_between_the_pieces_of_a_stem(load):
    language = load(f"{HEAD}pattern W = Stem [x]* copy(Stem){STEMS}")
    assert [each.lemma for each in language.recognize("bukuxxxbuku")] == ["buku"]
    assert not language.recognize("bukuxanak")


def test_a_slot_goes_through_continuation_classes_and_an_entry_leads_to_a_pattern(words):
    text = """
        lexicon W { t Inner "T" }
        pattern Inner = Stem copy(Stem)? [z "Z"]
        lexicon Stem { ba Number "N(ba)" }
        class Number = End | Plural
        lexicon Plural { +s End "PL" }
    """
    assert words(text) == {"tbaz T N(ba) Z", "tbasz T N(ba) PL Z", "tbabaz T N(ba) Z", "tbabasz T N(ba) PL Z"}


def test_agreement_reaches_into_inner_patterns_and_ends_with_its_own(words):
    text = "pattern W = Pair A\npattern Pair {\n A Last\n agree f\n}\npattern Last = B[f=1,2]" + A_AND_B
    assert {word.split()[0] for word in words(text)} == {"axa", "axe", "eya", "eye"}


def test_a_pattern_may_end_in_itself(load):
    language = load(f"{HEAD}pattern W {{\n A B W?\n agree f\n}}{A_AND_B}")
    assert language.recognize("axeyaz")
    assert not language.recognize("axex")


def test_joined_pieces_keep_their_weights_flags_and_fields(load):
    language = load(
        HEAD
        + """
        pattern W = Root.1 Melody Root.2 Ending
        lexicon Root { k|t End "V(kt)" <1> source=notes }
        lexicon Melody {
          a End "ACT" <2> @P.Voice.Act@
          u End "PASS"
        }
        lexicon Ending { +i End "IMP" @R.Voice.Act@ }
        """
    )
    [analysis] = language.recognize("kati")
    assert (analysis.lemma, analysis.pos, analysis.weight) == ("kt", "V", 3)
    assert dict(analysis.fields) == {"source": "notes"}
    assert not language.recognize("kuti")


def test_a_word_grammar_sees_the_written_lexicon_and_class(load):
    language = load(
        HEAD
        + """
        pattern W = Stem Stem [z]
        lexicon Stem {
          ba Count "N(ba)"
          ku Mass "N(ku)"
        }
        class Count = End
        class Mass = End
        template Count = <kind> = count
        template Mass = <kind> = mass
        word Word -> Stem_1 Stem_2 W
          <Stem_1 kind> = <Stem_2 kind>
        """
    )
    assert [word for word in ("babaz", "bakuz", "kukuz") if language.recognize(word)] == ["babaz", "kukuz"]


def test_the_word_pattern_is_still_free_as_a_name_a_form_and_a_result(cli, write):
    text = """
        alphabet { a e n p r t }
        start pattern
        lexicon pattern {
          pattern  agree  "N(pattern)"
        }
        class agree = End

        recognizer>>pattern

        pattern N(pattern)

        pattern Unused = "agree"
    """
    assert cli("test", write("old.tlm", text)).exit_code == 0


@pytest.mark.parametrize(
    ("row", "code", "marked"),
    [
        ("A Nope", "unknown-class", "Nope"),
        ("A (B", "syntax", "("),
        ("A | ", "syntax", "|"),
        ("A [b c]", "syntax", "[b c]"),
        ("A.0", "syntax", ".0"),
        ("A [q]", "unknown-symbol", "q"),
        ("copy(A, CV) A", "unknown-symbol", "CV"),
        ("copy(A, C ... V) A", "syntax", "C"),
        ("copy(W) A", "pattern-slot", "W"),
        ("A W B", "pattern-loop", "W"),
        ("A.1 B A.2", "entry-parts", "a"),
    ],
)
def test_a_mistake_is_shown_at_its_place(row, code, marked, mistakes):
    first = mistakes(f"{HEAD}pattern W = {row}{A_AND_B}")[0]
    assert (first.code, first.span.text) == (code, marked)


def test_too_many_entries_are_refused_at_the_pattern(mistakes):
    forms = ["".join(letters) for letters in itertools.product("bdgkl", repeat=5)]
    stems = "".join(f'{form} End "N({form})"\n' for form in forms)
    links = "".join(f"{form} End\n" for form in forms[:30])
    [error] = mistakes(f"{HEAD}pattern W = S L L copy(S)\nlexicon S {{\n{stems}}}\nlexicon L {{\n{links}}}")
    assert (error.code, error.span.text) == ("limit", "W")
    assert "2,812,500" in error.message


def test_patterns_that_double_at_each_level_are_refused(mistakes, monkeypatch):
    monkeypatch.setattr("workbench.lexicon.patterns.positions.MAX_STEPS", 5000)
    levels = "".join(f"pattern P{level} = P{level + 1}? P{level + 1}?\n" for level in range(40))
    [error] = mistakes(f"{HEAD}pattern W = P0 [b]\n{levels}pattern P40 = [a]")
    assert (error.code, error.span.text) == ("limit", "W")


@pytest.mark.parametrize("row", ['Stem ([- "PL"] copy(Stem))?', 'Stem | Stem [- "PL"]+ copy(Stem)'])
def test_a_guessed_stem_does_not_get_the_copy_of_another(row, cli, write):
    write("g.tlm", f"{HEAD}pattern W = {row}{STEMS}")
    assert cli("build", "g.tlm", "-o", "g.tlx").exit_code == 0
    for file in ("g.tlm", "g.tlx"):
        language = workbench.load(file)
        assert [each.gloss for each in language.recognize("kata", guess=True)] == ["N(kata)"]
        assert "N(kata) PL" not in [each.gloss for each in language.recognize("kata-buku", guess=True)]


@pytest.mark.parametrize(
    ("lexicon", "entry", "word", "count"),
    [
        ("Root", Entry("r|k|b", "End", "V(rkb)"), "rukkibtu", 20),
        ("Voice", Entry("i|i", "End", "OTHER"), "kitiba", 30),
    ],
)
def test_an_entry_is_added_as_written_and_its_words_are_foreseen(lexicon, entry, word, count, cli, write):
    assert cli("new", "verbs", "--from", "arabic").exit_code == 0
    project = Project(Path("verbs").resolve())
    block = project.snapshot().catalogue.blocks.for_new_entries(lexicon)
    change = plan_change(project, ChangeRequest(block.label, None, [entry]))
    effect = effect_of(change)
    assert (len(effect.gained), effect.lost) == (count, [])
    assert word in [each.surface for each in effect.gained]
    save_change(project, change)
    assert workbench.load("verbs").recognize(word)


def test_check_tells_of_a_misspelt_value_and_of_an_entry_that_no_row_takes(cli, write):
    output = cli("check", write("g.tlm", f"{HEAD}pattern W = A B[f=1,2,4]{A_AND_B}")).output
    assert "no entry of 'B' has f=4" in output
    assert re.search(r"left-out-entry\]\n.*z End", output)
    assert output.count("warning:") == 2


def test_why_names_the_entries_that_disagree(cli, write):
    output = cli("why", write("g.tlm", f"{HEAD}pattern W {{\n A [b] B\n agree f\n}}{A_AND_B}"), "aby").output
    assert "a A1 has f=1, but y B2 has f=2,3, and they must agree in W (g.tlm:7)" in output


def test_no_tool_shows_a_generated_name_and_the_built_file_agrees(cli, write, tmp_path):
    assert cli("new", "verbs", "--from", "swahili").exit_code == 0
    text = (tmp_path / "verbs/grammar.tlm").read_text("utf-8")
    write("changed.tlm", text.replace("Object? Root", "Root"))
    assert cli("build", "verbs", "-o", "verbs.tlx").exit_code == 0
    assert cli("dump", "verbs.tlx").stdout == cli("dump", "verbs").stdout
    assert cli("report", "verbs", "-o", "site").exit_code == 0
    outputs = [page.read_text("utf-8") for page in (tmp_path / "site").rglob("*.html")]
    for command in (
        ("why", "verbs", "ninakimpika"),
        ("why", "verbs.tlx", "hatusomia"),
        ("why", "verbs", "hatusomi", "--format", "json"),
        ("diff", "verbs", "changed.tlm"),
        ("diff", "changed.tlm", "verbs", "--format", "json"),
        ("export", "verbs", "--to", "lexc"),
    ):
        result = cli(*command)
        assert result.exit_code in (0, 1), result.output
        outputs.append(result.output)
    assert [found for output in outputs for found in re.findall(".{0,30}(?:⟨|u27e8)", output)] == []


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("Root.2 Root.2 Voice.2", "Root.2 Root.1 Voice.2", "Stem"),
        ("u|i  End", "u|a  End", "u|a PASS"),
        ("k|s|r  End", "k|s|b  End", "k|s|b V(ksr)"),
        ("+tu  End", "+u  End", "+u 1SG"),
    ],
)
def test_the_diff_blames_the_line_that_was_edited(old, new, cause, cli, write, tmp_path):
    assert cli("new", "old", "--from", "arabic").exit_code == 0
    write("new.tlm", (tmp_path / "old/grammar.tlm").read_text("utf-8").replace(old, new))
    found = json.loads(cli("diff", "old", "new.tlm", "--format", "json").stdout)
    assert [pattern["name"] for pattern in found["patterns"]] == [cause]


def test_the_diff_blames_a_line_that_a_block_of_tags_has_excluded(cli, write):
    old = """
    alphabet { a k l m t }
    start Word
    pattern Word = Stem copy(Stem)?
    lexicon Stem {
      kata  End  "N(kata)"
      mala  End  "N(mala) OLD"
      lam   End  "N(lam)"
    }
    """
    new = old.replace('kata  End  "N(kata)"', "") + "tags excluded { OLD }"
    found = json.loads(cli("diff", write("old.tlm", old), write("new.tlm", new), "--format", "json").stdout)
    stems = {pattern["name"]: pattern["stems"] for pattern in found["patterns"]}
    assert stems == {"kata N(kata)": ["kata"], "mala N(mala) OLD": ["mala"]}
