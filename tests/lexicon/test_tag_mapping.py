"""The blocks `tags as ud` and `tags as unimorph`, and what they give an analysis."""

import json
import pickle

import pytest

import workbench

WORDS = """
alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z A K +:0 }
start Stems
lexicon Stems {
  cat   Number  "N(cat)"
  Kim   End     "N(Kim) SG"
  walk  End     "V(walk) INF"
  be    End     "V(be) INF"
  are   End     "V(be) PL"
  ah    End     "I(ah)"
}
lexicon Number {
  0   End  "SG"
  +s  End  "PL"
}
"""
MAPPING = """
tags as ud {
  N -> NOUN
  V -> VERB
  V(be|have) -> AUX or VERB  // by lemma
  N([A-Z]*) -> PROPN
  SG -> Number=Sing
  PL -> NumType=Card|Number=Plur
  N PL -> NumType=Sets
  INF -> VerbForm=Inf
  INF not V(be) -> VerbForm=Inf or VerbForm=Fin Mood=Ind,Imp
}
"""
EXPECTED = {
    "cat": ("NOUN", {"Number": "Sing"}),
    "cats": ("NOUN", {"Number": "Plur", "NumType": "Sets"}),
    "Kim": ("PROPN", {"Number": "Sing"}),
    "walk": ("VERB", {"Mood": "Imp,Ind", "VerbForm": "Fin,Inf"}),
    "be": ("AUX", {"VerbForm": "Inf"}),
    "are": ("AUX", {"Number": "Plur", "NumType": "Card"}),
    "ah": (None, {}),
}


@pytest.mark.parametrize("built", [False, True])
def test_analyses_have_the_tags_of_the_lines_that_apply(built, write, cli):
    path = write("words.tlm", WORDS + MAPPING)
    if built:
        assert cli("build", path, "-o", "words.tlx").exit_code == 0
        path = "words.tlx"
    language = workbench.load(path)
    for word, (upos, feats) in EXPECTED.items():
        [analysis] = language.recognize(word)
        assert (analysis.upos, list(analysis.feats.items())) == (upos, list(feats.items()))
    [record] = json.loads(cli("recognize", path, "walk", "--format", "json").stdout)["analyses"]
    assert (record["upos"], record["feats"]) == EXPECTED["walk"]


def test_with_no_mapping_json_has_no_standard_tags(write, cli):
    [record] = json.loads(cli("recognize", write("w.tlm", WORDS), "cat", "--format=json").stdout)["analyses"]
    assert not {"upos", "feats"} & record.keys()


def test_an_analysis_hashes_and_pickles_and_owns_its_features(load):
    language = load(WORDS + MAPPING)
    [analysis] = language.recognize("cat")
    assert {pickle.loads(pickle.dumps(analysis))} == {analysis}
    analysis.feats.clear()
    assert language.recognize("cat")[0].feats == {"Number": "Sing"}


@pytest.mark.parametrize(
    ("mark", "stem", "ending", "condition"),
    [("<", "cat<n>", "<pl>", "<pl>"), ("<", "cat<n>", "<pl>", "pl"), ("+", "cat+n", "+pl", "+pl")],
)
def test_marked_glosses(mark, stem, ending, condition, load):
    language = load(f"""
        alphabet {{ a c s t }}
        join glosses with ""
        split glosses at "{mark}"
        start Stems
        lexicon Stems {{ cat Plural "{stem}" }}
        lexicon Plural {{ s End "{ending}" }}
        tags as ud {{ n(cat) {condition} -> NOUN Number=Plur }}
    """)
    [analysis] = language.recognize("cats")
    assert (analysis.upos, analysis.feats, language.warnings) == ("NOUN", {"Number": "Plur"}, ())


