from concurrent.futures import ThreadPoolExecutor

import pytest
from support.word_grammar import KINDNESS

import workbench
from workbench.loading import cached_parsing, loader
from workbench.loading.loader import Loader
from workbench.loading.locations import locate
from workbench.rules import operators
from workbench.storage import cache

GRAMMAR = (
    'alphabet { a b c }\nrule "1" { a:b <=> c _ }\nrule "2" { c:b <=> _ # }\nstart L\nlexicon L { cac End }'
)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("WORKBENCH_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def counting(monkeypatch, module, name):
    calls, real = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *arguments: calls.append(1) or real(*arguments))
    return calls


def test_only_what_changed_is_done_again(folder, load, monkeypatch):
    parsed, built = (
        counting(monkeypatch, cached_parsing, "parse"),
        counting(monkeypatch, operators, "automaton_of"),
    )
    assert load(GRAMMAR).generate("cac") == load(GRAMMAR).generate("cac") == ["cbb"]
    assert (len(parsed), len(built)) == (1, 4)
    assert load(GRAMMAR.replace("_ #", "# _")).generate("cac") == ["bac"]
    assert (len(parsed), len(built)) == (2, 6)


def test_a_changed_alphabet_is_noticed(folder, load):
    assert load(GRAMMAR).generate("cac") == ["cbb"]
    assert load(GRAMMAR.replace("a b c", "a:c c b a")).generate("aca") == ["acb", "ccb"]


def test_the_cached_model_is_the_parsed_one_with_its_places(folder):
    path = locate("tutorial") / "stems.tlm"
    fresh, cached = (loader.Loader().parsed(path).description for _ in range(2))
    assert fresh == cached
    places = [[str(entry.span) for entry in each.statements[-1].entries] for each in (fresh, cached)]
    assert places[0] == places[1]


@pytest.mark.parametrize(
    "damage", [lambda data: data[:-5], lambda data: b"", lambda data: data.replace(b"[0,", b"[1,")]
)
def test_damage_is_a_miss(folder, load, damage):
    load(GRAMMAR)
    for path in folder.iterdir():
        path.write_bytes(damage(path.read_bytes()))
    assert [analysis.lexical for analysis in load(GRAMMAR).recognize("cbb")] == ["cac"]


def test_a_cache_that_cannot_be_written_is_done_without(folder):
    folder.write_text("a file is in the way")
    assert workbench.load("tutorial").generate("spy+s") == ["spies"]


def test_the_cache_is_bounded_and_leaves_other_files_alone(folder, monkeypatch):
    monkeypatch.setattr(cache, "MAX_FILES", 3)
    folder.mkdir()
    (folder / "notes.txt").write_text("mine")
    for number in range(9):
        cache.store(number, str(number))
    assert len(list(folder.iterdir())) == 4
    assert (folder / "notes.txt").exists()


def test_the_cache_is_bounded_in_bytes(folder, monkeypatch):
    monkeypatch.setattr(cache, "MAX_BYTES", 2500)
    for number in range(9):
        cache.store("x" * 1000, str(number))
    assert len(list(folder.iterdir())) == 2


def test_what_other_code_stored_is_a_miss(folder, monkeypatch):
    cache.store(1, "key")
    assert cache.fetch("key") == 1
    monkeypatch.setattr(cache, "_code_digest", lambda: b"another version")
    assert cache.fetch("key") is None


def test_runs_at_once_get_a_whole_value_or_none(folder, monkeypatch):
    monkeypatch.setattr(cache, "MAX_FILES", 3)

    def use(number):
        key = str(number % 5)
        cache.store(key * 50_000, key)
        return cache.fetch(key) in (None, key * 50_000)

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(use, range(200)))


def test_a_renewed_loader_parses_only_what_has_changed(write):
    same, edited = write("same.tlm", "alphabet { a }"), write("edited.tlm", "set V = a")
    first = Loader()
    before = [first.parsed(path).description for path in (same, edited)]
    edited.write_text("set V = b")
    second = first.renewed()
    assert second.parsed(same).description is before[0]
    assert second.parsed(edited).description == Loader().parsed(edited).description != before[1]


def test_a_renewed_loader_keeps_parses_only_while_the_word_grammar_is_unchanged(write):
    lexicon, _, rest = KINDNESS.partition("word Word")
    root = write("g/lexicon.tlm", lexicon).parent.resolve()
    write("g/grammar.tlm", f"word Word{rest}")
    loader = Loader()
    kindness = (0, 3)
    first = loader.compiled(root).parser.shared_parses(kindness)

    write("g/lexicon.tlm", lexicon.replace("  fox ", "  ox "))
    loader = loader.renewed()
    assert loader.compiled(root).parser.shared_parses(kindness) is first
    write("g/grammar.tlm", f"word Word{rest}".replace("<takes> = A", "<takes> = V"))
    assert loader.renewed().compiled(root).parser.admitted([kindness]) == []
