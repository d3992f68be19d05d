import os
import unicodedata

import pytest

import workbench
from workbench.loading.opened import OpenedDescription


def test_a_folder_is_one_description_less_its_specs(write):
    write("g/rules.tlm", "alphabet { a b }\nstart L")
    write("g/words.tlm", 'lexicon L { a End "A" }\ninclude "more"')
    write("g/more/b.tlm", 'extend lexicon L { b End "B" }')
    write("g/spec.tlm", 'use "."\nrecognizer>>a')
    write("g/.#rules.tlm", "an editor's lock")
    language = workbench.load("g")
    assert [analysis.gloss for word in "ab" for analysis in language.recognize(word)] == ["A", "B"]


def test_a_file_included_twice_is_read_once(write):
    write("sets.tlm", "set V = a")
    write("more.tlm", 'include "sets.tlm"')
    assert workbench.load(
        write("main.tlm", 'alphabet { a }\ninclude "more.tlm"\ninclude "sets.tlm"')
    ).generate("a")


def test_a_loop_of_includes(write, mistakes):
    write("other.tlm", 'include "grammar.tlm"')
    [mistake] = mistakes('alphabet { a }\ninclude "other.tlm"')
    assert "grammar.tlm -> other.tlm -> grammar.tlm" in mistake.message


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("tutorail", "Did you mean 'tutorial'"),
        ("gramar.tlm", "Did you mean 'grammar.tlm'"),
        ("empty", "has no .tlm"),
    ],
)
def test_no_such_description(write, name, message):
    write("grammar.tlm", "")
    write("empty/notes.txt", "")
    with pytest.raises(workbench.WorkbenchError, match=message):
        workbench.load(name)


def test_an_empty_file(mistakes):
    assert [mistake.code for mistake in mistakes("")] == ["no-alphabet"]


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16"])
def test_a_file_from_another_system(load, codec):
    text = unicodedata.normalize("NFD", 'alphabet { é }\r\nstart L\r\nlexicon L {\r\n é End "N(é)"\r\n}')
    assert load(text.encode(codec)).recognize("é")[0].lemma == "é"


def test_an_opened_description_follows_its_files(write):
    write("g/a.tlm", "alphabet { a }")
    opened = OpenedDescription("g", warn=print)
    assert not opened.refresh()
    write("g/b.tlm", "oops")
    for _ in range(2):
        with pytest.raises(workbench.DescriptionError):
            opened.refresh()
    write("g/b.tlm", "alphabet { a:b }")
    assert opened.refresh()
    assert opened.analyser.generate("a") == ["a", "b"]


def test_an_include_finds_a_name_with_decomposed_accents(write):
    write(unicodedata.normalize("NFD", "mes règles/é.tlm"), "alphabet { a }")
    assert workbench.load(write("main.tlm", 'include "mes règles/é.tlm"')).generate("a") == ["a"]


@pytest.mark.skipif(os.name != "posix", reason="needs links and pipes")
def test_what_is_no_file_is_passed_over_but_a_lost_file_is_not(write):
    folder = write("g/rules.tlm", "alphabet { a }").parent
    (folder / "loop.tlm").symlink_to("loop.tlm")
    os.mkfifo(folder / "pipe.tlm")
    assert workbench.load("g").generate("a") == ["a"]
    (folder / "link.tlm").symlink_to("gone.tlm")
    with pytest.raises(workbench.DescriptionError, match="cannot read this file"):
        workbench.load("g")


def test_a_no_break_space_is_a_space_in_quotes_too(load):
    text = 'alphabet { a " " }\nstart L\nlexicon L {\n "a\u00a0a" End "N(a\u00a0a)"\n}'
    assert load(text).recognize("a a")[0].lemma == "a a"


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ('rule "R" { a:b ⇔ a _ }', "type <=>"),
        ("recognizer»a", "type >>"),
        ("lexicon L { a End „A“ }", 'type "'),
    ],
)
def test_a_word_processor_s_changes_are_named(mistakes, line, advice):
    assert advice in mistakes("alphabet { a b }\nstart L\n" + line)[-1].remedy


def test_a_description_s_warning_offers_no_option_that_commands_lack(cli, write):
    result = cli("check", write("g.tlm", "alphabet { é }".encode("cp1252")))
    assert ("read as Windows-1252" in result.output, "--encoding" in result.output) == (True, True)
