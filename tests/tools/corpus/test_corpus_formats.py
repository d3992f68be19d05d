"""Corpora as they come: each is counted rightly, or gets a message."""

import json

import pytest

NOUNS = """
alphabet { a b c d e f g h i j k l m n o p q r s t u v w x y z á " " +:0 }
rule "Epenthesis" { +:e <=> x _ s # }
start Words
lexicon Words {
  cat        Number  "N(cat)"
  fox        Number  "N(fox)"
  "red fox"  Number  "N(red fox)"
  dámelo     End     "V(dar) IMP me lo"
  de         End     "P(de)"
  el         End     "D(el)"
  del        End     "P(de) el"
}
lexicon Number {
  0   End  "SG"
  +s  End  "PL"
}
"""


@pytest.fixture
def run(cli, write):
    def run(command, text, *options):
        return cli(command, write("g.tlm", NOUNS), write("corpus.txt", text), *options)

    return run


@pytest.fixture
def counts(run):
    """The format, the known tokens, all the tokens, and the messages."""

    def counts(text, *options):
        result = run("coverage", text, "--format", "json", *options)
        assert result.exit_code == 0, result.stderr
        record = json.loads(result.stdout)
        tokens = record["tokens"]
        return record["files"][0]["format"], tokens["dictionary"], tokens["total"], result.stderr

    return counts


def conllu(*rows):
    lines = ["\t".join([*row.split(), *["_"] * (10 - len(row.split()))]) for row in rows]
    return "# text\n" + "\n".join(lines) + "\n"


@pytest.mark.parametrize(
    "text",
    [
        "1 foxes 1200\n2 cats 70\n3 zzz 30",
        "1. foxes 1200\n2. cats 70\n3. zzz 30",
        "101\tfoxes\t1200\n102\tcats\t70\n103\tzzz\t30",
        "2 cats 70\n1 foxes 1200\n3 zzz 30",
        "1 foxes 1200\n2 cats 35\n2 cat 35\n4 zzz 30",
        "1 1200 foxes\n2 70 cats\n3 30 zzz",
        "foxes 1200 NN\ncats 70 NN\nzzz 30 UNC",
        "foxes NNS 1200\ncats NNS 70\nzzz UNC 30",
        "1200 foxes nn2\n70 cats nn2\n30 zzz nn2",
        "1 red foxes 1200 NN\n2 cats 70 NN\n3 zzz 30 UNC",
        "foxes 1200 NN\ncats 70\nzzz 30",
        "foxes 1200 92.3%\ncats 70 5.4%\nzzz 30 2.3%",
        "1 foxes 1200 0.92\n2 cats 70 0.05\n3 zzz 30 0.02",
        "rank word freq docs\n1 foxes 1200 9\n2 cats 70 5\n3 zzz 30 7",
        "Lemma\tWord\tFreq\nfox\tfoxes\t1200\nzzz\tcats\t70\ncat\tzzz\t30",
        "foxes 1,200\ncats 70\nzzz 30",
        "1 foxes 1 200\n2 cats 70\n3 zzz 30",
        "foxes 1\u202f200\ncats 70\nzzz 30",
        "foxes|1'200\ncats|70\nzzz|30",
        "word\t30\tN\nfoxes\t1200\tN\ncats\t70\tN",
        "foxes\t1200\ncats\t70\n#zzz\t30",
        "rank,word,count\n#REF!,foxes,1200\n2,cats,70\n3,zzz,30",
        "foxes fox 1200\ncat cat 40\ncats cat 30\nzzz zzz 30",
        "\x1b[01;31mfoxes\x1b[m\x1b[K 1200\ncats 70\nzzz 30",
    ],
)
def test_a_frequency_list_with_more_than_a_word_and_a_count(counts, text):
    assert counts(text) == ("frequencies", 1270, 1300, "")


@pytest.mark.parametrize(
    "text", ["foxes 2,050\ncats 1,200", "foxes 2 050\ncats 1 200", "2.050 foxes\n1.200 cats"]
)
def test_thousands_in_every_row_are_no_column(counts, text):
    assert counts(text) == ("frequencies", 3250, 3250, "")


