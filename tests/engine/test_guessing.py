"""Guessing: a stem that the lexicon lacks takes the classes of the words of its shape, by the same rules."""

import json
import pickle

import pytest

import workbench

WORDS = """
alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z +:0 "^":0 }
spellings { capitals }
rule "Epenthesis" { +:e <=> [x | y:i] _ s # }
rule "Y to i" { y:i <=> [p | r] _ +: }
rule "Doubling" { "^":p <=> p _ +: e }
start Stems
lexicon Stems {
  cat     Number  "N(cat)"  note=pet
  fox     Number  "N(fox)"
  spy     Number  "N(spy)"
  dog     Number  "N(dog)"
  fireman End     "N(fireman) SG"
  firemen End     "N(fireman) PL"
  postman End     "N(postman) SG"
  postmen End     "N(postman) PL"
  music   End     "N(music) SG"
  walk    Tense   "V(walk)"
  talk    Tense   "V(talk)"
  kick    Tense   "V(kick)"
  stop^   Tense   "V(stop)"
  chop^   Tense   "V(chop)"
}
lexicon Number {
  0   End  "SG"
  +s  End  "PL"
}
lexicon Tense {
  0    End  "INF"
  +ed  End  "PAST"
}
tags as ud {
  N -> NOUN
  V -> VERB
  PL -> Number=Plur
}
"""


@pytest.fixture(params=["words.tlm", "words.tlx"])
def words(request, write, cli):
    write("words.tlm", WORDS)
    if request.param.endswith(".tlx"):
        assert cli("build", "words.tlm", "-o", request.param).exit_code == 0
    return workbench.load(request.param)


def test_a_new_lemma_inflects_like_the_words_of_its_shape(words):
    assert words.inflect("wug", "N PL", guess=True) == ["wugs"]
    assert words.inflect("blox", "N PL", guess=True) == ["bloxes"]
    assert words.inflect("snowman", "N PL", guess=True) == ["snowmen"]
    assert words.inflect("glop", "V PAST", guess=True) == ["glopped"]
    assert words.inflect("glalk", "V PAST", guess=True) == ["glalked"]
    assert words.inflect("cat", "V PAST", guess=True) == ["cated"]
    assert "wugs" in [form.surface for form in words.paradigm("wug", guess=True)]


def test_a_new_word_is_read_back_through_the_rules(words):
    assert "N(zarpy) PL" in [analysis.gloss for analysis in words.recognize("zarpies", guess=True)]
    first = words.recognize("Glopped", guess=True)[0]
    assert (first.lexical, first.gloss, first.lemma, first.root) == (
        "glop^+ed",
        "V(glop) PAST",
        "glop",
        "glop",
    )
    assert (first.upos, first.fields, first.derived, first.guessed) == ("VERB", (), False, True)
    assert pickle.loads(pickle.dumps(first)).guessed
    assert words.lemmatize("snowmen", guess=True) == "snowman"
    assert words.lemmatize("glopped", pos="NOUN", guess=True) == "glopped"


def test_a_loanword_may_have_a_letter_that_the_alphabet_lacks(load):
    words = load(WORDS)
    assert words.inflect("smørbox", "N PL", guess=True) == ["smørboxes"]
    assert "N(smørbox) PL" in [analysis.gloss for analysis in words.recognize("smørboxes", guess=True)]
    assert words.recognize("кошки", guess=True) == words.inflect("кошка", "N PL", guess=True) == []


def test_nothing_is_guessed_unasked_or_of_a_known_word(words):
    assert words.recognize("wugs", guess=True)
    assert (words.recognize("wugs"), words.paradigm("wug"), words.inflect("wug", "PL")) == ([], [], [])
    assert words.recognize("cats", guess=True) == words.recognize("cats")
    assert words.inflect("music", "N PL", guess=True) == []
    assert "music" not in [analysis.lemma for analysis in words.recognize("musics", guess=True)]
    assert words.recognize("4x4", guess=True) == words.recognize("", guess=True) == []
    assert words.inflect("", "N PL", guess=True) == []


def test_the_commands_mark_what_is_guessed(cli, write):
    path = write("words.tlm", WORDS)
    assert cli("recognize", path, "glopped", "--guess").output.startswith(
        "glop^+ed  V(glop) PAST  [guessed]\n"
    )
    assert cli("inflect", path, "wug", "PL", "--guess").output == "wugs  [guessed]\n"
    assert cli("lemmatize", path, "glopped", "--guess").output == "glop\t[guessed]\n"
    assert "N(wug) PL  [guessed]" in cli("paradigm", path, "wug", "--guess").output

    def answer(*arguments):
        return json.loads(cli(*arguments, "--guess", "--format=json").stdout)

    assert answer("recognize", path, "wugs")["analyses"][0]["guessed"] is True
    assert answer("inflect", path, "wug", "PL") == {"input": "wug\tPL", "surfaces": ["wugs"], "guessed": True}
    assert answer("lemmatize", path, "cats") == {"input": "cats", "lemma": "cat"}


def test_a_guess_takes_prefixes_obeys_flags_and_keeps_the_shape_of_glosses(load):
    language = load("""
        alphabet { a b i k m o t u v w }
        join glosses with ""
        split glosses at "<"
        start Prefixes
        lexicon Prefixes {
          m   Stems  "<sg>"  @P.Class.1@
          wa  Stems  "<pl>"  @P.Class.1@
          vi  Stems  "<pl>"  @P.Class.7@
        }
        lexicon Stems { toto End "toto<n>" @R.Class.1@ }
    """)
    assert [analysis.gloss for analysis in language.recognize("wabubu", guess=True)] == ["<pl>bubu<n>"]
    assert language.recognize("vibubu", guess=True) == []
    assert language.inflect("bubu", "pl", guess=True) == ["wabubu"]


def test_the_word_grammar_judges_a_guess_and_its_tree_has_the_new_stem(load):
    language = load("""
        alphabet { a c d e g s t u w +:0 }
        start STEM
        lexicon STEM { cat Ending "N(cat)" }
        class Ending = PLURAL | PAST
        lexicon PLURAL { +s End "PL" }
        lexicon PAST { +ed End "PAST" }
        word Word -> STEM PLURAL
    """)
    assert [str(each.tree) for each in language.recognize("wugs", guess=True)] == [
        "(Word (STEM wug) (PLURAL +s))"
    ]
    assert language.recognize("wuged", guess=True) == []
    assert language.inflect("wug", "PAST", guess=True) == []


def test_a_large_lexicon_gives_its_closed_classes_no_new_words(load):
    stems = [f"{a}{b}{c}" for a in "bcdfghjklmn" for b in "bcdfghjklmn" for c in "bcdfghjklmn"]
    nouns = "\n".join(f'{stem} End "N({stem})"' for stem in stems)
    language = load(
        "alphabet { a b c d e f g h i j k l m n o }\nstart Stems\nlexicon Stems {\n"
        f'{nouns}\nao End "P(ao)"\neao End "P(eao)"\n}}'
    )
    assert [analysis.gloss for analysis in language.recognize("iao", guess=True)] == ["N(iao)"]
