"""lemmatize and inflect: in each scheme of tags, each shape of gloss, and from a built file."""

import json

import pytest

import workbench
from workbench.loading.loader import Loader
from workbench.runtime.writer import build

WORDS = """
alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z ' +:0 }
start Stems | Prefixes
lexicon Stems {
  brethren  Case    "N(brother) PL"  <3>
  brother   Noun    "N(brother)"
  music     End     "N(music) SG"
  saw       Noun    "N(saw)"  <2>
  seen      End     "V(see) PPART"
  saw       End     "V(see) PAST"  <1>
  see       Verb    "V(see)"
  has       End     "V(have) 3SG PRES"
}
class Noun = Number
class Case = Genitive | End
class Verb = Tense | Agent
lexicon Genitive { +' End "GEN" }
lexicon Number {
  +s  Case  "PL"
  0   Case  "SG"
}
lexicon Tense {
  +s  End  "3SG PRES"
  0   End  "PRES"
}
derivational lexicon Prefixes { re+ Stems "Pfx(re)" }
derivational lexicon Agent { +r Singular "N(r)" }
lexicon Singular {
  0   End  "SG"
  +s  End  "PL"
}
"""
MAPPING = """
tags as ud {
  N -> NOUN
  V -> VERB
  V(have) -> AUX or VERB
  SG -> Number=Sing
  PL -> Number=Plur
  GEN -> Case=Gen
  3SG -> Number=Sing Person=3
  PRES -> Tense=Pres VerbForm=Fin
  PAST -> Tense=Past VerbForm=Fin
  PPART -> Tense=Past VerbForm=Part
}
tags as unimorph {
  N -> N
  V -> V
  SG -> SG
  PL -> PL
  GEN -> GEN
  3SG -> 3;SG
  PRES -> PRS or NFIN
  PAST -> PST
  PPART -> V.PTCP;PST
}
"""


