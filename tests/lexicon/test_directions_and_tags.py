"""Entries that hold in one direction, and tags that are hidden or optional."""

import pytest

import workbench
from workbench.engine import accelerator
from workbench.engine.synthesizer import Synthesizer
from workbench.runtime import built

GRAMMAR = """
alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z +:0 }
start Stems
lexicon Stems {
  color   Noun   "N(colour)"  for recognition
  colour  Noun   "N(colour)"
  colour  Noun   "N(hue)"  for generation
  dog     Noun   "N(dog) ANIMAL"
  hound   Noun   "N(dog) DIALECT RARE"
  dogg    Noun   "N(dog) ERR"
  dawg    Noun   "N(dog) OLD"
  ox      Lax    "N(ox)"  for recognition
}
lexicon Noun {
  0   End  "SG"
  +s  End  "PL"
  +z  End  "PL"  for recognition
  +n  End  "PL RARE OLD"
}
lexicon Lax { +s End "PL" }
tags hidden { DIA* RARE }
tags optional { ANIMAL RARE }
tags for recognition { ERR }
tags excluded { OLD }
"""


@pytest.fixture(params=["source", "source without C", "built", "built without C", "built twice"])
def language(request, write, cli, monkeypatch):
    path = write("grammar.tlm", GRAMMAR)
    if "without C" in request.param:
        monkeypatch.setattr(accelerator, "native", None)
        monkeypatch.setattr(built, "native", None)
    if "built" in request.param:
        cli("build", path, "-o", "once.tlx")
        path = "once.tlx"
    if "twice" in request.param:
        cli("build", path, "-o", "twice.tlx")
        path = "twice.tlx"
    return workbench.load(path)


def test_each_direction_has_its_entries_and_tags(language):
    analyses = {
        "colorz": ["N(colour) PL"],
        "colour": ["N(colour) SG"],
        "hounds": ["N(dog) PL"],
        "dog": ["N(dog) ANIMAL SG"],
        "dogg": ["N(dog) ERR SG"],
        "dawg": [],
        "dogn": [],
    }
    assert {word: [each.gloss for each in language.recognize(word)] for word in analyses} == analyses
    assert language.recognize("hounds")[0].tags == ("PL",)
    forms = {
        "N(colour) PL": ["colours"],
        "N(hue) SG": ["colour"],
        "N(dog) SG": ["dog", "hound"],
        "N(dog) ANIMAL SG": ["dog"],
        "N(dog) SG RARE": ["hound"],
        "N(dog) SG ANIMAL": [],
        "N(dog) DIALECT SG": [],
        "N(dog) ERR SG": [],
    }
    assert {gloss: language.synthesize(gloss) for gloss in forms} == forms
    assert [form.surface for form in language.paradigm("dog")] == ["dog", "dogs", "hound", "hounds"]
    assert language.inflect("colour", "PL") == ["colours"]
    assert language.lemmatize("colorz") == "colour"


def test_the_c_library_prints_no_hidden_tag(write, cli):
    cli("build", write("grammar.tlm", GRAMMAR), "-o", "once.tlx")
    printed = cli("recognize", "once.tlx", stdin="hounds\ncolour\n").stdout.split()
    assert " ".join(printed) == "recognizer>>hounds hound+s N(dog) PL recognizer>>colour colour N(colour) SG"


def test_check_finds_nothing_wrong_with_what_holds_in_one_direction(write, cli):
    result = cli("check", write("grammar.tlm", GRAMMAR))
    assert (result.exit_code, "warning" in result.output) == (0, False)


@pytest.mark.parametrize(
    ("options", "written", "has_hue"),
    [([], "analyser", False), (["--direction", "generator"], "generator", True)],
)
def test_export_says_which_direction_it_wrote(write, cli, options, written, has_hue):
    result = cli("export", write("grammar.tlm", GRAMMAR), "--to", "lexc", *options)
    assert f"this is the {written}" in result.stderr
    write("exported.lexc", result.stdout)
    cli("import", "hfst", "exported.lexc", "-o", "again")
    again = workbench.load("again")
    assert ("N(hue) SG" in [each.gloss for each in again.recognize("colour")]) == has_hue
    assert bool(again.recognize("color")) != has_hue


