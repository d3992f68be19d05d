"""Our CoNLL-U follows UD's rules for its columns, and a public reader takes it."""

import json

import conllu
import pytest

from workbench.model.standard_tags import UPOS

WORDS = """
alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z ' +:0 }
spellings {
  capitals
  ’ = '
}
start Stems
lexicon Stems {
  cat  Number  "N(cat)"
  do   End     "N(do) SG"
  do   End     "V(do) INF"
  don't End    "V(do) NEG"
  n't  End     "Part(not) NEG"
  du   End     "P(du)"
}
class After = End | Genitive
lexicon Number {
  0   After  "SG"
  +s  End    "PL"
}
lexicon Genitive { +'s End "GEN" }
"""
MAPPING = """
tags as ud {
  N -> NOUN
  V -> AUX
  P -> ADP
  Part -> PART
  SG -> NumType=Card Number=Sing
  PL -> Number=Plur
  INF -> VerbForm=Inf,Fin
  NEG -> Polarity=Neg
}
split tokens {
  V NEG -> * + n't
  GEN -> * + 's "Part('s) GEN"
  P(du) -> de "P(de)" + le
}
"""


@pytest.fixture
def annotate(cli, write):
    def annotate(text, *options, description=None):
        description = description or write("words.tlm", WORDS + MAPPING)
        return cli("annotate", description, "--format", "conllu", *options, stdin=text).stdout

    return annotate


def columns(output, *numbers):
    rows = [line.split("\t") for line in output.splitlines() if line[:1].isdigit()]
    return [" ".join(row[number - 1] for number in numbers) for row in rows]


def text_from_tokens(sentence):
    """As UD's validator puts it together: from the multiword tokens, and the words outside them."""
    text = ""
    covered = 0
    for token in sentence:
        if isinstance(token["id"], tuple):
            covered = token["id"][2]
        elif token["id"] <= covered:
            assert "SpaceAfter" not in (token["misc"] or {})
            continue
        text += token["form"]
        if (token["misc"] or {}).get("SpaceAfter") != "No":
            text += " "
    return text.rstrip()


def check_rules(output):
    sentences = conllu.parse(output)
    assert "".join(sentence.serialize() for sentence in sentences) == output
    assert len({sentence.metadata["sent_id"] for sentence in sentences}) == len(sentences)
    for sentence in sentences:
        assert text_from_tokens(sentence) == sentence.metadata["text"]
        words = [token for token in sentence if isinstance(token["id"], int)]
        assert [word["id"] for word in words] == list(range(1, len(words) + 1))
        for word in words:
            assert word["upos"] in UPOS
            names = list(word["feats"] or {})
            assert names == sorted(names, key=str.lower)
    return sentences


def test_words_have_upos_and_sorted_features(annotate):
    output = annotate("Cat cats zorp, 12 $ me@x.org.")
    assert columns(output, 2, 3, 4, 5, 6) == [
        "Cat cat NOUN N Number=Sing|NumType=Card",
        "cats cat NOUN N Number=Plur",
        "zorp _ X _ _",
        ", , PUNCT _ _",
        "12 12 NUM _ _",
        "$ $ SYM _ _",
        "me@x.org me@x.org SYM _ _",
        ". . PUNCT _ _",
    ]
    check_rules(output)


@pytest.mark.parametrize("built", [False, True])
def test_multiword_tokens(built, annotate, cli, write):
    description = write("words.tlm", WORDS + MAPPING)
    if built:
        cli("build", description, "-o", "words.tlx")
        description = "words.tlx"
    output = annotate("Du cat’s DON'T! Cats.", description=description)
    assert columns(output, 1, 2, 3, 4, 6)[:10] == [
        "1-2 Du _ _ _",
        "1 De de ADP _",
        "2 le _ X _",
        "3-4 cat’s _ _ _",
        "3 cat cat NOUN Number=Sing|NumType=Card",
        "4 ’s 's PART _",
        "5-6 DON'T _ _ _",
        "5 DO do AUX VerbForm=Fin,Inf",
        "6 N'T not PART Polarity=Neg",
        "7 ! ! PUNCT _",
    ]
    assert len(check_rules(output)) == 2


def test_a_guess_is_marked_and_split_like_any_word(annotate, cli):
    output = annotate("wug's", "--guess")
    assert columns(output, 1, 2, 3, 4) == ["1-2 wug's _ _", "1 wug wug NOUN", "2 's 's PART"]
    assert "Guessed=Yes" in columns(output, 10)[1]
    assert "N(wug) PL [guessed]" in cli("annotate", "words.tlm", "--guess", stdin="wugs").stdout
    assert "???" in cli("annotate", "words.tlm", stdin="wugs").stdout


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("language", "text", "forms"),
    [
        ("english", "I don't know the cat's name.", "I don't do n't know the cat's cat 's name ."),
        ("english", "We'd've won't, cats' too", "We'd've We 'd 've won't wo n't , cats' cats ' too"),
        ("french", "Au nom du père des amis.", "Au À le nom du de le père des de les amis ."),
    ],
)
def test_the_shipped_languages(language, text, forms, annotate):
    [sentence] = check_rules(annotate(text, description=language))
    assert " ".join(token["form"] for token in sentence) == forms


def test_coverage_tells_how_often_the_first_analysis_is_right(cli, write):
    gold = [
        ("cats", "cat", "NOUN", "Number=Plur|Gender=Fem"),
        ("cats", "cat", "NOUN", "Number=Sing"),
        ("do", "do", "AUX", "_"),
        ("zorps", "zorp", "NOUN", "_"),
    ]
    rows = [
        f"{n}\t{form}\t{lemma}\t{upos}\t_\t{feats}\t_\t_\t_\t_\n"
        for n, (form, lemma, upos, feats) in enumerate(gold, 1)
    ]
    treebank = write("gold.conllu", "".join(rows))
    mapped = write("mapped.tlm", WORDS + MAPPING)
    record = json.loads(cli("coverage", mapped, treebank, "--format=json").stdout)
    assert (record["first_lemma"], record["open_first_lemma"]) == (75, 66.67)
    assert (record["first_analysis"], record["open_first_analysis"]) == (25, 33.33)
    assert (
        "The first analysis has the right lemma for 75.00% of tokens"
        in cli("coverage", mapped, treebank).stdout
    )
    assert "UPOS" not in cli("coverage", write("plain.tlm", WORDS), treebank).stdout