@pytest.fixture(scope="module", params=["source", "built"])
def words(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("words") / "words.tlm"
    path.write_text(WORDS + MAPPING)
    if request.param == "source":
        return workbench.load(path)
    built = path.with_suffix(".tlx")
    built.write_bytes(build(Loader().compiled(path)))
    return workbench.load(built)


@pytest.mark.parametrize(
    ("lemma", "tags", "forms"),
    [
        ("brother", "N PL", ["brothers", "brethren"]),
        ("brother", "PL", ["brothers", "brethren"]),
        ("brother", "GEN PL N", ["brothers'", "brethren'"]),
        ("brother", "N;SG", ["brother"]),
        ("brother", "NOUN Number=Plur", ["brothers", "brethren"]),
        ("brother", "Case=Gen|Number=Sing", ["brother'"]),
        ("brother", "NOUN PL GEN", ["brothers'", "brethren'"]),
        ("brother", "NOUN Tense=Past", []),
        ("music", "N PL", []),
        ("music", "N;PL", []),
        ("music", "NOUN Case=Gen", []),
        ("saw", "V PAST", []),
        ("see", "V;PST", ["saw"]),
        ("see", "PST;V.PTCP", ["seen"]),
        ("see", "VERB Tense=Past", ["saw", "seen"]),
        ("see", "VERB Tense=Past VerbForm=Fin,Part", ["saw", "seen"]),
        ("see", "V;PRS", ["see"]),
        ("see", "V;PRS;3;SG", ["sees"]),
        ("see", "V;PRS;1;PL", ["see"]),
        ("see", "VERB Tense=Past VerbForm=Fin Person=3 Number=Sing", ["saw"]),
        ("have", "VERB Tense=Pres", ["has"]),
        ("have", "AUX Tense=Pres", ["has"]),
        ("resee", "V PAST", ["resaw"]),
        ("seer", "N;PL", ["seers"]),
        ("wug", "N PL", []),
    ],
)
def test_inflect(lemma, tags, forms, words):
    assert words.inflect(lemma, tags) == forms


@pytest.mark.parametrize(
    ("word", "pos", "lemma"),
    [
        ("saw", None, "see"),
        ("saw", "N", "saw"),
        ("saws", "NOUN", "saw"),
        ("has", "AUX", "have"),
        ("has", "VERB", "have"),
        ("has", "NOUN", "has"),
        ("has", "PUNCT", "has"),
        ("resaw", "V", "resee"),
        ("Wugs!", None, "Wugs!"),
    ],
)
def test_lemmatize(word, pos, lemma, words):
    assert words.lemmatize(word, pos=pos) == lemma


@pytest.mark.parametrize(
    ("tags", "said"),
    [
        ("V PASTT", "no tag 'PASTT'. Did you mean 'PAST'?"),
        ("V;PSTT", "no tag 'PSTT'. Did you mean 'PST'?"),
        ("VERB Tense=Fut", "no tag 'Tense=Fut'. Expected one of: Tense=Past Tense=Pres"),
    ],
)
def test_an_unknown_tag_is_named(tags, said, words):
    with pytest.raises(workbench.WorkbenchError) as caught:
        words.inflect("see", tags)
    assert said in str(caught.value)


def test_an_unknown_part_of_speech_is_named(words):
    with pytest.raises(workbench.WorkbenchError, match="no tag 'Noun'"):
        words.lemmatize("saw", pos="Noun")


@pytest.mark.parametrize(
    ("tags", "block"), [("V;PST", "tags as unimorph"), ("VERB Tense=Past", "tags as ud")]
)
def test_standard_tags_need_a_mapping(tags, block, load):
    with pytest.raises(workbench.WorkbenchError, match=block):
        load(WORDS).inflect("see", tags)


ENDLESS = """
alphabet {{ a b d e i k l m n r u v }}
join glosses with ""
split glosses at "{mark}"
start Stems
lexicon Stems {{ ev Noun "ev" }}
lexicon Noun {{ 0 Number "{n}" }}
class Number = Plural | Case
lexicon Plural {{ ler Case "{pl}" }}
lexicon Case {{
  in  Again  "{gen}"
  de  Again  "{loc}"
  0   End    "{nom}"
}}
class Again = End | Relative
lexicon Relative {{ ki Number "{rel}" }}
tags as ud {{
  n -> NOUN Number=Sing
  pl -> Number=Plur
  loc -> Case=Loc
}}
"""


@pytest.mark.parametrize("shape", ["<{}>", "+{}"])
def test_marked_glosses_in_an_endless_dictionary(shape, load):
    tags = {tag: shape.format(tag) for tag in ("n", "pl", "gen", "loc", "nom", "rel")}
    language = load(ENDLESS.format(mark=shape[0], **tags))
    with pytest.raises(workbench.LimitError):
        language.paradigm("ev")
    assert language.inflect("ev", "loc pl") == ["evlerde"]
    assert language.inflect("ev", tags["n"] + tags["pl"]) == ["evler", "evlerin", "evlerde"]
    assert language.inflect("ev", "NOUN Case=Loc Number=Sing") == ["evde"]
    assert language.inflect("ev", "rel nom loc") == ["evdeki"]
    assert language.inflect("ev", "NOUN Number=Dual") == []
    assert language.lemmatize("evlerdekiler", pos="NOUN") == "ev"


def test_tags_before_the_lemma_and_flags(load):
    language = load("""
        alphabet { a i k m t u v w }
        start Prefixes
        lexicon Prefixes {
          m   Stems  "SG"  @P.Class.1@
          wa  Stems  "PL"  @P.Class.1@
          vi  Stems  "PL"  @P.Class.7@
        }
        lexicon Stems { tu End "N(mtu)" @R.Class.1@ }
    """)
    assert language.inflect("mtu", "N PL") == ["watu"]


def test_a_form_that_says_nothing_of_number_yields_to_one_that_does(load):
    language = load("""
        alphabet { e l r v }
        start Stems
        lexicon Stems { ev Number "N(ev)" }
        class Number = End | Plural
        lexicon Plural { ler End "PL" }
        tags as unimorph {
          N -> N
          PL -> PL
        }
    """)
    assert (language.inflect("ev", "N;PL"), language.inflect("ev", "N;SG")) == (["evler"], ["ev"])


def test_the_commands_take_arguments_and_lines(cli, write):
    path = write("words.tlm", WORDS + MAPPING)
    assert cli("inflect", path, "brother", "N", "PL").output == "brothers\nbrethren\n"
    assert cli("inflect", path, stdin="see\tV;PST\nmusic PL\n").stdout == (
        'inflect>>"see V;PST"\nsaw\ninflect>>"music PL"\n*** NONE ***\n'
    )
    assert cli("lemmatize", path, "saws", "--pos", "NOUN").output == "saw\n"
    assert cli("lemmatize", path, stdin="saw\nsaw\tN\nwug\n").output == "saw\tsee\nsaw\tsaw\nwug\twug\n"
    assert json.loads(cli("lemmatize", path, "saw", "--format=json").stdout) == {
        "input": "saw",
        "lemma": "see",
    }


@pytest.mark.parametrize(
    "line", ["see,V PAST", "see;V;PST", '"see"\t"V PAST"', '"see","V;PST"', "see \t V PAST"]
)
def test_a_line_may_come_from_a_spreadsheet(line, cli, write):
    answer = cli("inflect", write("words.tlm", WORDS + MAPPING), "--format=json", stdin=line)
    assert json.loads(answer.stdout)["surfaces"] == ["saw"]


def test_with_no_form_the_command_says_what_there_is(cli, write):
    path = write("words.tlm", WORDS)
    assert cli("inflect", path, "music", "PL").stderr == "music PL: the lexicon has N(music) SG\n"
    assert "--guess" in cli("inflect", path, "wug", "PL").stderr


def test_an_unknown_tag_fails_its_line_alone(cli, write):
    path = write("words.tlm", WORDS + MAPPING)
    result = cli("inflect", path, "--format=json", stdin="see\tV X1\nsee\tV PAST\n")
    bad, good = map(json.loads, result.stdout.splitlines())
    assert (result.exit_code, bad["surfaces"]) == (2, [])
    assert "no tag 'X1'" in bad["error"]
    assert "see V X1: the description has no tag 'X1'" in result.stderr
    assert good == {"input": "see\tV PAST", "surfaces": ["saw"]}


def test_a_subclass_written_for_the_first_release_gains_both(load):
    inner = load(WORDS)

    class Wrapper(workbench.Analyser):
        name = "wrapper"
        warnings = ()
        generate = staticmethod(inner.generate)
        synthesize = staticmethod(inner.synthesize)

        def recognize(self, word, *, derive="fallback"):
            return inner.recognize(word, derive=derive)

        def paradigm(self, lemma):
            return inner.paradigm(lemma)

    assert Wrapper().lemmatize("saws", pos="N") == "saw"
    assert Wrapper().inflect("see", "PAST V") == ["saw"]


SPREAD_LEMMAS = """
alphabet { a e i k l r v 1 2 }
split glosses at "<"
join glosses with ""
start Digits | Stems | Owner
lexicon Digits {
  1  MoreDigits  "1"
  2  MoreDigits  "2"
}
lexicon MoreDigits {
  0  Digits
  0  End  "<num>"
}
lexicon Owner { a Stems "<px>" }
lexicon Stems {
  ev  Suffixes  "ev"
  el  Suffixes  "el<x>"
}
lexicon Suffixes {
  0    Number  "<n>"
  lik  Number  "lik<n>"
}
lexicon Number {
  0    End
  ler  End  "<pl>"
}
"""


@pytest.mark.parametrize(
    ("lemma", "surfaces"),
    [
        ("1", {"1"}),
        ("121", {"121"}),
        ("ev", {"ev", "evler", "aev", "aevler"}),
        ("evlik", {"evlik", "evlikler", "aevlik", "aevlikler"}),
        ("evli", set()),
        ("ellik", set()),
    ],
)
def test_a_lemma_that_several_entries_spell_out_has_its_paradigm(lemma, surfaces, write):
    forms = workbench.load(write("spread.tlm", SPREAD_LEMMAS)).paradigm(lemma)
    assert sorted(form.surface for form in forms) == sorted(surfaces)
    assert all(form.analysis.lemma == lemma for form in forms)


def test_a_lemma_that_several_entries_spell_out_is_inflected_though_it_is_no_word(write):
    grammar = SPREAD_LEMMAS.replace("  0    End\n", '  a    End  "<sg>"\n').replace(
        "lexicon Stems {", 'lexicon Stems {\n  iv  Suffixes  "ev"'
    )
    language = workbench.load(write("spread.tlm", grammar))
    assert language.recognize("evlik") == []
    assert language.inflect("evlik", "n pl") == ["ivlikler", "evlikler"]
    assert language.inflect("121", "num") == ["121"]
    assert language.inflect("ellik", "n pl") == []