@pytest.mark.parametrize(
    ("mark", "gloss", "hidden", "shown"),
    [
        ("<", "a<n><x1><x>", "x", "a<n><x1>"),
        ("<", "<x>a<n>", "<x*>", "a<n>"),
        ("+", "a+N+Use/NG#", "+Use/*", "a+N#"),
        ("+", "TV+N+TVX+TV", "TV", "TV+N+TVX"),
        ("+", "a²+N", "²", "a+N"),
        ("+", "a+Sem/A+N+Prop+Sem/B", "Sem/* except after Prop", "a+N+Prop+Sem/B"),
    ],
)
def test_only_whole_tags_are_hidden(load, mark, gloss, hidden, shown):
    language = load(
        f'alphabet {{ a }}\njoin glosses with ""\nsplit glosses at "{mark}"\nstart S\n'
        f'lexicon S {{ a End "{gloss}" }}\ntags hidden {{ {hidden} }}'
    )
    assert [each.gloss for each in language.recognize("a")] == [shown]
    assert language.synthesize(shown) == ["a"]


def test_without_a_brace_the_same_words_declare_tags(load):
    language = load('alphabet { a }\ntags hidden N\nstart S\nlexicon S { a End "N(a) hidden" for=me }')
    assert [(each.tags, each.fields) for each in language.recognize("a")] == [(("hidden",), (("for", "me"),))]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("for generation", "for synthesis", "expected a direction after for"),
        ("{ ERR }", "{ ERR after }", "cannot read this line of tags"),
        ("{ ERR }", "{ ERR except N }", "cannot read this line of tags"),
    ],
)
def test_mistakes_are_named(mistakes, old, new, message):
    assert [mistake.message for mistake in mistakes(GRAMMAR.replace(old, new))] == [message]


def test_a_tag_that_no_gloss_has_gets_a_warning(load):
    [warning] = load(GRAMMAR.replace("{ ERR }", "{ EROR }")).warnings
    assert (warning.code, warning.message) == ("unused-tag", "no gloss has the tag 'EROR'")


def test_flags_of_prefixes_do_not_multiply_in_synthesis(load, monkeypatch):
    """Eight prefixes of four kinds have their tags after the stem. That is 65,536 ways to reach the stem."""
    text = 'alphabet { a b c d }\nstart P0\nlexicon P8 { d T0 "V(d)" }\nclass T8 = End\n'
    for slot in range(8):
        prefixes = "".join(f"{kind} P{slot + 1} @U.S{slot}.{kind}@\n" for kind in "abcd")
        tags = "".join(f'0 T{slot + 1} "{kind}" @U.S{slot}.{kind}@\n' for kind in "abcd")
        text += f"lexicon P{slot} {{\n{prefixes}}}\nlexicon T{slot} {{\n{tags}}}\n"
    places = []
    edges = Synthesizer._gloss_edges
    monkeypatch.setattr(Synthesizer, "_gloss_edges", lambda *given: places.append(given) or edges(*given))
    assert load(text).synthesize("V(d) a b c d d c b a") == ["abcddcbad"]
    assert len(places) < 1000


@pytest.mark.parametrize(
    ("transcript", "reason"),
    [
        ("synthesizer>>N(ox) PL\noxs", "ox N(ox) would fit, but it is for recognition only (grammar.tlm:11)"),
        ("synthesizer>>N(colour) SG\ncolor\ncolour", "color N(colour) would fit, but it is for recognition"),
        ("recognizer>>colour\n... N(hue) SG\n...", "colour N(hue) would fit, but it is for generation only"),
        ("recognizer>>dawg\n...", "dawg N(dog) OLD would fit, but its tags exclude it"),
        ("synthesizer>>N(dog) DIALECT SG\nhound", "the tag DIALECT is hidden and not optional"),
        ("recognizer>>hound\n... N(dog) RARE SG", "analysis shows N(dog) SG"),
        ("recognizer>>dogs\n... N(dog) ANIMAL SG", "the rules give dog"),
    ],
)
def test_a_failing_spec_names_the_entry_or_tag(write, cli, transcript, reason):
    assert reason in cli("test", write("grammar.tlm", f"{GRAMMAR}\n{transcript}\n")).stdout


def test_why_names_an_entry_that_is_kept_out(write, cli):
    assert "its tags exclude it (grammar.tlm:17)" in cli("why", write("grammar.tlm", GRAMMAR), "dogn").stdout


