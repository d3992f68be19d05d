"""`workbench lsp`, through pygls's client and a pipe."""

import os
from typing import NamedTuple

import pytest
from lsprotocol import types
from support.serving import Editor

# 𐌰 takes two UTF-16 units, and e with a combining accent is one character once normalised.
STEM = "𐌰e\u0301"
RULES = f"""\
alphabet {{ a c e f o s t x 𐌰 é +:0 }}
set Hiss = s x
rule "{STEM}" {{ +:e <=> Hiss _ s }}
start Nouns
class Noun = Number
lexicon Number {{
  0   End  "SG"
  +s  End  "PL"
}}
template loud = <loud> = +
word Word -> Stem_1
word Stem -> Nouns Number
"""
STEMS = f"""\
lexicon Nouns {{
  fox  Noun  "N(fox)"
  {STEM}  Noun  "N({STEM}) ```" [loud]
}}
"""
SPECS = f'use ".."\nrecognizer>>foxes fox+s N(fox) PL\ngenerator>>{STEM}+s {STEM}s\n'


class Uris(NamedTuple):
    rules: str
    stems: str
    specs: str


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with Editor(tmp_path_factory.mktemp("elsewhere")) as editor:
        yield editor


@pytest.fixture
def uris(write):
    def saved(name, text):
        return write(f"ö ü/{name}.tlm", text).resolve().as_uri()

    return Uris(saved("rules", RULES), saved("stems", STEMS), saved("specs/s", SPECS))


@pytest.fixture
def editor(running, uris):
    assert running.open(uris.rules, RULES) == running.open(uris.stems, STEMS) == []
    yield running
    running.close(uris.rules)
    running.close(uris.stems)


def where(text, line, word, codec="utf-16-le", width=2):
    """The range of a word's first place on a line, in code units of `width` bytes."""
    before = text.split("\n")[line].partition(word)[0]
    start, end = (len(part.encode(codec)) // width for part in (before, before + word))
    return types.Range(types.Position(line, start), types.Position(line, end))


def at(uri, position):
    return {"text_document": types.TextDocumentIdentifier(uri), "position": position}


@pytest.mark.parametrize(("encoding", "codec", "width"), [("utf-8", "utf-8", 1), ("utf-32", "utf-32-le", 4)])
def test_other_code_units(encoding, codec, width, uris, tmp_path):
    text = RULES.replace("Hiss _", "Hss _")
    with Editor(tmp_path, encoding) as editor:
        assert [each.range for each in editor.open(uris.rules, text)] == [where(text, 2, "Hss", codec, width)]


def test_a_mistake_is_marked_as_it_is_typed_and_cleared_when_mended(editor, uris):
    text = STEMS.replace(f"{STEM}  Noun", f"{STEM}  Nuon")
    [found] = editor.change(uris.stems, text.replace("\n", "\r\n"))
    assert (found.code, found.range) == ("unknown-class", where(text, 2, "Nuon"))
    assert "Did you mean 'Noun'?" in found.message
    assert editor.change(uris.stems, STEMS) == []


def test_an_unsaved_rule_marks_the_transcript_that_it_breaks(editor, uris):
    editor.change(uris.rules, RULES.replace("= s x", "= s x é"))
    [found] = editor.diagnostics(uris.specs, lambda published: published.diagnostics)
    assert found.range == where(SPECS, 2, SPECS.split("\n")[2])
    assert "unexpected: 𐌰ées" in found.message
    editor.change(uris.rules, RULES)
    assert editor.diagnostics(uris.specs, lambda published: not published.diagnostics) == []


def test_a_new_file_is_a_part_of_its_folder_before_it_is_saved(editor, uris):
    new = uris.stems.replace("stems.tlm", "new.tlm")
    text = 'extend lexicon Nouns {\n  cat  Noun  "N(cat)"\n}\nrecognizer>>cats cat+s N(cat) PL\n'
    assert editor.open(new, "") == editor.change(new, text) == []
    [found] = editor.change(new, text.replace("Noun ", "Nuon "))
    assert (found.code, found.range.start.line) == ("unknown-class", 1)
    editor.change(new, "class Fresh = Noun")
    assert editor.change(uris.stems, STEMS.replace("fox  Noun", "fox  Fresh")) == []
    editor.close(new)


def test_a_new_file_may_be_included_before_it_is_saved(editor, uris):
    new = uris.stems.replace("stems.tlm", "extra/new.tlm")
    assert editor.open(new, "// More to come.\n") == []
    assert editor.change(uris.stems, STEMS + 'include "extra/new.tlm"') == []
    editor.close(new)


def test_an_edit_on_disk_that_keeps_size_and_time_is_noticed(editor, uris, write):
    more = write("ö ü/more.tlm", "class Other = End")
    assert editor.change(uris.stems, STEMS.replace("fox  Noun", "fox  Other")) == []
    before = more.stat()
    more.write_text("class Otter = End")
    os.utime(more, ns=(before.st_atime_ns, before.st_mtime_ns))
    [found] = editor.diagnostics(uris.stems, lambda published: published.diagnostics)
    assert found.code == "unknown-class"


def test_a_file_saved_by_another_program_is_noticed(editor, uris, write):
    write("ö ü/more.tlm", "class Noun = End")
    [found] = editor.diagnostics(uris.rules, lambda published: published.diagnostics)
    assert found.code == "duplicate-name"
    assert found.related_information[0].location.uri.endswith("/more.tlm")


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ("", []),
        ('extend lexicon Nouns {\n  cat Noun "N(cat)"\n}', []),
        ("alphabet { a }\nstart Lost", ["unknown-class"]),
        ("use tutorial\nrecognizer>>saws *** NONE ***", ["failed"]),
        ("use tutorail", ["missing-file"]),
        ("lexicon {", ["syntax"]),
    ],
)
def test_a_document_that_is_no_file(text, codes, running):
    assert [each.code for each in running.open("untitled:One", text)] == codes
    running.close("untitled:One")


