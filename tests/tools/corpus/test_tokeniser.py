"""The tokeniser that `annotate` and `coverage` share. In what is expected, a bar divides tokens."""

import json

import pytest

PHRASES = """
alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z C M " " "/" "&" ' - . +:0 y:i "_":" " }
rule "Epenthesis" { +:e <=> [x | y:i] _ s [# | "_":] }
rule "Y to i" { y:i <=> _ +: s }
start Words
lexicon Words {
  "in front"        End     "Adv(in front)"
  "in front of"     End     "P(in front of)"
  in                End     "P(in)"
  front             Noun    "N(front)"
  frontier          Noun    "N(frontier)"
  "ad hoc"          Adj     "A(ad hoc)"
  and               End     "C(and)"
  or                End     "C(or)"
  "and/or"          End     "C(and/or)"
  "r&d"             End     "N(r&d)"
  red               End     "A(red)"
  "red fox"         Noun    "N(red fox)"
  spy               Chief   "N(spy)"
  "eau de Cologne"  End     "N(eau de Cologne)"
  l'                End     "D(le)"
  's                End     "Part('s)"
  M.                End     "N(M.)"
  "e. g."           End     "Adv(e. g.)"
}
lexicon Noun {
  0   End  "SG"
  +s  End  "PL"
}
lexicon Chief {
  "+s_in_chief"  End  "PL chief"
}
class Adj = End | Ness
derivational lexicon Ness { +ness End "NESS" }
"""

ENTRIES = [
    ("in frontier and/or in front ad hoc inandq.", "in|frontier|and/or|in front|ad hoc|inandq|."),
    ("in front of in in front, of", "in front of|in|in front|,|of"),
    ("red foxes and red red fox's", "red foxes|and|red|red fox|'s"),
    ("spies in chief, spies in front", "spies in chief|,|spies|in front"),
    ("and red\n  foxes  in \t front\nof", "and|red foxes|in front of"),
    ("and red\n\nfoxes in", "and|red|foxes|in"),
    ("RED FOXES And/Or In Front", "RED FOXES|And/Or|In Front"),
    ("Eau de Cologne, l’eau de Cologne.", "Eau de Cologne|,|l’|eau de Cologne|."),
    ("('ad hoc') \"ad hoc.\" ad, hoc", "(|'|ad hoc|'|)|\"|ad hoc|.|\"|ad|,|hoc"),
    ("or/and/or and / or R&D", "or|/|and/or|and|/|or|R&D"),
    ("\u200bfron\u200btier\u200bad ho\u00adc", "\u200b|fron\u200btier|\u200b|ad ho\u00adc"),
    ("ad hocness, e. g. M. Red", "ad hocness|,|e. g.|M.|Red"),
]


@pytest.fixture
def sentences(cli):
    def sentences(description, text):
        result = cli("annotate", description, "--format", "json", stdin=text)
        assert (result.exit_code, result.stderr) == (0, "")
        return [json.loads(line)["tokens"] for line in result.stdout.splitlines()]

    return sentences


def joined(*sentences):
    return "|".join(token["text"] for sentence in sentences for token in sentence)


@pytest.mark.parametrize(("text", "expected"), ENTRIES)
def test_the_longest_entry_is_one_token(cli, write, sentences, text, expected):
    grammar = write("g.tlm", PHRASES)
    found = sentences(grammar, text)
    assert joined(*found) == expected
    words = [token for sentence in found for token in sentence if token["word"]]
    assert all(word["analyses"] for word in words if " " in word["text"])
    counts = json.loads(cli("coverage", grammar, "-", "--format", "json", stdin=text).stdout)["tokens"]
    assert counts["total"] == len(words)
    assert counts["unknown"] == len([word for word in words if not word["analyses"]])


def test_a_built_file_gives_the_same_tokens(cli, write, sentences):
    assert cli("build", write("g.tlm", PHRASES), "-o", "g.tlx").exit_code == 0
    found = sentences("g.tlx", "\n\n".join(text for text, _ in ENTRIES))
    assert joined(*found) == "|".join(expected for _, expected in ENTRIES)