def test_diff_sees_a_change_in_recognition_alone(write, cli):
    result = cli(
        "diff",
        "--fail-on-loss",
        write("old.tlm", GRAMMAR),
        write("new.tlm", GRAMMAR.replace("color ", "kolor ")),
    )
    assert result.exit_code == 1
    assert "kolors" in result.stdout


def test_a_flag_set_only_in_recognition_bars_no_entry(write, cli):
    text = GRAMMAR.replace('"N(colour)"  for', '"N(colour)" @P.US.YES@ for').replace(
        '"SG"', '"SG" @R.US.YES@'
    )
    assert "barred-entry" not in cli("check", write("grammar.tlm", text)).output


@pytest.mark.parametrize("is_built", [False, True])
def test_they_hold_in_the_slots_of_a_pattern(write, cli, is_built):
    path = write(
        "grammar.tlm",
        """
        alphabet { a b k l m s }
        start Word
        pattern Word = copy(Stem)? Stem [s "PL RARE"]?
        lexicon Stem {
          ab  End  "N(ab)"
          kl  End  "N(ab)"  for recognition
          km  End  "N(ab) ERR"
        }
        tags hidden { RARE }
        tags for recognition { ERR }
        """,
    )
    if is_built:
        cli("build", path, "-o", "built.tlx")
        path = "built.tlx"
    language = workbench.load(path)
    assert [each.gloss for each in language.recognize("klkls")] == ["N(ab) PL"]
    assert sorted(language.synthesize("N(ab) PL")) == ["ababs", "abs"]
    assert {form.surface for form in language.paradigm("ab")} == {"ab", "abs", "abab", "ababs"}


def test_a_hidden_optional_tag_picks_forms_in_inflection(language):
    assert language.inflect("dog", "N PL RARE") == ["hounds"]
    assert language.inflect("colour", "N PL RARE") == []
    with pytest.raises(workbench.WorkbenchError, match="'DIALECT' is hidden and not optional"):
        language.inflect("dog", "N PL DIALECT")


def test_a_hidden_tag_of_an_ending_picks_forms_though_other_words_show_it(write):
    grammar = """
    alphabet { a b d e n o s }
    split glosses at "+"
    join glosses with ""
    start Stems
    lexicon Stems {
      bod  Number  "bod+N"
      ada  End     "ada+N+Prop+Old"
    }
    lexicon Number {
      s   End  "+Pl"
      en  End  "+Pl+Old"
    }
    tags hidden { +Old except after +Prop }
    tags optional { +Old }
    """
    language = workbench.load(write("marked.tlm", grammar))
    assert language.inflect("bod", "+N+Pl") == ["bods", "boden"]
    assert language.inflect("bod", "+N+Pl+Old") == ["boden"]
    assert language.inflect("ada", "Old") == ["ada"]


HOMONYMS = """
alphabet { a b i n p s t }
split glosses at "+"
join glosses with ""
start Stems
lexicon Stems {
  pin  Plural  "pin+Hom1+V"
  pin  Noun    "pin+Hom2"
  ta   Rest    "ta"
}
lexicon Rest { b Noun "b+Hom1" }
lexicon Noun { 0 Plural "+N" }
lexicon Plural { s End "+Pl" }
tags optional { +Hom* }
weights pos {
  V  2
  N  1
}
"""


@pytest.mark.parametrize("is_built", [False, True])
def test_an_optional_tag_after_the_lemma_is_not_the_part_of_speech(write, cli, is_built):
    path = write("homonyms.tlm", HOMONYMS)
    if is_built:
        cli("build", path, "-o", "homonyms.tlx")
        path = "homonyms.tlx"
    language = workbench.load(path)
    analyses = [*language.recognize("pins"), *language.recognize("tabs")]
    assert [(each.lemma, each.pos, each.tags, each.weight) for each in analyses] == [
        ("pin", "N", ("Hom2", "Pl"), 1),
        ("pin", "V", ("Hom1", "Pl"), 2),
        ("tab", "N", ("Hom1", "Pl"), 1),
    ]
    assert language.lemmatize("pins", pos="V") == "pin"
    assert language.inflect("pin", "N Pl") == ["pins"]
    assert cli("recognize", path, "pins").stdout.split()[1::2] == ["pin+Hom2+N+Pl", "pin+Hom1+V+Pl"]
