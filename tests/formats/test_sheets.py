"""Word lists and frequency lists as spreadsheets save them."""

import pytest

from workbench import WorkbenchError
from workbench.formats.corpora import Corpus
from workbench.formats.corpus_files import CorpusFile, FormatChoice
from workbench.formats.wordlists import read_wordlist
from workbench.model.diagnostics import Report
from workbench.model.source import Source


def corpus(text, kind=None):
    """The counts of the words, and the lines that got a warning, with 0 for the file as a whole."""
    found = Corpus()
    warnings = []
    # Each line comes alone, as from a slow pipe.
    batches = ([line] for line in text.split("\n"))
    found.read(CorpusFile(batches, "in", warnings.append, FormatChoice(kind)))
    return dict(found.words), [warning.span.line for warning in warnings]


def wordlist(text, kind=None):
    """The analyses that are read, and the messages."""
    report = Report()
    rows = read_wordlist(Source("in", text), report, kind)
    analyses = [(row.form, row.lemma, row.pos, *row.tags) for row in rows]
    return analyses, [diagnostic.message for diagnostic in report.diagnostics]


def conllu_row(word):
    return f"1\t{word}" + "\t_" * 8


@pytest.mark.parametrize(
    "text",
    [
        "cats 1200\nhot dog 3",
        "   1200 cats\n      3 hot dog",
        'sep=,\n"Word","Count"\n"cats","1,200"\n"hot dog","3"',
        "My list;;\n;;\nRank;Words;Frequency\n1;cats;1.200\n;;\n2;hot dog;3\n;Total;1 203",
        "cats\t1200.0\t0.9\nhot dog\t3.0\t0.1",
        "notes,word,hits\nseen,cats,1.2E+03\n,hot dog,3",
    ],
)
def test_a_frequency_list(text):
    assert corpus(text) == ({"cats": 1200, "hot dog": 3}, [])


@pytest.mark.parametrize(
    ("text", "warned"),
    [
        ('"cats";\n;\n"dogs";', []),
        ("My list\n\nWord;Notes\ncats;seen twice\ndogs;", []),
        ("My list\n\nWord\ncats\ndogs", [3]),
    ],
)
def test_a_list_of_words(text, warned):
    assert corpus(text) == ({"cats": 1, "dogs": 1}, warned)


def test_a_column_s_name_may_be_a_word():
    assert corpus("word\ncats", "words") == corpus("cats\nword") == ({"word": 1, "cats": 1}, [])


def test_prose_is_no_table():
    prose = "Word, they say, is out.\nIt came at 3\nand nobody, not one, heard it; so what?"
    assert corpus(prose) == ({}, [])


@pytest.mark.parametrize(
    ("text", "warned"),
    [
        ("a\t2\nb\tn/a\nc\t1\nd\t1", [2, 0]),
        ("mot\tnombre\na\t2\nc\t1\nd\t1", [1]),
        ("\n".join([conllu_row("a"), "1\tb", conllu_row("a"), conllu_row("c"), conllu_row("d")]), [2, 0]),
    ],
)
def test_a_row_that_is_left_out_is_named(text, warned):
    assert corpus(text) == ({"a": 2, "c": 1, "d": 1}, warned)


@pytest.mark.parametrize(
    ("text", "kind", "message"),
    [
        ("a\t7\t9\nb\t8\t2", None, "more than one column could be the count"),
        ("a\t0.5\nb\t1.25", None, "a whole number"),
        ("just some text", "conllu", "ten columns"),
    ],
)
def test_a_list_that_cannot_be_counted_is_refused(text, kind, message):
    with pytest.raises(WorkbenchError, match=message):
        corpus(text, kind)


@pytest.mark.parametrize(
    "text",
    [
        "Lemma;Word form;Analysis\ncat;cats;N PL",
        "Nouns, first draft\nforms,lemmas,pos,tags\ncats,cat,N,PL",
        "cat,cats,N;PL",
        'cat;cats;"N;PL"',
    ],
)
def test_the_columns_of_a_word_list(text):
    assert wordlist(text) == ([("cats", "cat", "N", "PL")], [])


def test_a_column_that_is_not_used_is_named():
    _, [message] = wordlist("form;lemma;pos;number\ncats;cat;N;PL")
    assert "not used: number" in message


def test_a_first_row_that_may_be_column_names_gets_a_warning():
    _, [message] = wordlist("forme;lemme;classe\ncat;cat;N SG\ncats;cat;N PL")
    assert "read as a word" in message


def test_lemmas_in_the_first_column_are_not_taken_for_forms():
    text = "cat\tcat\tN SG\ncat\tcats\tN PL"
    with pytest.raises(WorkbenchError, match="--from unimorph"):
        wordlist(text)
    assert wordlist(text, "unimorph") == ([("cat", "cat", "N", "SG"), ("cats", "cat", "N", "PL")], [])
