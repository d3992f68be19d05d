"""Weights rank analyses and forms, as docs/weights.md says."""

import json
import pickle
import re
from pathlib import Path

import pytest

import workbench
from workbench.loading.loader import Loader
from workbench.runtime import writer

LEXICON = """
alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z B S U ' " " +:0 A:a }
spellings {
  capitals
  ’ = '
}
start Stems | Prefixes
lexicon Stems {
  saw       Noun  "N(saw)"
  saw       Verb  "V(saw)"
  saw       End   "V(see) PAST"
  bill      Noun  "N(bill)"
  Bill      End   "PropN(Bill)"
  us        End   "Pro(we)"
  US        End   "PropN(US)"
  brethren  End   "N(brother) PL"
  brother   Noun  "N(brother)"
  resaw     End   "N(resaw)"
  o'        End   "P(of)"
  o'        End   "P(on)"
  Ab        End   "N(ab)"
  ab        End   "V(ab)"
}
lexicon Noun {
  0   End  "SG"
  +s  End  "PL"
}
lexicon Verb {
  0   End  "INF"
  +s  End  "3SG PRES"
}
derivational lexicon Prefixes { re+ Stems "Pfx(re)" }
"""


@pytest.fixture(params=["source", "built"])
def weighted(request, load):
    def weighted(weights, lexicon=LEXICON):
        language = load(lexicon + weights)
        if request.param == "source":
            return language
        path = Path("grammar.tlx")
        path.write_bytes(writer.build(Loader().compiled(Path("grammar.tlm").resolve())))
        return workbench.load(path)

    return weighted


def ranked(language, word, derive="fallback"):
    return [(analysis.gloss, analysis.weight) for analysis in language.recognize(word, derive=derive)]


def test_without_weights_the_order_is_the_lexicons(weighted):
    language = weighted("")
    assert ranked(language, "Bill") == [("N(bill) SG", None), ("PropN(Bill)", None)]
    assert language.synthesize("N(brother) PL") == ["brethren", "brothers"]


@pytest.mark.parametrize(
    ("weights", "expected"),
    [
        ("weights lemma { saw 2 }", {"V(see) PAST": 0, "N(saw) SG": 2, "V(saw) INF": 2}),
        (
            "weights lemma pos {\nsaw V 1\n* N 9\n* * 5\n}",
            {"V(saw) INF": 1, "V(see) PAST": 5, "N(saw) SG": 9},
        ),
        ("weights pos {\nV -1.5\n* 1\n}", {"V(saw) INF": -1.5, "V(see) PAST": -1.5, "N(saw) SG": 1}),
        ("weights tags {\nSG 2\nINF 1\n}", {"V(see) PAST": 0, "V(saw) INF": 1, "N(saw) SG": 2}),
        (
            "weights pos tags {\nV PAST 1\nV * 3\nN INF 7\n}",
            {"N(saw) SG": 0, "V(see) PAST": 1, "V(saw) INF": 3},
        ),
        (
            "weights form lemma pos tags { saw see V PAST -2 }",
            {"V(see) PAST": -2, "N(saw) SG": 0, "V(saw) INF": 0},
        ),
        (
            "weights lemma { saw 0.1 }\nweights lemma { saw 0.2 }\nweights pos { N 1 }",
            {"V(see) PAST": 0, "V(saw) INF": 0.3, "N(saw) SG": 1.3},
        ),
    ],
)
def test_each_kind_of_table(weighted, weights, expected):
    assert ranked(weighted(weights), "saw") == list(expected.items())


def test_a_line_needs_all_its_tags_in_any_order(weighted):
    language = weighted("weights tags {\nPRES 3SG -1\nPRES -2\nPL PRES 50\n}")
    assert ranked(language, "saws") == [("V(saw) 3SG PRES", -3), ("N(saw) PL", 0)]


def test_the_weights_of_entries_add_up(weighted):
    language = weighted("", LEXICON.replace('"N(saw)"', '"N(saw)" <1.5>').replace('"PL"', '"PL" <2>'))
    assert ranked(language, "saws") == [("V(saw) 3SG PRES", 0), ("N(saw) PL", 3.5)]


