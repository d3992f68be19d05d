import gzip
import json
from itertools import chain

import pytest

GRAMMAR = """
alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z ' - . +:0 }
spellings { ’ = ' }
start Words | Prefix
derivational lexicon Prefix { re+ Words }
lexicon Words {
  l'           End "Det(le)"
  homme        End "N(homme)"
  dit          End "V(dire)"
  dit          End "A(dit)"
  il           End "Pron(il)"
  aujourd'hui  End "Adv(aujourd'hui)"
  porte-clefs  End "N(porte-clefs)"
  etc.         End "Adv(etc.)"
  -tu          End "Pron(tu)"
  's           End "Part('s)"
}
"""


@pytest.fixture
def coverage(cli, write):
    def coverage(text, *options):
        result = cli("coverage", write("g.tlm", GRAMMAR), write("corpus", text), "--format", "json", *options)
        assert result.exit_code == 0, result.stderr
        return json.loads(result.stdout)

    return coverage


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("L’homme, dit-il.", ["L’", "homme", "dit", "il"]),
        ("aujourd'hui porte-clefs etc. dit.", ["aujourd'hui", "porte-clefs", "etc.", "dit"]),
        ("'homme' homme's l'ours", ["homme", "homme", "'s", "l'", "ours"]),
        ("dit-on 1990s A4 dit--il dit.Il", ["dit-on", "dit", "il", "dit", "Il"]),
        ("dit-tu zorg-tu redit-tu", ["dit", "-tu", "zorg", "-tu", "redit", "-tu"]),
        ("कितना ɛ̃t", ["कितना", "ɛ̃t"]),
    ],
)
def test_the_lexicon_guides_the_tokeniser(cli, write, text, words):
    lines = cli("annotate", write("g.tlm", GRAMMAR), "--format", "json", stdin=text).stdout.splitlines()
    sentences = list(map(json.loads, lines))
    tokens = chain.from_iterable(sentence["tokens"] for sentence in sentences)
    assert [token["text"] for token in tokens if token["word"]] == words
    assert " ".join(each["text"] for each in sentences) == text


def test_running_text(coverage):
    record = coverage("L'homme dit : redit, l'ours.\nUn ours, 2 Ours.")
    assert record["tokens"] == {
        "total": 9,
        "dictionary": 4,
        "derived": 1,
        "unknown": 4,
        "percent_known": 55.56,
    }
    assert (record["types"]["total"], record["types"]["unknown"], record["skipped"]) == (6, 2, 1)
    assert record["ambiguity"] == {"1": 3, "2": 2}
    assert record["unknown"][0] == {"word": "ours", "count": 3, "example": "L'homme dit : redit, l'ours."}


@pytest.mark.parametrize(
    "text",
    [
        "dit dit dit ours",
        "dit https://example.org/a dit me@example.org dit ours",
        "dit\ndit\ndit\nours\n",
        "dit\t3\nours\t1\n",
        "      3 dit\n      1 ours\n",
        "word;count\r\ndit;3\r\n;\r\nours;1\r\n",
        gzip.compress("dit dit dit ours".encode("utf-16")),
    ],
)
def test_every_format_counts_alike(coverage, text):
    assert coverage(text)["tokens"] == {
        "total": 4,
        "dictionary": 3,
        "derived": 0,
        "unknown": 1,
        "percent_known": 75.0,
    }


def test_conllu_gives_lemma_recall(coverage):
    rows = [
        ("1-2", "du", "_", "_"),
        ("1", "Il", "lui", "PRON"),
        ("2", "dit", "dire", "VERB"),
        ("3", "ours", "ours", "NOUN"),
        ("4", ".", ".", "PUNCT"),
    ]
    record = coverage("# text\n" + "".join("\t".join(row) + "\t_" * 6 + "\n" for row in rows))
    assert record["tokens"]["total"] == 3
    assert record["lemma_recall"] == 33.33
    assert record["open_lemma_recall"] == 50.0
    assert record["wrong_lemmas"] == [
        {"word": "Il", "count": 1, "pos": "PRON", "gold": "lui", "given": ["il"]}
    ]
    assert record["unknown"][0]["example"] == "Il dit ours ."


def test_a_text_on_one_huge_line(coverage):
    # A line is broken when it passes a mebibyte, which must not cut a word in two.
    assert coverage("aujourd'hui porte-clefs " * 100_000)["tokens"]["dictionary"] == 200_000


@pytest.mark.parametrize(("percent", "exit_code"), [("50", 0), ("50.1", 1)])
def test_fail_under(cli, write, percent, exit_code):
    assert (
        cli("coverage", "tutorial", write("text", "mice zorp"), "--fail-under", percent).exit_code
        == exit_code
    )


@pytest.mark.parametrize("name", ["cut.gz", "numbers", "absent"])
def test_a_corpus_that_cannot_be_measured_is_named(cli, write, name):
    write("cut.gz", gzip.compress(b"mice " * 1000)[:20])
    write("numbers", "1 2 3 4 5")
    result = cli("coverage", "tutorial", name)
    assert result.exit_code == 2
    assert name in result.stderr


def test_only_the_whole_is_100_percent(cli, write):
    assert "99.99%" in cli("coverage", "tutorial", write("list", "mice\t999999\nzorp\t1\n")).stdout


def test_interlinear_text(cli):
    assert cli("annotate", "tutorial", stdin="Mice zorp.").stdout.splitlines() == [
        "Mice         zorp  .",
        "mice         ???",
        "N(mouse) PL",
        "",
    ]


def test_annotation_as_conllu(cli):
    sentences = cli("annotate", "tutorial", "--format", "conllu", stdin="Mice zorp.\nSaws!").stdout.split(
        "\n\n"
    )
    rows = sentences[1].splitlines()
    assert rows[1:3] == [
        "# text = Saws!",
        "1\tSaws\tsaw\t_\tN\t_\t_\t_\t_\tAnalyses=N(saw)\\sPL,V(saw)\\s3SG\\sPRES|SpaceAfter=No",
    ]


def test_a_curly_apostrophe_needs_no_input_spelling(cli, write):
    grammar = write("g.tlm", GRAMMAR.replace("spellings { ’ = ' }", ""))
    assert cli("coverage", grammar, "-", "--fail-under", "100", stdin="L’homme, aujourd’hui.").exit_code == 0


def test_letter_case_follows_the_description(cli, write):
    grammar = """
        alphabet { i ı l k }
        spellings {
          capitals
          I = ı
          İ = i
        }
        start S
        lexicon S {
          il    End  "N(il)"
          ılık  End  "A(ılık)"
        }
    """
    corpus = write("corpus", "il İl ılık Ilık Il")
    found = json.loads(cli("coverage", write("g.tlm", grammar), corpus, "--format", "json").stdout)
    assert (found["tokens"]["dictionary"], found["tokens"]["unknown"]) == (4, 1)
    assert (found["types"]["dictionary"], found["types"]["unknown"]) == (2, 1)