@pytest.mark.parametrize(
    ("head", "line", "code", "place", "said"),
    [
        ("tags as ud", "N NOUN", "syntax", "N NOUN", "expected one ->"),
        ("tags as ud", "-> NOUN", "syntax", "->", "a tag before"),
        ("tags as ud", "N -> NOUN or", "syntax", "or", "something after 'or'"),
        ("tags as ud", "N -> Noun", "bad-mapping", "Noun", "Did you mean 'NOUN'?"),
        ("tags as ud", "PL -> Plur", "bad-mapping", "Plur", "Did you mean 'Number=Plur'?"),
        ("tags as ud", "PL -> number=plur", "bad-mapping", "number=plur", "a capital"),
        ("tags as ud", "N -> NOUN VERB", "bad-mapping", "VERB", "a part of speech twice"),
        ("tags as ud", "N -> Case=Nom|Case=Acc", "bad-mapping", "Case=Acc", "'Case' twice"),
        ("tags as ud", "N PLU -> NOUN", "unknown-tag", "PLU", "Did you mean 'PL'?"),
        ("tags as unimorph", "PL -> Number=Plur", "bad-mapping", "Number=Plur", "tags as ud"),
        ("tags as penn", "N -> NN", "syntax", "penn", "no standard tags called"),
        ("tags ud", "N -> NOUN", "syntax", "ud", "tags as ud {"),
        ("split tokens", "N -> cat", "syntax", "cat", "two words or more"),
        ("split tokens", "N -> cat s + x", "syntax", "s", "gloss in quotes"),
        ("split tokens", 'N -> * + s "N(s) PLU"', "unknown-tag", "PLU", "Did you mean 'PL'?"),
    ],
)
def test_a_mistake_is_shown_at_its_place(head, line, code, place, said, mistakes):
    [mistake] = mistakes(f"{WORDS}tags N V I SG PL INF\n{head} {{\n  {line}\n}}\n")
    assert (mistake.code, mistake.span.text) == (code, place)
    assert said in str(mistake)


def test_a_block_left_open_does_not_swallow_the_next(mistakes):
    found = mistakes(WORDS + "tags as ud {\n  N -> NOUN\ntags as unimorph {\n  N -> N\n}\n")
    assert [mistake.message for mistake in found] == ["the { of this block is never closed"]


@pytest.mark.parametrize(
    ("scheme", "line", "codes"),
    [
        ("ud", "PL -> Number=Plural", ["nonstandard-tag"]),
        ("ud", "PL -> Nombre=Plur", ["nonstandard-tag"]),
        ("ud", "PL -> Nombre=Plur  // allow nonstandard-tag", []),
        ("ud", "PL -> Number[psor]=Plur", []),
        ("ud", "DU -> Number=Dual", ["unused-mapping"]),
        ("unimorph", "PL -> PLUR", ["nonstandard-tag"]),
        ("unimorph", "PL -> IN+ESS;PSS1S;NOM(3,PL)", []),
    ],
)
def test_what_may_be_meant_only_warns(scheme, line, codes, load):
    language = load(f"{WORDS}tags as {scheme} {{\n  {line}\n}}\n")
    assert [warning.code for warning in language.warnings] == codes


def test_a_list_of_tags_may_still_begin_with_as_ud(load):
    language = load(WORDS.replace("I(ah)", "as(ah) ud") + "tags as ud\ntags N V SG PL INF\n")
    assert language.recognize("ah")[0].tags == ("ud",)


def test_the_unimorph_export_has_a_line_for_each_use(write, cli):
    mapping = "tags as unimorph {\n PL -> PL\n N -> N\n V -> V\n INF not V(be) -> NFIN or PRS;1\n}\n"
    lines = cli("export", write("words.tlm", WORDS + mapping), "--to", "unimorph").stdout.splitlines()
    assert [line.replace("\t", " ") for line in lines] == [
        "cat cat N",
        "cat cats N;PL",
        "Kim Kim N",
        "walk walk V;NFIN",
        "walk walk V;PRS;1",
        "be be V",
        "be are V;PL",
        "ah ah I",
    ]