@pytest.mark.parametrize(
    ("file", "line", "word", "declared"),
    [
        ("rules", 2, "Hiss", 1),
        ("stems", 2, "Noun", 4),
        ("stems", 2, "loud", 9),
        ("rules", 4, "Number", 5),
        ("rules", 10, "Stem", 11),
    ],
)
def test_go_to_definition(file, line, word, declared, editor, uris):
    text = RULES if file == "rules" else STEMS
    start = where(text, line, word).start
    found = editor.ask("text_document_definition", types.DefinitionParams(**at(getattr(uris, file), start)))
    assert list(found) == [types.Location(uris.rules, where(RULES, declared, word))]


def test_references_reach_into_a_closed_file_while_the_description_is_broken(editor, uris):
    editor.close(uris.stems)
    editor.change(uris.rules, RULES + "class Broken = Lost")
    params = types.ReferenceParams(
        context=types.ReferenceContext(False), **at(uris.rules, where(RULES, 4, "Noun").start)
    )
    found = editor.ask("text_document_references", params)
    assert list(found) == [types.Location(uris.stems, where(STEMS, line, "Noun")) for line in (1, 2)]
    editor.open(uris.stems, STEMS)


@pytest.mark.parametrize(
    ("typed", "labels"),
    [
        (f"extend lexicon Nouns {{\n  set End\n  {STEM} N", {"End", "Noun", "Nouns", "Number"}),
        ("class New = End | ", {"End", "Noun", "Nouns", "Number"}),
        ('rule "New" {\n  a:e => H', {"Hiss"}),
        ('extend lexicon Nouns {\n  cat Noun "" [', {"loud"}),
        ("word Word -> ", {"Word", "Stem"}),
        ('extend lexicon Nouns {\n  cat Noun "N', set()),
        ("// class ", set()),
    ],
)
def test_completion(typed, labels, editor, uris):
    lines = (STEMS + typed).split("\n")
    editor.change(uris.stems, STEMS + typed)
    end = types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le")) // 2)
    found = editor.ask("text_document_completion", types.CompletionParams(**at(uris.stems, end)))
    assert {each.label for each in found} - {"New"} == labels


def test_a_pattern_s_slots_and_shapes_lead_to_their_declarations(editor, uris):
    text = STEMS + "pattern Twice = copy(Nouns, Hiss) Number\n"
    assert editor.change(uris.stems, text) == []
    for word, line in (("Hiss", 1), ("Number", 5)):
        params = types.DefinitionParams(**at(uris.stems, where(text, 4, word).start))
        found = editor.ask("text_document_definition", params)
        assert list(found) == [types.Location(uris.rules, where(RULES, line, word))]
    for typed, label in (("pattern P {\n  Nouns ", "Number"), ("pattern P = copy(Nouns, ", "Hiss")):
        editor.change(uris.stems, STEMS + typed)
        lines = (STEMS + typed).split("\n")
        params = types.CompletionParams(**at(uris.stems, types.Position(len(lines) - 1, len(lines[-1]))))
        assert label in {each.label for each in editor.ask("text_document_completion", params)}


def test_hover_gives_an_entry_s_paradigm_as_text(editor, uris):
    found = editor.ask("text_document_hover", types.HoverParams(**at(uris.stems, types.Position(2, 4))))
    assert found.contents.value == "````text\n𐌰é   N(𐌰é) ``` SG\n𐌰és  N(𐌰é) ``` PL\n````"


@pytest.mark.parametrize(
    ("setting", "glosses"),
    [("", ("N(a)", "PN(a)")), ('split glosses at "<"', ("a<n>", "a<np>"))],
)
def test_hover_keeps_to_the_entry_s_part_of_speech(setting, glosses, running):
    own, other = glosses
    text = f'alphabet {{ a b }}\nstart L\nlexicon L {{\n  a End "{own}"\n  b End "{other}"\n}}\n{setting}'
    assert running.open("untitled:Two", text) == []
    found = running.ask("text_document_hover", types.HoverParams(**at("untitled:Two", types.Position(3, 2))))
    running.close("untitled:Two")
    assert found.contents.value == f"```text\na  {own}\n```"


def test_outline(editor, uris):
    params = types.DocumentSymbolParams(types.TextDocumentIdentifier(uris.rules))
    found = editor.ask("text_document_document_symbol", params)
    assert [each.name for each in found][:6] == ["alphabet", "Hiss", "𐌰é", "Noun", "Number", "loud"]
    lexicon = found[4]
    assert (lexicon.range.start.line, lexicon.range.end.line) == (5, 8)
    assert lexicon.selection_range == where(RULES, 5, "Number")