def test_of_two_homonyms_the_likelier_counts(weighted):
    language = weighted(
        'extend lexicon Stems {\nbe End "V(be)" <3>\nbe End "N(be)" <2>\nbe End "V(be)" <1>\n}'
    )
    assert ranked(language, "be") == [("V(be)", 1), ("N(be)", 2)]


def test_a_field_or_a_template_named_weight_ranks_nothing(weighted):
    language = weighted(
        "template weight = <heavy> = yes\n", LEXICON.replace('"N(saw)"', '"N(saw)" [weight] weight=3')
    )
    first = language.recognize("saw")[0]
    assert (first.gloss, first.fields, first.weight) == ("N(saw) SG", (("weight", "3"),), None)


def test_a_derived_word_pays_for_root_and_affixes_and_follows_the_dictionary(weighted):
    language = weighted("weights lemma pos {\nre Pfx 2\nsee V 1\nsaw V 3\n* * 20\n}")
    assert ranked(language, "resaw", "always") == [
        ("N(resaw)", 20),
        ("Pfx(re) V(see) PAST", 3),
        ("Pfx(re) V(saw) INF", 5),
        ("Pfx(re) N(saw) SG", 22),
    ]


@pytest.mark.parametrize(
    ("word", "price", "first"),
    [
        ("Bill", "", "PropN"),
        ("BILL", "", "N"),
        ("US", "", "PropN"),
        ("Bill", "weights case { other 6 }", "PropN"),
        ("Bill", "weights case { other 4 }", "N"),
        ("Ab", "", "V"),  # The A of the noun is a symbol that is never written as a capital.
    ],
)
def test_letter_case(weighted, word, price, first):
    language = weighted("weights pos {\nPropN 6\nN 1\n}\n" + price)
    assert language.recognize(word)[0].pos == first


@pytest.mark.parametrize("word", ["o'", "O’"])
def test_a_form_is_found_however_it_is_typed(weighted, word):
    assert ranked(weighted("weights form lemma { o' on -1 }"), word) == [("P(on)", -1), ("P(of)", 0)]


@pytest.mark.parametrize("weights", ["weights form { brethren 4 }", "weights form {\nbrothers 1\n* 9\n}"])
def test_forms_are_ranked(weighted, weights):
    language = weighted(weights)
    assert language.synthesize("N(brother) PL") == ["brothers", "brethren"]
    assert [form.surface for form in language.paradigm("brother")] == ["brothers", "brethren", "brother"]