@pytest.mark.parametrize(
    ("spellings", "text"), [("", "b\u00e1\u0323 b"), ("spellings { optional \u0301 }", "b\u1ea1 b")]
)
def test_a_phrase_may_have_its_marks_in_another_order_or_left_out(cli, write, sentences, spellings, text):
    grammar = f"""
        alphabet {{ a b \u0301 \u0323 " " }}
        {spellings}
        start Stems
        lexicon Stems {{ ba\u0301 Rest "N(ba)" }}
        lexicon Rest {{ "\u0323 b" End "b" }}
    """
    assert cli("build", write("g.tlm", grammar), "-o", "g.tlx").exit_code == 0
    for description in ("g.tlm", "g.tlx"):
        [[token]] = sentences(description, text)
        assert token["analyses"][0]["gloss"] == "N(ba) b"


def test_compounding_with_spaces_does_not_make_a_word_of_a_sentence(write, sentences):
    grammar = """
        alphabet { a b " " }
        start Words
        lexicon Words {
          a      Next  "N(a)"
          b      Next  "N(b)"
          "a a"  Next  "N(a a)"
        }
        class Next = End | Compound
        derivational lexicon Compound { " " Words }
    """
    assert joined(*sentences(write("g.tlm", grammar), "b a b a a b")) == "b|a|b|a a|b"


@pytest.mark.parametrize(
    "whole",
    [
        "https://example.org/a/b?x=1&y=2#top",
        "http://example.org/wiki/Fox_(animal)",
        "www.example.fr",
        "example.com",
        "example.de/foxes",
        "first.last+tag@mail.example.org",
        "mailto:me@example.org",
        "3.14",
        "1,000",
        "1,234,567.89",
        "1\u202f000",
        "10:30",
        "24/12/2026",
    ],
)
def test_addresses_and_numbers_stay_whole(sentences, whole):
    first, second = sentences("tutorial", f"Mice ({whole}), <{whole}> {whole}. Mice")
    assert joined(first) == f"Mice|(|{whole}|)|,|<|{whole}|>|{whole}|."
    assert [token["text"] for token in first + second if token["word"]] == ["Mice", "Mice"]


def test_a_number_in_a_compound_stays_whole(sentences):
    assert joined(*sentences("tutorial", "3.5-mice, 1, 2")) == "3.5|-|mice|,|1|,|2"


def test_only_a_listed_abbreviation_keeps_its_sentence_going(write, sentences):
    found = sentences(write("g.tlm", PHRASES), "M. Red and N. Red")
    assert list(map(joined, found)) == ["M.|Red|and|N|.", "Red"]


@pytest.mark.thorough
def test_french_lists_its_abbreviations(sentences):
    found = sentences("french", "M. Dupont vit en 50 av. J.-C. ici. Il lit.")
    assert list(map(joined, found)) == ["M.|Dupont|vit|en|50|av.|J.-C.|ici|.", "Il|lit|."]


def test_an_example_has_the_text_around_a_phrase(cli, write):
    result = cli("coverage", write("g.tlm", PHRASES), "-", stdin="or red foxes in zorp, and me@example.org")
    assert "or red foxes in [zorp], and me@example.org" in result.stdout
    assert "Not counted: 1 address." in result.stdout


def test_each_side_of_a_diff_tokenises_for_itself(cli, write):
    old = write("old.tlm", PHRASES)
    new = write("new.tlm", PHRASES.replace('"ad hoc" ', '"ad lib" ').replace('"red fox" ', '"big fox" '))
    corpus = write("corpus", "ad hoc and big foxes and big\nfoxes")
    record = json.loads(cli("diff", old, new, "--corpus", corpus, "--format", "json").stdout)["corpus"]
    assert (record["old"]["tokens"]["dictionary"], record["old"]["tokens"]["unknown"]) == (3, 4)
    assert (record["new"]["tokens"]["dictionary"], record["new"]["tokens"]["unknown"]) == (4, 2)


@pytest.mark.parametrize("mark", ["\u200f", "\u061c", "\u202c", "\u2069"])
def test_a_mark_of_direction_is_no_token_and_hides_no_stop(write, sentences, mark):
    grammar = write("g.tlm", PHRASES)
    text = "|Red| and | or.| |Front!| In"
    plain = sentences(grammar, text.replace("|", ""))
    assert len(plain) == 3
    assert sentences(grammar, text.replace("|", mark)) == plain


def test_a_zero_width_space_hides_no_stop(write, sentences):
    assert len(sentences(write("g.tlm", PHRASES), "Red and or.\u200b Front")) == 2
