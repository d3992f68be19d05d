"""A renewed loader against a fresh one: the same words, messages and diff, after edits of every kind."""

import re
from random import Random

import pytest
from support.random_edits import EDITS, edited, random_grammar

from workbench.engine import rule_examples
from workbench.engine.engine import Engine
from workbench.loading.loader import Loader
from workbench.model.diagnostics import DescriptionError, LimitError
from workbench.model.rules import Example
from workbench.storage.description_encoding import descriptions_in
from workbench.tools.diff.comparison import compare, prepare
from workbench.tools.diff.tables import tables_of

TAGS = "tags { N V X Y }\n"
# What the random grammars lack. Each is the whole text of one more file, and some are mistakes.
EXTRA_FILES = [
    TAGS,
    "",
    "tags { N V X }\n",
    TAGS + "tags hidden { Y }\n",
    "tags { N V X }\ntags hidden { Y }\n",
    "tags { N V X }\n",
    TAGS + "tags optional { X }\n",
    TAGS + 'split glosses at "+"\n',
    TAGS + 'extend lexicon L0 { ab End "Z" }\n',
    TAGS + 'extend lexicon L0 { az End "X" }\n',
    TAGS + 'extend lexicon L0 { ab Nowhere "X" }\n',
    TAGS + 'extend lexicon L0 { ab End "X" @R.G@ }\n',
    TAGS + "alphabet { z }\n",
    TAGS + "rule {\n",
]
EXAMPLES = [
    Example(accept=True, lexical=lexical, surface=surface)
    for lexical in ["ab", "ba", "a+b", "bc"]
    for surface in ["ab", "bb", "b", "ac", "ba", "ca", "aab", "cc"]
]
_KINDS_OF_FILE = {"rules": "alphabet|set|rule|stage", "grammar": "template|word", "classes": "class|start"}


def save(folder, grammar, extra):
    """Each kind of statement, and each lexicon, has a file of its own, so that an edit leaves most alone."""
    files = dict.fromkeys([*_KINDS_OF_FILE, "settings", "L0", "L1", "L2", "L3"], "")
    name = "settings"
    for line in grammar.text.splitlines(keepends=True):
        if lexicon := re.search(r"lexicon (L\d)", line):
            name = lexicon[1]
        elif line.startswith("join"):
            name = "settings"
        for kind, keywords in _KINDS_OF_FILE.items():
            if re.match(f"({keywords}) ", line):
                name = kind
        files[name] += line
    folder.mkdir(exist_ok=True)
    for name, text in {**files, "extra": extra}.items():
        (folder / f"{name}.tlm").write_text(text, "utf-8")


def load(loader, folder):
    """The description or None, and its messages with their places."""
    try:
        version = loader.compiled(folder)
    except DescriptionError as error:
        return None, [str(each) for each in error.diagnostics]
    return version, [str(each) for each in version.warnings]


def behaviour(version):
    engine = Engine(version)
    index = version.lexicon
    results = [(index.entry(entry), index.span_of(entry).line) for entry in index.entries]
    for word in ["", "a", "b", "c", "aa", "ab", "ba", "bb", "bc", "ca", "aab", "abb", "bab"]:
        try:
            analyses = engine.recognize(word, derive="always")
        except LimitError:
            continue
        results += [(word, each.lexical, each.gloss, engine.synthesize(each.gloss)) for each in analyses]
    examples = rule_examples.Examples(version.rules, version.symbols)
    if version.rules.rules:
        results += [examples.fault(example, 0) for example in EXAMPLES]
    return results


def changes(old, new):
    """As text, since the places of two loaders are in different objects."""
    return repr(compare(old, new, derived=True))


def check_saves(folder, seed, edits):
    """One loader is renewed through all the saves. Returns how many of them kept the index."""
    random = Random(seed)
    grammar, extra = random_grammar(random, loops=False), TAGS
    loader = Loader()
    last = last_fresh = None
    kept = 0
    for edit in [None, *edits]:
        if isinstance(edit, str):
            extra = edit
        elif edit is not None:
            grammar = edited(random, grammar, edit)
        save(folder, grammar, extra)
        loader = loader.renewed()
        renewed, messages = load(loader, folder)
        fresh, fresh_messages = load(Loader(), folder)
        assert (renewed is None, messages) == (fresh is None, fresh_messages), (seed, edit)
        if renewed is None:
            continue
        with_earlier_verdicts = behaviour(renewed)
        rule_examples._verdicts_of.cache_clear()
        assert with_earlier_verdicts == behaviour(fresh), (seed, edit)
        if last is not None:
            assert changes(last, renewed) == changes(last_fresh, fresh), (seed, edit)
            if tables_of(last.lexicon) is tables_of(renewed.lexicon):
                kept += 1
        prepare(renewed, lambda: False)
        last, last_fresh = renewed, fresh
    return kept


def test_a_renewed_loader_is_as_good_as_a_fresh_one_after_each_kind_of_edit(tmp_path):
    assert 0 < check_saves(tmp_path.resolve() / "g", 0, EDITS) < len(EDITS)


def test_and_after_tags_settings_and_mistakes(tmp_path):
    assert check_saves(tmp_path.resolve() / "g", 1, [*EXTRA_FILES, TAGS]) > 0


@pytest.mark.thorough
@pytest.mark.parametrize("seed", range(2, 8))
def test_and_after_edits_in_any_order(tmp_path, seed):
    random = Random(seed)
    edits = [*EDITS, *EDITS[:5], *random.sample(EXTRA_FILES, 3), *[TAGS] * 8]
    random.shuffle(edits)
    assert check_saves(tmp_path.resolve() / "g", seed, edits) > 0


def test_the_index_outlasts_a_save_with_a_mistake(write):
    root = write("g/words.tlm", 'start L\nlexicon L { a End "A" }\n').parent.resolve()
    write("g/rules.tlm", "alphabet { a }\n")
    loader = Loader()
    trees = loader.compiled(root).lexicon.letter_trees
    write("g/rules.tlm", "alphabet { b }\n")
    loader = loader.renewed()
    with pytest.raises(DescriptionError, match="not a lexical symbol"):
        loader.compiled(root)
    write("g/rules.tlm", "alphabet { a a:b }\n")
    mended = loader.renewed().compiled(root)
    assert mended.lexicon.letter_trees is trees
    assert Engine(mended).synthesize("A") == ["a", "b"]


def test_the_same_bytes_are_decoded_again_in_another_encoding(tmp_path):
    path = tmp_path / "a.tlm"
    path.write_bytes(b"alphabet { \xe9 }\n")
    loader = Loader()
    with descriptions_in("latin-1"):
        assert "é" in loader.parsed(path).description.span.source.text
    with descriptions_in("cp1251"):
        assert "й" in loader.renewed().parsed(path).description.span.source.text


@pytest.mark.parametrize(
    ("added", "word", "gloss"),
    [('join glosses with "-"', "abb", "A-B"), ("alphabet { ab:c }", "cb", "A B")],
    ids=["notation", "symbols"],
)
def test_an_edit_outside_the_lexicon_may_change_how_it_is_read(write, added, word, gloss):
    lexicons = 'start L\nlexicon L { ab M "A" }\nlexicon M { b End "B" }\n'
    root = write("g/words.tlm", lexicons).parent.resolve()
    write("g/rules.tlm", "alphabet { a b }\n")
    loader = Loader()
    loader.compiled(root)
    write("g/rules.tlm", f"alphabet {{ a b }}\n{added}\n")
    analyses = Engine(loader.renewed().compiled(root)).recognize(word)
    assert [analysis.gloss for analysis in analyses] == [gloss]