def test_glosses_split_at_a_mark(weighted):
    lexicon = """
        alphabet { a b c }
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
    language = weighted("weights lemma pos {\nab v 1\n* * 5\n}\nweights tags { inf 1 }", lexicon)
    assert ranked(language, "ab") == [("ab<v><imp>", 1), ("ab<v><inf>", 2), ("ab<n><sg>", 5)]


def test_the_weight_is_in_json_and_pickles_but_not_in_equality(load, cli):
    [plain] = load(LEXICON).recognize("us")
    assert "weight" not in cli("recognize", "grammar.tlm", "us", "--format", "json").output
    [analysis] = load(LEXICON + "weights lemma { we 2.5 }").recognize("us")
    assert analysis == plain
    assert pickle.loads(pickle.dumps(analysis)).weight == 2.5
    answer = json.loads(cli("recognize", "grammar.tlm", "us", "--format", "json").output)
    assert answer["analyses"][0]["weight"] == 2.5


@pytest.mark.parametrize(
    ("text", "message", "marked"),
    [
        ("weights {\n}", "expected what the weights go by", "weights {"),
        ("weights lema {\n}", "'lema' cannot be a column", "lema"),
        ("weights pos lemma {\n}", "out of order", "pos"),
        ("weights lemma pos {\n  saw 2\n}", "too short", "saw"),
        ("weights lemma {\n  ad hoc 2\n}", "too long", "2"),
        ("weights lemma {\n  saw 2,5\n}", "'2,5' is not a weight", "2,5"),
        ("weights lemma { saw nan }", "'nan' is not a weight", "nan"),
        ("weights lemma { saw 1e999 }", "too large", "1e999"),
        ("weights lemma pos { saw * 1 }", "a star cannot stand here", "*"),
        ("weights tags { PL * 1 }", "a star cannot stand here", "*"),
        ('weights lemma { "" 1 }', "empty", '""'),
        ('weights lemma {\n"saw 1\n}', "not closed", '"saw 1'),
        ("weights case { upper 1 }", "unexpected 'upper'", "upper"),
        ('extend lexicon Stems { be End "V(be)" <x> }', "'x' is not a weight", "x"),
        ('extend lexicon Stems { be End "V(be)" <1> <2> }', "unexpected '<2>'", "<2>"),
    ],
)
def test_mistakes(mistakes, text, message, marked):
    [mistake] = mistakes(LEXICON + text)
    assert message in mistake.message
    assert mistake.span.text == marked


def test_a_result_may_still_begin_with_the_word_weights(write, cli):
    lexicon = LEXICON + 'extend lexicon Stems { weights End "N(weight) PL" }\n'
    spec = "recognizer>>weights\n\nweights N(weight) PL\n\nweights pos { N 1 }\n"
    assert cli("test", write("old.tlm", lexicon + spec)).exit_code == 0


def test_the_manuals_example(write):
    page = (Path(__file__).parents[2] / "docs" / "weights.md").read_text("utf-8")
    example = re.findall(r"^```tlm\n(.*?)^```", page, re.DOTALL | re.MULTILINE)[0]
    language = workbench.load(write("page.tlm", example))
    assert ranked(language, "saw") == [("V(see) PAST", 7), ("N(saw) SG", 12)]
    assert language.synthesize("N(brother) PL") == ["brothers", "brethren"]
    assert [language.recognize(word)[0].pos for word in ("Bill", "BILL")] == ["PropN", "N"]


@pytest.mark.parametrize(
    ("option", "results", "fault"),
    [
        ("in order", "saw V(see) PAST\n...", None),
        ("in order", "saw ...\n...", None),
        ("in order", "saw V(see) PAST\nsaw N(saw) SG\nsaw V(saw) INF", None),
        ("", "saw V(saw) INF\nsaw N(saw) SG\nsaw V(see) PAST", None),
        ("in order", "saw N(saw) SG\n...", "saw V(see) PAST, which weighs -1"),
        ("in order", "saw V(see) PAST\nsaw V(saw) INF\nsaw N(saw) SG", "saw N(saw) SG, which weighs 0"),
    ],
)
def test_a_spec_may_state_the_order(write, cli, option, results, fault):
    text = f'{LEXICON}weights lemma {{ see -1 }}\nspec "Order" {option} {{\nrecognizer>>saw\n{results}\n}}\n'
    path = write("order.tlm", text)
    result = cli("test", path, "--update", "--yes")
    assert result.exit_code == (1 if fault else 0)
    assert fault is None or f"behind:     {fault}" in result.output
    assert path.read_text("utf-8") == text.lstrip("\n")


def test_annotate_takes_no_notice_of_the_capital_that_starts_a_sentence(write, cli):
    grammar = write("grammar.tlm", LEXICON + "weights pos { PropN 6 }")
    result = cli(
        "annotate", grammar, write("text.txt", '"Bill saw Bill." US saw Bill.'), "--format", "conllu"
    )
    rows = [line.split("\t") for line in result.stdout.splitlines() if "\t" in line]
    assert [row[2] for row in rows if row[1] in ("Bill", "US")] == ["bill", "Bill", "US", "Bill"]


def test_lists_of_the_whole_dictionary_are_ranked_too(write, cli):
    grammar = write("grammar.tlm", LEXICON + "weights form lemma {\nsaw see -1\nbrethren brother 4\n}")
    assert "\nsaw \t\tsee\tV PAST#saw\tN SG#saw\tV INF\n" in cli("dump", grammar).stdout
    exported = cli("export", grammar, "--to", "unimorph").stdout
    assert exported.index("brothers") < exported.index("brethren")
