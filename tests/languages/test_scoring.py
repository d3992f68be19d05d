"""The measures, on data small enough to score by eye."""

import pytest
from support import scoring

GRAMMAR = """
alphabet { a c d e g h l o s t u +:0 }
start Stems
lexicon Stems {
  cat  Next  "N(cat)"
  cats End   "N(cats)"
  the  End   "Det(the)"
}
class Next = End | Plural | Affix
lexicon Plural { +s End "PL" }
derivational lexicon Affix { +hood End "N(hood)" }
tags as ud {
  N         ->  NOUN
  N not PL  ->  Number=Sing
  PL        ->  Number=Dual,Plur
}
tags as unimorph {
  N   ->  N
  PL  ->  PL
}
"""


def conllu(*words):
    lines = ["# text = a comment", "1-2\tcat's" + "\t_" * 8]
    for number, (form, lemma, upos, features) in enumerate(words, 1):
        lines.append("\t".join([str(number), form, lemma, upos, "_", features, "_", "_", "_", "_"]))
    return "\n".join(lines) + "\n"


def test_a_treebank_counts_only_the_words_that_a_dictionary_should_know(load, write):
    text = conllu(
        ("The", "the", "DET", "_"),
        ("cats", "cat", "NOUN", "Number=Plur"),
        ("cat", "kitten", "NOUN", "_"),
        ("dog", "dog", "NOUN", "_"),
        ("Tom", "Tom", "PROPN", "_"),
        ("cta", "cat", "NOUN", "Typo=Yes"),
        ("2nd", "2nd", "ADJ", "_"),
    )
    score = scoring.treebank(load(GRAMMAR), [write("a.conllu", text.encode())])
    assert score.figures == {
        "tokens_known": 75,
        "types_known": 75,
        "open_lemma_recall": 33.33,
        "lemmas_per_token": 1,
    }
    assert score.misses == {"cat kitten": 1, "dog dog": 1}


def test_the_first_analysis_alone_counts_and_an_unknown_word_is_its_own_lemma(load, write):
    text = conllu(
        ("the", "wrong", "DET", "_"),
        ("cat", "cat", "NOUN", "_"),
        ("cats", "cat", "NOUN", "_"),
        ("cats", "cats", "NOUN", "_"),
        ("Sleep", "sleep", "VERB", "_"),
        ("has", "have", "AUX", "_"),
    )
    score = scoring.first_lemma(load(GRAMMAR), [write("a.conllu", text.encode())])
    assert score.figures == {"first_lemma_open": 75, "first_lemma_verbs": 50}
    assert score.misses == {"cats cats, not cat": 1, "has have, not has": 1}


def test_another_lemmatiser_is_judged_on_the_same_tokens(write):
    text = conllu(
        ("œufs", "oeuf", "NOUN", "_"), ("vas", "aller", "VERB", "_"), ("Paris", "Paris", "PROPN", "_")
    )
    score = scoring.lemmatiser(lambda form: form.removesuffix("s"), [write("a.conllu", text.encode())])
    assert score.figures == {"first_lemma_open": 50, "first_lemma_verbs": 0}


def test_features_fit_if_one_is_shared_and_none_is_contradicted(load, write):
    text = conllu(
        ("cats", "cat", "NOUN", "Gender=Fem|Number=Plur"),
        ("cat", "cat", "NOUN", "Number=Plur"),
        ("cat", "cat", "NOUN", "Gender=Fem"),
        ("cat", "cat", "VERB", "Number=Sing"),
        ("cat", "kitten", "NOUN", "Number=Sing"),
        ("cat", "cat", "NOUN", "_"),
        ("the", "the", "DET", "Definite=Def"),
    )
    score = scoring.features(load(GRAMMAR), [write("a.conllu", text.encode())])
    assert score.figures == {"features_fit": 20}
    assert "cats cat Gender=Fem|Number=Plur" not in score.misses


@pytest.mark.parametrize(
    ("measure", "text", "figure"),
    [
        (scoring.inflect, "cat\tcats\tN;PL\ncats\tcatses\tN;PL\nold cat\told cats\tN;PL\n", 50),
        (scoring.segments, "cathood\tcat+hood\ncats\tca+ts\n", 50),
        (scoring.bases, "cathood\tdog\tcat\ncats\tcat\ndoghood\tdog\nthe\tthe\n", 25),
        (scoring.typos, "cathood\ncta\nteh\ncaat\ndgo\n", 20),
    ],
)
def test_the_lists_of_words(load, write, measure, text, figure):
    assert list(measure(load(GRAMMAR), [write("list", text)]).figures.values()) == [figure]
