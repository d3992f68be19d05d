"""Loops, ambiguity and long words, through both readers."""

import pytest

import workbench
from workbench import LimitError

pytestmark = pytest.mark.usefixtures("_each_reader")


@pytest.fixture
def built(write, build):
    def built(entries, more=""):
        text = f"alphabet {{ a b e +:0 }}\nstart Root\nlexicon Root {{\n{entries}\n}}\n{more}"
        return workbench.load(build(write("grammar.tlm", text)))

    return built


def glosses(language, word):
    return [analysis.gloss for analysis in language.recognize(word)]


def test_a_loop_that_reads_nothing_is_refused_only_for_words_that_take_it(built):
    language = built('+ Root "X"\na End')
    with pytest.raises(LimitError, match=r"endless.*Root -> Root"):
        language.recognize("a")
    assert language.recognize("b") == []


def test_a_silent_loop_is_harmless(built):
    assert glosses(built('0 Root @U.F.x@\na End "A"'), "a") == ["A"]


def test_a_flag_stops_a_loop(built):
    assert glosses(built('0 Root "X" @D.F@ @P.F.x@\na End "A"'), "a") == ["X A", "A"]


def test_unbounded_insertion(built):
    assert glosses(built('ab End "X"', 'rule "" { 0:e => :a | :e _ }'), "aeeeb") == ["X"]


def test_much_ambiguity_ends(built):
    language = built('a Root "X"\na Root "Y"\naa Root\nb End')
    assert language.recognize("a" * 900) == []
    # X and Y in any row of five, three or one: each "aa" leaves no gloss.
    assert len(language.recognize("aaaaab")) == 2**5 + 2**3 + 2
    with pytest.raises(LimitError, match="limit of 100,000 results"):
        language.recognize("a" * 40 + "b")


def test_many_alignments_of_one_entry_end(built):
    assert glosses(built("a" * 40 + ' End "X"', "alphabet { a:0 0:a }"), "a" * 40) == ["X"]


def test_long_words_work_up_to_the_limit(built):
    language, word = built("a Root\nb End"), "a" * 999 + "b"
    assert [analysis.lexical for analysis in language.recognize(word)] == [word]
    with pytest.raises(LimitError, match="1,000"):
        language.recognize("a" + word)


def test_spellings_that_change_the_length(built):
    language = built("a Root\nb End", "spellings {\n e = aa a\n - = 0\n}")
    assert [analysis.lexical for analysis in language.recognize("e-eb")] == ["aaaab", "aaab", "aab"]
    with pytest.raises(LimitError, match="readings"):
        language.recognize("e" * 11 + "b")


def test_a_language_with_no_words(built):
    assert built("a End", 'rule "" { a:a /<= _ }').recognize("a") == []


@pytest.mark.parametrize("word", ["", "\0", "a\0", "\udcff", "\U0010ffff", "a b"])
def test_odd_input_has_no_analysis(sample, word):
    assert workbench.load(sample).recognize(word, derive="always") == []


def test_bytes_are_no_word(sample):
    with pytest.raises(TypeError):
        workbench.load(sample).recognize(b"fox")