@pytest.mark.parametrize(
    "text",
    [
        "foxes\tNNS\tfox\ncats\tNNS\tcat\nzzz\tUNC\tzzz",
        "foxes NNS fox\ncats NNS cat\nzzz UNC zzz\n. SENT .",
        "foxes,NNS,fox\ncats,NNS,cat\nzzz,UNC,zzz",
        "foxes\n,\ncats\n.\n\nzzz\n$5\n!",
        '<doc id="1" title="a b">\n<s>\nfoxes\ncats\n</s>\n<s>\nzzz\n<g/>\n.\n</s>\n</doc>',
        '<s>\n"\t``\t"\t2\nfoxes\tNNS\tfox\t7\n&amp;\tCC\t&amp;\t2\ncats\tNNS\tcat\t0\nzzz\tX\tzzz\t4\n</s>',
        "1\tfoxes\tN\n2\tcats\tN\n3\t.\tP\n\n1\tzzz\tX\n2\t.\tP",
        "word\tNN\tword\nfoxes\tNNS\tfox\ncats\tNNS\tcat",
    ],
)
def test_vertical_text(counts, text):
    assert counts(text) == ("vertical", 2, 3, "")


@pytest.mark.parametrize(
    "text",
    [
        "cats saw 12 foxes",
        "The foxes sat in\nfront of a door, they say.\n\nIt's 1,000 cats.",
        "Any cats up for tea after work?\nI was thinking foxes at around 5.",
        "1 cats saw foxes a b\n2 c d e f g h i\n3 j k l m n o p q r",
        "cats, foxes\nzzz, zzz zzz; zzz",
        "\tcats zzz zzz zzz zzz\n\tfoxes zzz zzz zzz zzz",
    ],
)
def test_prose_is_not_taken_for_a_list(counts, text):
    kind, known, _, messages = counts(text)
    assert (kind, known, messages) == ("text", 2, "")


@pytest.mark.parametrize(
    ("text", "message", "assumed", "options", "stated"),
    [
        ("1 foxes\n2 cats\n3 zzz", "taken for the rank", 2, ["--from", "frequencies"], 3),
        ("zzz\tfoxes\t5\nfox\tcats\t9", "column 2 could be", 9, ["--columns", "lemma,word,count"], 14),
        ("NNS foxes 5\nNNS cats 9", "column 1 could be", 14, ["--columns", "tag,word,count"], 14),
        ("cats\tN\t7\nfox\tN\t4\ncats\tN\t9", "words are repeated", 20, ["--from", "vertical"], 3),
        ("cats/NNS and/CC foxes/NNS ./.", "the tag after each word", 2, ["--from", "text"], 2),
        ("<p>\ncats and foxes\n</p>", "markup", 2, ["--from", "text"], 2),
        ("cats zzz\nfoxes zzz\nfox cat", "seems to have columns", 4, ["--columns", "word,lemma"], 3),
    ],
)
def test_a_file_that_could_be_read_in_two_ways(counts, text, message, assumed, options, stated):
    _, known, _, messages = counts(text)
    assert known == assumed
    assert "corpus.txt:1:1: warning" in messages
    assert message in messages
    _, known, _, messages = counts(text, *options)
    assert (known, messages) == (stated, "")


def test_a_title_above_vertical_text_is_left_out(counts):
    kind, known, total, messages = counts("Report\t\t\nfoxes\tNNS\tfox\ncats\tNNS\tcat")
    assert (kind, known, total) == ("vertical", 2, 2)
    assert "corpus.txt:1:1: warning: this is taken for a heading" in messages


def test_the_rows_of_a_word_list_are_not_joined(counts):
    assert counts("red\nfoxes\nred fox\ncats") == ("words", 3, 4, "")


def test_two_columns_of_counts_need_names(run, counts):
    text = "foxes 120 15\ncats 70 31"
    refused = run("coverage", text)
    assert refused.exit_code == 2
    assert "--columns word,count,_" in refused.stderr
    assert counts(text, "--columns", "word,count,_") == ("frequencies", 190, 190, "")
    assert counts(text, "--columns", "word,_,count") == ("frequencies", 46, 46, "")


def test_an_unquoted_comma_in_a_count_is_a_bad_row(counts):
    _, known, _, messages = counts("cats,70\nfoxes,1,200\nfox,30")
    assert known == 100
    assert "corpus.txt:2:1: warning: expected a word and its count" in messages


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("foxes 120\ncats 70", ["--from", "words"], "no words in"),
        ("foxes 0\ncats 0", [], "no words in"),
        ("foxes 120", ["--columns", "a,b"], "must name one word"),
        ("foxes 120", ["--columns", "word", "--from", "text"], "is for lists"),
        ("foxes 120", ["--columns", "count,word"], "expected a word and its count"),
    ],
)
def test_nothing_to_count_is_an_error(run, text, options, message):
    result = run("coverage", text, *options)
    assert result.exit_code == 2
    assert message in result.stderr


