"""`weigh` learns weights that put first what its counts have most often."""

import math

import pytest

import workbench

GRAMMAR = """
alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z ' +:0 }
spellings { capitals }
start Stems | Prefixes
lexicon Stems {
  saw       Noun  "N(saw)"
  saw       End   "V(see) PAST"
  cut       Noun  "N(cut)"
  cut       End   "V(cut) PAST PTCP"
  cut       End   "V(cut) PAST"
  put       End   "V(put) PAST PTCP"
  put       End   "V(put) PAST"
  set       End   "V(set) PAST PTCP"
  set       End   "V(set) PAST"
  brethren  End   "N(brother) PL"
  brother   Noun  "N(brother)"
}
lexicon Noun {
  0   Case  "SG"
  +s  Case  "PL"
}
lexicon Case {
  0    End
  +'s  End  "GEN"
}
derivational lexicon Prefixes { re+ Stems "Pfx(re)" }
"""
MAPPINGS = """
tags as ud {
  N -> NOUN
  V -> VERB
  SG -> Number=Sing
  PL -> Number=Plur
  PAST -> Tense=Past VerbForm=Fin
  PTCP -> VerbForm=Part
}
tags as unimorph {
  N -> N
  V -> V
  PAST -> PST
}
"""


def treebank(*counted):
    lines = []
    for count, form, lemma, upos, feats in counted:
        lines += [f"1\t{form}\t{lemma}\t{upos}\t_\t{feats}\t0\troot\t_\t_\n\n"] * count
    return "".join(lines)


@pytest.fixture
def weigh(cli, write):
    def weigh(corpus, *options, grammar=GRAMMAR + MAPPINGS):
        write("grammar/grammar.tlm", grammar)
        return cli(
            "weigh", "grammar", write("corpus.txt", corpus).name, "-o", "grammar/weights.tlm", *options
        )

    return weigh


def first(word):
    return workbench.load("grammar").recognize(word)[0]


def test_a_treebank(weigh, cli):
    result = weigh(
        treebank(
            (9, "Saw", "see", "VERB", "Tense=Past|VerbForm=Fin"),
            (1, "saw", "saw", "NOUN", "Number=Sing"),
            (20, "cut", "cut", "VERB", "Tense=Past|VerbForm=Fin"),
            (4, "put", "put", "VERB", "Tense=Past|VerbForm=Part"),
            (5, "brothers", "brother", "NOUN", "Number=Plur"),
            (2, "zebra", "zebra", "NOUN", "_"),
            (1, "put", "putt", "ADJ", "_"),
            (7, ".", ".", "PUNCT", "_"),
        )
    )
    assert "from 39 of 42 occurrences" in result.stderr
    assert "Not in the description: 2, such as zebra." in result.stderr
    assert "With no analysis that fits: 1, such as put (putt ADJ)." in result.stderr
    glosses = [first(word).gloss for word in ("saw", "cut", "put", "set", "resaw")]
    assert glosses == ["V(see) PAST", "V(cut) PAST", "V(put) PAST PTCP", "V(set) PAST", "Pfx(re) V(see) PAST"]
    assert workbench.load("grammar").synthesize("N(brother) PL") == ["brothers", "brethren"]
    assert first("brother's").weight > first("brother").weight
    assert "unused-weight" not in cli("check", "grammar").output


def test_weights_are_logarithms_of_the_counts(weigh):
    weigh("form\ttags\tcount\nset\tV PAST PTCP\t1000\nsaw\tV PAST\t100\n")
    participle, past = workbench.load("grammar").recognize("put")
    assert participle.gloss == "V(put) PAST PTCP"
    assert past.weight - participle.weight == pytest.approx(math.log(10), abs=0.1)


def test_a_treebanks_lemmas_are_enough_without_a_mapping(weigh):
    weigh(treebank((3, "saw", "see", "VERB", "_")), grammar=GRAMMAR)
    assert first("saw").lemma == "see"


@pytest.mark.parametrize(
    ("table", "options"),
    [
        ("lemma\tpos\tcount\nsee\tV\t90\nsaw\tN\t2\n", []),
        ("Lemma,UPOS,Frequency\nsee,VERB,0.125\nsaw,NOUN,0.01\n", []),
        ("lemma\tcount\nsaw\t1.250\nsee\t90.5\n", []),
        ("lemma\tcount\nsee\t1,200\nsaw\t2\n", []),
        ("lemma\ttags\tcount\nsee\tV;PST\t90\nsaw\tN SG\t2\n", []),
        ("word;tags;count\nsaw;V PAST;90\nsaw;N SG;2\n", []),
        ("1 saw PAST 90\n2 saw SG 2\n", ["--columns", "_,form,tags,count"]),
    ],
)
def test_tables(weigh, table, options):
    assert weigh(table, *options).exit_code == 0
    assert first("saw").lemma == "see"


def test_untagged_counts_are_shared_out_by_what_other_forms_show(weigh):
    result = weigh("form,count\nbrothers,50\nbrethren,2\nsaws,40\nsaw,60\nbrother,90\n")
    assert "rough guess" in result.stderr
    assert first("saw").lemma == "saw"
    assert workbench.load("grammar").synthesize("N(brother) PL") == ["brothers", "brethren"]


def test_glosses_split_at_a_mark(weigh):
    grammar = """
        alphabet { a b }
        join glosses with ""
        split glosses at "<"
        start Stems
        lexicon Stems { ab Endings "ab" }
        lexicon Endings {
          0 End "<n><sg>"
          0 End "<v><inf>"
          0 End "<v><imp>"
        }
    """
    weigh("lemma\ttags\tcount\nab\t<v><imp>\t9\nab\t<n><sg>\t1\n", grammar=grammar)
    assert first("ab").gloss == "ab<v><imp>"


def test_learning_again_gives_the_same_file(weigh, tmp_path):
    table = "form,lemma,count\nsaw,see,9\ncut,cut,3\n"
    weigh(table)
    before = (tmp_path / "grammar/weights.tlm").read_text("utf-8")
    assert "exists already" in weigh(table).stderr
    assert weigh(table, "--force").exit_code == 0
    assert (tmp_path / "grammar/weights.tlm").read_text("utf-8") == before


def test_a_file_with_more_than_weights_is_never_replaced(weigh, write):
    path = write("grammar/weights.tlm", "class Extra = End\n")
    assert "holds more than weights" in weigh("lemma,count\nsee,1\n", "--force").stderr
    assert path.read_text("utf-8") == "class Extra = End\n"


def test_a_bad_row_is_shown_and_the_rest_are_used(weigh):
    result = weigh("lemma,count\nsee,9\ncut,many\nput,1\n")
    assert result.exit_code == 0
    assert "corpus.txt:3" in result.stderr
    assert "from 10 of 10" in result.stderr


@pytest.mark.parametrize(
    ("corpus", "options", "message"),
    [
        ("", [], "no words"),
        ("I saw it.\n", [], "neither CoNLL-U nor a table"),
        ("lemma,count\nzebra,3\n", [], "none of these words"),
        ("form,tags,count\nsaw,VBD,3\n", [], "no analysis has these"),
        ("see,3\n", ["--columns", "lemma,number"], "'number' is none of"),
        ("see,3\n", ["--columns", "pos,count"], "a form or a lemma"),
    ],
)
def test_what_cannot_be_used_writes_nothing(weigh, tmp_path, corpus, options, message):
    result = weigh(corpus, *options)
    assert result.exit_code == 2
    assert message in result.stderr
    assert not (tmp_path / "grammar/weights.tlm").exists()