def test_a_multiword_token_is_tried_as_written(run):
    text = conllu("1-3 dámelo", "1 da dar VERB", "2 me yo PRON", "3 lo él PRON", "3.1 zzz zzz VERB")
    record = json.loads(run("coverage", text, "--format", "json").stdout)
    assert (record["tokens"]["dictionary"], record["tokens"]["total"], record["unknown"]) == (1, 1, [])
    assert record["multiword_tokens"] == {"total": 1, "as_written": 1}
    assert (record["lemma_recall"], record["open_lemma_recall"]) == (33.33, 100)


def test_otherwise_a_multiword_token_counts_by_its_words(counts):
    text = conllu("1-2 del", "1 de de ADP", "2 el el DET", "3-4 catsll", "3 cats cat NOUN", "4 ll will AUX")
    assert counts(text) == ("conllu", 3, 4, "")


@pytest.mark.parametrize(
    "text",
    [
        conllu("1 cats cat NOUN", "2 zzz zzz X").replace("\t", "  "),
        conllu("1 cats cat NOUN", "2 zzz zzz X").replace("\t", ";"),
        "# global.columns = ID UPOS FORM\n1\tNOUN\tcats\n2\tX\tzzz",
    ],
)
def test_conllu_in_other_shapes(counts, text):
    assert counts(text) == ("conllu", 1, 2, "")


@pytest.mark.parametrize(
    ("text", "kind", "sentences"),
    [
        ("<s>\ncats\tN\n<g/>\n,\t,\nzzz\tX\n</s>\n<s>\nfox\tN\n</s>", "vertical", ["cats, zzz", "fox"]),
        (conllu("1-2 dámelo", "1 da", "2 melo", "2.1 zzz", "3 cats"), "conllu", ["dámelo cats"]),
        ("1 foxes 120\n2 cats 70", "frequencies", ["foxes", "cats"]),
        ("cats\nfoxes", "text", ["cats foxes"]),
        ("Chapter 1", "text", ["Chapter 1"]),
    ],
)
def test_annotate_reads_every_format(run, text, kind, sentences):
    records = map(json.loads, run("annotate", text, "--format", "json").stdout.splitlines())
    assert [(record["format"], record["text"]) for record in records] == [(kind, each) for each in sentences]


def test_every_command_names_the_format_and_takes_the_options(cli, write, tmp_path):
    grammar = write("g.tlm", NOUNS)
    corpus = write("<b>.txt", "9 foxes 120\n4 cats 70")
    columns = ["--columns", "docs,word,count"]
    said = "Read <b>.txt as a frequency list, with the word in column 2 and the count in column 3."
    assert said in cli("coverage", grammar, corpus, *columns).stdout
    assert said in cli("annotate", grammar, corpus, *columns).stderr
    diff = ["diff", grammar, grammar, "--corpus", corpus, *columns]
    assert said in cli(*diff, "--html", tmp_path / "diff").stdout
    assert f"`{said}`" in cli(*diff, "--format", "markdown").stdout
    [file] = json.loads(cli(*diff, "--format", "json").stdout)["corpus"]["files"]
    assert (file["format"], file["word_column"], file["count_column"]) == ("frequencies", 2, 3)
    cli("report", grammar, "--corpus", corpus, *columns, "-o", tmp_path / "site")
    for page in ("diff/index.html", "site/coverage.html"):
        assert said.replace("<b>", "&lt;b&gt;") in (tmp_path / page).read_text("utf-8")


@pytest.mark.parametrize("invisible", ["\u200e", "\u200f", "\u00ad", "\u200b"])
@pytest.mark.parametrize(
    "text",
    [
        "1\tcat\t120\n2\towl|\t30\n3\tfox\t|4|\n|4\towl\t2\n",
        "cat |120\nowl| 30\nfox 4\n",
        "cat|\nowl|\n|owl\nfox|\n",
    ],
)
def test_invisible_characters_change_no_figure_of_a_list(run, text, invisible):
    plain = run("coverage", text.replace("|", ""), "--format", "json")
    pasted = run("coverage", text.replace("|", invisible), "--format", "json")
    assert "owl" in [unknown["word"] for unknown in json.loads(plain.stdout)["unknown"]]
    assert (pasted.stdout, pasted.stderr) == (plain.stdout, "")
